// A picture in pixels: for PNG, for the frames of a GIF, and for the preview.
/** @import { Mark, Text } from "../../picture/marks.js" */
/** @import { Picture } from "../sheet/sheet.js" */

import { extentOf } from "../../geometry/boxes.js";
import { pathData } from "../../geometry/route.js";
import { LEAD } from "../../picture/marks.js";
import { fontOf, penOf, widthOf } from "../sheet/theme.js";

const PNG_SCALE = 2;
/** The largest canvas that every browser gives. */
const MAX_PIXELS = 4096 * 4096;

/** @param {CanvasRenderingContext2D} pen @param {Text} mark @param {Picture["palette"]} palette */
function write(pen, { at: [x, y], size, anchor, spans }, palette) {
  let left = x - LEAD[anchor] * widthOf(spans, size);
  for (const span of spans) {
    pen.font = fontOf(span, size);
    pen.fillStyle = palette[span.colour ?? "ink"];
    pen.fillText(span.text, left, y + size * (span.drop ?? 0));
    left += widthOf([span], size);
  }
}

/** @param {CanvasRenderingContext2D} pen @param {Exclude<Mark, Text>} mark @param {Picture["palette"]} palette */
function draw(pen, mark, palette) {
  const shape = new Path2D(mark.kind === "path" ? pathData(mark.pieces) : undefined);
  if (mark.kind === "circle") shape.arc(...mark.at, mark.radius, 0, 2 * Math.PI);
  if (mark.kind === "box") shape.roundRect(...extentOf(mark.box), mark.corner);
  const { fill, stroke, width = 1, dash = [], phase = 0, round } = mark.paint;
  if (fill) {
    pen.fillStyle = palette[fill];
    pen.fill(shape);
  }
  if (!stroke) return;
  pen.strokeStyle = palette[stroke];
  pen.lineWidth = width;
  pen.lineCap = round ? "round" : "butt";
  pen.lineDashOffset = phase;
  pen.setLineDash(dash);
  pen.stroke(shape);
}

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
    for (const mark of marks) {
      if (mark.kind === "text") write(pen, mark, palette);
      else draw(pen, mark, palette);
    }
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
