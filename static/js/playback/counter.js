/** @import { App } from "../app/app.js" */
/** @import { Counter } from "../core/types.js" */
import { cellStyle, counterLabel, countersIn, counterValue, needsStrip } from "../picture/counter.js";
import { styleOf } from "../picture/styles.js";
import { fill, html, part, phone, setAttribute, setText } from "../ui/dom.js";

/** The room of two names and a second value, in digits. */
const NAMED_CELLS = 16;

/** @param {{name: string, bits: string}} counter */
const blankCounter = ({ name, bits }) =>
  html(
    "div",
    {},
    name && html("small", {}, name),
    html("div", { class: "digits" }, ...[...bits].map(() => html("span"))),
    html("div", { class: "value" }),
  );

/** All digits in a row. Without a counter the strip is hidden. @param {HTMLElement} strip @param {Counter | null} counter */
export function showStrip(strip, counter) {
  strip.toggleAttribute("hidden", !counter);
  if (!counter) return;
  const [{ bits, closed }, counters] = [counter, countersIn(counter)];
  if (strip.dataset.bits?.length !== bits.length || strip.children.length !== counters.length) {
    fill(strip, ...counters.map(blankCounter));
    strip.style.setProperty("--bits", String(bits.length + NAMED_CELLS * (counters.length - 1)));
  } else if (strip.dataset.bits === bits && strip.dataset.closed === closed) return;
  for (const [place, cell] of strip.querySelectorAll("span").entries()) {
    const { fill: ground, colour } = styleOf(cellStyle(counter, place));
    setText(cell, bits[place]);
    Object.assign(cell.style, { background: `var(--${ground})`, color: `var(--${colour})` });
  }
  for (const [place, value] of strip.querySelectorAll(".value").entries())
    setText(value, `= ${counterValue(counters[place])}`);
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
    const inStrip = Boolean(counter && (phone.matches || needsStrip(graph.counter?.layout)));
    showStrip(strip, inStrip ? counter : null);
    setAttribute(strip, "data-testid", inStrip && "counter");
    if (graph.counter) setAttribute(graph.counter.element, "data-testid", !inStrip && "counter");
  }
  store.watch(["frame", "geometry"], show);
  phone.addEventListener("change", show);
}
