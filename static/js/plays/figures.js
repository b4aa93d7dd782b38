// The shape of one tree. Subtrees are pushed together until their outlines meet, as in Reingold and Tilford's
// tidy trees. Unlike those, a tree that is too wide wraps into tiers, and one that is too deep into columns.
/** @import { Point } from "../core/types.js" */
/** @import { Forest } from "./forest.js" */
import { NODE_RADIUS } from "../geometry/geometry.js";
import { countOf, DIGIT } from "./folds.js";
import { sizesOf } from "./forest.js";

/** From one row's centres to the next. */
export const ROW = 106;
/** Half the distance between neighbours' centres. */
export const HALF = NODE_RADIUS + 6;
/** How far above its row a rail runs. Moves to one node join on it, and share an arrowhead. */
export const RAIL = NODE_RADIUS + 14;
/** The room on each side of a vertical line. */
const LANE = 16;
/** How far left of a cycle its closing edge runs. */
export const CLOSING = NODE_RADIUS + 40;
/** How much wider a node's children may stand than they need to, in order to stay where they were. */
const SLACK = { width: 6 * HALF, share: 0.5 };
/** The share of a row that the lines under a column take. */
const UNDERPASS = 0.5;
/** More leaves than this stand in a block. */
const MAX_LEAVES_IN_LINE = 8;
const EXACT = 0.01;
const MIN_ROWS = 4;
/** The share of a row that a fold's count takes. */
const COUNT_ROW = 0.45;

/** @typedef {{x: number, trunk?: number, row?: number}} Seat How far right of its parent a node stood; in tiers also how far their trunk did, and in which row of them. */
/** @typedef {{figure: Figure, x: number, row: number}} Part */

/**
 * A drawing round its root, which is at x = 0 in row 0.
 * @typedef {object} Figure
 * @property {number | "trunk" | "columns"} root A node, a line on which tiers hang, or nothing but the first part.
 * @property {Part[]} parts
 * @property {number[]} left How far each row reaches.
 * @property {number[]} right
 * @property {number} min How far any row reaches.
 * @property {number} max
 * @property {number} rows With a fraction for lines that pass under the last.
 * @property {number} weight Its number of nodes.
 * @property {[number, Point[]][]} detours The bends of the moves that go round something, by their nodes.
 */

/** @param {Figure} figure */
export const widthOf = ({ min, max }) => max - min;

/** @param {Figure["root"]} root @param {number} min @param {number} max @param {number} [rows] @returns {Figure} */
function blank(root, min, max, rows = 1) {
  const [left, right] = [min, max].map((reach) => Array(Math.ceil(rows)).fill(reach));
  return {
    root,
    parts: [],
    left,
    right,
    min,
    max,
    rows,
    weight: typeof root === "number" ? 1 : 0,
    detours: [],
  };
}

/** @param {Figure} whole @param {Figure} figure @param {number} x @param {number} row */
function attach(whole, figure, x, row) {
  whole.parts.push({ figure, x, row });
  for (let own = 0; own < figure.left.length; own++) {
    whole.left[row + own] = Math.min(whole.left[row + own] ?? Infinity, x + figure.left[own]);
    whole.right[row + own] = Math.max(whole.right[row + own] ?? -Infinity, x + figure.right[own]);
  }
  whole.min = Math.min(whole.min, x + figure.min);
  whole.max = Math.max(whole.max, x + figure.max);
  whole.weight += figure.weight;
  whole.rows = Math.max(whole.rows, row + figure.rows);
}

/** The node at a figure's root; -1 if there is none. @param {Figure} figure @returns {number} */
export const nodeOf = ({ root, parts }) =>
  root === "columns" ? nodeOf(parts[0].figure) : root === "trunk" ? -1 : root;

/** The least x at which a figure is clear of what a line holds so far. @param {Figure} line @param {Figure} figure @param {boolean} [spine] Whether it must also keep right of x = 0. */
function nextTo(line, figure, spine = false) {
  if (!line.left.length || !figure.left.length) return 0;
  let x = spine ? LANE - figure.min : -Infinity;
  for (let row = Math.min(line.right.length, figure.left.length) - 1; row >= 0; row--)
    x = Math.max(x, line.right[row] - figure.left[row]);
  return x;
}

/**
 * The x nearest to a wanted one at which a figure is clear of each in a line, be it in a gap.
 * @param {Figure} line
 * @param {Figure} figure
 * @param {number} wanted
 * @param {number} least
 */
