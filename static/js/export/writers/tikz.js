// A picture as one tikzpicture that needs no package but tikz.
/** @import { Box, Point } from "../../core/types.js" */
/** @import { Face, GlyphRun } from "./glyphs.js" */
/** @import { Group, Mark, Paint, Text } from "../../picture/marks.js" */
/** @import { Picture } from "../sheet/sheet.js" */

import { runsOf } from "./glyphs.js";
import { rounded } from "./numbers.js";

/** One of the picture's units: the whole is 16 cm wide. */
const UNIT_MM = 0.1;
const UNIT_PT = (UNIT_MM * 72.27) / 25.4;
const ANCHORS = { start: "base west", middle: "base", end: "base east" };
/** @type {Record<Exclude<Face, "foreign">, string>} */
const FONTS = {
  sans: "\\psSans",
  bold: "\\psBold",
  italic: "\\psItalic",
  signs: "\\psSigns",
  dingbats: "\\psDingbats",
};
/** Definitions inside a tikzpicture end with it. */
const PREAMBLE = String.raw`\def\psSans{\usefont{T1}{phv}{m}{n}}\def\psBold{\usefont{T1}{phv}{b}{n}}
\def\psItalic{\usefont{T1}{ptm}{m}{it}}
\def\psSigns{\usefont{U}{psy}{m}{n}}\def\psDingbats{\usefont{U}{pzd}{m}{n}}
\def\psSize#1{\fontsize{#1}{#1}}
% A character that these fonts lack: LuaTeX and XeTeX set it in the document's font, pdfTeX sets its code.
\ifdefined\Umathchar\def\psForeign#1#2{{\normalfont#2}}
\else\def\psForeign#1#2{\resizebox{1em}{1.4ex}{\psSans[#1]}}\fi`;

/** @param {string} characters @param {string} names */
const commands = (characters, names) =>
  names.split(" ").map((name, place) => /** @type {const} */ ([[...characters][place], `\\${name}`]));

const LETTERS = new Map([
  ...commands("ßæÆœŒøØłŁıðÐþÞđĐ", "ss ae AE oe OE o O l L i dh DH th TH dj DJ"),
  ...commands(
    "…·–—‘’“”",
    "textellipsis textperiodcentered textendash textemdash textquoteleft textquoteright textquotedblleft textquotedblright",
  ),
  ...commands(
    "'`«»°±×÷¬§£µ¹²³",
    "textquotesingle textasciigrave guillemotleft guillemotright textdegree textpm texttimes textdiv textlnot textsection textsterling textmu textonesuperior texttwosuperior textthreesuperior",
  ),
]);
const ACCENTS = new Map(
  commands(
    "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328",
    "` ' ^ ~ = u . \" r H v c k",
  ),
);

/** How TeX writes a character of the text fonts; undefined if they lack it. @param {string} character */
function spelled(character) {
  if (/[A-Za-z0-9.()/=+*]/.test(character)) return character;
  if (character === " ") return "\\ ";
  if (LETTERS.has(character)) return `{${LETTERS.get(character)}}`;
  if ("#$%&_{}".includes(character)) return `\\${character}`;
  // By number and in a group, a sign forms no ligature, and babel cannot have given it a meaning.
  if (/[!-~]/.test(character)) return `{\\char${character.charCodeAt(0)}}`;
  const [letter, accent, ...more] = character.normalize("NFD");
  const fits = /[A-Za-z]/.test(letter) && ACCENTS.has(accent) && !more.length;
  return fits ? `${ACCENTS.get(accent)}{${letter}}` : undefined;
}

/** @param {string} colour */
const colourName = (colour) => `ps-${colour}`;
/** @param {number} length */
const points = (length) => `${rounded(length * UNIT_PT, 4)}pt`;
/** @param {Point} point */
const coordinate = ([x, y]) => `(${rounded(x, 1)},${rounded(y, 1)})`;
/** @param {Box} box */
const corners = ({ left, top, right, bottom }) =>
  `${coordinate([left, top])} rectangle ${coordinate([right, bottom])}`;

