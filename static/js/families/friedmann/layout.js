// The purpose-built picture of G_n: a column a bit, highest on the left, above the deceleration lane.
//
// Long edges run on rails, with several tracks side by side. All distances between targets and between tracks are
// multiples of half the dash period, so edges that share a stretch also share their dashes.
/** @import { Box, Counter, Point } from "../../core/types.js" */
/** @import { Layout, Outline } from "../../geometry/layout.js" */
/** @import { Piece } from "../../geometry/route.js" */
import { bow, DASH_PERIOD, KAPPA, through } from "../../geometry/route.js";

const TRACK = DASH_PERIOD / 2;
const CELL = 6 * DASH_PERIOD;
const COLUMN = 3 * CELL;
/** From a column's middle to z and m on the left, and to l and k on the right. */
const SIDE = 11 * TRACK;
const ROW = 96;
const RING = 76;
/** How far off its middle an edge leaves a node, where two kinds leave on the same side. */
const PORT = 13;
const MAX_TRACKS = 5;
const DIGITS_HEIGHT = 128;
/** Up to this many bits the whole game is in view; beyond, the view follows the action. */
const MAX_WHOLE_BITS = 10;
const [FEWEST_COLUMNS, MOST_COLUMNS] = [5, 7];
/** Up to this many bits, rails are short enough to paint every edge whole. */
const MAX_SHORT_RAIL_BITS = 6;
/** The edges that run straight between two nodes of one index, by the letters of their ends. */
const STRAIGHT = "ab bd cd dt dx tx ts xy yl lk lz kh hm mz pq".split(" ");

/** The left and right of a bit's column. @param {number} bit */
const sidesOf = (bit) => ({ left: -bit * COLUMN - COLUMN / 2 + 12, right: -bit * COLUMN + COLUMN / 2 - 12 });

/** @param {string} role @returns {[string, number]} */
function parse(role) {
  const [letter, index] = role.split("_");
  return [letter, Number(index ?? 0)];
}

/** @implements {Layout} */
export class FriedmannLayout {
  /** @param {number} bits */
  constructor(bits) {
    this.bits = bits;
    this.follows = bits > MAX_WHOLE_BITS;
    this.longRails = bits > MAX_SHORT_RAIL_BITS;
    this.tracks = Math.min(bits, MAX_TRACKS);
    // A longer counter is seen from further away, and leaves height to spare: its digits grow.
    const zoom = this.follows ? 1 : Math.max(1, (bits + 1) / 5.5);
    const line = (zoom * DIGITS_HEIGHT) / 2;
    this.top = Math.round(2 * line) + this.tracks * TRACK + 46;
    this.ring = this.top + ROW + RING;
    this.channel = this.ring + RING + 56;
    this.upper = this.channel + this.tracks * TRACK + 102;
    this.lower = this.upper + ROW - 4;
    const lane = {
      left: this.position(`a_${3 * bits}`)[0] - 58,
      right: this.position("x")[0] + 58,
      top: this.upper - 48,
      bottom: this.lower + 116,
    };
    this.bounds = { left: lane.left - 4, right: 5 * CELL + 36, top: 0, bottom: lane.bottom };
    /** @type {Outline[]} */
    this.outlines = [
      { box: lane, name: "deceleration lane", label: { at: [lane.left + 18, lane.bottom - 10], size: 19 } },
    ];
    /** @type {Layout["digits"]} */
    this.digits = [];
    for (let bit = bits - 1; bit >= 0; bit--) {
      const middle = -bit * COLUMN;
      const box = { ...sidesOf(bit), top: 0, bottom: this.channel - 14 };
      this.outlines.push({
        box,
        name: `bit ${bit}`,
        label: { at: [box.left + 18, 11 + 21 * zoom], size: 21 * zoom },
        place: this.digits.length,
        ring: { at: [middle, this.ring], radius: RING },
      });
      this.digits.push({
        digit: { at: [middle, line + 42 * zoom], size: 118 * zoom },
        carry: { at: [middle + 44 * zoom, line + 20], size: 58 },
      });
    }
    /** @type {Layout["readouts"][number]} */
    const readout = {
      from: 0,
      to: bits,
      value: { at: [COLUMN / 2 + 36, line + 26], size: 76 * Math.min(zoom, 1.15) },
      note: { at: [this.bounds.right - 8, line + 16], size: 44 },
    };
    this.readouts = this.follows ? [] : [readout];
  }

