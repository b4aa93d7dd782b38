// The force layout: a shape by stress, spread over a wide area by forces, and then untangled.
/** @import { Point } from "../../core/types.js" */
import { forceCollide, forceSimulation, forceX, forceY } from "d3-force";
import { stressLayout } from "./stress.js";
import { CLOSEST, Tangle } from "./untangle.js";

/** Small games get room; big ones give it up, so that their nodes stay legible. */
const SMALL = { nodes: 60, spacing: 140, step: 35 };
const BIG = { spacing: 115, step: 10 };
/** The area for each node, in squares of the spacing. */
const ROOM_A_NODE = 1.5;
/** How many comparisons the untangling may take in all. */
const WORK = 4e7;
/** The moves for each node that untangle a drawing from any start. */
const THOROUGH = 900;
const MOST_TRIES = 4;

/** A linear congruential generator, with values strictly between 0 and 1. */
function seeded() {
  let state = 1;
  return () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return (state + 0.5) / 2 ** 32;
  };
}

/**
 * Stretch a shape over the area, and ease its crowds apart.
 * @param {Point[]} shape
 * @param {import("./untangle.js").Area} area
 * @returns {Point[]}
 */
function spread(shape, { width, height }) {
  const [xs, ys] = [width, height].map((size, axis) => {
    const sorted = shape.map((point) => point[axis]).sort((first, second) => first - second);
    const extent = Math.max(sorted[sorted.length - 1] - sorted[0], 1);
    // Halfway between the shape itself and an even spread in the same order.
    return shape.map(
      ({ [axis]: at }) => (size * ((at - sorted[0]) / extent + sorted.indexOf(at) / shape.length - 1)) / 2,
    );
  });
  const nodes = shape.map((_, node) => ({ x: xs[node], y: ys[node] }));
  forceSimulation(nodes)
    .force("collide", forceCollide(0.58 * CLOSEST).iterations(2))
    .force("across", forceX((_, node) => xs[node]).strength(0.05))
    .force("down", forceY((_, node) => ys[node]).strength(0.1))
    .alphaDecay(0.06)
    .stop()
    .tick(70);
  return nodes.map(({ x, y }) => [x, y]);
}

/**
 * @param {number} count
 * @param {[number, number][]} edges
 * @param {number} labelWidth Of the long names under the nodes, if they have any.
 * @param {number} aspect The width to aim for, over the height.
 * @returns {Point[]}
 */
export function forceLayout(count, edges, labelWidth, aspect) {
  const adjacent = Array.from({ length: count }, () => new Set());
  for (const [source, target] of edges.filter(([source, target]) => source !== target)) {
    adjacent[source].add(target);
    adjacent[target].add(source);
  }
  const neighbours = adjacent.map((others) => [...others]);
  const { spacing, step } = count <= SMALL.nodes ? SMALL : BIG;
  const widening = Math.max(1, labelWidth / CLOSEST);
  const height = spacing * Math.sqrt((ROOM_A_NODE * count * widening) / aspect);
  const area = { width: (height * aspect) / widening, height, spacing, step };
  const random = seeded();

  let [best, least] = [/** @type {Point[]} */ ([]), Number.POSITIVE_INFINITY];
  for (let [tries, work] = [0, WORK]; tries < MOST_TRIES && work > (tries ? WORK / 3 : 0); tries++) {
    const tangle = new Tangle(spread(stressLayout(neighbours, random), area), neighbours, area);
    const moves = Math.min(THOROUGH * count, work / tangle.workAMove);
    tangle.anneal(moves, moves / (THOROUGH * count), random);
    work -= moves * tangle.workAMove;
    const { cost } = tangle;
    if (cost < least) [best, least] = [tangle.points, cost];
  }
  // The first node is usually where a play starts, and reading starts on the left.
  const flip = best[0][0] > 0 ? -1 : 1;
  return best.map(([x, y]) => [Math.round(flip * x * widening), y]);
}
