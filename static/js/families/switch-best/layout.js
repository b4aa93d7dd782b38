// The picture of the counter against the globally optimizing policy: a cycle of four, and six pairs of the lane a bit.
/** @import { Point } from "../../core/types.js" */
/** @import { Piece } from "../../geometry/route.js" */
import { through } from "../../geometry/route.js";
import { parse } from "../bits.js";
import { ROW, TRACK } from "../lanes/columns.js";
import { LaneLayout } from "../lanes/layout.js";

const CELL = 8 * TRACK;
/** From a column's middle to k and h. */
const EXIT = 17 * TRACK;
/** How far above the row y's bypass passes g. */
const BYPASS = 44;

export class SwitchBestLayout extends LaneLayout {
  gate = "y";
  chasers = "wvu";

  /** @param {number} bits */
  constructor(bits) {
    super(bits, { column: 6 * CELL, cell: CELL, pairs: 6 * bits - 2, radius: 76, side: 11 * TRACK });
  }

  /** @param {number} index @returns {Record<string, Point>} */
  places(index) {
    const { top, ring, radius, side } = this;
    const middle = this.middle(index);
    return {
      ...super.places(index),
      k: [middle - EXIT, top],
      h: [middle - EXIT, top + ROW],
      y: [middle + side + CELL, top],
      u: [middle - radius, ring],
      v: [middle, ring + radius],
      w: [middle + radius, ring],
    };
  }

  /** @param {string} sourceRole @param {string} targetRole @returns {Piece[] | null} */
  course(sourceRole, targetRole) {
    const [[source, from], [target, to]] = [parse(sourceRole), parse(targetRole)];
    const [start, end] = [this.position(sourceRole), this.position(targetRole)];
    const kind = from === to ? source + target : "";
    const y = this.top - BYPASS;
    if (["eu", "uv", "vw", "we"].includes(kind)) return this.arc(start, end, from);
    if (kind === "yk") return through([start, [start[0] - 1.2 * BYPASS, y], [end[0] + 1.2 * BYPASS, y], end]);
    return kind === "yg" ? [[start, end]] : super.course(sourceRole, targetRole);
  }
}
