// From the figures on their grounds to where each node stands and where its move bends.
/** @import { Point } from "../core/types.js" */
/** @import { Figure, Seat } from "./figures.js" */
/** @import { Fitted } from "./fitting.js" */
/** @import { Forest } from "./forest.js" */
import { CLOSING, HALF, nodeOf, RAIL, ROW } from "./figures.js";

/** Children that are all this near to their parent's column move to it in straight lines. */
const NEAR = 3 * HALF + 4;

/** @param {number} y @param {...number} xs @returns {Point[]} */
const level = (y, ...xs) => xs.map((x) => [x, y]);

/** @param {Forest} forest @param {Fitted} fitted @param {number} inset How far down its ground a top stands. */
export function plant({ tops, parents }, { figures, boxes, xs, spread }, inset) {
  /** @type {{positions: Point[], bends: Point[][], seats: Seat[]}} */
  const { positions, bends, seats } = { positions: [], bends: [], seats: [] };

  for (const [index, tree] of figures.entries()) {
    const [top, box, left] = [tops[index], boxes[index], xs[index]];
    /** @param {Point} point @returns {Point} */
    const placed = ([x, y]) => [left + x * spread[0], box.top + inset + y * spread[1]];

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
        if (isNode && child >= 0) seats[child] = { x: part.x };
        if (isNode && child < 0)
          for (const { figure, x, row } of part.figure.parts)
            seats[nodeOf(figure)] = { x: part.x + x, trunk: part.x, row };
        visit(part.figure, [across, down], way);
      }
      for (const [place, points] of detours)
        bends[place] = points.map(([across, down]) => placed([x + across, y + down]));
    }

    visit(tree, [0, 0], []);
    if (!bends[top].length)
      bends[top] = [top, parents[top]].map((end) => [left - CLOSING, positions[end][1]]);
  }
  return { positions, bends, seats };
}
