// How a game stands, as far as a picture shows it: who wins where, and by which cycles.
/** @import { Frame } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */

/**
 * A frame is one. So is a dropped solution, and the bare game, which has no winners.
 * @typedef {object} Standing
 * @property {string} edges A letter an edge.
 * @property {string} [winners] A digit a node.
 * @property {number[]} [cycles] The places of the cycles' top nodes.
 * @property {Pick<NonNullable<Frame["start"]>, "id"> | null} [start]
 * @property {object | null} [outcome] Present once the winners are final.
 * @property {Frame["memory"]} [memory]
 * @property {Frame["nodes"]} [nodes]
 * @property {Frame["at"]} [at]
 * @property {Frame["found"]} [found]
 * @property {Frame["labels"]} [labels]
 * @property {Frame["claim"]} [claim]
 * @property {boolean} [bare] Whether this is the game alone, with no run.
 */

export const UNDECIDED = "2";

/** Early recordings know only of families with a layout. @param {Geometry} geometry */
export const inFamily = ({ scene }) => Boolean(scene.in_family || scene.family);

/**
 * The style of a node that this player wins, or wins so far; false where the picture does not say.
 * In the plays view the grounds say it.
 * A family's game is built so that player 1 leads everywhere to the end, which is no news.
 * @param {Geometry} geometry
 * @param {Standing} standing
 * @param {string | undefined} winner
 */
export function regionStyle(geometry, { outcome, nodes }, winner) {
  if (winner === undefined || winner === UNDECIDED || geometry.compact) return false;
  if (outcome || nodes) return `won-by-${winner}`;
  return !(inFamily(geometry) && winner === "1") && `leaning-${winner}`;
}

/** The edges of the cycle through a top node, as far as they are in view. @param {Geometry} geometry @param {Standing} standing @param {number} top */
export function cycleEdges({ scene, leaving }, { edges }, top) {
  /** @type {Set<number>} */
  const cycle = new Set();
  for (let place = top; ; ) {
    const move = leaving[place].find((edge) => "sr".includes(edges[edge]));
    if (move === undefined || cycle.has(move)) return [...cycle];
    cycle.add(move);
    place = scene.edges[move][1];
  }
}
