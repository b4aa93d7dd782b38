/** @import { Point } from "../../core/types.js" */
/** @import { Geometry } from "../../geometry/geometry.js" */
import { boxAround, overlaps } from "../../geometry/boxes.js";
import { inTurns } from "../../ui/turns.js";

/** Of a flattened curve's points, every so many are enough to tell what it crosses. */
const STRIDE = 4;

/** @param {Point} from @param {Point} to @param {Point} point */
const isLeftOf = ([x, y], to, point) => (to[0] - x) * (point[1] - y) < (to[1] - y) * (point[0] - x);

/** @param {Point[]} one @param {Point[]} other */
function cross(one, other) {
  for (let i = 1; i < one.length; i++) {
    for (let j = 1; j < other.length; j++) {
      if (isLeftOf(one[i - 1], one[i], other[j - 1]) === isLeftOf(one[i - 1], one[i], other[j])) continue;
      if (isLeftOf(other[j - 1], other[j], one[i - 1]) !== isLeftOf(other[j - 1], other[j], one[i]))
        return true;
    }
  }
  return false;
}

/** @param {Geometry} geometry */
function* counting(geometry) {
  /** @type {{line: Point[], box: import("../../core/types.js").Box}[]} */
  const earlier = [];
  let count = 0;
  for (const edge of geometry.scene.edges.keys()) {
    yield;
    const line = geometry
      .route(edge)
      .points.filter((_, at, { length }) => at % STRIDE === 0 || at === length - 1);
    const box = boxAround(line, 1);
    for (const other of earlier) if (overlaps(box, other.box) && cross(line, other.line)) count += 1;
    earlier.push({ line, box });
  }
  return count;
}

/** How many pairs of edges cross as they are drawn. @param {Geometry} geometry */
export const countCrossings = (geometry) => inTurns(counting(geometry));
