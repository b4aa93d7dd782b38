// Leaves out what lies outside a picture. It keeps files small, and lengths within what TeX can count.
/** @import { Piece } from "../graph/route.js" */
/** @import { Box } from "../core/types.js" */
/** @import { Mark, Path } from "./marks.js" */
import { boxAround } from "../graph/geometry.js";
import { between, distance, flatten } from "../graph/route.js";
import { widthOf } from "./look.js";
import { grown, path, rectangle } from "./marks.js";

/** A mark may reach this far past the view; the format clips the rest. */
const OVERHANG = 200;
/** No stroke reaches further than this from its line. */
const STROKE_REACH = 20;

/** @param {Box} first @param {Box} second */
export const overlaps = (first, second) =>
  first.left < second.right &&
  second.left < first.right &&
  first.top < second.bottom &&
  second.top < first.bottom;

/** @param {Box} first @param {Box} second @returns {Box} */
export const common = (first, second) => ({
  left: Math.max(first.left, second.left),
  top: Math.max(first.top, second.top),
  right: Math.min(first.right, second.right),
  bottom: Math.min(first.bottom, second.bottom),
});

/** @param {Box} outer @param {Box} inner */
export const holds = (outer, inner) =>
  outer.left <= inner.left &&
  outer.top <= inner.top &&
  inner.right <= outer.right &&
  inner.bottom <= outer.bottom;

/** @param {Piece} piece @returns {Piece[]} */
function halves(piece) {
  const [front, back] = [[piece[0]], [piece[piece.length - 1]]];
  for (let row = [...piece]; row.length > 1; ) {
    row = row.slice(1).map((point, place) => between(row[place], point, 0.5));
    front.push(row[0]);
    back.unshift(row[row.length - 1]);
  }
  return /** @type {Piece[]} */ ([front, back]);
}

/** @param {Piece} piece */
const lengthOf = (piece) =>
  flatten([piece]).reduce((sum, point, place, all) => sum + distance(point, all[Math.max(place - 1, 0)]), 0);

/**
 * The stretches of a line that are in view, each with its dashes where they were.
 * @param {Path} line
 * @param {Box} view
 */
function stretches({ pieces, paint }, view) {
  const room = grown(view, OVERHANG);
  /** @type {Path[]} */
  const found = [];
  const waiting = pieces.toReversed();
  let [travelled, broken] = [0, true];
  for (let piece = waiting.pop(); piece; piece = waiting.pop()) {
    const box = boxAround(piece, STROKE_REACH);
    const seen = overlaps(box, view);
    if (seen && !holds(room, box)) {
      waiting.push(...halves(piece).reverse());
      continue;
    }
    if (seen && broken) found.push(path([], { ...paint, phase: (paint.phase ?? 0) + travelled }));
    if (seen) found[found.length - 1].pieces.push(piece);
    broken = !seen;
    if (paint.dash) travelled += lengthOf(piece);
  }
  return found;
}

/** @param {Mark} mark @param {Box} view @returns {Mark[]} */
export function cropped(mark, view) {
  if (mark.kind === "path") {
    if (!mark.paint.fill) return stretches(mark, view);
    return overlaps(boxAround(mark.pieces.flat()), view) ? [mark] : [];
  }
  if (mark.kind === "box") {
    const kept = common(mark.box, grown(view, OVERHANG));
    return overlaps(mark.box, view) ? [rectangle(kept, mark.corner, mark.paint)] : [];
  }
  if (mark.kind === "circle") return overlaps(boxAround([mark.at], mark.radius), view) ? [mark] : [];
  if (!overlaps(boxAround([mark.at], OVERHANG), view)) return [];
  const inView = holds(view, boxAround([mark.at]));
  return inView || overlaps(boxAround([mark.at], widthOf(mark.spans, mark.size) / 2), view) ? [mark] : [];
}
