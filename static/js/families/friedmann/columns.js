/** @import { Box, Counter } from "../../core/types.js" */
/** @import { FriedmannLayout, Lettering } from "./layout.js" */
import { setAttribute, setText, svg } from "../../ui/dom.js";
import { grouped } from "../../ui/words.js";
import { MAX_WHOLE_BITS } from "./layout.js";

/** @param {string} name @param {Box} box */
const panel = (name, { left, top, right, bottom }) =>
  svg("rect", { class: name, x: left, y: top, width: right - left, height: bottom - top, rx: 20 });

/** @param {string} name @param {Lettering} place @param {string} [text] */
const lettering = (name, { at: [x, y], size }, text) =>
  svg("text", { class: name, x, y, "font-size": size }, text);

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
    this.columns = layout.columns.toReversed().map((column) => {
      const { bit, box, ring } = column;
      const [numeral, carry] = [lettering("digit", column.digit, "0"), lettering("carry", column.carry)];
      const group = svg(
        "g",
        { class: "column" },
        panel("backdrop", box),
        svg("circle", { class: "ring", cx: ring[0], cy: ring[1], r: layout.ringRadius }),
        lettering("gadget", column.name, `bit ${bit}`),
        numeral,
        carry,
      );
      return { group, numeral, carry };
    });
    this.value = lettering("value", layout.value);
    this.counter = svg("g", { class: "counter", role: "img" }, ...this.columns.map(({ group }) => group));
    if (layout.bits <= MAX_WHOLE_BITS)
      this.counter.append(this.value, lettering("carrying", layout.carryNote, "carry"));
    this.element = svg(
      "g",
      { class: "columns" },
      panel("backdrop lane", layout.lane),
      lettering("gadget", layout.laneName, "deceleration lane"),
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
        const from = { transform: `translateY(${digit === "1" ? 36 : -36}px)`, opacity: 0.4 };
        numeral.animate([from, {}], { duration: milliseconds, easing: "cubic-bezier(0.2, 0.9, 0.3, 1.2)" });
      }
    }
    setText(this.value, `= ${counterValue(counter)}`);
    setAttribute(this.counter, "data-bits", counter.bits);
    setAttribute(this.counter, "data-carry", counter.bits !== counter.closed);
    setAttribute(this.counter, "aria-label", counterLabel(counter));
  }
}
