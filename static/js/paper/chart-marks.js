// How the lines of Figure 9 look. All is set by attributes, so that the drawing is whole as a file.
import { symbol, symbolsStroke } from "d3-shape";
import { svg } from "../ui/dom.js";

/**
 * @typedef {object} Pen
 * @property {number} em The size of the type, in pixels. All other lengths follow it.
 * @property {(variable: string) => string} paint The value to write for one of the theme's variables.
 */

const COLOURS = ["--strategy", "--reply", "--next", "--carry", "--digit-set", "--ink", "--quiet"];
const [CIRCLE, PLUS, TIMES, TRIANGLE, ASTERISK, SQUARE, DIAMOND] = symbolsStroke;
/** Each shape with its area in square ems. They are hollow, so that two on one spot both show. */
const SHAPES = /** @type {const} */ ([
  [CIRCLE, 0.72],
  [TIMES, 0.24],
  [TRIANGLE, 0.4],
  [SQUARE, 0.75],
  [DIAMOND, 0.5],
  [PLUS, 0.3],
  [ASTERISK, 0.24],
]);
/** Only the first is solid, and each is thinner than the one before: a line never hides an earlier one. */
const DASHES = [[], [0.45, 0.45], [0.9, 0.25], [0.14, 0.3], [0.8, 0.3, 0.14, 0.3], [0.3, 0.2], [0.14, 0.6]];
const WIDTHS = [0.22, 0.16, 0.15, 0.14, 0.13, 0.12, 0.11];
/** Room for bold figures, and for another typeface where the file is opened. */
const SLACK = 1.08;
const ruler = document.createElement("canvas").getContext("2d");

/** @param {Pen} pen @param {number} place */
export const colourOf = ({ paint }, place) => paint(COLOURS[place % COLOURS.length]);

/** Past the first seven lines the colours come again, under other shapes and dashes. @param {number} place */
const formOf = (place) => (place + 3 * Math.floor(place / COLOURS.length)) % COLOURS.length;

/** @param {Pen} pen @param {number} place @param {string | null} d */
export function stroke(pen, place, d) {
  const form = formOf(place);
  const dashes = place && !form ? [1.6, 0.3] : DASHES[form];
  return svg("path", {
    d,
    fill: "none",
    stroke: colourOf(pen, place),
    "stroke-width": (place < COLOURS.length ? WIDTHS[form] : 0.1) * pen.em,
    "stroke-dasharray": dashes.map((length) => length * pen.em).join(" ") || null,
    "stroke-linejoin": "round",
  });
}

/** @param {Pen} pen @param {number} place @param {number} x @param {number} y */
export function marker(pen, place, x, y) {
  const [shape, area] = SHAPES[formOf(place)];
  return svg("path", {
    d: symbol(shape, area * pen.em ** 2)(),
    transform: `translate(${x.toFixed(1)} ${y.toFixed(1)})`,
    fill: place ? colourOf(pen, place) : pen.paint("--paper"),
    "fill-opacity": place ? (place < COLOURS.length ? 0 : 0.35) : 1,
    stroke: colourOf(pen, place),
    "stroke-width": 0.13 * pen.em,
    "stroke-linejoin": "round",
  });
}

/** The range of several runs. @param {string} colour @param {string | null} d */
export const shade = (colour, d) => svg("path", { class: "spread", d, fill: colour, opacity: 0.2 });

/** The broad pale line of the closed form, behind all others. @param {Pen} pen @param {string | null} d */
export const band = ({ em, paint }, d) =>
  svg("path", {
    d,
    fill: "none",
    stroke: paint("--wave-mixed"),
    "stroke-width": 0.8 * em,
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  });

/** The room that a text needs, with all figures equally wide. @param {Pen} pen @param {string} text */
export function textWidth({ em }, text) {
  if (!ruler) return text.length * em;
  ruler.font = `${em}px Inter, sans-serif`;
  return SLACK * ruler.measureText(text.replace(/\d/g, "0")).width;
}
