// The paper's tables and the growth chart, as blocks of a handout.
/** @import { Point } from "../core/types.js" */
/** @import { Table } from "../paper/figure.js" */
/** @import { Mark, Span } from "../picture/marks.js" */
/** @import { Block, Ruler } from "./paging.js" */
/** @import { Staged } from "./staging.js" */
import { drawChart } from "../paper/chart.js";
import { seriesName } from "../paper/measurements.js";
import { circle, polyline, rectangle, repainted, text } from "../picture/marks.js";
import { WIDTH } from "./paging.js";

const [CELL_SIZE, ROW, CELL_GAP, TABLE_GAP] = [12.5, 18, 14, 24];
/** A longer table is set in parts, side by side. */
const MAX_ROWS = 12;
const [CHART_EM, CHART_HEIGHT] = [14, 420];

/** A name such as `o_e` gets its subscript. @param {string} words @param {Omit<Span, "text">} [look] @returns {Span[]} */
export const subscripted = (words, look) =>
  words.split(/_(\w+)/).map((piece, place) => ({ ...look, text: piece, ...(place % 2 && { drop: 0.16 }) }));

/** @param {Table} table @param {Ruler} ruler @returns {Block} */
export function tableBlock({ columns, rows }, ruler) {
  const head = columns.map((name) => subscripted(name, { weight: 700 }));
  const body = rows.map(({ cells }) => cells.map((cell) => subscripted(cell)));
  const widths = head.map(
    (_, column) => CELL_GAP + Math.max(...[head, ...body].map((row) => ruler(row[column], CELL_SIZE))),
  );
  const least = widths.reduce((sum, width) => sum + width);
  const parts = Math.max(
    1,
    Math.min(Math.ceil(body.length / MAX_ROWS), Math.floor((WIDTH + TABLE_GAP) / (least + TABLE_GAP))),
  );
  const [length, width] = [Math.ceil(body.length / parts), (WIDTH + TABLE_GAP) / parts - TABLE_GAP];
  const marks = Array.from({ length: parts }, (_, part) =>
    [head, ...body.slice(part * length, (part + 1) * length)].flatMap((cells, row) => {
      const [left, top] = [part * (width + TABLE_GAP), row * ROW];
      const ground = repainted(rectangle({ left, top, right: left + width, bottom: top + ROW }, 0, ""), {
        fill: row % 2 ? "paper" : "sunken",
      });
      let x = left;
      const written = cells.map((spans, column) => {
        const room = (widths[column] * width) / least;
        x += room;
        return text([x - room / 2, top + 0.73 * ROW], CELL_SIZE, "middle", ...spans);
      });
      return [ground, ...written];
    }),
  ).flat();
  return { height: (length + 1) * ROW, gap: 4, shrinks: true, groups: [{ name: "table", marks }] };
}

/** The marks of a chart, which is made of texts, straight lines and circles. @param {Element} element @param {Point} origin @returns {Mark[]} */
function marksOf(element, [left, top]) {
  /** @param {string} name */
  const value = (name) => element.getAttribute(name) ?? "";
  /** @param {string} words */
  const numbers = (words) => (words.match(/-?[\d.]+(e-?\d+)?/g) ?? []).map(Number);
  const [across = 0, down = 0] = numbers(value("transform"));
  const [x, y] = [left + across, top + down];
  if (element.localName === "text") {
    const spans = [...element.childNodes].map((part) => {
      const own = part instanceof Element ? part : element;
      const [colour, weight, style] = ["fill", "font-weight", "font-style"].map(
        (name) => own.closest(`[${name}]`)?.getAttribute(name) ?? undefined,
      );
      return { text: part.textContent ?? "", colour, weight: Number(weight ?? 400), symbol: Boolean(style) };
    });
    const anchor = /** @type {"start"} */ (value("text-anchor") || "start");
    return [text([x + Number(value("x")), y + Number(value("y"))], CHART_EM, anchor, ...spans)];
  }
  if (element.localName !== "path") return [...element.children].flatMap((child) => marksOf(child, [x, y]));
  const paint = {
    stroke: value("stroke"),
    width: Number(value("stroke-width") || 1),
    dash: numbers(value("stroke-dasharray")),
    round: Boolean(value("stroke-linecap")),
  };
  return (value("d").match(/M[^M]+/g) ?? []).flatMap((stretch) => {
    if (stretch.includes("A"))
      return repainted(circle([x, y], numbers(stretch)[0], ""), { ...paint, fill: "paper" });
    /** @type {Point[]} */
    const points = [];
    for (const [step] of stretch.matchAll(/[MLHZ][^MLHZ]*/g)) {
      const [along, height] = numbers(step);
      points.push(
        step === "Z" ? points[0] : [x + along, step[0] === "H" ? points[points.length - 1][1] : y + height],
      );
    }
    return points.length < 2 ? [] : /** @type {Mark} */ (repainted(polyline(points, ""), paint));
  });
}

/** @param {NonNullable<Staged["chart"]>} chart @returns {Block} */
export function chartBlock({ family, series, maxN, points }) {
  const lines = series.map((each) => ({
    series: each,
    points: points
      .filter((point) => seriesName(point.series) === seriesName(each))
      .sort((one, other) => one.n - other.n),
  }));
  const pen = { em: CHART_EM, paint: (/** @type {string} */ variable) => variable.slice(2) };
  const drawing = drawChart(pen, { family, lines, maxN, measures: ["iterations"] }, WIDTH, CHART_HEIGHT);
  return {
    height: CHART_HEIGHT,
    gap: 12,
    shrinks: true,
    groups: [{ name: "chart", marks: marksOf(drawing, [0, 0]) }],
  };
}
