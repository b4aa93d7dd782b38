// Past ten bits the whole of G_n is too small to read, so the view keeps to where things happen.
/** @import { Box, Counter } from "../../core/types.js" */
/** @import { Geometry } from "../../graph/geometry.js" */

import { MAX_WHOLE_BITS } from "./layout.js";

const FEWEST_COLUMNS = 5;
const MOST_COLUMNS = 7;

/**
 * The columns from the lane's head and the changing bits down to bit 0, or as many of the highest as fit.
 * It moves two columns at a time, so that the picture mostly stands still.
 * @param {Geometry} geometry
 * @param {Counter | null} counter
 * @returns {Box | null} Null if the whole scene should be in view.
 */
export function activeRegion(geometry, counter) {
  const layout = geometry.counter;
  if (!layout || layout.bits <= MAX_WHOLE_BITS) return null;
  const { bits, columns, bounds } = layout;
  const head = geometry.places.get(counter?.head ?? "");
  const headBit =
    head === undefined ? 0 : columns.filter(({ box }) => box.left > geometry.shapes[head].x).length;
  const changing = counter
    ? [...counter.bits].findIndex((digit, place) => digit !== counter.closed[place])
    : -1;
  const highest = Math.max(headBit, changing < 0 ? 0 : bits - 1 - changing);
  const count = Math.min(bits, Math.max(FEWEST_COLUMNS, 2 * Math.ceil(highest / 2) + 1));
  return {
    top: bounds.top - 8,
    bottom: bounds.bottom + 8,
    left: count === bits ? bounds.left : columns[count - 1].box.left - 12,
    right: count <= MOST_COLUMNS ? bounds.right : columns[count - MOST_COLUMNS].box.right + 12,
  };
}
