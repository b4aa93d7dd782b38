// What stands behind a family's nodes: the gadgets' outlines, and the counter's digits.
/** @import { Counter } from "../core/types.js" */
/** @import { Layout } from "../geometry/layout.js" */
/** @import { Mark } from "./marks.js" */
import { grouped } from "../ui/words.js";
import { circle, label, rectangle } from "./marks.js";
import { styled } from "./styles.js";

const CORNER = 20;

/** The counter in decimal. @param {{bits: string}} counter */
export const counterValue = ({ bits }) => grouped(BigInt(`0b${bits}`));

/** The counters that share the digits: mostly one, which has no name. @param {Counter} counter */
export function countersIn({ bits, names = [""] }) {
  const length = bits.length / names.length;
  return names.map((name, place) => {
    const from = place * length;
    return { name, from, bits: bits.slice(from, from + length) };
  });
}

/** @param {Counter} counter */
export const counterLabel = (counter) =>
  countersIn(counter)
    .map(({ name, bits }) => {
      const subject = name ? `The counter of ${name}` : "The counter";
      return `${subject} reads ${counterValue({ bits })}, in binary ${[...bits].join(" ")}`;
    })
    .join(". ");

/** Whether a strip must show the digits, because the graph does not show them all. @param {Layout | null | undefined} layout */
export const needsStrip = (layout) => !layout || layout.follows;

/** The style of a digit in that strip. @param {Counter} counter @param {number} place */
export const cellStyle = ({ bits, closed }, place) =>
  `cell-${bits[place] === closed[place] ? bits[place] : "changing"}`;

/** @param {Layout} layout @param {Counter | null} counter @returns {Mark[]} */
export const outlineMarks = (layout, counter) => [
  ...layout.outlines.flatMap(({ box, name, label: where, place = -1, ring }) => {
    const [digit, closed] = [counter?.bits[place], counter?.closed[place]];
    const style = styled(
      "backdrop",
      place < 0 && "lane",
      digit === "1" && "bit-set",
      digit !== closed && "changing",
    );
    return [
      rectangle(box, CORNER, style),
      ...(ring ? [circle(ring.at, ring.radius, styled("ring", closed === "1" && "closed"))] : []),
      label(where, name, "gadget"),
    ];
  }),
  ...(layout.details?.(counter) ?? []),
];

/** @param {Layout} layout @param {Counter | null} counter @returns {Mark[]} */
export function digitMarks(layout, counter) {
  const { digits, readouts } = layout;
  const { bits = "0".repeat(digits.length), closed = bits } = counter ?? {};
  const next = (counter && layout.heading?.(counter)) ?? closed;
  return [
    ...digits.flatMap(({ digit, carry }, place) => [
      label(digit, counter ? bits[place] : "", styled("digit", bits[place] === "1" && "digit-set")),
      label(carry, bits[place] === next[place] ? "" : `→${next[place]}`, "carry"),
    ]),
    ...readouts.flatMap(({ from, to, value, note }) => [
      label(value, counter ? `= ${counterValue({ bits: bits.slice(from, to) })}` : "", "value"),
      label(note, bits.slice(from, to) === closed.slice(from, to) ? "" : "carry", "carrying"),
    ]),
  ];
}
