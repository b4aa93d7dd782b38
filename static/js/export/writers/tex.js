// A line of text as LaTeX, in fonts that every installation has.
/** @import { Face, GlyphRun } from "./glyphs.js" */
/** @import { Span } from "../../picture/marks.js" */
import { INDEX_SIZE } from "../../picture/marks.js";
import { isSpecial, runsOf } from "./glyphs.js";

/** @type {Record<Exclude<Face, "foreign">, string>} */
const FONTS = {
  sans: "\\psSans",
  bold: "\\psBold",
  italic: "\\psItalic",
  signs: "\\psSigns",
  flipped: "\\psSigns",
  dingbats: "\\psDingbats",
};
/** Definitions inside a tikzpicture end with it. */
export const TEXT_MACROS = String.raw`\def\psSans{\usefont{T1}{phv}{m}{n}}\def\psBold{\usefont{T1}{phv}{b}{n}}
\def\psItalic{\usefont{T1}{ptm}{m}{it}}
\def\psSigns{\usefont{U}{psy}{m}{n}}\def\psDingbats{\usefont{U}{pzd}{m}{n}}
\def\psSize#1{\fontsize{#1}{#1}}
\def\psIndex#1{\raisebox{-.14em}{\scalebox{${INDEX_SIZE}}{\psSans#1}}}
\def\psPower#1{\raisebox{.36em}{\scalebox{${INDEX_SIZE}}{\psSans#1}}}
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
export const colourName = (colour) => `ps-${colour}`;

/** @param {GlyphRun} run */
function glyphsOf({ face, glyphs }) {
  const characters = [...glyphs];
  if (face === "foreign") {
    /** @param {string} character */
    const code = (character) => character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0");
    return characters.map((character) => `\\psForeign{${code(character)}}{${character}}`).join("");
  }
  if (isSpecial(face)) {
    const codes = characters.map((glyph) => `{\\char${glyph.charCodeAt(0)}}`).join("");
    return face === "flipped" ? `\\raisebox{\\depth}{\\scalebox{1}[-1]{${codes}}}` : codes;
  }
  // TeX keeps a space only between two words.
  return characters
    .map(spelled)
    .join("")
    .replace(/(?<=[^ ])\\ (?=[\w(])/g, " ");
}

/**
 * The text, to be set in the font and the colour of its first span. Only what differs from those is spelt out.
 * @param {Span[]} spans
 * @returns {{font: string, colour: string, text: string}}
 */
export function inTex(spans) {
  const [plain] = runsOf([{ ...spans[0], text: "a" }], () => true);
  const font = plain.face === "foreign" ? "" : FONTS[plain.face];
  const runs = runsOf(spans, (character) => spelled(character) !== undefined).map((run) => {
    const usual = run.drop ? "sans" : plain.face;
    const changes = [
      run.colour !== plain.colour && `\\color{${colourName(run.colour)}}`,
      run.face !== usual && run.face !== "foreign" && `${FONTS[run.face]} `,
    ].filter(Boolean);
    const written = changes.join("") + glyphsOf(run);
    if (run.drop) return `\\ps${run.drop > 0 ? "Index" : "Power"}{${written}}`;
    return changes.length ? `{${written}}` : written;
  });
  return { font, colour: colourName(plain.colour), text: runs.join("") };
}