function nearestFree(line, figure, wanted, least) {
  const barred = line.parts.map((part) => [
    part.x - nextTo(figure, part.figure),
    part.x + nextTo(part.figure, figure),
  ]);
  let nearest = Infinity;
  /** @param {number} x */
  function consider(x) {
    if (x < least || Math.abs(x - wanted) >= Math.abs(nearest - wanted)) return;
    if (barred.every((ends) => x < ends[0] + EXACT || x > ends[1] - EXACT)) nearest = x;
  }
  consider(Math.max(wanted, least));
  for (const ends of barred) ends.forEach(consider);
  return Number.isFinite(nearest) ? nearest : least;
}

/** @param {Figure} line @param {Figure} figure @param {number} x */
const isFree = ({ parts }, figure, x) =>
  parts.every(
    (part) =>
      x < part.x - nextTo(figure, part.figure) + EXACT || x > part.x + nextTo(part.figure, figure) - EXACT,
  );

/** @param {Figure[]} figures */
const heaviestFirst = (figures) => figures.toSorted((one, other) => other.weight - one.weight);

/** Keeps the way free under a column's last node. */
const STEM = { ...blank("trunk", -LANE, LANE), rows: 0 };

const emptyLine = () => blank("trunk", Infinity, -Infinity, 0);

/** Side by side and close, with x = 0 in the middle, or at the first if that is a spine. @param {Figure[]} figures @param {boolean} spine */
function lineOf(figures, spine) {
  const line = emptyLine();
  for (const figure of figures) attach(line, figure, nextTo(line, figure, spine), 0);
  if (spine) return line;
  const last = line.parts[figures.length - 1];
  const middle = (last.x + (last.figure.root === "trunk" ? last.figure.right[0] - HALF : 0)) / 2;
  const centred = emptyLine();
  for (const { figure, x } of line.parts) attach(centred, figure, x - middle, 0);
  return centred;
}

/** Siblings in tiers on the right of a trunk. Those that stood in tiers keep their seats, the heaviest first. @param {Figure[]} figures @param {number} width @param {Seat[]} seats */
function tiersOf(figures, width, seats) {
  /** @type {{line: Figure, row: number}[]} */
  const tiers = [];
  /** @param {Figure} line @param {Figure} figure @param {number} x */
  function takes(line, figure, x) {
    const fits = !line.parts.length || x + figure.max <= width + LANE + EXACT;
    if (fits) attach(line, figure, x, 0);
    return fits;
  }
  const unseated = new Set(figures);
  for (const figure of heaviestFirst(figures)) {
    const { x = 0, trunk, row = 0 } = seats[nodeOf(figure)] ?? {};
    if (trunk === undefined) continue;
    if (!tiers.some((tier) => tier.row === row)) tiers.push({ line: emptyLine(), row });
    const [{ line }] = tiers.filter((tier) => tier.row === row);
    const at = Math.max(LANE - figure.min, Math.min(x - trunk, width + LANE - figure.max));
    if (isFree(line, figure, at) && takes(line, figure, at)) unseated.delete(figure);
  }
  tiers.sort((one, other) => one.row - other.row);
  // The others fill the gaps that these leave, and then go on at the end.
  const earlier = [...tiers];
  for (const figure of unseated) {
    const least = LANE - figure.min;
    const high = earlier.filter(({ line }) => figure.left.length <= line.left.length);
    if (high.some(({ line }) => takes(line, figure, nearestFree(line, figure, least, least)))) continue;
    const last = tiers.at(-1)?.line;
    if (last && takes(last, figure, Math.max(least, nextTo(last, figure)))) continue;
    tiers.push({ line: emptyLine(), row: 0 });
    takes(tiers[tiers.length - 1].line, figure, least);
  }
  let below = 0;
  const rows = tiers.map(({ line, row }, index) => {
    const at = index && row === below + 1 ? row : below;
    below = at + line.left.length;
    return at;
  });
  const whole = blank("trunk", -LANE, LANE, 1 + rows[rows.length - 1]);
  for (const [index, { line }] of tiers.entries())
    for (const { figure, x } of line.parts) attach(whole, figure, x, rows[index]);
  return whole;
}

/** Many leaves become one block, which comes last. @param {Figure[]} figures @param {Seat[]} seats */
function withBlock(figures, seats) {
  const leaves = figures.filter(({ rows }) => rows < 2);
  if (leaves.length <= MAX_LEAVES_IN_LINE) return figures;
  const tiers = Math.max(2, Math.round(Math.sqrt(leaves.length / 3)));
  const width = Math.ceil(leaves.length / tiers) * Math.max(...leaves.map(widthOf));
  const reaches = leaves.map((leaf) => {
    const { x = 0, trunk = x } = seats[nodeOf(leaf)] ?? {};
    return x - trunk + leaf.max - LANE;
  });
  const before = Math.max(...reaches);
  const block = tiersOf(
    leaves,
    Math.abs(before / width - 1) < 0.4 ? before : width,
    before < 1.4 * width ? seats : [],
  );
  return [...figures.filter(({ rows }) => rows >= 2), block];
}

