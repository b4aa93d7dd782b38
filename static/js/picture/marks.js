// The few things that a picture is made of. Each format knows how to write these, and nothing about games.
/** @import { Piece } from "../graph/route.js" */
/** @import { Box, Point } from "../core/types.js" */

/**
 * Colours are names in the picture's palette.
 * @typedef {object} Paint
 * @property {string} [fill]
 * @property {string} [stroke]
 * @property {number} [width]
 * @property {number[]} [dash]
 * @property {number} [phase] How far into the dashes the line starts.
 * @property {boolean} [round] Whether the line's ends are round.
 * @property {Record<string, string>} [data] The page's hooks, for the formats that can carry them.
 */

/**
 * @typedef {object} Span
 * @property {string} text
 * @property {string} colour
 * @property {number} [weight]
 * @property {boolean} [symbol] Set in italics, as the paper sets a node's name.
 * @property {boolean} [index] Smaller and lower.
 */

/** @typedef {{kind: "path", pieces: Piece[], paint: Paint}} Path */
/** @typedef {{kind: "circle", at: Point, radius: number, paint: Paint}} Circle */
/** @typedef {{kind: "box", box: Box, corner: number, paint: Paint}} Rectangle */
/** @typedef {"start" | "middle" | "end"} Anchor */
/** @typedef {{kind: "text", at: Point, size: number, anchor: Anchor, spans: Span[]}} Text One line, on its baseline. */
/** @typedef {Path | Circle | Rectangle | Text} Mark */
/** @typedef {{name: string, marks: Mark[], clip?: Box}} Layer */

/**
 * @typedef {object} Picture
 * @property {number} width
 * @property {number} height
 * @property {number} zoom How many of the picture's units one unit of the graph's drawing takes.
 * @property {string} title The game.
 * @property {string} subtitle The iteration.
 * @property {Record<string, string>} palette Each colour as #rrggbb.
 * @property {Layer[]} layers From the bottom up.
 */

/** An index's size, and how far it drops, as shares of the text's size. */
export const INDEX = { size: 0.62, drop: 0.14 };
/** The share of a text's width that lies left of its anchor. */
export const LEAD = { start: 0, middle: 0.5, end: 1 };
/** From this weight on, a format with only two weights uses the bold one. */
export const BOLD = 600;

/** @param {Piece[]} pieces @param {Paint} paint @returns {Path} */
export const path = (pieces, paint) => ({ kind: "path", pieces, paint });

/** @param {Point[]} corners @param {Paint} paint */
export const polygon = (corners, paint) =>
  path(
    corners.map((corner, place) => [corner, corners[(place + 1) % corners.length]]),
    paint,
  );

/** @param {Point} at @param {number} radius @param {Paint} paint @returns {Circle} */
export const circle = (at, radius, paint) => ({ kind: "circle", at, radius, paint });

/** @param {Box} box @param {number} corner @param {Paint} paint @returns {Rectangle} */
export const rectangle = (box, corner, paint) => ({ kind: "box", box, corner, paint });

/** No format can hold control characters or half a surrogate pair. @param {string} words */
export const printable = (words) => words.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\ufffe\uffff]/gu, " ");

/** @param {Point} at @param {number} size @param {Anchor} anchor @param {...Span} spans @returns {Text} */
export const text = (at, size, anchor, ...spans) => ({
  kind: "text",
  at,
  size,
  anchor,
  spans: spans.filter((span) => span.text).map((span) => ({ ...span, text: printable(span.text) })),
});

/** @param {Box} box @param {number} by @returns {Box} */
export const grown = ({ left, top, right, bottom }, by) => ({
  left: left - by,
  top: top - by,
  right: right + by,
  bottom: bottom + by,
});

/** @param {string} hex */
export const channels = (hex) => [1, 3, 5].map((place) => Number.parseInt(hex.slice(place, place + 2), 16));

/** @param {number} value @param {number} [digits] */
export const rounded = (value, digits = 2) => +value.toFixed(digits);

/** The outline in the notation of SVG, which a canvas reads too. @param {Piece[]} pieces */
export function pathData(pieces) {
  /** @param {Point} point */
  const written = ([x, y]) => `${rounded(x)} ${rounded(y)}`;
  const steps = pieces.map(
    (piece) => (piece.length === 2 ? "L" : "C") + piece.slice(1).map(written).join(" "),
  );
  return `M${written(pieces[0][0])}${steps.join("")}`;
}

/**
 * The mark scaled about the origin, and then shifted.
 * @param {Mark} mark
 * @param {number} zoom
 * @param {Point} shift
 * @returns {Mark}
 */
export function moved(mark, zoom, [across, down]) {
  /** @param {Point} point @returns {Point} */
  const move = ([x, y]) => [x * zoom + across, y * zoom + down];
  if (mark.kind === "text") return { ...mark, at: move(mark.at), size: mark.size * zoom };
  const { width = 0, dash, phase = 0 } = mark.paint;
  const paint = {
    ...mark.paint,
    width: width * zoom,
    dash: dash?.map((length) => length * zoom),
    phase: phase * zoom,
  };
  if (mark.kind === "circle") return circle(move(mark.at), mark.radius * zoom, paint);
  if (mark.kind === "path") {
    return path(
      mark.pieces.map((piece) => /** @type {Piece} */ (piece.map(move))),
      paint,
    );
  }
  const [left, top] = move([mark.box.left, mark.box.top]);
  const [right, bottom] = move([mark.box.right, mark.box.bottom]);
  return rectangle({ left, top, right, bottom }, mark.corner * zoom, paint);
}
