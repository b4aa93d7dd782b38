// The picture of van Dijk's game: player 0's counter above an axis, and player 1's mirrored below it. Along it each
// bit runs L → T → H. On T stands its tangle, with a diamond for each bit to its left, so the counters are two triangles.
/** @import { Box, Counter, Point } from "../../core/types.js" */
/** @import { Layout, Outline } from "../../geometry/layout.js" */
/** @import { Piece } from "../../geometry/route.js" */
import { DASH_PERIOD, through } from "../../geometry/route.js";
import { label } from "../../picture/marks.js";
import { firstChanging } from "../bits.js";

const COLUMN = 28 * DASH_PERIOD;
/** From a column's T: its nodes, the upright tracks, and the sides of its outline. */
const ACROSS = { H: -100, T: 0, S: 0, Z: 0, A: -92, B: 92, L: 186 };
const [LURE, BACK, CROSSING, LEFT, RIGHT] = [-152, 142, 252, -326, 272];
/** From the axis: the two tracks along it, the outlines, the row of L, T and H, the digits, and the first fork. */
const [LURES, RING, INNER, BASE, DIGITS, FORK] = [9, 28, 46, 92, 178, 190];
/** From one fork to the next; and from a fork to its arms and to their rails. */
const [LEVEL, ARMS] = [7 * DASH_PERIOD, 40];
const RAILS = { A: 86, B: 104 };
/** From Z to the end of its outline. */
const ROOF = 66;
const READOUT = 300;
/** A longer game is too small to read, and the view keeps to the foot of its lowest bits. */
const [MAX_WHOLE_BITS, SHOWN_COLUMNS, SHOWN_LEVELS] = [8, 5, 2];
/** By player. */
const SIDES = [-1, 1];

/** @param {string} role */
function parse(role) {
  const [bit, level = bit] = (role.match(/\d+/g) ?? []).map(Number);
  return { side: role[0] === "E" ? -1 : 1, letter: /** @type {keyof typeof ACROSS} */ (role[1]), bit, level };
}

/** @param {number} level */
const forkAt = (level) => FORK + level * LEVEL;

/** @implements {Layout} */
export class TwoCountersLayout {
  fewEdges = true;
  /** @type {Outline[]} */
  outlines = [];
  /** @type {Layout["digits"]} */
  digits = [];
  /** @type {Layout["readouts"]} */
  readouts = [];

  /** @param {number} bits Of each counter. */
  constructor(bits) {
    this.bits = bits;
    this.follows = bits > MAX_WHOLE_BITS;
    this.longRails = this.follows;
    // A longer game is seen from further away: its lettering grows.
    this.zoom = this.follows ? 1.3 : Math.max(1, bits / 4);
    const [right, reach] = [(bits - 1) * COLUMN + RIGHT, forkAt(bits - 1) + ROOF];
    this.margin = right + 36;
    this.bounds = { left: LEFT, right: right + READOUT * this.zoom, top: -reach, bottom: reach };
    this.top = -forkAt(bits - 1);
    const size = 118 * Math.min(this.zoom, 1.4);
    for (const side of SIDES) {
      const from = this.digits.length;
      for (let bit = 0; bit < bits; bit++) {
        const x = bit * COLUMN;
        const [top, bottom] = [side * INNER, side * (forkAt(bit) + ROOF)].sort((a, b) => a - b);
        this.outlines.push({
          box: { left: x + LEFT, right: x + RIGHT, top, bottom },
          name: `bit ${bit}`,
          label: { at: [x + LEFT + 18, side * (INNER + 22) + 7], size: 21 },
          place: from + bit,
        });
        this.digits.push({
          digit: { at: [x + LEFT + 0.46 * size, side * DIGITS + 0.36 * size], size },
          carry: { at: [x + LEFT + 0.8 * size, side * DIGITS + 16], size: 42 },
        });
      }
      const value = { at: this.#beside(side, 46), size: 76 * this.zoom };
      const note = { at: this.#beside(side, 96, 100), size: 38 * this.zoom };
      if (!this.follows) this.readouts.push({ from, to: from + bits, value, note });
    }
  }

  /** A line of text to the right of a counter's digits. @param {number} side @param {number} down @returns {Point} */
  #beside(side, down, across = 0) {
    return [this.margin + across * this.zoom, side * DIGITS + down * this.zoom];
  }

  /** Each counter's name. */
  details() {
    return SIDES.map((side, player) =>
      label(
        { at: this.#beside(side, -36), size: 30 * this.zoom },
        `player ${player}'s counter`,
        "note note-start",
      ),
    );
  }

  /** @param {string} role @returns {Point} */
  position(role) {
    const { side, letter, bit, level } = parse(role);
    const out = "HTL".includes(letter) ? BASE : forkAt(level) + (letter in RAILS ? ARMS : 0);
    return [bit * COLUMN + ACROSS[letter], side * out];
  }

  /** @param {string} sourceRole @param {string} targetRole @returns {Piece[] | null} */
  course(sourceRole, targetRole) {
    const [source, target] = [parse(sourceRole), parse(targetRole)];
    const [start, end] = [this.position(sourceRole), this.position(targetRole)];
    const { side, letter, bit, level } = source;
    const [from, to] = [bit * COLUMN, target.bit * COLUMN];
    const [kind, isOwn] = [letter + target.letter, side === target.side];
    /** @param {...Point} bends Each with its distance from the axis, on the source's side. */
    const via = (...bends) =>
      through([start, ...bends.map(([x, out]) => /** @type {Point} */ ([x, side * out])), end]);

    const fork = forkAt(level);
    if (kind === "AL" && isOwn && target.bit === level)
      return via([start[0], fork + RAILS.A], [end[0], fork + RAILS.A]);
    if (kind === "BL" && !isOwn && target.bit === level)
      return via([start[0], fork + RAILS.B], [to + CROSSING, fork + RAILS.B], [to + CROSSING, INNER]);
    const lure = from + LURE + side * LURES;
    if (kind === "ZL" && !isOwn && target.bit >= bit)
      return via([lure, fork], [lure, -LURES], [end[0], -LURES]);
    if (!isOwn) return null;
    if (kind === "HL" && bit === 0 && target.bit === this.bits - 1)
      return via([start[0], RING], [to + CROSSING, RING], [to + CROSSING, BASE]);
    if (kind === "HL") return target.bit === bit - 1 ? via() : null;
    if (target.bit !== bit) return null;
    if (kind === "ZT") return via([from + BACK, fork], [from + BACK, BASE + 52], [from + 52, BASE + 52]);
    if (/^[AB][SZ]$/.test(kind)) return target.level === level + 1 ? via() : null;
    if (/^S[AB]$/.test(kind)) return target.level === level ? via() : null;
    return kind === "LT" || kind === "TH" || (/^T[SZ]$/.test(kind) && target.level === 0) ? via() : null;
  }

  /** The lowest bits; during a longer carry, those from the one that is being set. @param {Counter | null} counter @returns {Box} */
  activeRegion(counter) {
    const lowest = this.bits - SHOWN_COLUMNS;
    const changing = firstChanging(counter);
    const back = changing < 0 ? 0 : Math.max(0, lowest - (changing % this.bits)) * COLUMN;
    const [left, reach] = [lowest * COLUMN + LEFT - 8, forkAt(SHOWN_LEVELS) + RAILS.B + 16];
    return { left: left - back, right: this.bounds.right - back, top: -reach, bottom: reach };
  }
}
