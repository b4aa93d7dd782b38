// A node that travels is a small bitmap, since copying one is many times as fast as setting its text.
/** @import { Box, Point } from "../core/types.js" */
/** @import { Mark } from "../picture/marks.js" */
import { boxAround, cornersOf, extentOf } from "../geometry/boxes.js";
import { LEAD } from "../picture/marks.js";
import { paintMark } from "./canvas.js";
import { pageTheme, paletteOf, penOf, widthOf } from "./theme.js";

/** @typedef {{image: HTMLCanvasElement, box: Box, scale: number}} Stamp The box is what the image covers, round the origin. */

/** Half the widest stroke of a node. */
const RIM = 4;
/** A stamp serves until its pixels are this much too large or too small. */
const TOLERANCE = 1.15;

/** @param {Mark} mark @returns {Point[]} */
function reachOf(mark) {
  if (mark.kind === "path") return mark.pieces.flat();
  if (mark.kind === "box") return cornersOf(mark.box);
  if (mark.kind === "circle") return cornersOf(boxAround([mark.at], mark.radius));
  const [[x, y], width] = [mark.at, widthOf(mark.spans, mark.size)];
  const left = x - LEAD[mark.anchor] * width;
  return cornersOf({ left, top: y - mark.size, right: left + width, bottom: y + mark.size / 3 });
}

/** @param {Mark[]} marks @param {number} scale @returns {Stamp} */
function cut(marks, scale) {
  const [left, top, across, down] = extentOf(boxAround(marks.flatMap(reachOf), RIM));
  const [width, height] = [across, down].map((length) => Math.ceil(length * scale));
  const image = Object.assign(document.createElement("canvas"), { width, height });
  const pen = penOf(image, { willReadFrequently: true });
  pen.setTransform(scale, 0, 0, scale, -left * scale, -top * scale);
  pen.textRendering = "geometricPrecision";
  for (const mark of marks) paintMark(pen, mark, paletteOf(pageTheme()));
  return { image, scale, box: { left, top, right: left + width / scale, bottom: top + height / scale } };
}

/** The stamps of this journey and the one before. */
export class Stamps {
  /** @type {Map<string, Stamp>[]} */
  #kept = [new Map(), new Map()];

  /** Forget those that the last journey did not use. */
  age() {
    this.#kept = [new Map(), this.#kept[0]];
  }

  /** @param {Mark[]} marks Round the origin. @param {number} scale Pixels a unit. */
  of(marks, scale) {
    const key = pageTheme() + JSON.stringify(marks);
    let stamp = this.#kept[0].get(key) ?? this.#kept[1].get(key);
    if (!stamp || Math.max(stamp.scale / scale, scale / stamp.scale) > TOLERANCE) stamp = cut(marks, scale);
    this.#kept[0].set(key, stamp);
    return stamp;
  }
}