/** @param {GlyphRun} run */
function glyphsOf({ face, glyphs }) {
  const characters = [...glyphs];
  if (face === "foreign") {
    /** @param {string} character */
    const code = (character) => character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
    return characters.map((character) => `\\psForeign{${code(character)}}{${character}}`).join("");
  }
  const byCode = face === "signs" || face === "dingbats";
  const written = characters.map((glyph) => (byCode ? `{\\char${glyph.charCodeAt(0)}}` : spelled(glyph)));
  return `${FONTS[face]} ${written.join("")}`;
}

/** @param {Text} mark */
function node({ at, size, anchor, spans }) {
  const colour = spans[0]?.colour ?? "ink";
  const runs = runsOf(spans, (character) => spelled(character) !== undefined).map((run) => {
    const tint = run.colour === colour ? "" : `\\color{${colourName(run.colour)}}`;
    const set = `{${tint}\\psSize{${points(size * run.size)}}${glyphsOf(run)}}`;
    return run.drop ? `\\raisebox{${points(-size * run.drop)}}${set}` : set;
  });
  return `\\node[anchor=${ANCHORS[anchor]},text=${colourName(colour)}] at ${coordinate(at)} {${runs.join("")}};`;
}

/** @param {Paint} paint */
const options = ({ fill, stroke, width = 1, dash, phase = 0, round }) => [
  fill && `fill=${colourName(fill)}`,
  stroke && `draw=${colourName(stroke)},line width=${points(width)}`,
  dash &&
    `dash pattern=on ${points(dash[0])} off ${points(dash[1])},dash phase=${points(phase % (dash[0] + dash[1]))}`,
  round && "line cap=round",
];

/** @param {Exclude<Mark, Text>} mark */
function course(mark) {
  if (mark.kind === "circle") return `${coordinate(mark.at)} circle[radius=${points(mark.radius)}]`;
  if (mark.kind === "box") return corners(mark.box);
  const steps = mark.pieces.map((piece) => {
    const [, first, second, end] = piece.map(coordinate);
    return end ? `..controls ${first} and ${second}..${end}` : `--${first}`;
  });
  return coordinate(mark.pieces[0][0]) + steps.join("");
}

/** @param {Mark} mark */
function statement(mark) {
  if (mark.kind === "text") return node(mark);
  const all = [...options(mark.paint), mark.kind === "box" && `rounded corners=${points(mark.corner)}`];
  return `\\path[${all.filter(Boolean).join(",")}] ${course(mark)};`;
}

/** @param {Group} each */
function scope({ name, marks, clip }) {
  const lines = marks.map(statement);
  return [
    `% ${name}`,
    ...(clip ? [`\\begin{scope}\\clip ${corners(clip)};`, ...lines, "\\end{scope}"] : lines),
  ];
}

/** @param {Picture} picture */
export function toTikz({ width, height, title, subtitle, palette, groups }) {
  const sheet = corners({ left: 0, top: 0, right: width, bottom: height });
  const body = [
    `\\path[use as bounding box,fill=${colourName("paper")}] ${sheet};`,
    ...groups.flatMap(scope),
  ];
  const used = Object.entries(palette).filter(([name]) =>
    body.some((line) => line.includes(colourName(name))),
  );
  const lines = [
    `% ${title}. ${subtitle}. Drawn by ParityScope.`,
    "% Needs \\usepackage{tikz}. To fit the text: \\resizebox{\\linewidth}{!}{\\input{FILE}}",
    `\\begin{tikzpicture}[x=${UNIT_MM}mm,y=-${UNIT_MM}mm,inner sep=0pt,outer sep=0pt]`,
    PREAMBLE,
    ...used.map(([name, hex]) => `\\definecolor{${colourName(name)}}{HTML}{${hex.slice(1).toUpperCase()}}`),
    ...body,
    "\\end{tikzpicture}%\n",
  ];
  return new Blob([lines.join("\n")], { type: "text/x-tex" });
}
