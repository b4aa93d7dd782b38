// Once both players' moves are fixed, each node has one way on: the moves form trees that hang on cycles.
/** @import { Frame, Scene } from "../core/types.js" */

/** @typedef {Pick<Frame, "edges" | "winners" | "cycles" | "start">} Moves What the plays view needs of a frame. */

/**
 * Nodes are places in the scene. A tree's root is its cycle's top node, whose own move closes the cycle.
 * @typedef {object} Forest
 * @property {number[]} tops The worst for player 0 first.
 * @property {string} winners A digit a node.
 * @property {number[]} parents Where each node moves; a dead end stays where it is.
 * @property {number[][]} children Those that move to each node, but for the tops. One on the cycle comes first.
 * @property {boolean[]} onCycle
 * @property {number[]} folded How many further nodes of the game each stands for.
 * @property {number[]} trees For a top, how many trees it stands for.
 * @property {number[]} shownAs The node that stands for each: itself, unless it is folded away.
 */

/** @param {string} letter An edge's, in a frame. */
export const isMove = (letter) => letter === "s" || letter === "r";

/** @param {Scene} scene @param {Moves} frame @returns {Forest} */
export function forestOf({ nodes, edges }, frame) {
  const parents = [...nodes.keys()];
  for (const [edge, [source, target]] of edges.entries())
    if (isMove(frame.edges[edge])) parents[source] = target;
  const onCycle = nodes.map(() => false);
  for (const top of frame.cycles) for (let at = top; !onCycle[at]; at = parents[at]) onCycle[at] = true;
  const tops = new Set(frame.cycles);
  /** @type {number[][]} */
  const children = nodes.map(() => []);
  for (const [place, parent] of parents.entries())
    if (!tops.has(place)) children[parent][onCycle[place] ? "unshift" : "push"](place);
  return {
    tops: frame.cycles,
    winners: frame.winners,
    parents,
    children,
    onCycle,
    folded: nodes.map(({ folded = 0 }) => folded),
    trees: nodes.map(({ trees = 0 }) => 1 + trees),
    shownAs: [...nodes.keys()],
  };
}

/** These nodes and all below them, each after its parent. @param {Forest} forest @param {number[]} roots */
export function below({ children }, roots) {
  const found = [...roots];
  for (const place of found) found.push(...children[place]);
  return found;
}

/** How many drawn nodes each one's subtree has. @param {Forest} forest */
export function sizesOf(forest) {
  const sizes = forest.parents.map(() => 1);
  for (const place of below(forest, forest.tops).reverse())
    for (const child of forest.children[place]) sizes[place] += sizes[child];
  return sizes;
}
