// Pictures as the pages of a PDF, in vectors and real text. This runs in a worker, and so has no DOM.
/** @import { Face, GlyphRun } from "./glyphs.js" */
/** @import { Mark, Span, Text } from "../../picture/marks.js" */
/** @import { Picture } from "../sheet/sheet.js" */
import { jsPDF } from "jspdf";
import { extentOf } from "../../geometry/boxes.js";
import { LEAD } from "../../picture/marks.js";
import { FLIPPED_HEIGHT, isSpecial, runsOf } from "./glyphs.js";
import { channels, rounded } from "./numbers.js";

/** One of the picture's units in points: a page is as wide as a slide. */
const UNIT_PT = 0.6;
/** @type {Record<Face, [string, string]>} */
const FONTS = {
  sans: ["helvetica", "normal"],
  bold: ["helvetica", "bold"],
  italic: ["times", "italic"],
  signs: ["symbol", "normal"],
  flipped: ["symbol", "normal"],
  dingbats: ["zapfdingbats", "normal"],
  foreign: ["helvetica", "normal"],
};
/** The text fonts' characters, each at its code. */
const ENCODING = new TextDecoder("windows-1252").decode(Uint8Array.from({ length: 256 }, (_, code) => code));
/** About how wide a sign or a dingbat is, for centring: jsPDF knows the widths of the text fonts only. */
const SIGN_WIDTH = 0.75;
/** The picture of a word that no font has: its size in pixels, and its reach in shares of that. */
const STENCIL = { size: 96, ascent: 1.1, height: 1.5 };
const [FILLED, INVISIBLE] = [0, 3];

/** @param {number[]} codes @param {number} digits */
const inHex = (codes, digits) => `<${codes.map((code) => code.toString(16).padStart(digits, "0")).join("")}>`;

/** @param {string} words */
const codesOf = (words) => words.split("").map((unit) => unit.charCodeAt(0));

/** Left to itself, jsPDF would round a colour to hundredths. @param {string} hex */
const inks = (hex) => /** @type {[any, any, any]} */ (channels(hex).map((value) => (value / 255).toFixed(3)));

/** @param {GlyphRun} run */
function encoded({ face, glyphs }) {
  if (isSpecial(face)) return codesOf(glyphs);
  return [...glyphs].map((glyph) => ENCODING.indexOf(face === "foreign" ? "?" : glyph));
}

/** @param {Span[]} spans */
const runsIn = (spans) => runsOf(spans, (character) => ENCODING.includes(character));

/** About how wide a run is, in shares of its own size. @param {jsPDF} file @param {GlyphRun} run @returns {number} */
function runWidth(file, { face, glyphs }) {
  if (face === "foreign") return glyphs.length;
  if (isSpecial(face)) return SIGN_WIDTH * glyphs.length;
  return /** @type {any} */ (file.setFont(...FONTS[face])).getStringUnitWidth(glyphs, { doKerning: false });
}

/** Measures lines as a PDF will set them. @returns {(spans: Span[], size: number) => number} */
export function pdfRuler() {
  const file = new jsPDF();
  return (spans, size) => runsIn(spans).reduce((sum, run) => sum + size * run.size * runWidth(file, run), 0);
}

export class Pages {
  /** @type {Map<string, {png: Uint8Array, width: number}>} */
  #stencils = new Map();
  /** @type {Map<Face, string>} */
  #fontIds = new Map();
  #count = 0;

  /** @param {Picture} first */
  constructor({ width, height, title }) {
    this.height = height;
    this.file = new jsPDF({
      // jsPDF takes a number as the length of the unit in points, though its types do not say so.
      unit: /** @type {any} */ (UNIT_PT),
      format: [width, height],
      orientation: width > height ? "landscape" : "portrait",
      compress: true,
      putOnlyUsedFonts: true,
      floatPrecision: 3,
    });
    this.file.setProperties({ title, creator: "ParityScope" });
    /** @type {(operators: string) => void} */
    this.emit = /** @type {any} */ (this.file.internal).write;
  }

