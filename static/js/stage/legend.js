/** @import { Store } from "../core/store.js" */
/** @import { Entry } from "../picture/legend.js" */
import { algorithmOf } from "../core/algorithm.js";
import { standingOf } from "../core/view.js";
import { draw } from "../graph/marks.js";
import { legendOf, SAMPLE_HEIGHT } from "../picture/legend.js";
import { fill, html, svg } from "../ui/dom.js";

/** @param {Entry} entry */
function item({ name, marks, width }) {
  const box = {
    class: "graph sample",
    viewBox: `0 0 ${width} ${SAMPLE_HEIGHT}`,
    "aria-hidden": "true",
  };
  const drawing = draw(svg("g", { class: marks[0].paint.head ? "layer" : "node" }), marks);
  return html("li", {}, svg("svg", box, drawing), name);
}

/** @param {HTMLElement} list @param {Store} store */
export function mountLegend(list, store) {
  let shown = "";
  store.watch(["frame", "geometry", "layers", "view", "tool"], (state) => {
    const [standing, { geometry, layers }] = [standingOf(state), state];
    if (!standing || !geometry) return;
    const entries = legendOf(geometry, standing, layers, algorithmOf(state.opened).legend);
    const names = entries.map(({ name }) => name).join();
    if (names !== shown) fill(list, ...entries.map(item));
    shown = names;
  });
}
