// A node that travels is a small bitmap, since copying one is many times as fast as setting its text.
/** @import { Point } from "../core/types.js" */
/** @import { Mark } from "../picture/marks.js" */
import { boxAround, cornersOf, extentOf } from "../geometry/boxes.js";
import { LEAD } from "../picture/marks.js";
import { flush, paintMark } from "./canvas.js";
import { pageTheme, paletteOf, penOf, widthOf } from "./theme.js";

/**
 * @typedef {object} Stamp
 * @property {(pen: CanvasRenderingContext2D, at: Point, size: number) => void} print Round a point, so many times as large.
 * @property {number} scale Pixels a unit.
 * @property {string} theme
 */

/** Stamps come in sizes that are this factor apart. */
const SIZE_STEP = Math.SQRT2;
const MAX_PIXELS = 8e6;
/** The side of a canvas of stamps, in pixels. */
const PAGE = 512;

/** @param {Mark} mark @returns {Point[]} */
function reachOf(mark) {
  if (mark.kind === "path") return mark.pieces.flat();
  if (mark.kind === "box") return cornersOf(mark.box);
  if (mark.kind === "circle") return cornersOf(boxAround([mark.at], mark.radius));
  const [[x, y], width] = [mark.at, widthOf(mark.spans, mark.size)];
  const left = x - LEAD[mark.anchor] * width;
  return cornersOf({ left, top: y - mark.size, right: left + width, bottom: y + mark.size / 3 });
}

/** Stamps share large canvases, since each canvas is slow to make and to collect. They fill one row after row. */
class Album {
  /** @type {Map<string, Stamp>} */
  stamps = new Map();
  pixels = 0;
  /** @type {CanvasRenderingContext2D | undefined} */
  #pen;
  #row = { right: 0, top: 0, bottom: 0 };

  /** @param {number} width @param {number} height */
  #roomFor(width, height) {
    const page = this.#pen?.canvas;
    let { right, top, bottom } = this.#row;
    if (page && right + width > page.width) [right, top] = [0, bottom];
    if (!this.#pen || !page || width > page.width || top + height > page.height) {
      const size = { width: Math.max(PAGE, width), height: Math.max(PAGE, height) };
      this.#pen = penOf(Object.assign(document.createElement("canvas"), size), { willReadFrequently: true });
      this.#pen.textRendering = "geometricPrecision";
      this.pixels += size.width * size.height;
      right = top = bottom = 0;
    }
    this.#row = { right: right + width, top, bottom: Math.max(bottom, top + height) };
    return { pen: this.#pen, x: right, y: top };
  }

  /** @param {Mark[]} marks @param {number} scale @returns {Stamp} */
  cut(marks, scale) {
    const rim = Math.max(0, ...marks.map(({ paint }) => (paint.width ?? 0) / 2));
    const [left, top, across, down] = extentOf(boxAround(marks.flatMap(reachOf), rim + 1 / scale));
    const [width, height] = [across, down].map((length) => Math.ceil(length * scale));
    const { pen, x, y } = this.#roomFor(width, height);
    pen.setTransform(scale, 0, 0, scale, x - left * scale, y - top * scale);
    for (const mark of marks) paintMark(pen, mark, paletteOf(pageTheme()));
    flush(pen);
    const page = pen.canvas;
    /** @type {Stamp["print"]} */
    const print = (onto, at, size) => {
      const grown = size / scale;
      onto.drawImage(
        page,
        x,
        y,
        width,
        height,
        at[0] + size * left,
        at[1] + size * top,
        grown * width,
        grown * height,
      );
    };
    return { print, scale, theme: pageTheme() };
  }
}

/** Nodes fold and unfold, and the scale comes and goes, so stamps are kept for many journeys. */
export class Stamps {
  /** The recent ones, and those from before. */
  #albums = [new Album(), new Album()];

  /** If the recent ones have grown many, forget those from before. */
  age() {
    if (this.#albums[0].pixels > MAX_PIXELS) this.#albums = [new Album(), this.#albums[0]];
  }

  /** @param {Mark[]} marks Round the origin. @param {number} scale Pixels a unit. */
  of(marks, scale) {
    const size = Math.round(Math.log(scale) / Math.log(SIZE_STEP));
    const [key, [recent, older]] = [pageTheme() + size + JSON.stringify(marks), this.#albums];
    const known = recent.stamps.get(key) ?? older.stamps.get(key);
    if (known) return known;
    const stamp = recent.cut(marks, SIZE_STEP ** size);
    recent.stamps.set(key, stamp);
    return stamp;
  }
}
