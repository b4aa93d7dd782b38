// The picture of the crossed ladder: the a on one rail, the d on the other, and a crossing in each bit.
// Under the columns stands the Gray code that player 0's moves spell; the counter above is read from it.
/** @import { Counter, Point } from "../../core/types.js" */
/** @import { Layout } from "../../geometry/layout.js" */
/** @import { Piece } from "../../geometry/route.js" */
/** @import { Mark } from "../../picture/marks.js" */
import { between, DASH_PERIOD } from "../../geometry/route.js";
import { circle, label } from "../../picture/marks.js";
import { styled } from "../../picture/styles.js";
import { BitColumns, parse } from "../bits.js";

const COLUMN = 18 * DASH_PERIOD;
/** From a column's middle to its rung, and from one rail to the other. */
const [SIDE, RUNG] = [128, 230];
/** From the first rail to the top of the Gray code's row. */
const CODE = RUNG + 96;
/** The ladder's edges, with the step from their source's index to their target's. @type {Record<string, number>} */
const STEPS = { au: 0, av: 0, ua: 1, vd: 1, da: 1, dd: 1 };

/** @implements {Layout} */
export class LadderLayout extends BitColumns {
  /** @param {number} bits */
  constructor(bits) {
    super(bits, { column: COLUMN, headroom: 72, height: CODE - 14, right: COLUMN / 2 + 330 });
    const box = { left: this.bounds.left, right: this.sides(0).right, top: this.top + CODE };
    const bottom = box.top + 88 * this.zoom;
    this.outlines.push({
      box: { ...box, bottom },
      name: "Gray code",
      label: { at: [box.right + 24, box.top + 54 * this.zoom], size: 28 * Math.min(this.zoom, 1.6) },
    });
    this.bounds.left = this.position(`a_${bits}`)[0] - 110;
    this.bounds.bottom = bottom;
  }

  /** @param {string} role @returns {Point} */
  position(role) {
    const [letter, index] = parse(role);
    const [x, { top }] = [this.middle(index) + SIDE, this];
    /** @type {Record<string, Point>} */
    const places = {
      a: [x, top],
      d: [x, top + RUNG],
      u: [x - COLUMN / 2, top],
      v: between([x, top], [x - COLUMN, top + RUNG], 0.32),
    };
    return places[letter];
  }

  /** @param {string} sourceRole @param {string} targetRole @returns {Piece[] | null} */
  course(sourceRole, targetRole) {
    const [[source, from], [target, to]] = [parse(sourceRole), parse(targetRole)];
    const isOwn =
      STEPS[source + target] === to - from || (source + target === "da" && from === this.bits && to === from);
    return isOwn ? [[this.position(sourceRole), this.position(targetRole)]] : null;
  }

  /** The better side of each rung, and the Gray code. @param {Counter | null} counter @returns {Mark[]} */
  details(counter) {
    const { top, zoom, bits } = this;
    const better = [...(counter?.parts ?? "")].flatMap((digit, rung) => {
      const [x, y] = this.position(`${digit === "1" ? "a" : "d"}_${rung}`);
      const at = /** @type {Point} */ ([x, y + (digit === "1" ? -53 : 69)]);
      return [circle([x, y], 46, "ring closed"), label({ at, size: 22 }, "better", "note note-gold")];
    });
    const code = [...(counter?.bits ?? "")].flatMap((digit, place, digits) => {
      const crosses = digit !== (digits[place - 1] ?? "0");
      const [x, y] = [this.middle(bits - 1 - place), top + CODE];
      const lit = crosses && "gray-set";
      return [
        label({ at: [x, y + 66 * zoom], size: 60 * zoom }, crosses ? "1" : "0", styled("gray-digit", lit)),
        label(
          { at: [x + 32 * zoom, y + 54 * zoom], size: 26 },
          crosses ? "crossed" : "straight",
          "note note-start",
        ),
      ];
    });
    return [...better, ...code];
  }
}
