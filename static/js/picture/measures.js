// Progress measures beside the graph: a key to a tuple's components, the last lift worked out, and how far the run is.
/** @import { Lifting, MeasureTable } from "../core/types.js" */
/** @import { Mark } from "./marks.js" */
import { priorityLabel, shortened } from "../geometry/labels.js";
import { counted, grouped } from "../ui/words.js";
import { label, line, rectangle } from "./marks.js";
import { priorityMarks } from "./nodes.js";
import { styled } from "./styles.js";

const [ROW, LINE, GAP, INSET] = [28, 22, 14, 8];
/** The least room for the rows' names, the most for a column, and the width of a letter as a share of its size. */
const [NAMES, WIDEST, LETTER] = [100, 46, 0.56];
const SMALLEST_HEAD = 12;
/** Before, the successor and after. */
const LIFT_ROWS = 3;
const PARITIES = ["even", "odd"];

/** The size at which words fit into a width. @param {string} words @param {number} width @param {number} most */
const fitting = (words, width, most) => Math.min(most, width / (LETTER * [...words].length));

/** @param {number} rows */
export const tableHeight = (rows) => (2 + rows) * ROW + 4;

/** The columns, with a null wherever components are left out. @param {MeasureTable} table */
export function slotsOf({ columns, components }) {
  const slots = columns.flatMap((column, index) => [
    ...(column.place > (columns[index - 1]?.place ?? 0) + 1 ? [null] : []),
    { ...column, index },
  ]);
  return components > (columns.at(-1)?.place ?? 0) ? [...slots, null] : slots;
}

/**
 * Measures under their priorities and bounds. Components that do not count at the node are pale.
 * @param {MeasureTable} table
 * @param {number} width
 * @param {number} [top]
 * @returns {Mark[]}
 */
export function tableMarks(table, width, top = 0) {
  const slots = slotsOf(table);
  const shares = slots.map((slot) => (slot ? 1 : 0.5));
  /** @param {number} count */
  const before = (count) => shares.slice(0, count).reduce((sum, share) => sum + share, 0);
  const unit = Math.min(WIDEST, (width - NAMES - INSET) / before(slots.length));
  const first = Math.min(width - INSET - unit * before(slots.length), 1.4 * NAMES);
  const last = first + Math.max(unit * before(slots.length), WIDEST);
  /** @param {number} row */
  const topOf = (row) => top + (2 + row) * ROW + (row < 0 ? 0 : 4);
  /** @param {number} row @param {string} words @param {string} style */
  const name = (row, words, style) =>
    label({ at: [INSET, topOf(row) + 19], size: fitting(words, first - INSET, 15) }, words, style);

  /** @param {number} room */
  const sizeIn = (room) =>
    Math.min(...table.columns.map((column) => fitting(priorityLabel(column), room - 8, 19)));
  // Long priorities stand alternately high and low.
  const stagger = sizeIn(unit) < SMALLEST_HEAD ? 7 : 0;
  const headSize = stagger ? Math.min(SMALLEST_HEAD, sizeIn(2 * unit)) : sizeIn(unit);
  const plates = table.rows.flatMap(({ marked }, row) =>
    marked ? rectangle({ left: 2, right: width - 2, top: topOf(row), bottom: topOf(row + 1) }, 6, "now") : [],
  );
  const cells = slots.flatMap((slot, place) => {
    const x = first + unit * (before(place) + shares[place] / 2);
    if (!slot) return [label({ at: [x, topOf(-2) + 19], size: 11 }, "…", "component-spare")];
    /** @param {number} row @param {number} value @param {boolean} counts */
    const cell = (row, value, counts, most = 19) =>
      label(
        { at: [x, topOf(row) + 14 + 0.36 * most], size: fitting(`${value}`, unit - 4, most) },
        `${value}`,
        counts ? "component" : "component-spare",
      );
    return [
      ...priorityMarks(
        priorityLabel(slot),
        [x, topOf(-2) + 13 + (slot.index % 2 ? stagger : -stagger)],
        headSize,
      ),
      cell(-1, slot.bound, false, 15),
      ...table.rows.flatMap(({ values }, row) =>
        values ? cell(row, values[slot.index], slot.place <= table.counted) : [],
      ),
    ];
  });
  const rows = table.rows.flatMap(({ name: words, values, marked }, row) => {
    const whole = values ? (slots.length ? "" : "( )") : "⊤";
    return [
      name(row, words, styled("code", marked && "code-now")),
      ...(whole ? [label({ at: [(first + last) / 2, topOf(row) + 21], size: 19 }, whole, "component")] : []),
    ];
  });
  const rule = topOf(0) - 3;
  const heads = [name(-2, slots.length ? "priority" : "no priority", "code"), name(-1, "bound", "code")];
  return [...plates, ...heads, line([2, rule], [width - 2, rule], "table-rule"), ...cells, ...rows];
}

