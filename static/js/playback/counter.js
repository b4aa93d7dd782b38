/** @import { App } from "../app/app.js" */
import { counterLabel, counterValue } from "../families/friedmann/columns.js";
import { MAX_WHOLE_BITS } from "../families/friedmann/layout.js";
import { fill, html, part, setAttribute, setText } from "../ui/dom.js";

const narrow = matchMedia("(max-width: 700px)");

/**
 * The counter's digits stand atop the columns of the graph. Where those are too small or not all in
 * view, a strip above the graph shows them instead.
 * @param {App} app
 */
export function mountCounter({ store, graph }) {
  const strip = part("strip");
  const digits = html("div", { class: "digits" });
  const value = html("div", { class: "value" });
  strip.append(digits, value);

  function show() {
    const counter = store.state.frame?.counter;
    const inStrip = Boolean(
      counter && (narrow.matches || counter.bits.length > MAX_WHOLE_BITS || !graph.columns),
    );
    strip.toggleAttribute("hidden", !inStrip);
    setAttribute(strip, "data-testid", inStrip && "counter");
    if (graph.columns) setAttribute(graph.columns.counter, "data-testid", !inStrip && "counter");
    if (!counter || !inStrip) return;
    if (digits.childElementCount !== counter.bits.length) {
      fill(digits, ...[...counter.bits].map(() => html("span")));
      strip.style.setProperty("--bits", String(counter.bits.length));
    }
    for (const [place, digit] of [...digits.children].entries()) {
      setText(digit, counter.bits[place]);
      setAttribute(digit, "data-digit", counter.bits[place]);
      setAttribute(digit, "data-carry", counter.bits[place] !== counter.closed[place]);
    }
    setText(value, `= ${counterValue(counter)}`);
    setAttribute(strip, "data-bits", counter.bits);
    setAttribute(strip, "aria-label", counterLabel(counter));
  }
  store.watch(["frame", "geometry"], show);
  narrow.addEventListener("change", show);
}
