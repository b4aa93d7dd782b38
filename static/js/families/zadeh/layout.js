// The picture of Zadeh's counter: a column a bit, highest on the left. Under the spine hang the bit's two copies,
// mirrored, with copy 1 on the side of the higher bit, into which it leads. The escapes share two rails at the foot.
/** @import { Counter, Point } from "../../core/types.js" */
/** @import { Layout } from "../../geometry/layout.js" */
/** @import { Piece } from "../../geometry/route.js" */
import { bow, DASH_PERIOD, split, through } from "../../geometry/route.js";
import { label, path, rectangle } from "../../picture/marks.js";
import { styled } from "../../picture/styles.js";
import { BitColumns } from "../bits.js";

const TRACK = DASH_PERIOD / 2;
const COLUMN = 30 * DASH_PERIOD;
/** From a column's middle to the way into a copy, to its centre F, to its exit h, and to its outer side. */
const [ENTRY, CENTRE, EXIT, SIDE] = [48, 150, 274, 318];
/** From a centre to either petal, and from an escape to either of its ways down. */
const [PETAL, FORK] = [70, 30];
const BULGE = 25;
/** How far each row lies under the spine. */
const ROWS = {
  b: 0,
  back: 58,
  g: 146,
  s: 244,
  F: 340,
  d: 476,
  e: 598,
  fork: 654,
  toSpine: 700,
  toEntry: 728,
};
/** The edges that run straight within a level, by the letters of their ends. */
const STRAIGHT = "bg Fs de sh su uh".split(" ");

/** A role's letter, level, copy and petal. The relay u belongs to copy 1. @param {string} role @returns {[string, number, number, number]} */
function parse(role) {
  const [letter, index = ""] = role.split("_");
  const [level = 0, copy = Number(letter === "u"), petal = 0] = [...index].map(Number);
  return [letter, level, copy, petal];
}

/** @implements {Layout} */
export class ZadehLayout extends BitColumns {
  longRails = true;
  fewEdges = true;
  sweeps = true;

  /** Each round of switches sweeps over all bits, so no bits are the active ones. @param {number} bits */
  constructor(bits) {
    const right = SIDE + 150 + 32 * bits;
    super(bits, {
      column: COLUMN,
      headroom: 4 * TRACK + 46,
      height: ROWS.toSpine - 22,
      right,
      widest: Infinity,
    });
    const { left } = this.bounds;
    const box = {
      left,
      right: SIDE + 44,
      top: this.top + ROWS.toSpine - 16,
      bottom: this.top + ROWS.toEntry + 40,
    };
    const name = `escapes: left to ${bits > 1 ? "b₁" : "p"}, right to g₀`;
    this.outlines.push({ box, name, label: { at: [left + 18, box.bottom - 11], size: 19 } });
    Object.assign(this.bounds, { left: left - 150, bottom: box.bottom });
  }

  /** The top bit has only copy 0. @override @param {number} level */
  sides(level) {
    return { left: -level * COLUMN - (level < this.bits - 1 ? SIDE : 70), right: -level * COLUMN + SIDE };
  }

  /** @override @param {number} level */
  middle(level) {
    const { left, right } = this.sides(level);
    return (left + right) / 2;
  }

  /** @param {string} role @returns {Point} */
  position(role) {
    const [letter, level, copy, petal] = parse(role);
    const end = this.sides(this.bits - 1).left - 90;
    /** @param {number} outwards @param {number} row @returns {Point} */
    const at = (outwards, row) => [-level * COLUMN + (copy ? -outwards : outwards), this.top + row];
    const hanging = CENTRE + (petal === copy ? -PETAL : PETAL);
    /** @type {Record<string, Point>} */
    const places = {
      b: at(0, ROWS.b),
      g: at(0, ROWS.g),
      s: at(CENTRE, ROWS.s),
      u: at(EXIT, ROWS.s),
      h: at(EXIT, copy ? ROWS.g : ROWS.s),
      F: at(CENTRE, ROWS.F),
      d: at(hanging, ROWS.d),
      e: at(hanging, ROWS.e),
      p: [end, this.top],
      x: [end, this.top + ROWS.g - 20],
    };
    return places[letter];
  }

