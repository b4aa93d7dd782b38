/** @import { Store } from "../core/store.js" */
import { fill, html, svg } from "../ui/dom.js";

/** @param {SVGElement} drawing @param {string} text */
const entry = (drawing, text) =>
  html(
    "li",
    {},
    svg("svg", { class: "graph sample", viewBox: "0 0 44 20", "aria-hidden": "true" }, drawing),
    text,
  );

/** @param {string} layer */
const line = (layer) => svg("g", { class: `layer ${layer}` }, svg("path", { class: "edge", d: "M4 10H40" }));

/** @param {0 | 1} owner @param {0 | 1} [winner] */
const node = (owner, winner) =>
  svg(
    "g",
    { class: "node", "data-winner": winner },
    owner
      ? svg("rect", { class: "outline", x: 26, y: 2, width: 16, height: 16, rx: 3 })
      : svg("circle", { class: "outline", cx: 33, cy: 10, r: 8.5 }),
  );

/** @param {HTMLElement} list @param {Store} store */
export function mountLegend(list, store) {
  const running = [entry(line("next"), "switches next"), entry(line("improving"), "improving")];
  const ended = [entry(node(0, 0), "won by 0"), entry(node(0, 1), "won by 1")];
  fill(
    list,
    entry(node(0), "player 0"),
    entry(node(1), "player 1"),
    entry(line("strategy"), "strategy"),
    entry(line("reply"), "reply"),
    ...running,
    ...ended,
  );
  store.watch(["frame"], ({ frame }) => {
    for (const item of running) item.toggleAttribute("hidden", Boolean(frame?.outcome));
    for (const item of ended) item.toggleAttribute("hidden", !frame?.outcome);
  });
}
