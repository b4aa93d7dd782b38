/** @import { Store } from "../core/store.js" */
import { draw } from "../graph/marks.js";
import { LEGEND, SAMPLE } from "../picture/legend.js";
import { fill, html, svg } from "../ui/dom.js";

/** @param {HTMLElement} list @param {Store} store */
export function mountLegend(list, store) {
  const box = {
    class: "graph sample",
    viewBox: `0 0 ${SAMPLE.width} ${SAMPLE.height}`,
    "aria-hidden": "true",
  };
  const items = LEGEND.map(({ name, sample }) => {
    const drawing = draw(svg("g", { class: sample.kind === "path" ? "layer" : "node" }), [sample]);
    return html("li", {}, svg("svg", box, drawing), name);
  });
  fill(list, ...items);
  store.watch(["frame"], ({ frame }) => {
    for (const [place, { ended }] of LEGEND.entries()) items[place].hidden = ended === !frame?.outcome;
  });
}
