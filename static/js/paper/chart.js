// Figure 9: iterations and time against n, on log axes.
/** @import { Pen } from "./chart-marks.js" */
/** @import { Curve, Measurement } from "./measurements.js" */
/** @import { Box, OfferedFamily } from "../core/types.js" */
import { scaleLinear, scaleLog } from "d3-scale";
import { area, line } from "d3-shape";
import { closedForm, iterationsAt } from "../families/about.js";
import { fill, html, svg } from "../ui/dom.js";
import { capitalised, grouped } from "../ui/words.js";
import { band, colourOf, marker, shade, stroke, textWidth } from "./chart-marks.js";
import { seriesName } from "./measurements.js";

/** @typedef {"iterations" | "seconds"} Measure */
/** @typedef {{family: OfferedFamily, lines: Curve[], maxN: number, measures: Measure[]}} Chart */

/** Some systems' clocks read zero for a short run, which a log axis cannot show. */
const SHORTEST = 1e-6;
/** A plot at least so many ems wide has room for names at the ends of its lines. */
const ROOMY = 30;
/** No label needs room for more iterations than this. */
const OUT_OF_REACH = 1e9;
const TIME_UNITS = /** @type {const} */ ([
  ["s", 1],
  ["ms", 1e-3],
  ["µs", 1e-6],
]);
const EITHER = new Intl.ListFormat("en-GB", { type: "disjunction" });
const ROUGH = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 2 });

/** @param {number} power */
const countTick = (power) =>
  power <= 6
    ? grouped(10 ** power)
    : `10${[...String(power)].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]).join("")}`;

/** @param {number} seconds */
function writeTime(seconds) {
  const rounded = Number(seconds.toPrecision(2));
  const [unit, length] = TIME_UNITS.find(([, size]) => rounded >= size) ?? TIME_UNITS[TIME_UNITS.length - 1];
  return `${ROUGH.format(rounded / length)} ${unit}`;
}

/** What the lines count, each once. @param {Chart} chart */
const unitsOf = ({ lines }) => [...new Set(lines.flatMap(({ points }) => points[0]?.counts ?? []))];

const MEASURES = {
  iterations: {
    title: (/** @type {Chart} */ chart) => capitalised(EITHER.format(unitsOf(chart)) || "iterations"),
    tick: countTick,
    write: (/** @type {number} */ count) => grouped(Math.round(count)),
    least: [10, 100],
  },
  seconds: {
    title: () => "Processor time",
    tick: (/** @type {number} */ power) => writeTime(10 ** power),
    write: writeTime,
    least: [1e-3, 1e-1],
  },
};

/** The family's closed form, as n and iterations, wherever it holds. @param {Chart} chart */
const formulaOf = ({ family, maxN }) =>
  Array.from({ length: maxN }, (_, place) => [place + 1, Number(iterationsAt(family, place + 1))]).filter(
    ([, count]) => count,
  );

/** A point in words, with its spread if it sums up several runs. @param {Measurement} point @param {Measure} measure */
export function describe(point, measure) {
  const { mean, deviation, min, max } = point[measure];
  const { write } = MEASURES[measure];
  return point.runs > 1
    ? `${write(mean)} ± ${write(deviation)} (${write(min)} to ${write(max)})`
    : write(mean);
}

/** @param {Pen} pen @param {Chart} chart @param {number} width */
function drawLegend(pen, chart, width) {
  const { family, lines, measures } = chart;
  const mixed = measures.includes("iterations") && unitsOf(chart).length > 1;
  const { em } = pen;
  const sample = `M0 0H${2.8 * em}`;
  const entries = lines.map(({ series, points }, place) => ({
    text: seriesName(series) + (mixed && points[0] ? ` (${points[0].counts})` : ""),
    marks: [stroke(pen, place, sample), marker(pen, place, 1.4 * em, 0)],
  }));
  const formula = `${closedForm(family)} (${family.provedIn || "fitted to runs"})`;
  if (measures.includes("iterations") && family.closedForm)
    entries.push({ text: formula, marks: [band(pen, `M${0.4 * em} 0H${2.4 * em}`)] });
  const runs = Math.max(...lines.map(({ points }) => points[0]?.runs ?? 1));
  if (runs > 1) {
    const swatch = shade(pen.paint("--quiet"), `M0 ${-em / 2}h${2.8 * em}v${em}H0z`);
    entries.push({ text: `range of ${runs} runs, around their mean`, marks: [swatch] });
  }
  let [x, y] = [em, em];
  const drawn = entries.map(({ text, marks }) => {
    const length = 4.4 * em + textWidth(pen, text);
    if (x > em && x + length > width + em) [x, y] = [em, y + 1.5 * em];
    const at = `translate(${x} ${y})`;
    x += length;
    return svg("g", { transform: at }, ...marks, svg("text", { x: 3.3 * em, y: 0.35 * em }, text));
  });
  return { element: svg("g", {}, ...drawn), bottom: y + 1.2 * em };
}

