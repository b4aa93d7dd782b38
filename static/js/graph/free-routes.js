// Courses for edges between nodes that stand anywhere: straight if the way is free, else bowed.
/** @import { Point } from "../types.js" */
/** @import { Piece, Shape } from "./route.js" */
import { bow, clearance, distance, flatten, loop, nearestOn } from "./route.js";

const TWIN_BULGE = 17;
const BULGES = [0, 55, -55, 85, -85, 125, -125, 180, -180];
const MARGIN = 9;

/** @param {Piece[]} course @param {Shape[]} obstacles */
function collisions(course, obstacles) {
  const points = flatten(course);
  return obstacles.filter((shape) => clearance(shape, nearestOn(points, [shape.x, shape.y])) < MARGIN).length;
}

/**
 * @param {Shape} source
 * @param {Shape} target
 * @param {Shape[]} shapes All nodes.
 * @param {boolean} twin Whether an edge also runs the other way.
 * @returns {Piece[]}
 */
export function freeCourse(source, target, shapes, twin) {
  /** @type {Point[]} */
  const [from, to] = [
    [source.x, source.y],
    [target.x, target.y],
  ];
  const reach = Math.max(...BULGES) + 50;
  const obstacles = shapes.filter(
    (shape) =>
      shape !== source &&
      shape !== target &&
      distance(nearestOn([from, to], [shape.x, shape.y]), [shape.x, shape.y]) < reach,
  );
  // Twins both keep to their left, so that they never lie on each other.
  const bulges = twin ? [TWIN_BULGE, ...BULGES.filter((bulge) => bulge > 0)] : BULGES;
  let [best, fewest] = [bow(from, to, bulges[0]), Number.POSITIVE_INFINITY];
  for (const bulge of bulges) {
    const course = bow(from, to, bulge);
    const count = collisions(course, obstacles);
    if (count < fewest) [best, fewest] = [course, count];
    if (!count) break;
  }
  return best;
}

/**
 * A self-loop, on the side that is furthest from the node's other edges.
 * @param {Shape} shape
 * @param {Point[]} taken Points towards which something already lies.
 */
export function freeLoop(shape, taken) {
  const angles = taken.map(([x, y]) => Math.atan2(y - shape.y, x - shape.x));
  /** @param {number} angle */
  const crowding = (angle) => Math.max(0.2, ...angles.map((other) => Math.cos(angle - other)));
  const sides = [-2, 2, 0, 4, -1, -3, 1, 3].map((eighths) => (eighths * Math.PI) / 4);
  return loop(
    shape,
    sides.reduce((best, angle) => (crowding(angle) < crowding(best) - 0.01 ? angle : best)),
  );
}
