// Fits marks to the formats. Leaving out what lies outside a picture keeps files small, and lengths within what TeX can count.
/** @import { Box } from "../../core/types.js" */
/** @import { Mark, Path } from "../../picture/marks.js" */
import { boxAround, common, cornersOf, holds, overlaps } from "../../geometry/boxes.js";
import { flatten, lengthOf, split } from "../../geometry/route.js";
import { widthOf } from "../../graph/theme.js";
import { LEAD, rectangle, repainted } from "../../picture/marks.js";

/** A mark may reach this far past the view; the format clips the rest. */
const OVERHANG = 200;
/** No stroke reaches further than this from its line. */
const STROKE_REACH = 20;

/**
 * The stretches of a line that are in view, each with its dashes where they were.
 * @param {Path} mark
 * @param {Box} view
 */
function stretches(mark, view) {
  const { pieces, paint } = mark;
  const allowed = boxAround(cornersOf(view), OVERHANG);
  /** @type {Path[]} */
  const found = [];
  const waiting = pieces.toReversed();
  let [travelled, broken] = [0, true];
  for (let piece = waiting.pop(); piece; piece = waiting.pop()) {
    const box = boxAround(piece, STROKE_REACH);
    const seen = overlaps(box, view);
    if (seen && !holds(allowed, box)) {
      waiting.push(...split(piece, 0.5).reverse());
      continue;
    }
    if (seen && broken)
      found.push(repainted({ ...mark, pieces: [] }, { phase: (paint.phase ?? 0) + travelled }));
    if (seen) found[found.length - 1].pieces.push(piece);
    broken = !seen;
    if (paint.dash) travelled += lengthOf(flatten([piece]));
  }
  return found;
}

/** Not every format can give letters a rim, so a text with a halo gets a plate of paper. @param {Mark} mark @returns {Mark[]} */
export function plated(mark) {
  if (mark.kind !== "text" || !mark.paint.halo) return [mark];
  const [[x, y], width] = [mark.at, widthOf(mark.spans, mark.size)];
  const left = x - LEAD[mark.anchor] * width;
  const plate = { left: left - 2, right: left + width + 2, top: y - mark.size + 3, bottom: y + 4 };
  return [repainted(rectangle(plate, mark.paint.halo, ""), { fill: "paper" }), mark];
}

/** @param {Mark} mark @param {Box} view @returns {Mark[]} */
export function cropped(mark, view) {
  if (mark.kind === "path") {
    if (!mark.paint.fill) return stretches(mark, view);
    return overlaps(boxAround(mark.pieces.flat()), view) ? [mark] : [];
  }
  if (mark.kind === "box") {
    const kept = common(mark.box, boxAround(cornersOf(view), OVERHANG));
    return overlaps(mark.box, view) ? [{ ...mark, box: kept }] : [];
  }
  if (mark.kind === "circle") return overlaps(boxAround([mark.at], mark.radius), view) ? [mark] : [];
  if (!overlaps(boxAround([mark.at], OVERHANG), view)) return [];
  const inView = holds(view, boxAround([mark.at]));
  return inView || overlaps(boxAround([mark.at], widthOf(mark.spans, mark.size) / 2), view) ? [mark] : [];
}