/**
 * Move heights apart until they are `gap` from each other, within the bounds.
 * @param {{y: number}[]} labels @param {number} gap @param {number} top @param {number} bottom
 */
function spreadOut(labels, gap, top, bottom) {
  const sorted = labels.toSorted((first, second) => first.y - second.y);
  for (const [place, label] of sorted.entries())
    label.y = Math.max(label.y, place ? sorted[place - 1].y + gap : top);
  sorted.reverse();
  for (const [place, label] of sorted.entries())
    label.y = Math.min(label.y, place ? sorted[place - 1].y - gap : bottom);
}

/** @param {Pen} pen @param {Chart} chart @param {Measure} measure @param {Box} box */
function makeAxes(pen, chart, measure, box) {
  const { lines, maxN } = chart;
  const { em, paint } = pen;
  const { title, tick, least } = MEASURES[measure];
  const values = [
    ...least,
    ...lines.flatMap(({ points }) => points.flatMap((point) => [point[measure].min, point[measure].max])),
    ...(measure === "iterations" ? formulaOf(chart).map(([, count]) => count) : []),
  ].map((value) => Math.max(value, SHORTEST));
  const lowest = Math.floor(Math.log10(Math.min(...values)));
  const highest = Math.log10(Math.max(...values)) + 0.15;
  const [top, bottom] = [box.top + 2.3 * em, box.bottom - 2 * em];
  const every = Math.ceil((1.8 * em * (highest - lowest)) / Math.max(bottom - top, em));
  const count = Math.floor((highest - lowest) / every) + 1;
  const powers = Array.from({ length: count }, (_, place) => lowest + place * every);
  const left = box.left + 1.2 * em + Math.max(...powers.map((power) => textWidth(pen, tick(power))));
  const x = scaleLinear([1, Math.max(maxN, 2)], [left + em, box.right - 0.7 * em]);
  const y = scaleLog([10 ** lowest, 10 ** highest], [bottom, top]).clamp(true);
  const sizes = x.ticks(Math.min(maxN, (box.right - left) / (2.6 * em))).filter(Number.isInteger);
  const element = svg(
    "g",
    { fill: paint("--quiet") },
    svg(
      "text",
      { x: box.left + em, y: box.top + 1.3 * em, fill: paint("--ink"), "font-weight": 650 },
      title(chart),
      measure === "iterations" &&
        unitsOf(chart).length > 1 &&
        svg("tspan", { fill: paint("--quiet"), "font-weight": 400 }, ": not one unit"),
    ),
    ...powers.flatMap((power) => [
      svg("path", {
        d: `M${left} ${y(10 ** power)}H${box.right}`,
        stroke: paint(power === lowest ? "--forced" : "--line"),
      }),
      svg("text", { x: left - 0.5 * em, y: y(10 ** power) + 0.35 * em, "text-anchor": "end" }, tick(power)),
    ]),
    ...sizes.map((n) => svg("text", { x: x(n), y: bottom + 1.4 * em, "text-anchor": "middle" }, n)),
    svg("text", { x: box.right + 0.8 * em, y: bottom + 1.4 * em, "font-style": "italic" }, "n"),
  );
  return { element, x, y, top, bottom };
}

