// The picture of the snare counter. Bit i's cycle runs down to a row of its own, out to the highest bit, and back
// through a diamond in each higher bit's column. There two wires run up from the arms to that bit's probes.
/** @import { Counter, Memory, Point } from "../../core/types.js" */
/** @import { Piece } from "../../geometry/route.js" */
import { through } from "../../geometry/route.js";
import { label, path } from "../../picture/marks.js";
import { styled } from "../../picture/styles.js";
import { parse } from "../bits.js";
import { PORT, ROW, TRACK } from "../lanes/columns.js";
import { LaneLayout } from "../lanes/layout.js";
import { shelfMarks, shelfWidth } from "./shelf.js";

const CELL = 16 * TRACK;
const SIDE = 19 * TRACK;
/** From a column's middle to the nodes of its third row, and to a diamond's. */
const ACROSS = {
  q: -SIDE,
  m: -11 * TRACK,
  d: 5 * TRACK,
  b: 14 * TRACK,
  u: -5 * TRACK,
  v: 5 * TRACK,
  w: 5 * TRACK,
};
/** From a row's line down to a diamond's nodes, and to the cycle's way out. */
const [DOWN, WAY_OUT] = [{ u: 0, v: -44, w: 44 }, 92];
/** From a column's middle to where the arms have joined again. */
const JOIN = 15 * TRACK;
const PITCH = 190;
/** From the third row to the way out of the highest bit's cycle, which has no diamonds. */
const SHORT_CYCLE = 84;

/** A diamond's node: its letter, the bit whose cycle it is in, and the bit that it asks. @param {string} role */
function inDiamond(role) {
  const match = /^([uvw])_\{(\d+),(\d+)\}$/.exec(role);
  return match && { letter: /** @type {keyof typeof DOWN} */ (match[1]), row: +match[2], column: +match[3] };
}

/** @param {Counter | null} counter @param {number} bit */
const isClosed = (counter, bit) => counter?.closed.at(-1 - bit) === "1";

export class SnareLayout extends LaneLayout {
  chasers = "db";

  /** @param {number} bits */
  constructor(bits) {
    const depth = ROW + SHORT_CYCLE + (bits - 1) * PITCH - 20;
    super(bits, { column: 3 * CELL, cell: CELL, pairs: 3 * bits, radius: 0, depth, side: SIDE });
    for (const outline of this.outlines) delete outline.ring;
    /** The left of the remembered routes. */
    this.shelf = this.sides(bits - 1).left - shelfWidth(bits);
    if (bits > 1) this.bounds.left = this.shelf - 8;
  }

