// G_n's picture, with the end cycle in place of the loop, and the return path in a row under the lane.
/** @import { Box, Point } from "../../core/types.js" */
/** @import { Outline } from "../../geometry/layout.js" */
import { bow, through } from "../../geometry/route.js";
import { parse } from "../bits.js";
import { FriedmannLayout } from "../friedmann/layout.js";
import { ROW } from "../lanes/columns.js";

/** From a node's centre to the side of its gadget's outline. */
const PADDING = 58;
/** How far to the right of s, and under it, the return path turns to come in at a slant. */
const SLANT = 66;

/** @param {Box} box @param {string} name @returns {Outline} */
const outline = (box, name) => ({ box, name, label: { at: [box.left + 18, box.bottom - 11], size: 19 } });

export class HardenedLayout extends FriedmannLayout {
  /** @param {number} bits */
  constructor(bits) {
    super(bits);
    const { left, bottom } = this.bounds;
    /** The height of the return path. */
    this.row = bottom + 60;
    /** The index of its last node. */
    this.last = 2 * bits + 5;
    const [[x, q], [, prime]] = [this.position("q"), this.position("q'")];
    const [[first], [last]] = [this.position("o_0"), this.position(`o_${this.last}`)];
    const path = { left: first - PADDING, right: last + PADDING, top: this.row - 44, bottom: this.row + 66 };
    const cycle = { left: x - PADDING - 4, right: x + PADDING + 4, top: q - 44, bottom: prime + 66 };
    this.outlines.push(outline(cycle, "end cycle"), outline(path, "return path"));
    this.bounds = { ...this.bounds, left: left - 36, bottom: path.bottom };
  }

  /** @override @param {string} role @returns {Point} */
  position(role) {
    const [letter, index] = parse(role);
    const { end, top } = this;
    if (letter === "q") return [end, top + ROW + 8];
    if (letter === "q'") return [end, top + 2 * ROW + 32];
    if (letter !== "o") return super.position(role);
    const [left, [right]] = [this.pair(3 * this.bits), super.position("x")];
    return [left + ((right - left) * index) / this.last, this.row];
  }

  /** @override @param {string} source @param {string} target */
  course(source, target) {
    const [start, end] = [this.position(source), this.position(target)];
    const [[letter, from], [next, to]] = [parse(source), parse(target)];
    const kind = letter + next;
    if (kind === "qq'" || kind === "q'q") return bow(start, end, 20);
    if (kind === "oo") return to === from + 1 ? through([start, end]) : null;
    if (kind === "q'o" && to === 0) {
      const side = this.bounds.left + 8;
      return through([start, [side, start[1]], [side, end[1]], end]);
    }
    if (kind === "os" && from === this.last) {
      // Between the rail to w and the lane's rail to s.
      const [side, level] = [this.position("w")[0] + 25, end[1] + SLANT];
      return through([start, [side, start[1]], [side, level], [end[0] + SLANT, level], end]);
    }
    return super.course(source, target);
  }
}