  /** @param {Picture} picture */
  async add({ width, height, subtitle, palette, groups }) {
    const { file } = this;
    if (this.#count++) file.addPage();
    file.outline.add(null, subtitle, { pageNumber: this.#count });
    file.setFillColor(...inks(palette.paper)).rect(0, 0, width, height, "F");
    for (const { marks, clip } of groups) {
      file.saveGraphicsState();
      if (clip)
        file
          .rect(...extentOf(clip), null)
          .clip()
          .discardPath();
      for (const mark of marks) {
        if (mark.kind === "text") await this.#write(mark, palette);
        else this.#shape(mark, palette);
      }
      file.restoreGraphicsState();
    }
  }

  /** @param {Exclude<Mark, Text>} mark @param {Picture["palette"]} palette */
  #shape(mark, palette) {
    const { file } = this;
    const { fill, stroke, width = 1, dash, phase = 0, round } = mark.paint;
    if (fill) file.setFillColor(...inks(palette[fill]));
    if (stroke) {
      file
        .setDrawColor(...inks(palette[stroke]))
        .setLineWidth(width)
        .setLineCap(round ? "round" : "butt");
      file.setLineDashPattern(dash ?? [], dash ? phase : 0);
    }
    const style = fill && stroke ? "FD" : fill ? "F" : "S";
    if (mark.kind === "circle") file.circle(...mark.at, mark.radius, style);
    else if (mark.kind === "box") file.roundedRect(...extentOf(mark.box), mark.corner, mark.corner, style);
    else {
      file.moveTo(...mark.pieces[0][0]);
      for (const piece of mark.pieces) {
        if (piece.length === 2) file.lineTo(...piece[1]);
        else file.curveTo(...piece[1], ...piece[2], ...piece[3]);
      }
      if (fill) file.fill();
      else file.stroke();
    }
  }

  /** @param {GlyphRun} run @param {string} colour */
  async #width(run, colour) {
    return run.face === "foreign" ? (await this.#stencil(run.text, colour)).width : runWidth(this.file, run);
  }

  /** jsPDF lists a font in the file only once it has written with it. @param {Face} face */
  #fontId(face) {
    const write = () => this.file.setFont(...FONTS[face]).text(" ", 0, 0);
    if (!this.#fontIds.has(face)) this.#fontIds.set(face, String(write().getFont().id));
    return this.#fontIds.get(face);
  }

  /**
   * A line is one text object, so that the reader, which knows the exact widths, joins its runs.
   * @param {Text} mark
   * @param {Picture["palette"]} palette
   */
  async #write({ at: [x, y], size, anchor, spans }, palette) {
    const runs = runsIn(spans);
    const widths = await Promise.all(
      runs.map(async (run) => size * run.size * (await this.#width(run, palette[run.colour]))),
    );
    let left = x - LEAD[anchor] * widths.reduce((sum, width) => sum + width, 0);
    /** @param {number} length */
    const points = (length) => rounded(length * UNIT_PT, 3);
    const moveTo = () => `1 0 0 1 ${points(left)} ${points(this.height - y)} Tm`;
    const operators = ["BT", moveTo()];
    for (const [place, run] of runs.entries()) {
      const [height, colour, foreign] = [size * run.size, palette[run.colour], run.face === "foreign"];
      if (foreign) {
        const top = y + size * run.drop - STENCIL.ascent * height;
        const { png } = await this.#stencil(run.text, colour);
        this.file.addImage(png, "PNG", left, top, widths[place], STENCIL.height * height, colour + run.text);
      }
      const flipped = run.face === "flipped";
      if (flipped)
        operators.push(`1 0 0 -1 ${points(left)} ${points(this.height - y + FLIPPED_HEIGHT * height)} Tm`);
      operators.push(
        `/${this.#fontId(run.face)} ${points(height)} Tf ${inks(colour).join(" ")} rg`,
        `${points(-size * run.drop)} Ts ${foreign ? INVISIBLE : FILLED} Tr ${inHex(encoded(run), 2)} Tj`,
      );
      left += widths[place];
      if (foreign || flipped) operators.push(moveTo());
    }
    const line = `${operators.join(" ")} ET`;
    // Searching and copying find the characters themselves, whatever glyphs stand for them.
    const respelled = runs.some(({ face, text, glyphs }) => face === "foreign" || text !== glyphs);
    const said = inHex(codesOf(`\ufeff${runs.map(({ text }) => text).join("")}`), 4);
    this.emit(respelled ? `/Span <</ActualText ${said}>> BDC ${line} EMC` : line);
  }

  /** Characters that the standard fonts lack, as the browser draws them. @param {string} text @param {string} colour */
  async #stencil(text, colour) {
    const known = this.#stencils.get(colour + text);
    if (known) return known;
    const canvas = new OffscreenCanvas(1, STENCIL.size * STENCIL.height);
    const pen = /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext("2d"));
    const font = `${STENCIL.size}px Helvetica, Arial, sans-serif`;
    canvas.width = Math.max(1, Math.ceil(Object.assign(pen, { font }).measureText(text).width));
    Object.assign(pen, { font, fillStyle: colour }).fillText(text, 0, STENCIL.size * STENCIL.ascent);
    const png = new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
    const image = { png, width: canvas.width / STENCIL.size };
    this.#stencils.set(colour + text, image);
    return image;
  }
}
