// The purpose-built picture of G_n.
/** @import { Point } from "../../core/types.js" */
/** @import { Layout } from "../../geometry/layout.js" */
/** @import { Piece } from "../../geometry/route.js" */
import { bow, through } from "../../geometry/route.js";
import { parse } from "../bits.js";
import { Columns, PORT, ROW, rail, sideRail, TRACK } from "../lanes/columns.js";

const CELL = 12 * TRACK;
/** From a column's middle to z and m on the left, and to l and k on the right. */
const SIDE = 11 * TRACK;
const RING = 76;
/** The edges that run straight between two nodes of one index, by the letters of their ends. */
const STRAIGHT = "ab bd cd dt dx tx ts xy yl lk lz kh hm mz pq".split(" ");

/** @implements {Layout} */
export class FriedmannLayout extends Columns {
  /** @param {number} bits */
  constructor(bits) {
    super(bits, {
      column: 3 * CELL,
      cell: CELL,
      pairs: 3 * bits + 1,
      radius: RING,
      laneEnd: 4 * CELL - 22,
      right: 5 * CELL + 36,
    });
  }

  /**
   * @param {string} role
   * @returns {Point}
   */
  position(role) {
    const [letter, index] = parse(role);
    const middle = this.middle(index);
    const { top, ring, upper, lower, end } = this;
    /** @type {Record<string, Point>} */
    const places = {
      z: [middle - SIDE, top],
      l: [middle + SIDE, top],
      m: [middle - SIDE, top + ROW],
      h: [middle, top + ROW],
      k: [middle + SIDE, top + ROW],
      e: [middle - RING, ring],
      f: [middle, ring + RING],
      g: [middle + RING, ring],
      a: [this.pair(index), upper],
      b: [this.pair(index), lower],
      c: [2 * CELL, upper],
      d: [2 * CELL, lower],
      t: [3 * CELL, upper],
      s: [3 * CELL, ring + RING - 22],
      x: [4 * CELL - 22, lower],
      y: [4 * CELL - 22, top],
      w: [5 * CELL - 22, top],
      p: [end, top],
      q: [end, top + ROW + 22],
    };
    return places[letter];
  }

  /**
   * The course of an edge of Figure 6, from centre to centre; null for any other pair of roles.
   * @param {string} sourceRole
   * @param {string} targetRole
   * @returns {Piece[] | null}
   */
  course(sourceRole, targetRole) {
    const [[source, from], [target, to]] = [parse(sourceRole), parse(targetRole)];
    const [start, end] = [this.position(sourceRole), this.position(targetRole)];
    const kind = source + target;
    // p stands where l_n would.
    const selector = target === "p" ? this.bits : to;
    const above = this.above(selector);

    if (["zl", "zp"].includes(kind))
      return selector === from + 1 ? [[start, end]] : selector > from ? rail(start, above, end) : null;
    if (["wp", "sp"].includes(kind) || (kind === "wl" && to > 0)) return rail(start, above, end);
    if (kind === "fk") return rail(start, this.below(to), end, PORT);
    if (kind === "sk") return sideRail(start, start[0] - 66, this.below(to), end);
    if (kind === "es") return rail(start, this.toRoot(), end, -PORT);
    if (kind === "bx") return rail(start, this.underLane(), end, PORT);
    if (kind === "bs") return this.#resetRail(start, end);
    if (kind === "xw") return through([start, [end[0], start[1]], end]);
    if (["ea", "fa", "ga", "ec"].includes(kind)) return rail(start, this.toLane("gfe".indexOf(source)), end);
    if (["he", "ef", "fg", "gh"].includes(kind)) return from === to ? this.arc(start, end, from) : null;
    if (["yw", "wy"].includes(kind)) return bow(start, end, 20);
    if (kind === "bb") return from === to + 1 ? [[start, end]] : null;
    return STRAIGHT.includes(kind) && from === to ? [[start, end]] : null;
  }

  /** From the lane, round x, to s. @param {Point} start @param {Point} end */
  #resetRail(start, end) {
    const [x, y, side] = [start[0] - PORT, this.underLane(1), this.bounds.right - 8];
    return through([[x, start[1]], [x, y], [side, y], [side, end[1]], end]);
  }
}
