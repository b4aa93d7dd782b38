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
/** Stamps come in sizes that are this factor apart. */
const SIZE_STEP = Math.SQRT2;
const MAX_PIXELS = 4e6;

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
  // A canvas is painted only when it is read, and that would be all stamps at once, as the journey starts.
  pen.getImageData(0, 0, 1, 1);
  return { image, scale, box: { left, top, right: left + width / scale, bottom: top + height / scale } };
}

/** Nodes fold and unfold, and the scale comes and goes, so stamps are kept for many journeys. */
export class Stamps {
  /** The recent ones, and those from before. @type {Map<string, Stamp>[]} */
  #kept = [new Map(), new Map()];

  /** If the recent ones have grown many, forget those from before. */
  age() {
    let pixels = 0;
    for (const { image } of this.#kept[0].values()) pixels += image.width * image.height;
    if (pixels > MAX_PIXELS) this.#kept = [new Map(), this.#kept[0]];
  }

  /** @param {Mark[]} marks Round the origin. @param {number} scale Pixels a unit. */
  of(marks, scale) {
    const size = Math.round(Math.log(scale) / Math.log(SIZE_STEP));
    const key = pageTheme() + size + JSON.stringify(marks);
    const stamp = this.#kept[0].get(key) ?? this.#kept[1].get(key) ?? cut(marks, SIZE_STEP ** size);
    this.#kept[0].set(key, stamp);
    return stamp;
  }
}
