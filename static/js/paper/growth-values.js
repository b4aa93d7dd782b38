// The points of Figure 9 in other forms: a table, CSV, and a drawing as a file.
/** @import { Chart } from "./chart.js" */
import { USUAL_ALGORITHM } from "../core/algorithm.js";
import { closedForm, iterationsAt } from "../families/about.js";
import { html, svg } from "../ui/dom.js";
import { grouped } from "../ui/words.js";
import { describe, drawChart } from "./chart.js";
import { seriesName } from "./measurements.js";

const MEASURES = /** @type {const} */ (["iterations", "seconds"]);
const STATISTICS = /** @type {const} */ (["mean", "deviation", "min", "max"]);
const FILE = { em: 16, plotWidth: 720, height: 560 };

/** @param {Chart} chart */
export function drawValues({ family, lines }) {
  /** @param {string | null} count */
  const formula = (count) => count && grouped(count);
  const reached = Math.max(0, ...lines.map(({ points }) => points.length));
  /** @param {number} n */
  const row = (n) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, n),
      html("td", {}, formula(iterationsAt(family, n))),
      ...lines.flatMap(({ points }) =>
        MEASURES.map((measure) =>
          html("td", { class: measure }, points[n - 1] && describe(points[n - 1], measure)),
        ),
      ),
    );
  const spread = lines.some(({ points }) => points[0]?.runs > 1);
  return html(
    "table",
    {},
    html(
      "caption",
      {},
      "The values",
      spread && ". Of several runs: mean ± standard deviation (least to most)",
    ),
    html(
      "thead",
      {},
      html(
        "tr",
        {},
        ...["n", closedForm(family)].map((name) => html("th", { scope: "col", rowspan: 2 }, name)),
        ...lines.map(({ series }) => html("th", { scope: "colgroup", colspan: 2 }, seriesName(series))),
      ),
      html(
        "tr",
        {},
        ...lines.flatMap(({ points }) =>
          [points[0]?.counts, "time"].map((name) => html("th", { scope: "col" }, name)),
        ),
      ),
    ),
    html("tbody", {}, ...Array.from({ length: reached }, (_, place) => row(place + 1))),
  );
}

/** @param {Chart} chart */
export function asCsv({ lines }) {
  const columns = MEASURES.flatMap((measure) => STATISTICS.map((statistic) => ({ measure, statistic })));
  const names = columns.map(({ measure, statistic }) => `${measure}_${statistic}`);
  const rows = lines.flatMap(({ series, points }) =>
    points.map((point) => [
      series.policy,
      series.policy && (series.initial || "own"),
      series.transform ?? "none",
      point.n,
      point.runs,
      ...columns.map(({ measure, statistic }) => point[measure][statistic]),
      series.algorithm || USUAL_ALGORITHM,
      point.counts,
    ]),
  );
  const header = ["policy", "initial", "transform", "n", "runs", ...names, "algorithm", "counts"];
  return new Blob(
    [header, ...rows].map((row) => `${row.join()}\n`),
    { type: "text/csv" },
  );
}

/** The chart in the present theme's colours, at a size that does not depend on the window. @param {Chart} chart */
export function asSvg(chart) {
  const theme = getComputedStyle(document.documentElement);
  /** @param {string} name */
  const paint = (name) => theme.getPropertyValue(name).trim();
  const width = FILE.plotWidth * chart.measures.length;
  const drawing = drawChart({ em: FILE.em, paint }, chart, width, FILE.height);
  drawing.setAttribute("font-family", paint("--sans"));
  drawing.prepend(svg("rect", { width, height: FILE.height, fill: paint("--paper") }));
  return new Blob([new XMLSerializer().serializeToString(drawing)], { type: "image/svg+xml" });
}
