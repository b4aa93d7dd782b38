// The shape of one tree. Subtrees are pushed together until their outlines meet, as in Reingold and Tilford's
// tidy trees. Unlike those, a tree that is too wide wraps into tiers, and one that is too deep into columns.
/** @import { Point } from "../core/types.js" */
/** @import { Forest } from "./forest.js" */
import { NODE_RADIUS } from "../geometry/geometry.js";
import { countOf } from "./folds.js";

/** From one row's centres to the next. */
export const ROW = 106;
/** Half the distance between neighbours' centres. */
const HALF = NODE_RADIUS + 6;
/** How far above its row a rail runs. Moves to one node join on it, and share an arrowhead. */
const RAIL = NODE_RADIUS + 14;
/** The room on each side of a vertical line. */
const LANE = 16;
/** How far left of a cycle its closing edge runs. */
const CLOSING = NODE_RADIUS + 40;
/** Children that are all this near to their parent's column move to it in straight lines. */
const NEAR = 3 * HALF + 4;
/** More leaves than this stand in a block. */
const MAX_LEAVES_IN_LINE = 8;
/** The width of a digit in a fold's count. */
const DIGIT = 19;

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
 * @property {[number, Point[]][]} detours The bends of the moves that go round something, by their nodes.
 */

/** @param {Figure} figure */
export const widthOf = ({ min, max }) => max - min;

/** @param {Figure["root"]} root @param {number} min @param {number} max @param {number} [rows] @returns {Figure} */
function blank(root, min, max, rows = 1) {
  const [left, right] = [min, max].map((reach) => Array(Math.ceil(rows)).fill(reach));
  return { root, parts: [], left, right, min, max, rows, detours: [] };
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
  whole.rows = Math.max(whole.rows, row + figure.rows);
}

/** The least x at which a figure is clear of what a line holds so far. @param {Figure} line @param {Figure} figure */
function nextTo(line, figure) {
  let x = 0;
  for (let row = Math.min(line.right.length, figure.left.length) - 1; row >= 0; row--)
    x = Math.max(x, line.right[row] - figure.left[row]);
  return x;
}

/** Keeps the way free under a column's last node. */
const STEM = { ...blank("trunk", -LANE, LANE), rows: 0 };

const emptyLine = () => blank("trunk", Infinity, -Infinity, 0);

/** Side by side, the first at x = 0. @param {Figure[]} figures @param {boolean} [spine] Whether nothing may reach under the first one's root. */
function lineOf(figures, spine = false) {
  const line = emptyLine();
  for (const [index, figure] of figures.entries())
    attach(line, figure, Math.max(nextTo(line, figure), spine && index ? LANE - figure.min : 0), 0);
  return line;
}

/** Siblings in tiers on the right of a trunk. @param {Figure[]} figures @param {number} width */
function tiersOf(figures, width) {
  const lines = [emptyLine()];
  for (const figure of figures) {
    let line = lines[lines.length - 1];
    if (line.parts.length && nextTo(line, figure) + figure.max - line.min > width) {
      line = emptyLine();
      lines.push(line);
    }
    attach(line, figure, nextTo(line, figure), 0);
  }
  const heights = lines.map(({ left }) => left.length);
  const whole = blank(
    "trunk",
    -LANE,
    LANE,
    heights.slice(0, -1).reduce((sum, rows) => sum + rows, 1),
  );
  let row = 0;
  for (const [index, line] of lines.entries()) {
    for (const { figure, x } of line.parts) attach(whole, figure, x + LANE - line.min, row);
    row += heights[index];
  }
  return whole;
}

/** Many leaves become one block, which comes last. @param {Figure[]} figures */
function withBlock(figures) {
  const leaves = figures.filter(({ rows }) => rows === 1);
  if (leaves.length <= MAX_LEAVES_IN_LINE) return figures;
  const tiers = Math.max(2, Math.round(Math.sqrt(leaves.length / 3)));
  const block = tiersOf(leaves, Math.ceil(leaves.length / tiers) * Math.max(...leaves.map(widthOf)));
  return [...figures.filter(({ rows }) => rows > 1), block];
}

/** The figures of one forest's trees. */
export class Figures {
  /** @type {Figure[]} Each subtree as it is where there is room. It depends on nothing else, so it travels as one piece. */
  #natural = [];

  /** @param {Forest} forest */
  constructor(forest) {
    this.forest = forest;
  }

