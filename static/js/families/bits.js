// What the pictures of all counters share: an outlined column a bit, highest on the left, under its big digit.
/** @import { Box, Counter, Point } from "../core/types.js" */
/** @import { Layout, Outline } from "../geometry/layout.js" */

const DIGITS_HEIGHT = 128;
/** Up to this width of all columns the whole game is in view; beyond, the view follows the action. */
const MAX_WHOLE_WIDTH = 4300;
const [FEWEST_COLUMNS, MOST_COLUMNS] = [5, 7];
/** Up to this many bits, rails are short enough to paint every edge whole. */
const MAX_SHORT_RAIL_BITS = 5;

/** A role's letter and its first index. @param {string} role @returns {[string, number]} */
export function parse(role) {
  const [letter, index = "0"] = role.split("_");
  return [letter, Number.parseInt(index, 10)];
}

/** The place of the leftmost digit that is about to change, or −1. @param {Counter | null} counter */
export const firstChanging = (counter) =>
  [...(counter?.bits ?? "")].findIndex((digit, place) => digit !== counter?.closed[place]);

/** A layout but for `position` and `course`. A family adds those, and widens the bounds for what it adds. */
export class BitColumns {
  /**
   * Bit 0's column has its middle at x = 0.
   * @param {number} bits
   * @param {object} measures
   * @param {number} measures.column A column's width.
   * @param {number} measures.headroom From the digits to the first row of nodes.
   * @param {number} measures.height From that row to the bottom of a column.
   * @param {number} measures.right The picture's right edge.
   * @param {number} [measures.widest] Up to this width of all columns, the whole game is in view.
   */
  constructor(bits, { column, headroom, height, right, widest = MAX_WHOLE_WIDTH }) {
    this.bits = bits;
    this.column = column;
    this.follows = bits * column > widest;
    this.longRails = bits > MAX_SHORT_RAIL_BITS;
    // A longer counter is seen from further away, and leaves height to spare: its digits grow.
    const zoom = this.follows ? 1 : Math.max(1, (bits + 1) / 5.5);
    const line = (zoom * DIGITS_HEIGHT) / 2;
    this.zoom = zoom;
    this.top = Math.round(2 * line) + headroom;
    this.bounds = { left: this.sides(bits - 1).left, right, top: 0, bottom: this.top + height };
    /** @type {Outline[]} */
    this.outlines = [];
    /** @type {Layout["digits"]} */
    this.digits = [];
    for (let bit = bits - 1; bit >= 0; bit--) {
      const middle = this.middle(bit);
      const box = { ...this.sides(bit), top: 0, bottom: this.top + height };
      this.outlines.push({
        box,
        name: `bit ${bit}`,
        label: { at: [box.left + 18, 11 + 21 * zoom], size: 21 * zoom },
        place: this.digits.length,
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
      value: { at: [column / 2 + 36, line + 26], size: 76 * Math.min(zoom, 1.15) },
      note: { at: [right - 8, line + 16], size: 44 },
    };
    this.readouts = this.follows ? [] : [readout];
  }

  /** The x of a bit's column. @param {number} bit */
  middle(bit) {
    return -bit * this.column;
  }

  /** The left and right of its outline. @param {number} bit */
  sides(bit) {
    const half = this.column / 2 - 12;
    return { left: this.middle(bit) - half, right: this.middle(bit) + half };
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
    const headBit = head ? this.digits.filter((_, bit) => this.sides(bit).left > head[0]).length : 0;
    const changing = firstChanging(counter);
    const highest = Math.max(headBit, changing < 0 ? 0 : bits - 1 - changing);
    const count = Math.min(bits, Math.max(FEWEST_COLUMNS, 2 * Math.ceil(highest / 2) + 1));
    return {
      top: bounds.top - 8,
      bottom: bounds.bottom + 8,
      left: count === bits ? bounds.left : this.sides(count - 1).left - 12,
      right: count <= MOST_COLUMNS ? bounds.right : this.sides(count - MOST_COLUMNS).right + 12,
    };
  }
}
