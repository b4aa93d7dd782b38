// A picture in pixels: for PNG, for the frames of a GIF, and for the preview.
/** @import { Picture } from "../sheet/sheet.js" */

import { extentOf } from "../../geometry/boxes.js";
import { paintMark } from "../../graph/canvas.js";
import { penOf } from "../../graph/theme.js";

const PNG_SCALE = 2;
/** The largest canvas that every browser gives. */
const MAX_PIXELS = 4096 * 4096;

/**
 * Size the canvas for the picture, and paint it.
 * @param {HTMLCanvasElement} canvas
 * @param {Picture} picture
 * @param {number} scale Pixels for each of the picture's units.
 */
export function paint(canvas, { width, height, palette, groups }, scale) {
  Object.assign(canvas, { width: Math.round(width * scale), height: Math.round(height * scale) });
  const pen = penOf(canvas, { willReadFrequently: true });
  pen.fillStyle = palette.paper;
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.scale(scale, scale);
  pen.textRendering = "geometricPrecision";
  for (const { marks, clip } of groups) {
    pen.save();
    if (clip) {
      pen.beginPath();
      pen.rect(...extentOf(clip));
      pen.clip();
    }
    for (const mark of marks) paintMark(pen, mark, palette);
    pen.restore();
  }
  return pen;
}

/** A large drawing gets more pixels, so that its names can be read. @param {Picture} picture @returns {Promise<Blob>} */
export function toPng(picture) {
  const canvas = document.createElement("canvas");
  const most = Math.sqrt(MAX_PIXELS / ((picture.width + 1) * (picture.height + 1)));
  paint(canvas, picture, Math.min(Math.max(PNG_SCALE, 1 / picture.zoom), most));
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("the browser could not make the PNG")))),
  );
}