/** The figures of one forest's trees. */
export class Figures {
  /** @type {Figure[]} Each subtree as it is where there is room. It depends on nothing else, so it travels as one piece. */
  #natural = [];
  #sizes;

  /** @param {Forest} forest @param {Seat[]} [seats] By place, for the nodes whose parent is the same as before. */
  constructor(forest, seats = []) {
    this.forest = forest;
    this.seats = seats;
    this.#sizes = sizesOf(forest);
  }

  /** A subtree, wrapped to keep to a width and a number of rows as far as it can. @param {number} place @param {number} width @param {number} rows @returns {Figure} */
  within(place, width, rows) {
    const natural = this.#unwrapped(place);
    if (natural.rows > Math.max(rows, MIN_ROWS)) return this.#columns(place, width, Math.max(rows, MIN_ROWS));
    if (widthOf(natural) <= width) return natural;
    // What hangs further down a cycle cannot share tiers with the rest, so each gets its share of the width.
    /** @param {number} child */
    const share = (child) => (this.forest.onCycle[child] ? this.#sizes[child] / (this.#sizes[place] - 1) : 1);
    return this.#subtree(place, width, (child) => this.within(child, width * share(child), rows - 1));
  }

  /** @param {number} place @returns {Figure} */
  #unwrapped(place) {
    this.#natural[place] ??= this.#subtree(place, Infinity, (child) => this.#unwrapped(child));
    return this.#natural[place];
  }

