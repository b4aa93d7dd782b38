/** @import { App } from "../app/app.js" */
/** @import { Counter } from "../core/types.js" */
import { cellStyle, counterLabel, counterValue, needsStrip } from "../picture/counter.js";
import { styleOf } from "../picture/styles.js";
import { fill, html, part, setAttribute, setText } from "../ui/dom.js";

const narrow = matchMedia("(max-width: 700px)");

/** All digits in a row. Without a counter the strip is hidden. @param {HTMLElement} strip @param {Counter | null} counter */
export function showStrip(strip, counter) {
  strip.toggleAttribute("hidden", !counter);
  if (!counter || (strip.dataset.bits === counter.bits && strip.dataset.closed === counter.closed)) return;
  const { bits, closed } = counter;
  if (strip.dataset.bits?.length !== bits.length) {
    const cells = [...bits].map(() => html("span"));
    fill(strip, html("div", { class: "digits" }, ...cells), html("div", { class: "value" }));
    strip.style.setProperty("--bits", String(bits.length));
  }
  for (const [place, cell] of strip.querySelectorAll("span").entries()) {
    const { fill: ground, colour } = styleOf(cellStyle(counter, place));
    setText(cell, bits[place]);
    Object.assign(cell.style, { background: `var(--${ground})`, color: `var(--${colour})` });
  }
  setText(strip.children[1], `= ${counterValue(counter)}`);
  Object.assign(strip.dataset, { bits, closed });
  strip.setAttribute("aria-label", counterLabel(counter));
}

/**
 * The counter's digits stand atop the columns of the graph. Where those are too small or not all in
 * view, a strip above the graph shows them instead.
 * @param {App} app
 */
export function mountCounter({ store, graph }) {
  const strip = part("strip");
  function show() {
    const counter = store.state.frame?.counter ?? null;
    const inStrip = Boolean(counter && (narrow.matches || needsStrip(graph.counter?.layout)));
    showStrip(strip, inStrip ? counter : null);
    setAttribute(strip, "data-testid", inStrip && "counter");
    if (graph.counter) setAttribute(graph.counter.element, "data-testid", !inStrip && "counter");
  }
  store.watch(["frame", "geometry"], show);
  narrow.addEventListener("change", show);
}