  /** A subtree, wrapped to keep to a width and a number of rows as far as it can. @param {number} place @param {number} width @param {number} rows @returns {Figure} */
  within(place, width, rows) {
    const natural = this.#unwrapped(place);
    if (natural.rows > Math.max(rows, 3)) return this.#columns(place, width, Math.max(rows, 3));
    if (widthOf(natural) <= width) return natural;
    return this.#subtree(place, width, (child) => this.within(child, width, rows - 1));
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
    const whole = blank(place, onCycle[place] ? -CLOSING - LANE / 2 : -HALF, HALF + count);
    if (!spine && !others.length) return whole;
    const [first, rest] = [spine ? [spine] : [], withBlock(others)];
    let line = lineOf([...first, ...rest], Boolean(spine));
    if (widthOf(line) > width && rest.length > 1) {
      const room = Math.max(width - (spine ? widthOf(spine) : 0), width / 2) - 2 * LANE;
      const tallestFirst = [...others].sort((one, other) => other.rows - one.rows);
      line = lineOf([...first, tiersOf(tallestFirst, room)], Boolean(spine));
    }
    const last = line.parts[line.parts.length - 1];
    const lastX = last.x + (last.figure.root === "trunk" ? last.figure.right[0] - HALF : 0);
    for (const { figure, x } of line.parts) attach(whole, figure, spine ? x : x - lastX / 2, 1);
    return whole;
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
    /** @param {number} place */
    const rowsOf = (place) => this.#unwrapped(place).rows;
    /** @type {{place: number, others: Figure[]}[][]} */
    const columns = [[]];
    let place = root;
    for (let column = columns[0]; children[place].length; ) {
      const around = onCycle[children[place][0]];
      if (!around && rowsOf(place) <= rows - column.length) break;
      const next = around
        ? children[place][0]
        : children[place].reduce((tallest, child) => (rowsOf(child) > rowsOf(tallest) ? child : tallest));
      const sides = children[place].filter((child) => child !== next);
      const needed =
        1 + Math.max(0, ...withBlock(sides.map((side) => this.#unwrapped(side))).map((side) => side.rows));
      // A column's first node has its own move on its left, where the closing edge would arrive.
      if (column.length > rows / 3 && column.length + needed > rows && place !== closed) {
        column = [];
        columns.push(column);
      }
      column.push({ place, others: sides.map((side) => this.within(side, width, rows - column.length - 1)) });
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
    /** @param {Figure} figure The y of a line that passes under it. */
    const under = (figure) => (figure.rows - 1) * ROW + RAIL + LANE / 2;
    const height = Math.max(...figures.map((figure) => figure.rows));
    const whole = blank("columns", figures[0].min, 0, height + 0.4);
    for (const [index, figure] of figures.entries()) {
      attach(whole, figure, xs[index], 0);
      if (!index) continue;
      const [lane, floor] = [xs[index] + figure.min - 2 * LANE, under(figures[index - 1])];
      whole.detours.push([
        columns[index][0].place,
        [
          [lane, 0],
          [lane, floor],
          [xs[index - 1], floor],
        ],
      ]);
    }
    whole.right.fill(whole.max);
    if (closed === undefined) return whole;
    const found = columns.findIndex((column) => column.some((step) => step.place === closed));
    const index = found < 0 ? columns.length - 1 : found;
    if (!index) return whole;
    const row = found < 0 ? columns[index].length : columns[index].findIndex((step) => step.place === closed);
    const [lane, floor] = [
      xs[index] + figures[index].min - LANE / 2,
      Math.max(...figures.map(under)) + 1.5 * LANE,
    ];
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

/**
 * Put a tree's top at a point, and note where each node stands and where its move bends.
 * @param {Figure} tree
 * @param {Point} at
 * @param {Forest} forest
 * @param {{positions: Point[], bends: Point[][]}} into
 */
export function plant(tree, at, { parents }, { positions, bends }) {
  /** @param {Figure} figure @param {Point} origin @param {Point[]} onward The bends from the origin to the node above. */
  function visit({ root, parts, detours }, [x, y], onward) {
    const isNode = typeof root === "number";
    if (isNode) [positions[root], bends[root]] = [[x, y], onward];
    const straight =
      isNode && parts.every((part) => Math.abs(part.x) <= NEAR && (part.figure.root !== "trunk" || !part.x));
    for (const part of parts) {
      const [across, down] = [x + part.x, y + part.row * ROW];
      /** @type {Point[]} */
      const rail = [
        [across, down - RAIL],
        [x, down - RAIL],
      ];
      let way = [...rail, ...(isNode ? [] : onward)];
      if (root === "columns") way = onward;
      else if (root === "trunk" && !part.row) way = [rail[0], ...onward.slice(1)];
      else if (straight && part.figure.root !== "trunk") way = [];
      visit(part.figure, [across, down], way);
    }
    for (const [place, points] of detours)
      bends[place] = points.map(([across, down]) => [x + across, y + down]);
  }
  visit(tree, at, []);
  const top = Number((tree.root === "columns" ? tree.parts[0].figure : tree).root);
  const [lane, closed] = [at[0] - CLOSING, positions[parents[top]]];
  if (closed && !bends[top].length)
    bends[top] = [
      [lane, at[1]],
      [lane, closed[1]],
    ];
}