  /**
   * The course of one of the family's edges, from centre to centre; null for any other pair of roles.
   * @param {string} sourceRole
   * @param {string} targetRole
   * @returns {Piece[] | null}
   */
  course(sourceRole, targetRole) {
    const [[source, from, copy, petal], [target, level, otherCopy]] = [parse(sourceRole), parse(targetRole)];
    const [start, end] = [this.position(sourceRole), this.position(targetRole)];
    // p stands where b_n would.
    const [kind, to] = target === "p" ? [`${source}b`, this.bits] : [source + target, level];
    /** @param {number} track Counted upwards. @param {number} x @returns {Point[]} */
    const overSpine = (track, x) => [x, end[0]].map((across) => [across, this.top - 57 - track * TRACK]);
    /** @param {number} side @param {number} row @param {number} x Where it turns up again. @returns {Point[]} */
    const underfoot = (side, row, x) => [
      [start[0] + side * FORK, this.top + ROWS.fork - 12],
      [start[0] + side * FORK, this.top + row],
      [x, this.top + row],
    ];

    if (kind === "eb" && to === 1) {
      const gutter = this.sides(0).left - (COLUMN / 2 - SIDE);
      return through([start, ...underfoot(-1, ROWS.toSpine, gutter), ...overSpine(0, gutter), end]);
    }
    if (kind === "eg" && to === 0)
      return through([start, ...underfoot(1, ROWS.toEntry, SIDE + 24), [SIDE + 24, end[1]], end]);
    if (kind === "sb" && to === 0) {
      const [y, side] = [this.top + ROWS.back, Math.sign(start[0])];
      return through([start, [start[0], y], [side * 70, y], end]);
    }
    if (kind === "hb" && !copy && to === Math.min(from + 2, this.bits))
      return through([start, ...overSpine(1 + (to % 3), start[0]), end]);
    if (kind === "bb" || (kind === "hg" && copy)) return to === from + 1 ? [[start, end]] : null;
    if (sourceRole === "p" && targetRole === "x") return [[start, end]];
    if (to !== from || (source !== "g" && otherCopy !== copy)) return null;
    if (kind === "dF") return bow(start, end, petal ? -BULGE : BULGE);
    if (kind === "Fd") return bow(start, end, parse(targetRole)[3] ? -BULGE : BULGE);
    if (kind === "gF") {
      const x = start[0] + (otherCopy ? -ENTRY : ENTRY);
      return through([start, [x, start[1] + ENTRY], [x, end[1]], end]);
    }
    return STRAIGHT.includes(kind) ? [[start, end]] : null;
  }

  /** A count stands near its edge's source, before the edge joins a rail. @param {string} source @param {string} target @returns {Point | undefined} */
  labelAt(source, target) {
    const course = this.course(source, target);
    const [[x, y], [across]] = [this.position(source), this.position(target)];
    if (!course) return undefined;
    const kind = source[0] + target[0];
    if (kind === "dF") return split(course[0], 0.44)[1][0];
    if (source[0] === "e") return [x + (kind === "eg" ? FORK : -FORK), this.top + ROWS.fork];
    if (kind === "gF") return [x + Math.sign(across - x) * ENTRY, this.top + ROWS.s + 30];
    /** @type {Record<string, Point>} */
    const places = { bg: [x, y + 78], de: [x, y + 52], sb: [x, y - 56] };
    return places[kind] ?? [x + Math.sign(across - x) * (source[0] === "b" ? 84 : 46), y];
  }

  /** Each copy's outline, which says whether it is active, and the insides of the closed petals. @param {Counter | null} counter */
  details(counter) {
    const copies = [...Array(2 * this.bits - 1).keys()].map((number) => [number >> 1, number % 2]);
    return copies.flatMap(([level, copy]) => {
      const centre = `F_${level}${copy}`;
      const [x, y] = this.position(centre);
      const active = counter !== null && Number(counter.bits[this.bits - 2 - level] ?? 0) === copy;
      const [inner, outer] = [14, SIDE - 6].map((away) => -level * COLUMN + (copy ? -away : away));
      const [left, right] = copy ? [outer, inner] : [inner, outer];
      const box = { left, right, top: this.top + ROWS.s - 40, bottom: this.top + ROWS.fork + 17 };
      const state = !counter ? "" : active ? "active" : "spare";
      const words = [`copy ${copy}`, state].map((word, row) =>
        label(
          { at: [x + (copy ? -102 : 102), y - 14 + 24 * row], size: 20 },
          word,
          styled("gadget", "note", active && "note-gold"),
        ),
      );
      const petals = [0, 1].map((petal) => {
        const tip = `d_${level}${copy}${petal}`;
        const closed = counter?.parts?.[4 * level + 2 * copy + petal] === "1";
        const rim = [this.course(tip, centre), this.course(centre, tip)].flatMap((pieces) => pieces ?? []);
        return path(rim, styled("ring", closed && "closed"));
      });
      return [rectangle(box, 16, active ? "copy-active" : "copy-spare"), ...words, ...petals];
    });
  }
}
