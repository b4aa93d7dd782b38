// The few things that a picture is made of. The page and each format know how to draw these, and nothing about games.
/** @import { Box, Point } from "../core/types.js" */
/** @import { Piece } from "../geometry/route.js" */
/** @import { Style } from "./styles.js" */
import { boxAround, cornersOf, extentOf } from "../geometry/boxes.js";
import { pathData } from "../geometry/route.js";
import { styleOf } from "./styles.js";

/**
 * @typedef {object} Ties
 * @property {number} [phase] How far into its dashes a line starts.
 * @property {Record<string, string>} [data] The page's hooks.
 * @property {string} [of] The id of the node that the mark moves with.
 * @property {string[]} [ends] The ids of the nodes that a line runs between.
 */
/** @typedef {Style & Ties} Paint */
/** @typedef {Style & {text: string, style?: string, drop?: number}} Span An index is smaller, and drops by a share of the text's size. */
/** @typedef {{style: string, paint: Paint}} Styled The names of a mark's styles, and what they come to. */
/** @typedef {Styled & {kind: "path", pieces: Piece[]}} Path */
/** @typedef {Styled & {kind: "circle", at: Point, radius: number}} Circle */
/** @typedef {Styled & {kind: "box", box: Box, corner: number}} Rectangle */
/** @typedef {Styled & {kind: "text", at: Point, size: number, anchor: keyof typeof LEAD, spans: Span[]}} Text One line, on its baseline. */
/** @typedef {Path | Circle | Rectangle | Text} Mark */
/** @typedef {{name: string, marks: Mark[], clip?: Box}} Group */

/** An index's size, as a share of the text's. */
export const INDEX_SIZE = 0.62;
/** The share of a text's width that lies left of its anchor. */
export const LEAD = { start: 0, middle: 0.5, end: 1 };

/** @param {Piece[]} pieces @param {string} style @returns {Path} */
export const path = (pieces, style) => ({ kind: "path", pieces, style, paint: styleOf(style) });

/** @param {Point} from @param {Point} to @param {string} style */
export const line = (from, to, style) => path([[from, to]], style);

/** Straight from corner to corner. @param {Point[]} corners @param {string} style */
export const polyline = (corners, style) =>
  path(
    corners.slice(1).map((corner, place) => [corners[place], corner]),
    style,
  );

/** A polygon in the colour of a line. @param {Point[]} corners @param {string} style The line's. @returns {Path} */
export const arrow = (corners, style) => ({
  kind: "path",
  pieces: corners.map((corner, place) => [corner, corners[(place + 1) % corners.length]]),
  style: `arrow ${style}`,
  paint: { fill: styleOf(style).stroke },
});

/** @param {Point} at @param {number} radius @param {string} style @returns {Circle} */
export const circle = (at, radius, style) => ({ kind: "circle", at, radius, style, paint: styleOf(style) });

/** @param {Box} box @param {number} corner @param {string} style @returns {Rectangle} */
export const rectangle = (box, corner, style) => ({ kind: "box", box, corner, style, paint: styleOf(style) });

/** @template {Mark} M @param {M} mark @param {Paint} more @returns {M} */
export const repainted = (mark, more) => ({ ...mark, paint: { ...mark.paint, ...more } });

/** No format can hold control characters or half a surrogate pair. @param {string} words */
export const printable = (words) => words.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\ufffe\uffff]/gu, " ");

/** @param {Point} at @param {number} size @param {Text["anchor"]} anchor @param {...Span} spans @returns {Text} */
export function text(at, size, anchor, ...spans) {
  const written = spans.filter((each) => each.text).map((each) => ({ ...each, text: printable(each.text) }));
  return { kind: "text", at, size, anchor, spans: written, style: "", paint: {} };
}

/** @param {string} words @param {string} style @returns {Span} */
export const span = (words, style) => ({ ...styleOf(style), text: words, style });

/** A text in a style. @param {{at: Point, size?: number}} place @param {string} words @param {string} style @param {...Span} more @returns {Text} */
export function label({ at, size }, words, style, ...more) {
  const paint = styleOf(style);
  const mark = text(at, size ?? paint.size ?? 0, paint.anchor ?? "start", span(words, style), ...more);
  return { ...mark, style, paint };
}

/** Where a mark is, as an SVG element. @param {Mark} mark @returns {["path" | "circle" | "rect" | "text", Record<string, string | number>]} */
export function elementOf(mark) {
  if (mark.kind === "path") return ["path", { d: pathData(mark.pieces) }];
  if (mark.kind === "box") {
    const [x, y, width, height] = extentOf(mark.box);
    return ["rect", { x, y, width, height, rx: mark.corner }];
  }
  const [x, y] = mark.at;
  if (mark.kind === "circle") return ["circle", { cx: x, cy: y, r: mark.radius }];
  return ["text", { x, y, "font-size": mark.size, "text-anchor": mark.anchor }];
}

/** The mark scaled about the origin, and then shifted. @param {Mark} mark @param {number} zoom @param {Point} shift @returns {Mark} */
export function moved(mark, zoom, [across, down]) {
  /** @param {Point} point @returns {Point} */
  const move = ([x, y]) => [x * zoom + across, y * zoom + down];
  if (mark.kind === "text") return { ...mark, at: move(mark.at), size: mark.size * zoom };
  const { width = 0, dash, phase = 0 } = mark.paint;
  const scaled = { width: width * zoom, dash: dash?.map((length) => length * zoom), phase: phase * zoom };
  const paint = { ...mark.paint, ...scaled };
  if (mark.kind === "circle") return { ...mark, paint, at: move(mark.at), radius: mark.radius * zoom };
  if (mark.kind === "path")
    return { ...mark, paint, pieces: mark.pieces.map((piece) => /** @type {Piece} */ (piece.map(move))) };
  return { ...mark, paint, box: boxAround(cornersOf(mark.box).map(move)), corner: mark.corner * zoom };
}
