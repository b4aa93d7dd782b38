// What the pictures of G_n and its relatives share: the bits' columns, each with a cycle, above the deceleration lane.
//
// Long edges run on rails, with several tracks side by side. All distances between targets and between tracks are
// multiples of half the dash period, so edges that share a stretch also share their dashes.
/** @import { Point } from "../../core/types.js" */
/** @import { Piece } from "../../geometry/route.js" */
import { DASH_PERIOD, distance, KAPPA, through } from "../../geometry/route.js";
import { BitColumns } from "../bits.js";

export const TRACK = DASH_PERIOD / 2;
export const ROW = 96;
/** How far off its middle an edge leaves a node, where two kinds leave on the same side. */
export const PORT = 13;
const MAX_TRACKS = 5;

/**
 * @typedef {object} Measures Bit 0's column has its middle at x = 0.
 * @property {number} column A column's width.
 * @property {number} cell From one pair of the lane to the next.
 * @property {number} pairs The lane's length.
 * @property {number} radius Of a bit's cycle, which hangs from the middle of the second row.
 * @property {number} [depth] From the second row to the lowest. The cycle's diameter, unless given.
 * @property {number} laneEnd The x of the last node in the lane's outline.
 * @property {number} right The picture's right edge.
 */

/**
 * Up or down to the track at `y`, along it, and on to the end.
 * @param {Point} start
 * @param {number} y
 * @param {Point} end
 * @param {number} [port] How far to the right of the start's middle it leaves.
 */
export const rail = (start, y, end, port = 0) =>
  through([[start[0] + port, start[1]], [start[0] + port, y], [end[0], y], end]);

/** Like {@link rail}, but first sideways to `x`. @param {Point} start @param {number} x @param {number} y @param {Point} end */
export const sideRail = (start, x, y, end) => through([start, [x, start[1]], [x, y], [end[0], y], end]);

/** A layout but for `position` and `course`, which each family adds. */
export class Columns extends BitColumns {
  /** @param {number} bits @param {Measures} measures */
  constructor(bits, { column, cell, pairs, radius, depth = 2 * radius, laneEnd, right }) {
    const tracks = Math.min(bits, MAX_TRACKS);
    super(bits, { column, headroom: tracks * TRACK + 46, height: ROW + depth + 42, right });
    this.tracks = tracks;
    this.cell = cell;
    this.radius = radius;
    /** The height of the cycles' middles. */
    this.ring = this.top + ROW + radius;
    /** The first track under the columns. */
    this.channel = this.top + ROW + depth + 56;
    /** The lane's two rows. */
    this.upper = this.channel + this.tracks * TRACK + 102;
    this.lower = this.upper + ROW - 4;
    /** The x of the end, to the left of the highest bit. */
    this.end = this.middle(bits) + column / 2 - 7 * TRACK;
    const lane = {
      left: this.pair(pairs - 1) - 58,
      right: laneEnd + 58,
      top: this.upper - 48,
      bottom: this.lower + 116,
    };
    this.bounds = { left: Math.min(lane.left, this.end - 47) - 4, right, top: 0, bottom: lane.bottom };
    for (const [place, outline] of this.outlines.entries())
      outline.ring = { at: [this.middle(bits - 1 - place), this.ring], radius };
    const label = { at: /** @type {Point} */ ([lane.left + 18, lane.bottom - 10]), size: 19 };
    this.outlines.unshift({ box: lane, name: "deceleration lane", label });
  }

  /** The x of a pair of the lane; −1 is its foot. @param {number} index */
  pair(index) {
    return (this.column - this.cell) / 2 - index * this.cell;
  }

  /** The track over the columns that leads to this bit; the end counts as bit n. @param {number} bit */
  above(bit) {
    return this.top - 57 - ((Math.max(bit, 1) - 1) % this.tracks) * TRACK;
  }

  /** The track under the columns that leads to this bit. @param {number} bit */
  below(bit) {
    return this.channel + (bit % this.tracks) * TRACK;
  }

  /** The tracks from the cycles to a root, counted downwards. */
  toRoot(track = 0) {
    return this.channel + (this.tracks + track) * TRACK + 2;
  }

  /** The tracks from the cycles to the lane's entries, counted upwards. With `toRoot`, there is room for four. */
  toLane(track = 0) {
    return this.upper - 62 - track * TRACK;
  }

  /** The two tracks under the lane. */
  underLane(track = 0) {
    return this.lower + 64 + 18 * track;
  }

  /**
   * Anticlockwise along a bit's cycle, in quarters.
   * @param {Point} start
   * @param {Point} end A quarter or a half further on.
   * @param {number} bit
   * @returns {Piece[]}
   */
  arc(start, end, bit) {
    const [x, y] = [this.middle(bit), this.ring];
    /** @type {Point} */
    const next = [x + start[1] - y, y + x - start[0]];
    /** @param {Point} at @param {Point} other @returns {Point} */
    const handle = (at, other) => [at[0] + KAPPA * (other[0] - x), at[1] + KAPPA * (other[1] - y)];
    /** @param {Point} from @param {Point} to @returns {Piece} */
    const quarter = (from, to) => [from, handle(from, to), handle(to, from), to];
    return distance(next, end) < 1 ? [quarter(start, end)] : [quarter(start, next), quarter(next, end)];
  }
}