  /**
   * The columns from the lane's head and the changing bits down to bit 0, or as many of the highest as fit.
   * It moves two columns at a time, so that the picture mostly stands still.
   * @param {Counter | null} counter
   * @param {Point | null} head
   * @returns {Box}
   */
  activeRegion(counter, head) {
    const { bits, bounds } = this;
    const headBit = head ? this.digits.filter((_, bit) => sidesOf(bit).left > head[0]).length : 0;
    const changing = [...(counter?.bits ?? "")].findIndex((digit, place) => digit !== counter?.closed[place]);
    const highest = Math.max(headBit, changing < 0 ? 0 : bits - 1 - changing);
    const count = Math.min(bits, Math.max(FEWEST_COLUMNS, 2 * Math.ceil(highest / 2) + 1));
    return {
      top: bounds.top - 8,
      bottom: bounds.bottom + 8,
      left: count === bits ? bounds.left : sidesOf(count - 1).left - 12,
      right: count <= MOST_COLUMNS ? bounds.right : sidesOf(count - MOST_COLUMNS).right + 12,
    };
  }

  /**
   * @param {string} role
   * @returns {Point}
   */
  position(role) {
    const [letter, index] = parse(role);
    const middle = -index * COLUMN;
    const { top, ring, upper, lower } = this;
    const end = SIDE - this.bits * COLUMN;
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
      a: [(1 - index) * CELL, upper],
      b: [(1 - index) * CELL, lower],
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
    /** @param {number} x Where the edge leaves its row. @param {number} y The track. */
    const rail = (x, y) => through([start, [x, start[1]], [x, y], [end[0], y], end]);
    /** @param {number} port @param {number} y */
    const railFrom = (port, y) =>
      through([[start[0] + port, start[1]], [start[0] + port, y], [end[0], y], end]);
    const above = this.top - 57 - ((selector - 1) % this.tracks) * TRACK;
    const below = this.channel + (to % this.tracks) * TRACK;

    if (["zl", "zp"].includes(kind))
      return selector === from + 1 ? [[start, end]] : selector > from ? railFrom(0, above) : null;
    if (["wp", "sp"].includes(kind) || (kind === "wl" && to > 0)) return railFrom(0, above);
    if (kind === "fk") return railFrom(PORT, below);
    if (kind === "sk") return rail(start[0] - 66, below);
    if (kind === "es") return railFrom(-PORT, this.channel + this.tracks * TRACK + 2);
    if (kind === "bx") return railFrom(PORT, this.lower + 64);
    if (kind === "bs") return this.#resetRail(start, end);
    if (kind === "xw") return through([start, [end[0], start[1]], end]);
    if (["ea", "fa", "ga", "ec"].includes(kind))
      return railFrom(0, this.upper - 62 - "gfe".indexOf(source) * TRACK);
    if (["he", "ef", "fg", "gh"].includes(kind)) return from === to ? this.#quarter(start, end, from) : null;
    if (["yw", "wy"].includes(kind)) return bow(start, end, 20);
    if (kind === "bb") return from === to + 1 ? [[start, end]] : null;
    return STRAIGHT.includes(kind) && from === to ? [[start, end]] : null;
  }

  /** From the lane, round x, to s. @param {Point} start @param {Point} end */
  #resetRail(start, end) {
    const [x, y, side] = [start[0] - PORT, this.lower + 82, this.bounds.right - 8];
    return through([[x, start[1]], [x, y], [side, y], [side, end[1]], end]);
  }

  /**
   * A quarter of a stubborn cycle's ring.
   * @param {Point} start
   * @param {Point} end
   * @param {number} bit
   * @returns {Piece[]}
   */
  #quarter(start, end, bit) {
    const [x, y] = [-bit * COLUMN, this.ring];
    /** @param {Point} at @param {Point} other @returns {Point} */
    const handle = (at, other) => [at[0] + KAPPA * (other[0] - x), at[1] + KAPPA * (other[1] - y)];
    return [[start, handle(start, end), handle(end, start), end]];
  }
}
