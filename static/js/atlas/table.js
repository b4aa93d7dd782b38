// The atlas's table: a row for each family that names its source, and a column for each rule.
/** @import { Catalog, OfferedFamily, Source } from "../core/types.js" */
import { caveat, closedForm, firstGame } from "../families/about.js";
import { Measurements, seriesOn } from "../paper/measurements.js";
import { html } from "../ui/dom.js";
import { Cell } from "./cell.js";

/**
 * @typedef {object} Column
 * @property {string} name
 * @property {string} title
 * @property {string} summary
 * @property {boolean} seeded
 * @property {{policy: string}} words What sets its runs apart, in an address and in a series alike.
 */

/** The rows and the columns that each arrow key moves by. @type {Record<string, [number, number]>} */
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/** @param {Catalog} catalog @returns {Column[]} */
const columnsOf = ({ policies }) => policies.map((policy) => ({ ...policy, words: { policy: policy.name } }));

/** @param {OfferedFamily} family */
function rowHeading(family) {
  const { name, title, idea, source } = family;
  /** @param {string} text @param {string} href */
  const link = (text, href) => html("a", { href, "aria-label": `${text}: ${title}` }, text);
  return html(
    "th",
    { scope: "row" },
    html(
      "div",
      { class: "name" },
      html("b", { title: idea }, title),
      html("span", { class: "formula" }, closedForm(family)),
      html(
        "span",
        { class: "links" },
        link("Tour", `/?tour=${name}`),
        link("Chart", `/growth?family=${name}`),
        link("Race", `/race?game=${firstGame(family)}`),
      ),
    ),
    html("small", {}, `${source}.`),
    html("small", { class: "caveat" }, caveat(family)),
  );
}

/** A family's curves, which are measured as one growth chart and share its scale. */
class Row {
  /** @param {OfferedFamily} family @param {Column[]} columns @param {number} seeds @param {Source} source @param {() => void} changed */
  constructor(family, columns, seeds, source, changed) {
    this.family = family;
    this.series = columns.map(({ words, seeded }) =>
      seriesOn(family, { ...words, seeds: seeded ? seeds : 1 }),
    );
    this.cells = columns.map((column) => new Cell(family, column));
    this.element = html("tr", {}, rowHeading(family), ...this.cells.map(({ link }) => html("td", {}, link)));
    this.measurements = new Measurements(source, changed);
  }

  /** @param {number} maxN */
  measure(maxN) {
    this.measurements.measure(this.series, Math.min(maxN, this.family.maxSize), true);
  }

  show() {
    const { lines, maxN } = this.measurements;
    const top = Math.max(
      1,
      ...lines.flatMap(({ points }) => points.map(({ iterations }) => iterations.mean)),
    );
    for (const [place, { points }] of lines.entries()) this.cells[place].show(points, maxN, top);
  }
}

/** @param {Catalog} catalog @param {number} seeds @param {Source} source @param {() => void} changed */
export function atlasTable(catalog, seeds, source, changed) {
  const columns = columnsOf(catalog);
  const families = catalog.families.filter((family) => family.source);
  const rows = families.map((family) => new Row(family, columns, seeds, source, changed));
  const headings = columns.map(({ name, title, summary, seeded }) => {
    const about = seeded ? `mean of ${seeds} runs` : title;
    return html("th", { scope: "col", title: summary }, html("b", {}, name), html("small", {}, about));
  });

  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    const row = rows.findIndex(({ cells }) => cells.some(({ link }) => link === event.target));
    if (row < 0 || !ARROWS[event.key] || event.altKey || event.metaKey) return;
    const column = rows[row].cells.findIndex(({ link }) => link === event.target);
    const [down, across] = ARROWS[event.key];
    event.preventDefault();
    rows[row + down]?.cells[column + across]?.link.focus();
  }
  const element = html(
    "table",
    { "aria-label": "Families against rules", onkeydown },
    html("thead", {}, html("tr", {}, html("td"), ...headings)),
    html("tbody", {}, ...rows.map((row) => row.element)),
  );
  return { element, rows };
}
