/** @import { Box, Counter } from "../types.js" */
/** @import { FriedmannLayout } from "./friedmann-layout.js" */
import { setAttribute, setText, svg } from "../ui/dom.js";
import { grouped } from "../ui/words.js";
import { MAX_WHOLE_BITS } from "./following.js";

/** @param {string} name @param {Box} box */
const panel = (name, { left, top, right, bottom }) =>
  svg("rect", { class: name, x: left, y: top, width: right - left, height: bottom - top, rx: 20 });

/**
 * The counter in decimal.
 * @param {Counter} counter
 */
export const counterValue = ({ bits }) => grouped(BigInt(`0b${bits}`));

/** @param {Counter} counter */
export const counterLabel = (counter) =>
  `The counter reads ${counterValue(counter)}, in binary ${[...counter.bits].join(" ")}`;

/** What stands behind G_n's nodes: the bits' columns with their digits, the rings, and the lane. */
export class Columns {
  /** @type {Counter | null} */
  #shown = null;

  /** @param {FriedmannLayout} layout */
  constructor(layout) {
    /** Highest bit first, as the digits are read. */
    this.columns = layout.columns.toReversed().map(({ bit, box, digit, ring }) => {
      const numeral = svg("text", { class: "digit", x: digit[0], y: digit[1] + 42 }, "0");
      const carry = svg("text", { class: "carry", x: digit[0] + 44, y: digit[1] + 20 });
      const group = svg(
        "g",
        { class: "column" },
        panel("backdrop", box),
        svg("circle", { class: "ring", cx: ring[0], cy: ring[1], r: layout.ringRadius }),
        svg("text", { class: "gadget", x: box.left + 18, y: box.top + 32 }, `bit ${bit}`),
        numeral,
        carry,
      );
      return { group, numeral, carry };
    });
    const [x, y] = layout.value;
    this.value = svg("text", { class: "value", x, y: y + 26 });
    this.carrying = svg("text", { class: "carrying", x: layout.bounds.right - 8, y: y + 16 }, "carry");
    const { lane } = layout;
    this.counter = svg("g", { class: "counter", role: "img" }, ...this.columns.map(({ group }) => group));
    if (layout.bits <= MAX_WHOLE_BITS) this.counter.append(this.value, this.carrying);
    this.element = svg(
      "g",
      { class: "columns" },
      panel("backdrop lane", lane),
      svg("text", { class: "gadget lane-name", x: lane.left + 18, y: lane.bottom - 10 }, "deceleration lane"),
      this.counter,
    );
  }

  /** @param {Counter} counter @param {number} milliseconds */
  show(counter, milliseconds) {
    const before = this.#shown;
    if (before?.bits === counter.bits && before.closed === counter.closed) return;
    this.#shown = counter;
    for (const [place, { group, numeral, carry }] of this.columns.entries()) {
      const [digit, closed] = [counter.bits[place], counter.closed[place]];
      setAttribute(group, "data-digit", digit);
      setAttribute(group, "data-closed", closed);
      setText(numeral, digit);
      setText(carry, digit === closed ? "" : `→${closed}`);
      if (milliseconds && before && before.bits[place] !== digit) {
        const from = { transform: `translateY(${digit === "1" ? 36 : -36}px)`, opacity: 0 };
        numeral.animate([from, {}], { duration: milliseconds, easing: "cubic-bezier(0.2, 0.9, 0.3, 1.2)" });
      }
    }
    setText(this.value, `= ${counterValue(counter)}`);
    setAttribute(this.counter, "data-bits", counter.bits);
    setAttribute(this.counter, "data-carry", counter.bits !== counter.closed);
    setAttribute(this.counter, "aria-label", counterLabel(counter));
  }
}
