// The atlas's table: a row for each family that names its source, and a column for each rule and each other algorithm.
/** @import { Catalog, Method, OfferedFamily } from "../core/types.js" */
/** @import { Curve } from "../paper/measurements.js" */
import { caveat, closedForm, firstGame, iterationsAt } from "../families/about.js";
import { seriesOn } from "../paper/measurements.js";
import { html } from "../ui/dom.js";
import { Cell } from "./cell.js";

/** The rows and the columns that each arrow key moves by. @type {Record<string, [number, number]>} */
const ARROWS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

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
    html("small", {}, `${source}. `, html("i", {}, caveat(family))),
  );
}

/** A family's cells, which share a scale. */
class Row {
  /** @param {OfferedFamily} family @param {Method[]} columns @param {number} seeds */
  constructor(family, columns, seeds) {
    this.family = family;
    this.series = columns.map(({ algorithm, policy, seeded }) =>
      seriesOn(family, { algorithm, policy, seeds: seeded ? seeds : 1, capped: true }),
    );
    this.cells = columns.map((column) => new Cell(family, column));
    const cells = this.cells.map(({ link }, place) => html("td", { class: apart(columns, place) }, link));
    this.element = html("tr", {}, rowHeading(family), ...cells);
  }

  /** @param {Curve[]} lines Its own. @param {number} maxN */
  show(lines, maxN) {
    const setting = lines.flatMap(({ points }, place) => (this.cells[place].setsScale ? points : []));
    // The closed form only keeps the scale still while the points come.
    const scale = Math.max(
      1,
      Number(iterationsAt(this.family, maxN)),
      ...setting.map(({ iterations }) => iterations.mean),
    );
    for (const [place, { points }] of lines.entries()) this.cells[place].show(points, maxN, scale);
  }
}

/** A column that counts something else than the one before stands apart. @param {Method[]} columns @param {number} place */
const apart = (columns, place) => place > 0 && columns[place].counts !== columns[place - 1].counts && "apart";

/** @param {Catalog} catalog @param {number} seeds */
export function atlasTable(catalog, seeds) {
  const columns = catalog.methods.filter(({ order }) => !order);
  const families = catalog.families.filter((family) => family.source);
  const rows = families.map((family) => new Row(family, columns, seeds));
  const headings = columns.map(({ name, title, summary, seeded, policy, counts }, place) => {
    const about = seeded ? `mean of ${seeds} runs` : policy ? title : `counts ${counts}`;
    const details = { scope: "col", title: summary, class: apart(columns, place) };
    return html("th", details, html("b", {}, name), html("small", {}, about));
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
    { "aria-label": "Families against rules and algorithms", onkeydown },
    html("thead", {}, html("tr", {}, html("td"), ...headings)),
    html("tbody", {}, ...rows.map((row) => row.element)),
  );
  /** @param {Curve[]} lines Those of all the series. @param {number} maxN */
  function show(lines, maxN) {
    for (const [place, row] of rows.entries())
      row.show(lines.slice(place * columns.length, (place + 1) * columns.length), maxN);
  }
  return { element, series: rows.flatMap((row) => row.series), show };
}