/** Of a node that has left 0, and is not at ⊤. @param {number} share */
export function percent(share) {
  return share < 1e-6 ? "under 0.0001%" : `${Math.min(99, Number((100 * share).toPrecision(2)))}%`;
}

/** As many of the work list's first nodes as fit into so many letters. @param {NonNullable<Lifting["worklist"]>} list @param {number} letters */
export function listed({ first, length }, letters) {
  const fits = first.filter((_, place) => first.slice(0, place + 1).join(", ").length <= letters);
  return [...fits, ...(fits.length < length ? ["…"] : [])].join(", ") || "empty";
}

/** From the origin. What follows the table is left out from where it does not fit. @param {Lifting} facts @param {number} width @param {number} height @returns {Mark[]} */
export function liftingMarks({ player, lifts, tuples, sparse, table, climbed, worklist }, width, height) {
  const isTall = height >= LINE + GAP + tableHeight(LIFT_ROWS);
  const marks = tableMarks(table, width, isTall ? LINE + 4 : 0);
  if (!isTall) return marks;
  const right = width - INSET;
  marks.push(
    label({ at: [INSET, LINE - 6] }, `Player ${player}'s measures`, "call-size"),
    label({ at: [right, LINE - 6] }, player ? "second pass" : "first pass", "call-note call-end"),
  );

  let y = LINE + 4 + tableHeight(LIFT_ROWS);
  /** @param {string} heading @param {string[]} lines */
  function section(heading, lines) {
    const top = y + GAP;
    y = top + (1 + lines.length) * LINE;
    if (y > height) return;
    marks.push(
      label({ at: [INSET, top + 16] }, heading, "code code-now"),
      ...lines.flatMap((words, row) =>
        words ? label({ at: [INSET, top + 16 + (row + 1) * LINE] }, words, "code") : [],
      ),
    );
  }
  const node = shortened(climbed?.node ?? "", 9);
  const way =
    table.rows.at(-1)?.values === null
      ? `${node} has reached ⊤`
      : `${node}: ${percent(climbed?.share ?? 0)} of the way to ⊤`;
  section(climbed ? way : `The way to ⊤ has ${tuples}`, [""]);
  const bar = { left: INSET, right, top: y - 14, bottom: y - 6 };
  if (y <= height) marks.push(rectangle(bar, 4, "gauge"));
  if (y <= height && climbed)
    marks.push(
      rectangle({ ...bar, right: INSET + Math.max(8, climbed.share * (right - INSET)) }, 4, "gauge-filled"),
    );
  if (worklist) section(`Work list: ${counted(worklist.length, "node")}`, [listed(worklist, 34)]);
  if (sparse)
    section(`Tuples have ${grouped(table.components)} components`, [
      "9¹ 3² means 1 at priority 9, 2 at 3,",
      "and 0 elsewhere.",
    ]);
  section("prog from a node to a successor", [
    "1. Take the successor's measure.",
    "2. Reset all after the node's priority.",
    `3. If that priority is ${PARITIES[1 - player]}, add 1.`,
  ]);
  section("A lift raises a node to", [
    `the least prog, at player ${player}'s nodes;`,
    `the greatest, at player ${1 - player}'s.`,
  ]);
  if (lifts.length > 1)
    section(
      "Lifts",
      lifts.map((count, pass) => `${grouped(count)} in the ${pass ? "second" : "first"} pass`),
    );
  return marks;
}
