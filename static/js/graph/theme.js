// What canvases and exports take from the page's style sheet: its colours and its fonts.
/** @import { Span } from "../picture/marks.js" */
import { INDEX_SIZE } from "../picture/marks.js";
import { FADED, STYLES } from "../picture/styles.js";

/** @typedef {"light" | "dark"} Theme */

export const SANS = "Inter, Helvetica, Arial, sans-serif";
export const SERIF = "'STIX Two Text', 'Times New Roman', Times, serif";

const STYLED = Object.values(STYLES).flatMap(({ fill, stroke, colour }) => [fill, stroke, colour]);
/** Those of the styles, and of the verifier's word. */
const COLOURS = new Set([...STYLED.filter((name) => name !== undefined), "odd-ink", "good"]);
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

/** @param {number} channel */
const inHex = (channel) => channel.toString(16).padStart(2, "0");

/** @type {Record<string, Record<string, string>>} */
const palettes = {};

/** @param {Theme} theme @param {string[]} [more] Further colours of the style sheet. */
export function paletteOf(theme, more = []) {
  const key = [theme, ...more].join();
  if (palettes[key]) return palettes[key];
  const root = document.documentElement;
  const shown = pageTheme();
  // The page wears the other theme only between two paints, so nobody sees it.
  root.dataset.theme = theme;
  const probe = root.appendChild(document.createElement("span"));
  /** However the style sheet writes a colour, a mix of it is read back as `color(srgb r g b)`. @param {string} name @param {number} strength */
  const read = (name, strength) => {
    probe.style.color = `color-mix(in srgb, var(--${name}) ${100 * strength}%, var(--paper))`;
    const shares = getComputedStyle(probe).color.split(" ").slice(1, 4).map(Number.parseFloat);
    return `#${[...Uint8ClampedArray.from(shares, (share) => 255 * share)].map(inHex).join("")}`;
  };
  palettes[key] = {};
  // Faded colours are opaque, so that edges on one rail fade as one.
  for (const name of [...COLOURS, ...more])
    Object.assign(palettes[key], { [name]: read(name, 1), [`${name}-faded`]: read(name, FADED) });
  probe.remove();
  root.dataset.theme = shown;
  return palettes[key];
}

/** @param {Span} span @param {number} size */
export function fontOf({ weight = 400, symbol, drop }, size) {
  const pixels = drop ? size * INDEX_SIZE : size;
  return symbol ? `italic ${weight} ${pixels}px ${SERIF}` : `${weight} ${pixels}px ${SANS}`;
}

/**
 * How wide a line is in the page's fonts. Those that stand in for them in PDF and TikZ are narrower.
 * @param {Span[]} spans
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