  /** The height of the line through a bit's diamonds. @param {number} bit */
  #row(bit) {
    return this.top + 2 * ROW + SHORT_CYCLE + (this.bits - 1 - bit) * PITCH - WAY_OUT;
  }

  /** @param {number} index @returns {Record<string, Point>} */
  places(index) {
    /** @param {number} across @returns {Point} */
    const at = (across) => [this.middle(index) + across, this.top + 2 * ROW];
    return { ...super.places(index), q: at(ACROSS.q), m: at(ACROSS.m), d: at(ACROSS.d), b: at(ACROSS.b) };
  }

  /** @param {string} role @returns {Point} */
  position(role) {
    const node = inDiamond(role);
    if (!node) return super.position(role);
    return [this.middle(node.column) + ACROSS[node.letter], this.#row(node.row) + DOWN[node.letter]];
  }

  /** The role that b leads to. @param {number} bit */
  #first(bit) {
    return bit < this.bits - 1 ? `u_{${bit},${this.bits - 1}}` : `e_${bit}`;
  }

  /** The corners from b, under the row, to that role. @param {number} bit @returns {Point[]} */
  #wayOut(bit) {
    const [start, end] = [this.position(`b_${bit}`), this.position(this.#first(bit))];
    const [x, y] = [start[0] - PORT, this.#row(bit) + WAY_OUT];
    return [[x, start[1]], [x, y], [end[0], y], end];
  }

  /** The corners from an arm to the next fork, or up to e. @param {number} row @param {number} column @param {Point} start @param {Point} end @returns {Point[]} */
  #wayOn(row, column, start, end) {
    const [x, y] = [this.middle(column) + JOIN, this.#row(row)];
    return [start, [x, y], [end[0], y], end];
  }

  /** @param {string} sourceRole @param {string} targetRole @returns {Piece[] | null} */
  course(sourceRole, targetRole) {
    const [start, end] = [this.position(sourceRole), this.position(targetRole)];
    const [node, next] = [inDiamond(sourceRole), inDiamond(targetRole)];
    if (node?.letter === "u")
      return next?.row === node.row && next.column === node.column ? [[start, end]] : null;
    if (node) {
      const { letter, row, column } = node;
      if (targetRole === (column > row + 1 ? `u_{${row},${column - 1}}` : `e_${row}`))
        return through(this.#wayOn(row, column, start, end));
      if (targetRole !== `${letter === "v" ? "m" : "q"}_${column}`) return null;
      const y = start[1] + Math.sign(DOWN[letter]) * PORT;
      return through([[start[0], y], [end[0], y], end]);
    }

    const [[source, from], [target, to]] = [parse(sourceRole), parse(targetRole)];
    if (source === "b" && targetRole === this.#first(from)) return through(this.#wayOut(from));
    if (this.chasers.includes(source) && "asr".includes(target)) return this.#chase(start, from, target, end);
    if (from === to && ["ed", "db", "me", "qh"].includes(source + target)) return [[start, end]];
    return super.course(sourceRole, targetRole);
  }

  /** To the lane or a root, past the diamonds by the gap between two columns. @param {Point} start @param {number} bit @param {string} target @param {Point} end */
  #chase(start, bit, target, end) {
    const root = "sr".indexOf(target);
    const [x, y] = root < 0 ? [start[0] + PORT, start[1] + 48] : [start[0], start[1] + 48 + TRACK];
    const gap = this.middle(bit) + this.column / 2 + (root < 0 ? TRACK : -TRACK) / 2;
    const track = root < 0 ? this.toLane() : this.toRoot(root);
    return through([[x, start[1]], [x, y], [gap, y], [gap, track], [end[0], track], end]);
  }

  /** Even bit 0's cycle runs through every column. */
  activeRegion() {
    return this.bounds;
  }

  /** @param {Counter | null} counter */
  details(counter) {
    return [...this.#cycles(counter), ...this.digits.flatMap((_, column) => this.#wires(column, counter))];
  }

  /** A duct from each arm to its probe, and the digit at which that arm is safe. @param {number} column @param {Counter | null} counter */
  #wires(column, counter) {
    return this.digits.slice(0, column).flatMap((_, row) =>
      ["wq", "vm"].flatMap(([letter, probe], digit) => {
        const arm = `${letter}_{${row},${column}}`;
        const [x, y] = this.position(arm);
        const style = styled("gadget", !digit && isClosed(counter, row) && "on-ring");
        return [
          path(this.course(arm, `${probe}_${column}`) ?? [], "duct"),
          label({ at: [x + 36, y + (digit ? -8 : 24)], size: 20 }, `safe at ${digit}`, style),
        ];
      }),
    );
  }

  /** The inside of each cycle, which fills when it closes, and its name. @param {Counter | null} counter */
  #cycles(counter) {
    return this.digits.flatMap((_, bit) => {
      const [e, d] = [this.position(`e_${bit}`), this.position(`d_${bit}`)];
      const corners = [e, d, ...this.#wayOut(bit)];
      for (let column = this.bits - 1; column > bit; column--) {
        const end = column > bit + 1 ? this.position(`u_{${bit},${column - 1}}`) : e;
        corners.push(...this.#wayOn(bit, column, this.position(`w_{${bit},${column}}`), end));
      }
      const closed = isClosed(counter, bit);
      const inside = path(through(corners), styled("ring", closed && "closed"));
      const name = label(
        { at: [e[0] - 30, this.#row(bit) + 54], size: 21 },
        `cycle of bit ${bit}`,
        styled("gadget", closed && "on-ring"),
      );
      return bit < this.bits - 1 ? [inside, name] : [inside];
    });
  }

  /** @param {Memory} memory */
  figures({ facts }) {
    /** @type {import("./shelf.js").Routes[]} */
    const routes = facts?.routes ?? [];
    return routes.flatMap((each, bit) => shelfMarks(each, bit, [this.shelf, this.#row(bit)], this.bits));
  }
}
