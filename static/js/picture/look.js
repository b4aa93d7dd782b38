// What the exports take from the page's style sheet: its colours and its fonts.
/** @import { Span } from "./marks.js" */
import { channels, INDEX } from "./marks.js";

/** @typedef {"light" | "dark"} Theme */

export const SANS = "Inter, Helvetica, Arial, sans-serif";
export const SERIF = "'STIX Two Text', 'Times New Roman', Times, serif";

const COLOURS =
  `paper ink quiet strategy reply next improving forced idle node even-wash odd-wash odd-ink good
  column column-set lane digit digit-set ring carry play flaw`.split(/\s+/);
/** Fonts are measured at this size, at which hinting no longer matters. */
const RULER_SIZE = 100;

/** @param {HTMLCanvasElement} canvas @param {CanvasRenderingContext2DSettings} [settings] */
export function penOf(canvas, settings) {
  const pen = canvas.getContext("2d", settings);
  if (!pen) throw new Error("the browser has no room for a picture of this size");
  return pen;
}

const ruler = penOf(document.createElement("canvas"));

/** @returns {Theme} */
export const pageTheme = () => (document.documentElement.dataset.theme === "dark" ? "dark" : "light");

/** @param {number[]} from @param {number[]} to @param {number} share */
export const blend = (from, to, share) =>
  from.map((value, place) => Math.round(value + (to[place] - value) * share));

/** @param {Theme} theme */
function readPalette(theme) {
  const root = document.documentElement;
  const shown = pageTheme();
  // The page wears the other theme only between two paints, so nobody sees it.
  root.dataset.theme = theme;
  const style = getComputedStyle(root);
  /** @param {string} colour */
  const asHex = (colour) => {
    ruler.fillStyle = colour;
    return String(ruler.fillStyle);
  };
  const palette = Object.fromEntries(
    COLOURS.map((name) => [name, asHex(style.getPropertyValue(`--${name}`))]),
  );
  root.dataset.theme = shown;
  palette.unused = asHex(`rgb(${blend(channels(palette.forced), channels(palette.paper), 0.5).join()})`);
  return palette;
}

/** @type {Partial<Record<Theme, Record<string, string>>>} */
const palettes = {};

/** @param {Theme} theme */
export function paletteOf(theme) {
  palettes[theme] ??= readPalette(theme);
  return palettes[theme];
}

/** @param {Omit<Span, "colour">} span @param {number} size */
export function fontOf({ weight = 400, symbol, index }, size) {
  const pixels = index ? size * INDEX.size : size;
  return symbol ? `italic 500 ${pixels}px ${SERIF}` : `${weight} ${pixels}px ${SANS}`;
}

/**
 * How wide a line is in the page's fonts. Those that stand in for them in PDF and TikZ are narrower.
 * @param {Omit<Span, "colour">[]} spans
 * @param {number} size
 */
export function widthOf(spans, size) {
  let width = 0;
  for (const span of spans) {
    ruler.font = fontOf(span, RULER_SIZE);
    width += ruler.measureText(span.text).width;
  }
  return (width * size) / RULER_SIZE;
}

/** A canvas draws only with fonts that are loaded, and the page may not have needed them all yet. */
export const loadFonts = () => Promise.all([...document.fonts].map((font) => font.load()));

/** The page's @font-face rules, which hold the fonts themselves. */
export const fontFaces = () =>
  [...document.styleSheets]
    .flatMap((sheet) => [...sheet.cssRules])
    .filter((rule) => rule instanceof CSSFontFaceRule)
    .map((rule) => rule.cssText);
