// Where a forest is too large to read, one node stands for several small subtrees or trees.
/** @import { Point, Scene } from "../core/types.js" */
/** @import { Shape } from "../geometry/route.js" */
/** @import { Forest } from "./forest.js" */
import { grouped } from "../ui/words.js";
import { below, sizesOf } from "./forest.js";

/**
 * @typedef {object} Folding
 * @property {number} size The most nodes that a subtree may have to be folded.
 * @property {number} least The fewest nodes that are worth a fold.
 * @property {boolean} alike Whether only subtrees of one size, whose roots look the same, share a fold.
 * @property {boolean} [switches] Whether the ends of switches are folded too.
 */

/** From the gentlest, which folds nothing, by way of fans of leaves, to all that can be folded. @type {Folding[]} */
export const FOLDINGS = [
  { size: 0, least: 2, alike: true },
  { size: 1, least: 12, alike: true },
  { size: 4, least: 8, alike: true },
  { size: 4, least: 3, alike: true },
  ...[4, 8, 16, 40].map((size) => ({ size, least: 3, alike: false })),
  { size: Infinity, least: 2, alike: false },
  ...[16, Infinity].map((size) => ({ size, least: 2, alike: false, switches: true })),
];

/** What is written beside a fold. @param {number} further */
export const countOf = (further) =>
  `+${further < 10_000 ? grouped(further) : `${grouped(Math.round(further / 1000))}k`}`;

/** The width of a digit in a count. */
export const DIGIT = 19;

/** From its node's centre, the middle of a count's baseline under a leaf, or else its left end. @param {number} radius @param {boolean} isLeaf @returns {Point} */
export const countAt = (radius, isLeaf) => (isLeaf ? [3, radius + 40] : [radius + 17, 14]);

/** Discs that cover a fold's count, for curves to keep clear of. @param {Shape} shape @param {number} further @param {boolean} isLeaf @returns {Shape[]} */
export function countDiscs({ x, y, radius }, further, isLeaf) {
  const [[across, baseline], { length }] = [countAt(radius, isLeaf), countOf(further)];
  const left = x + across - (isLeaf ? (length * DIGIT) / 2 : 0);
  const middles = Array.from({ length }, (_, digit) => left + (digit + 0.5) * DIGIT);
  return middles.map((middle) => ({
    x: middle,
    y: y + baseline - DIGIT / 2,
    radius: DIGIT / 2,
    square: true,
  }));
}

/**
 * @param {Scene} scene
 * @param {Forest} whole
 * @param {Folding} folding
 * @param {{kept: number[], ends: number[], opened: number[]}} spared Kept nodes and the ends of switches stay drawn, with their plays.
 * @returns {Forest}
 */
export function fold({ nodes }, whole, { size, least, alike, switches }, { kept, ends, opened }) {
  const { parents, onCycle, winners } = whole;
  const [folded, trees, shownAs, children] = [
    [...whole.folded],
    [...whole.trees],
    [...whole.shownAs],
    [...whole.children],
  ];
  const sizes = sizesOf(whole);
  const needed = new Set();
  for (const place of switches ? kept : [...kept, ...ends])
    for (let at = place; !needed.has(at); at = parents[at]) needed.add(at);

  /** @param {number} place */
  const kindOf = (place) =>
    alike
      ? `${winners[place]} ${nodes[place].owner} ${nodes[place].priority} ${sizes[place]}`
      : winners[place];

  /** Let the first root stand for the others, and for all below some of them, if that is worth it. @param {number[]} roots @param {number[]} emptied */
  function gather(roots, emptied) {
    const [shown] = roots;
    const hidden = below(whole, emptied).filter((place) => place !== shown);
    if (hidden.length + 1 < least || roots.some((root) => opened.includes(root))) return;
    for (const place of hidden) {
      shownAs[place] = shown;
      folded[shown] += 1 + folded[place];
    }
    for (const root of roots.slice(1)) trees[shown] += trees[root];
  }

  /** @param {number} place */
  const isShown = (place) => shownAs[place] === place;

  // Only neighbours in the order of reward share a fold, so that the order still holds. The first stays as a sample.
  /** @type {number[][]} */
  const runs = [[]];
  for (const top of whole.tops) {
    const small = sizes[top] <= 2 * size && !needed.has(top);
    if (!small || kindOf(top) !== kindOf(runs[runs.length - 1][0] ?? top)) runs.push([]);
    if (small) runs[runs.length - 1].push(top);
  }
  for (const run of runs) gather(run, run.slice(1));

  const tops = whole.tops.filter(isShown);
  const drawn = [...tops];
  for (const place of drawn) {
    /** @type {Map<string, number[]>} */
    const kinds = new Map();
    for (const child of children[place]) {
      if (!isShown(child) || sizes[child] > size || onCycle[child] || needed.has(child)) continue;
      const kind = kindOf(child);
      if (!kinds.get(kind)?.push(child)) kinds.set(kind, [child]);
    }
    for (const roots of kinds.values()) gather(roots, roots);
    children[place] = children[place].filter(isShown);
    drawn.push(...children[place]);
  }
  return { ...whole, tops, children, folded, trees, shownAs };
}
