// From the figures on their grounds to where each node stands and where its move bends.
/** @import { Point } from "../core/types.js" */
/** @import { Figure } from "./figures.js" */
/** @import { Fitted } from "./fitting.js" */
/** @import { Forest } from "./forest.js" */
import { CLOSING, HALF, nodeOf, RAIL, ROW } from "./figures.js";
import { insetsAt } from "./fitting.js";

/** Children that are all this near to their parent's column move to it in straight lines. */
const NEAR = 3 * HALF + 4;

/** @param {number} y @param {...number} xs @returns {Point[]} */
const level = (y, ...xs) => xs.map((x) => [x, y]);

/**
 * @param {Forest} forest
 * @param {Fitted} fitted
 * @param {(top: number) => number | undefined} stood The x of a tree's top before, to which it keeps if it nearly can.
 */
export function plant({ tops, parents }, { figures, boxes, scale, spread }, stood) {
  /** @type {{positions: Point[], bends: Point[][], offsets: number[]}} Offsets as `Figures` takes them. */
  const { positions, bends, offsets } = { positions: [], bends: [], offsets: [] };
  const insets = insetsAt(scale);

  for (const [index, tree] of figures.entries()) {
    const [top, box] = [tops[index], boxes[index]];
    const [least, most] = [
      box.left + insets.side - tree.min * spread[0],
      box.right - insets.side - tree.max * spread[0],
    ];
    const before = stood(top) ?? Infinity;
    const nearest = Math.max(least, Math.min(before, most));
    const left = Math.abs(nearest - before) <= NEAR ? nearest : (least + most) / 2;
    /** @param {Point} point @returns {Point} */
    const placed = ([x, y]) => [left + x * spread[0], box.top + insets.top + y * spread[1]];

    /** @param {Figure} figure @param {Point} origin @param {Point[]} onward The bends from the origin to the node above. */
    function visit({ root, parts, detours }, [x, y], onward) {
      const isNode = typeof root === "number";
      if (isNode) [positions[root], bends[root]] = [placed([x, y]), onward.map(placed)];
      const straight =
        isNode &&
        parts.every((part) => Math.abs(part.x) <= NEAR && !(part.figure.root === "trunk" && part.x));
      for (const part of parts) {
        const [across, down, child] = [x + part.x, y + part.row * ROW, nodeOf(part.figure)];
        let way = [...level(down - RAIL, across, x), ...(isNode ? [] : onward)];
        if (root === "columns") way = onward;
        else if (root === "trunk" && !part.row) way = [way[0], ...onward.slice(1)];
        else if (straight && child >= 0) way = [];
        if (isNode && child >= 0) offsets[child] = part.x;
        visit(part.figure, [across, down], way);
      }
      for (const [place, points] of detours)
        bends[place] = points.map(([across, down]) => placed([x + across, y + down]));
    }

    visit(tree, [0, 0], []);
    if (!bends[top].length)
      bends[top] = [top, parents[top]].map((end) => [left - CLOSING, positions[end][1]]);
  }
  return { positions, bends, offsets };
}
