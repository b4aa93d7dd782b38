/** @import { Counter } from "../core/types.js" */
/** @import { Layout } from "../geometry/layout.js" */
import { counterLabel, digitMarks, outlineMarks } from "../picture/counter.js";
import { setAttribute, svg } from "../ui/dom.js";
import { draw } from "./marks.js";

/** A layout's outlines and digits on the page. */
export class CounterView {
  /** @type {Counter | null} */
  #shown = null;

  /** @param {Layout} layout */
  constructor(layout) {
    this.layout = layout;
    this.outlines = draw(svg("g"), outlineMarks(layout, null));
    this.digits = draw(svg("g"), digitMarks(layout, null));
    this.element = svg("g", { class: "counter", role: "img" }, this.outlines, this.digits);
  }

  /** @param {Counter | null} counter @param {number} milliseconds */
  show(counter, milliseconds) {
    const before = this.#shown;
    if (/** @type {const} */ (["bits", "closed", "parts"]).every((key) => before?.[key] === counter?.[key]))
      return;
    this.#shown = counter;
    draw(this.outlines, outlineMarks(this.layout, counter));
    draw(this.digits, digitMarks(this.layout, counter));
    setAttribute(this.element, "data-bits", counter?.bits);
    setAttribute(this.element, "aria-label", counter ? counterLabel(counter) : "The gadgets' outlines");
    if (!milliseconds || !before || !counter) return;
    for (const [place, digit] of this.digits.querySelectorAll(".digit").entries()) {
      if (before.bits[place] === counter.bits[place]) continue;
      const from = { transform: `translateY(${counter.bits[place] === "1" ? 36 : -36}px)`, opacity: 0.4 };
      digit.animate([from, {}], { duration: milliseconds, easing: "cubic-bezier(0.2, 0.9, 0.3, 1.2)" });
    }
  }
}
