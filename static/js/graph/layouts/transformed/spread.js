// A family's layout, drawn wider apart. Nodes keep their size, so room opens between them.
/** @import { Box, Point } from "../../../core/types.js" */
/** @import { Layout, Lettering } from "../../../geometry/layout.js" */
/** @import { Piece } from "../../../geometry/route.js" */
import { boxAround, cornersOf } from "../../../geometry/boxes.js";
import { moved } from "../../../picture/marks.js";

/** @param {Point} point @param {number} factor @returns {Point} */
export const scaled = ([x, y], factor) => [x * factor, y * factor];

/** @param {Layout} layout @param {number} factor @returns {Layout} */
export function spread(layout, factor) {
  /** @param {Point} at */
  const point = (at) => scaled(at, factor);
  /** @param {Point | undefined} at */
  const pointIfAny = (at) => at && point(at);
  /** @param {Box} inner */
  const box = (inner) => boxAround(cornersOf(inner).map(point));
  /** @param {Lettering} words */
  const lettering = (words) => ({ ...words, at: point(words.at), size: words.size * factor });
  /** @param {import("../../../picture/marks.js").Mark[]} [drawn] */
  const marks = (drawn = []) => drawn.map((mark) => moved(mark, factor, [0, 0]));
  return {
    ...layout,
    position: (role) => pointIfAny(layout.position(role)),
    course: (from, to) =>
      layout.course(from, to)?.map((piece) => /** @type {Piece} */ (piece.map(point))) ?? null,
    bounds: box(layout.bounds),
    withoutFigures: undefined,
    top: layout.top * factor,
    outlines: layout.outlines.map(({ ring, ...outline }) => ({
      ...outline,
      box: box(outline.box),
      label: lettering(outline.label),
      ring: ring && { at: point(ring.at), radius: ring.radius * factor },
    })),
    digits: layout.digits.map(({ digit, carry }) => ({ digit: lettering(digit), carry: lettering(carry) })),
    readouts: layout.readouts.map((each) => ({
      ...each,
      value: lettering(each.value),
      note: lettering(each.note),
    })),
    heading: layout.heading?.bind(layout),
    activeRegion: (counter, head) => box(layout.activeRegion(counter, head && scaled(head, 1 / factor))),
    labelAt: (from, to) => pointIfAny(layout.labelAt?.(from, to)),
    details: (counter) => marks(layout.details?.(counter)),
    figures: (memory) => marks(layout.figures?.(memory)),
  };
}
