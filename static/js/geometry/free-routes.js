// Courses for edges between nodes that stand anywhere: straight if the way is free, else bowed.
/** @import { Box, Point } from "../core/types.js" */
/** @import { Piece, Shape } from "./route.js" */
import { boxAround, holds } from "./boxes.js";
import { bow, distance, flatten, loop } from "./route.js";

const TWIN_BULGE = 17;
const SIDEWAYS = [20, 35, 50, 65, 85, 105, 130, 160];
const BULGES = [0, ...SIDEWAYS.flatMap((bulge) => [bulge, -bulge])];
const TWIN_BULGES = [TWIN_BULGE, ...SIDEWAYS.slice(1)];
/** A gentle curve's bulge, as a share of its length. */
const GENTLE = [0.1, 0.14, 0.19, 0.25, 0.32];
const MARGIN = 11;
/** A box reaches further than its half side, towards its corners. */
const CORNER_REACH = 1.25;
const REACH = 50;
/** What a unit of bulge costs, where running through the middle of a node costs 2. */
const BULGE_COST = 1 / 170;
/** Where every course costs more than this, the plainest is the easiest to follow. */
const HOPELESS = 2.2;

/**
 * The nodes beside the line from one node to another.
 * @param {Shape} source
 * @param {Shape} target
 * @param {Shape[]} shapes
 * @param {number} reach How far from the line to look.
 * @returns {{rise: number, slope: number, left: number, clearance: number}[]} For each, how far out and how
 *   steep a bow of bulge 1 is there, how far to the left of the line it stands, and the clearance it needs.
 */
function beside(source, target, shapes, reach) {
  const length = Math.hypot(target.x - source.x, target.y - source.y) || 1;
  const [across, down] = [(target.x - source.x) / length, (target.y - source.y) / length];
  const found = [];
  for (const shape of shapes) {
    const left = (shape.x - source.x) * down - (shape.y - source.y) * across;
    const share = ((shape.x - source.x) * across + (shape.y - source.y) * down) / length;
    if (Math.abs(left) > reach || share <= 0 || share >= 1 || shape === source || shape === target) continue;
    // A bow's parameter runs a little ahead of the way covered in its first half, and behind in its second.
    const at = share + (share * (1 - share) * (1 - 2 * share)) / 4;
    const clearance = shape.radius * (shape.square ? CORNER_REACH : 1) + MARGIN;
    found.push({ rise: 4 * at * (1 - at), slope: (4 - 8 * at) / length, left, clearance });
  }
  return found;
}

/**
 * The bow that keeps clearest of the nodes.
 * @param {Shape} source
 * @param {Shape} target
 * @param {Shape[]} shapes All nodes.
 * @param {number[]} bulges To choose from, the flattest first.
 * @param {number} [hopeless] The cost from which on the first is taken.
 */
function clearestBow(source, target, shapes, bulges, hopeless = Infinity) {
  const obstacles = beside(source, target, shapes, Math.abs(bulges[bulges.length - 1]) + REACH);
  let [best, least] = [bulges[0], hopeless];
  for (const bulge of bulges) {
    let cost = Math.abs(bulge) * BULGE_COST;
    if (cost >= least) break;
    for (const { rise, slope, left, clearance } of obstacles) {
      const gap = Math.abs(left - bulge * rise) / Math.sqrt(1 + (bulge * slope) ** 2);
      if (gap < clearance) cost += 2 * Math.sqrt(1 - gap / clearance);
      if (cost >= least) break;
    }
    if (cost < least) [best, least] = [bulge, cost];
  }
  return bow([source.x, source.y], [target.x, target.y], best);
}

/**
 * Straight if the way is free. Twins both keep to their left, so that they never lie on each other.
 * @param {Shape} source
 * @param {Shape} target
 * @param {Shape[]} shapes All nodes.
 * @param {boolean} twin Whether an edge also runs the other way.
 * @returns {Piece[]}
 */
export const freeCourse = (source, target, shapes, twin) =>
  clearestBow(source, target, shapes, twin ? TWIN_BULGES : BULGES, HOPELESS);

/**
 * Always curved, so that it stands out among straight lines, and never out of bounds.
 * @param {Shape} source
 * @param {Shape} target
 * @param {Shape[]} shapes All nodes.
 * @param {Box} bounds
 * @returns {Piece[]}
 */
export function gentleCourse(source, target, shapes, bounds) {
  /** @type {[Point, Point]} */
  const [from, to] = [
    [source.x, source.y],
    [target.x, target.y],
  ];
  // A short edge has to get round a whole node, and a long one keeps flat and would rather sag than arch.
  const [length, side] = [Math.min(Math.max(distance(from, to), 260), 1000), to[0] > from[0] ? -1 : 1];
  const bulges = GENTLE.flatMap((share) => [side * share * length, -side * share * length]);
  const inside = bulges.filter((bulge) => holds(bounds, boxAround(flatten(bow(from, to, bulge)), MARGIN)));
  return clearestBow(source, target, shapes, inside.length ? inside : [0]);
}

/** @param {Shape} shape @param {Point} point */
export const direction = ({ x, y }, point) => Math.atan2(point[1] - y, point[0] - x);

/**
 * Of some directions, the first that is furthest from those that are taken.
 * @param {number[]} angles
 * @param {number[]} taken
 * @param {number} clear The cosine of an angle that is far enough.
 * @param {number} [slack] By how much a later direction must be better.
 */
export function freeDirection(angles, taken, clear, slack = 0) {
  /** @param {number} angle */
  const crowding = (angle) => Math.max(clear, ...taken.map((other) => Math.cos(angle - other)));
  return angles.reduce((best, angle) => (crowding(angle) < crowding(best) - slack ? angle : best));
}

/**
 * A self-loop, on the side that is furthest from the node's other edges.
 * @param {Shape} shape
 * @param {Point[]} taken Points towards which something already lies.
 */
export function freeLoop(shape, taken) {
  const angles = taken.map((point) => direction(shape, point));
  const sides = [-2, 2, 0, 4, -1, -3, 1, 3].map((eighths) => (eighths * Math.PI) / 4);
  return loop(shape, freeDirection(sides, angles, 0.2, 0.01));
}
