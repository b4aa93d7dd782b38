// The picture of Avis and Friedmann's game. Each bit is a flower: the stem q, F, y, and a petal on either side.
// Chain a runs up along the top, chains b and c run down underneath, and the pointer's dial stands on the right.
/** @import { Counter, Memory, Point } from "../../core/types.js" */
/** @import { Layout } from "../../geometry/layout.js" */
/** @import { Piece } from "../../geometry/route.js" */
/** @import { Facts } from "./dial.js" */
import { arcAround, DASH_PERIOD, through, turned } from "../../geometry/route.js";
import { circle, moved } from "../../picture/marks.js";
import { styled } from "../../picture/styles.js";
import { BitColumns, parse } from "../bits.js";
import { DIAL_REACH, dialMarks } from "./dial.js";

const COLUMN = 21 * DASH_PERIOD;
/** A petal's radius, and how far its middle is from the stem. */
const [PETAL, SPREAD] = [66, 88];
/** From the stem to a. */
const SIDE = 182;
/** The rows, from the first down: F, q, chain b, the rail to p, and chain c. */
const [CENTRES, ENTRIES, CHAIN_B, RAIL, CHAIN_C] = [140, 280, 390, 450, 510];
const LANE = 42;
/** The room for the counter's value and the word "carry", and for each of that value's digits. */
const [READOUT, DIGIT] = [256, 54];
const THIRD = (2 * Math.PI) / 3;
/** Each edge of a petal, anticlockwise: its side of the stem, and the angles of its ends. @type {Record<string, number[]>} */
const ARCS = {
  Fe: [-1, 0, -Math.PI],
  eF: [-1, Math.PI, 0],
  Fd: [1, Math.PI, Math.PI - THIRD],
  dz: [1, Math.PI - THIRD, THIRD - Math.PI],
  zF: [1, THIRD - Math.PI, -Math.PI],
};
/** The edges that run straight, with the step from their source's index to their target's. @type {Record<string, number>} */
const STRAIGHT = { qF: 0, Fy: 0, ya: 1, db: 0, bb: -1, cc: -1, cq: 0, eo: 0 };

/** The dial grows with the digits, as far as the rows leave room. @param {number} bits */
const dialZoom = (bits) => (bits > 5 ? 1.3 : 1);

/** @implements {Layout} */
export class CunninghamLayout extends BitColumns {
  /** @param {number} bits */
  constructor(bits) {
    const right = COLUMN / 2 + READOUT + DIGIT * String(2 ** bits).length;
    super(bits, { column: COLUMN, headroom: 72, height: ENTRIES + 46, right });
    const left = this.sides(bits - 1).left;
    /** @param {string} chain @param {number} row @param {number} lowest Its last bit. */
    const lane = (chain, row, lowest) => ({
      box: {
        left,
        right: this.sides(lowest).right,
        top: this.top + row - LANE,
        bottom: this.top + row + LANE,
      },
      name: `chain ${chain}`,
      label: { at: /** @type {Point} */ ([left + 84, this.top + row + LANE - 11]), size: 21 },
    });
    this.outlines.push(lane("c", CHAIN_C, 0), ...(bits > 1 ? [lane("b", CHAIN_B, 1)] : []));
    this.bounds.left = this.position("p")[0] - 56;
    this.bounds.bottom = this.top + CHAIN_C + LANE;
    this.withoutFigures = { ...this.bounds };
    this.bounds.right = COLUMN / 2 + 2 * DIAL_REACH * dialZoom(bits);
  }

  /** The middle of a petal. @param {number} bit @param {number} side @returns {Point} */
  #petal(bit, side) {
    return [this.middle(bit) + side * SPREAD, this.top + CENTRES];
  }

  /** @param {string} role @returns {Point} */
  position(role) {
    const [letter, index] = parse(role);
    const { top } = this;
    const [stem, end] = [this.middle(index), this.middle(this.bits) + SIDE];
    const d = turned(this.#petal(index, 1), Math.PI - THIRD, [PETAL, 0]);
    /** @type {Record<string, Point>} */
    const places = {
      y: [stem, top],
      a: [stem + SIDE, top],
      F: [stem, top + CENTRES],
      e: [stem - SPREAD - PETAL, top + CENTRES],
      d,
      z: turned(this.#petal(index, 1), THIRD - Math.PI, [PETAL, 0]),
      q: [stem, top + ENTRIES],
      b: [d[0], top + CHAIN_B],
      c: [stem, top + CHAIN_C],
      o: [-SPREAD - PETAL, top + CHAIN_B],
      p: [end, top + CHAIN_C],
      x: [end, top + CENTRES],
    };
    return places[letter];
  }

  /** @param {string} sourceRole @param {string} targetRole @returns {Piece[] | null} */
  course(sourceRole, targetRole) {
    const [[source, from], [target, to]] = [parse(sourceRole), parse(targetRole)];
    const [start, end] = [this.position(sourceRole), this.position(targetRole)];
    const kind = source + target;
    /** @param {number} y @param {number} port How far apart from the middle an edge leaves, and the next arrives. */
    const rail = (y, port = 0) =>
      through([
        [start[0] - port, start[1]],
        [start[0] - port, y],
        [end[0] + port, y],
        [end[0] + port, end[1]],
      ]);

    if (kind in ARCS && from === to) {
      const [side, first, last] = ARCS[kind];
      return arcAround(this.#petal(from, side), PETAL, first, last);
    }
    if (kind === "aa" && to === from + 1) return rail(this.top - 58, 14);
    if (kind === "aq" && to === from) return rail(end[1]);
    if (kind === "bq" && to === from - 1) return through([start, [start[0] + 130, end[1]], end]);
    if ((kind === "ep" && from > 0) || kind === "op") return rail(this.top + RAIL);
    const isEnd = (kind === "ax" && from === this.bits) || (kind === "pc" && to === this.bits - 1);
    return isEnd || STRAIGHT[kind] === to - from ? [[start, end]] : null;
  }

  /** Each petal fills while it is closed. @param {Counter | null} counter */
  details(counter) {
    const petals = [...Array(2 * this.bits).keys()].filter((petal) => petal !== 1);
    return petals.map((petal) =>
      circle(
        this.#petal(petal >> 1, petal % 2 ? 1 : -1),
        PETAL,
        styled("ring", counter?.parts?.[petal] === "1" && "closed"),
      ),
    );
  }

  /** @param {Memory} memory */
  figures({ facts }) {
    if (!facts?.sectors) return [];
    const zoom = dialZoom(this.bits);
    /** @type {Point} */
    const middle = [this.bounds.right - DIAL_REACH * zoom, this.bounds.bottom - 222 * zoom];
    return dialMarks(/** @type {Facts} */ (facts)).map((mark) => moved(mark, zoom, middle));
  }
}
