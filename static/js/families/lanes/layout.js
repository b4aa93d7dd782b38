// The nodes that Friedmann's later counters have in common: the lane a, t, c, the roots s and r, the end p, x,
// and in each bit the path g, f, e, h, k. A family adds the rest of its cycle.
/** @import { Counter, Point } from "../../core/types.js" */
/** @import { Layout } from "../../geometry/layout.js" */
/** @import { Piece } from "../../geometry/route.js" */
/** @import { Measures } from "./columns.js" */
import { through } from "../../geometry/route.js";
import { parse } from "../bits.js";
import { Columns, PORT, ROW, rail, sideRail, TRACK } from "./columns.js";

/** From bit 0's column to s and to r. */
const [FAST, SLOW] = [20 * TRACK, 32 * TRACK];
/** The edges that run straight between two nodes of one index, by the letters of their ends. */
const STRAIGHT = "at tc gf gk fe eh hk px".split(" ");

/** @implements {Layout} */
export class LaneLayout extends Columns {
  /** The letter of the node by which r and the lower bits come into a bit. */
  gate = "g";
  /** The letters of the cycle's nodes that can leave it, for the lane or a root. Each has a track to the lane. */
  chasers = "";

  /**
   * @param {number} bits
   * @param {Omit<Measures, "laneEnd" | "right"> & {side: number}} measures
   *   `side` is from a column's middle to k and h on the left, and to g and f on the right.
   */
  constructor(bits, measures) {
    const edge = measures.column / 2;
    // A value of three digits or more needs room beside the word "carry".
    const right = edge + SLOW + (bits > 6 ? 160 : 68);
    super(bits, { ...measures, laneEnd: edge + measures.cell / 2, right });
    this.side = measures.side;
  }

  /** After a carry the lower cycles stay closed for an iteration, but their bits will not be set. @param {Counter} counter */
  heading(counter) {
    return counter.parts || counter.closed;
  }

  /** Where the nodes of this index stand, by letter. @param {number} index @returns {Record<string, Point>} */
  places(index) {
    const { top, upper, lower, end, side } = this;
    const middle = this.middle(index);
    return {
      k: [middle - side, top],
      g: [middle + side, top],
      h: [middle - side, top + ROW],
      e: [middle, top + ROW],
      f: [middle + side, top + ROW],
      a: [this.pair(index), upper],
      t: [this.pair(index), lower],
      c: [this.pair(-1), lower],
      s: [this.column / 2 + FAST, this.channel - 78],
      r: [this.column / 2 + SLOW, top],
      p: [end, top],
      x: [end, top + ROW + 22],
    };
  }

  /** @param {string} role */
  position(role) {
    const [letter, index] = parse(role);
    return this.places(index)[letter];
  }

  /**
   * @param {string} sourceRole
   * @param {string} targetRole
   * @returns {Piece[] | null}
   */
  course(sourceRole, targetRole) {
    const [[source, from], [target, to]] = [parse(sourceRole), parse(targetRole)];
    const [start, end] = [this.position(sourceRole), this.position(targetRole)];
    const kind = source + target;
    // p stands where the gate of bit n would, and r where the k of bit −1 would.
    const [leaves, enters] = [source === "k" ? from : -1, target === "p" ? this.bits : to];
    const root = "sr".indexOf(target);

    if (kind === "sp") return rail(start, this.above(enters), end);
    if ("kr".includes(source) && (target === "p" || target === this.gate) && enters > leaves)
      return enters === leaves + 1 ? [[start, end]] : rail(start, this.above(enters), end);
    if (kind === "sf") return sideRail(start, start[0] - 66, this.below(to), end);
    if (source === "t" && root >= 0) return rail(start, this.underLane(root), end, root ? -PORT : PORT);
    if (source === "c" && root >= 0) {
      const y = start[1] + (root ? PORT : -PORT);
      return through([[start[0], y], [end[0], y], end]);
    }
    if (this.chasers.includes(source)) {
      if (root >= 0) return rail(start, this.toRoot(root), end, root ? PORT : -PORT);
      if ("ac".includes(target)) return rail(start, this.toLane(this.chasers.indexOf(source)), end);
    }
    if (kind === "tt") return from === to + 1 ? [[start, end]] : null;
    return STRAIGHT.includes(kind) && from === to ? [[start, end]] : null;
  }
}