/** @param {Pen} pen @param {Chart} chart @param {Measure} measure @param {Box} box */
function drawPlot(pen, chart, measure, box) {
  const { em, paint } = pen;
  const { lines } = chart;
  const formula = formulaOf(chart);
  const { write } = MEASURES[measure];
  const longestName = Math.max(0, ...lines.map(({ series }) => textWidth(pen, `${seriesName(series)} `)));
  const named = box.right - box.left - longestName >= ROOMY * em;
  const counts = lines.flatMap(({ points }) => points.map(({ iterations }) => iterations.mean));
  const most = Math.max(1, ...counts, ...formula.map(([, count]) => count));
  const widest = measure === "iterations" ? write(Math.min(most, OUT_OF_REACH)) : "000 ms";
  const margin = textWidth(pen, widest) + (named ? longestName + 1.8 * em : 2.2 * em);
  const { element, x, y, top, bottom } = makeAxes(pen, chart, measure, { ...box, right: box.right - margin });

  /** @param {Measurement} point */
  const spot = (point) => /** @type {[number, number]} */ ([x(point.n), y(point[measure].mean)]);
  const range = area(
    (/** @type {Measurement} */ point) => x(point.n),
    (point) => y(point[measure].min),
    (point) => y(point[measure].max),
  );
  const ranges = lines.map(
    ({ points }, place) => points[0]?.runs > 1 && shade(colourOf(pen, place), range(points)),
  );
  const crowded = x(2) - x(1) < 1.1 * em;
  const marks = lines.map(({ series, points }, place) =>
    svg(
      "g",
      { "data-series": seriesName(series) },
      ...points.map((point) => {
        const mark = marker(crowded ? { ...pen, em: x(2) - x(1) } : pen, place, ...spot(point));
        mark.append(svg("title", {}, `${seriesName(series)}, n = ${point.n}: ${describe(point, measure)}`));
        return mark;
      }),
    ),
  );
  const ends = lines.flatMap(({ series, points }, place) =>
    points.slice(-1).map((last) => ({ series, place, last, y: spot(last)[1] })),
  );
  spreadOut(ends, 1.2 * em, top, bottom - 0.6 * em);
  const labels = (ends.length * 1.2 * em > bottom - top ? [] : ends).flatMap((end) => [
    !named && marker({ ...pen, em: 0.8 * em }, end.place, x(end.last.n) + 1.5 * em, end.y),
    svg(
      "text",
      {
        x: x(end.last.n) + (named ? 1 : 2.2) * em,
        y: end.y + 0.35 * em,
        fill: colourOf(pen, end.place),
        stroke: paint("--paper"),
        "stroke-width": 0.25 * em,
        "stroke-linejoin": "round",
        "paint-order": "stroke",
      },
      named && `${seriesName(end.series)} `,
      svg("tspan", { "font-weight": 650 }, write(end.last[measure].mean)),
    ),
  ]);
  return svg(
    "g",
    { "data-measure": measure },
    element,
    measure === "iterations" && band(pen, line()(formula.map(([n, count]) => [x(n), y(count)]))),
    ...ranges,
    ...lines.map(({ points }, place) => stroke(pen, place, line()(points.map(spot)))),
    ...marks,
    ...labels,
  );
}

/** @param {Pen} pen @param {Chart} chart @param {number} width @param {number} height */
export function drawChart(pen, chart, width, height) {
  const { family, measures, lines, maxN } = chart;
  const legend = drawLegend(pen, chart, width);
  const [across, down] = width > height ? [measures.length, 1] : [1, measures.length];
  const [wide, tall] = [width / across, (height - legend.bottom) / down];
  const plots = measures.map((measure, place) => {
    const [left, top] = [(place % across) * wide, legend.bottom + (place % down) * tall];
    return drawPlot(pen, chart, measure, { left, top, right: left + wide, bottom: top + tall });
  });
  const titles = measures.map((measure) => MEASURES[measure].title(chart)).join(" and ");
  const names = lines.map(({ series }) => seriesName(series)).join("; ");
  return svg(
    "svg",
    {
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      role: "img",
      "aria-label": `${titles} on ${family.title} for n = 1 to ${maxN}, on a log axis: ${names}`,
      fill: pen.paint("--ink"),
      "font-size": pen.em,
    },
    legend.element,
    ...plots,
  );
}

/**
 * A chart that fills its element, and follows its size and the size of its type.
 * @param {() => Chart} read
 */
export function liveChart(read) {
  const element = html("div", { class: "growth-chart", "data-testid": "chart" });
  let due = 0;
  function draw() {
    due = 0;
    const { clientWidth, clientHeight } = element;
    if (!clientWidth || !clientHeight) return;
    const em = Number.parseFloat(getComputedStyle(element).fontSize);
    fill(element, drawChart({ em, paint: (name) => `var(${name})` }, read(), clientWidth, clientHeight));
  }
  new ResizeObserver(draw).observe(element);
  return {
    element,
    refresh() {
      if (!due) due = requestAnimationFrame(draw);
    },
  };
}
