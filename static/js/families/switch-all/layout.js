// The picture of the counter with simple cycles: d hangs under e, and the lane has two pairs a bit.
/** @import { Point } from "../../core/types.js" */
import { parse } from "../bits.js";
import { TRACK } from "../lanes/columns.js";
import { LaneLayout } from "../lanes/layout.js";

const CELL = 16 * TRACK;

export class SwitchAllLayout extends LaneLayout {
  chasers = "d";

  /** @param {number} bits */
  constructor(bits) {
    super(bits, { column: 2 * CELL, cell: CELL, pairs: 2 * bits, radius: 60, side: 10 * TRACK });
  }

  /** @param {number} index @returns {Record<string, Point>} */
  places(index) {
    return { ...super.places(index), d: [this.middle(index), this.ring + this.radius] };
  }

  /** @param {string} sourceRole @param {string} targetRole */
  course(sourceRole, targetRole) {
    const [[source, from], [target, to]] = [parse(sourceRole), parse(targetRole)];
    if (from === to && ["de", "ed"].includes(source + target))
      return this.arc(this.position(sourceRole), this.position(targetRole), from);
    return super.course(sourceRole, targetRole);
  }
}