  /** @param {number} place @param {number} width @param {(child: number) => Figure} figureOf */
  #subtree(place, width, figureOf) {
    const { children, onCycle } = this.forest;
    const figures = children[place].map(figureOf);
    return this.#hang(place, onCycle[children[place][0]] ? figures.shift() : undefined, figures, width);
  }

  /**
   * A node over its children: over the middle of them, or else right over the spine, with the others on its right.
   * @param {number} place
   * @param {Figure | undefined} spine
   * @param {Figure[]} others
   * @param {number} width
   */
  #hang(place, spine, others, width) {
    const { folded, onCycle } = this.forest;
    const count = folded[place] && DIGIT * countOf(folded[place]).length + LANE;
    const left = onCycle[place] ? -CLOSING - LANE / 2 : -HALF;
    // A fold's count stands under it where nothing else does, and else on its right.
    if (!spine && !others.length)
      return count
        ? blank(place, Math.min(left, -count / 2), Math.max(HALF + LANE / 2, count / 2), 1 + COUNT_ROW)
        : blank(place, left, HALF);
    const whole = blank(place, left, HALF + count);
    const [first, rest] = [spine ? [spine] : [], withBlock(others, this.seats)];
    let line = this.#asBefore(first, rest, width);
    if (widthOf(line) > width && others.length > 1) {
      // No tiers are narrower than the widest sibling, so a few small ones may as well stand beside that.
      const least = Math.max(...others.map(widthOf)) + 6 * HALF;
      const room = Math.max(width - (spine ? widthOf(spine) : 0) - 2 * LANE, width / 4, least);
      const tallestFirst = [...others].sort((one, other) => other.rows - one.rows);
      const tiered = this.#asBefore(first, [tiersOf(tallestFirst, room, this.seats)], width);
      if (widthOf(tiered) < widthOf(line)) line = tiered;
    }
    for (const { figure, x } of line.parts) attach(whole, figure, x, 1);
    return whole;
  }

  /** Siblings in a line under x = 0, where they stood before unless that leaves large gaps. @param {Figure[]} spine None or one. @param {Figure[]} others @param {number} width */
  #asBefore(spine, others, width) {
    /** @param {Figure} figure @returns {number | undefined} */
    const offsetOf = (figure) =>
      figure.root === "trunk"
        ? figure.parts.map((part) => this.seats[nodeOf(part.figure)]?.trunk).find((x) => x !== undefined)
        : this.seats[nodeOf(figure)]?.x;
    const stayed = others.filter((figure) => offsetOf(figure) !== undefined);
    stayed.sort((one, other) => Number(offsetOf(one)) - Number(offsetOf(other)));
    const figures = [...spine, ...stayed, ...others.filter((figure) => offsetOf(figure) === undefined)];
    const tight = lineOf(figures, spine.length > 0);
    if (!stayed.length) return tight;

    const loose = emptyLine();
    /** @param {Figure} figure */
    const leastOf = (figure) => (spine.length ? LANE - figure.min : -Infinity);
    for (const figure of spine) attach(loose, figure, 0, 0);
    const unseated = heaviestFirst(others).filter((figure) => {
      const x = offsetOf(figure);
      if (x === undefined || x < leastOf(figure) || !isFree(loose, figure, x)) return true;
      attach(loose, figure, x, 0);
      return false;
    });
    for (const figure of unseated)
      attach(loose, figure, nearestFree(loose, figure, offsetOf(figure) ?? 0, leastOf(figure)), 0);
    const reaches = loose.parts.flatMap(({ figure, x }) => [
      x,
      x + (figure.root === "trunk" ? figure.right[0] - HALF : 0),
    ]);
    const isUnder = Math.min(...reaches) <= 0 && Math.max(...reaches) >= 0;
    const most = Math.min(widthOf(tight) * (1 + SLACK.share) + SLACK.width, Math.max(width, widthOf(tight)));
    return isUnder && widthOf(loose) <= most + EXACT ? loose : tight;
  }

  /** The child with which the spine goes on, the other children, and the rows that those take with the node. @param {number} place */
  #stepAt(place) {
    const { children, onCycle } = this.forest;
    /** @param {number} child */
    const rank = (child) => (onCycle[child] ? Infinity : this.#unwrapped(child).rows);
    const next = children[place].reduce(
      (best, child) => (rank(child) > rank(best) ? child : best),
      children[place][0],
    );
    const sides = children[place].filter((child) => child !== next);
    const beside = withBlock(
      sides.map((side) => this.#unwrapped(side)),
      this.seats,
    );
    return { next, sides, needed: 1 + Math.max(1 + COUNT_ROW, ...beside.map(({ rows }) => rows)) };
  }

  /**
   * A subtree's spine, which is its cycle and then its longest way down, goes on in the next column as a text does.
   * It keeps to the left of each column, so that the moves from column to column can pass underneath.
   * @param {number} root
   * @param {number} width
   * @param {number} rows
   */
  #columns(root, width, rows) {
    const { children, onCycle, parents } = this.forest;
    const closed = onCycle[root] ? parents[root] : undefined;
    // Later columns start a row down, or their first nodes would seem to hang on the rail of the root's siblings.
    const drop = closed === undefined ? 1 : 0;
    /** @type {{place: number, others: Figure[]}[][]} */
    const columns = [[]];
    let [place, room] = [root, rows - UNDERPASS];
    for (let column = columns[0]; children[place].length; ) {
      if (!onCycle[children[place][0]] && this.#unwrapped(place).rows <= room - column.length) break;
      const { next, sides, needed } = this.#stepAt(place);
      // The closing edge arrives on the left, where a column's first node has its own move. So it arrives at no such node.
      const wanted = next === closed ? Math.max(needed, 1 + this.#stepAt(next).needed) : needed;
      if (column.length > rows / 3 && column.length + wanted > room && place !== closed) {
        [column, room] = [[], rows - UNDERPASS - drop];
        columns.push(column);
      }
      column.push({ place, others: sides.map((side) => this.within(side, width, room - column.length - 1)) });
      place = next;
    }

    const tail = this.within(place, width, Infinity);
    const figures = columns.map((column, index) =>
      column.reduceRight(
        (spine, { place, others }) => this.#hang(place, spine, others, width),
        index === columns.length - 1 ? tail : STEM,
      ),
    );
    if (figures.length === 1) return figures[0];

    const xs = [0];
    for (const [index, figure] of figures.slice(1).entries())
      xs.push(xs[index] + figures[index].max + 3.5 * LANE - figure.min);
    const heights = figures.map((figure, index) => figure.rows + (index && drop));
    /** The y of a line that passes under so many rows. @param {number} height */
    const under = (height) => (height - 1) * ROW + RAIL + LANE / 2;
    const height = Math.max(...heights);
    const whole = blank("columns", figures[0].min, 0, height + UNDERPASS);
    for (const [index, figure] of figures.entries()) {
      attach(whole, figure, xs[index], index && drop);
      if (!index) continue;
      const [lane, floor] = [xs[index] + figure.min - 2 * LANE, under(heights[index - 1])];
      whole.detours.push([
        columns[index][0].place,
        [
          [lane, drop * ROW],
          [lane, floor],
          [xs[index - 1], floor],
        ],
      ]);
    }
    whole.right.fill(whole.max, drop);
    if (closed === undefined) return whole;
    const found = columns.findIndex((column) => column.some((step) => step.place === closed));
    const index = found < 0 ? columns.length - 1 : found;
    if (!index) return whole;
    const row = found < 0 ? columns[index].length : columns[index].findIndex((step) => step.place === closed);
    const [lane, floor] = [xs[index] + figures[index].min - LANE / 2, under(height) + 1.5 * LANE];
    whole.detours.push([
      root,
      [
        [-CLOSING, 0],
        [-CLOSING, floor],
        [lane, floor],
        [lane, row * ROW],
      ],
    ]);
    return whole;
  }
}
