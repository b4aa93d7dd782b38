// Marks as pixels: for the exports, and for the page while its nodes travel.
/** @import { Mark, Text } from "../picture/marks.js" */
import { extentOf } from "../geometry/boxes.js";
import { LEAD } from "../picture/marks.js";
import { fontOf, widthOf } from "./theme.js";

/** @typedef {CanvasRenderingContext2D} Pen */
/** @typedef {Record<string, string>} Palette */

const ALIGNMENT = /** @type {const} */ ({ start: "left", middle: "center", end: "right" });

/** A canvas is painted only when it is read, and that would be all at once, in the middle of a refresh. @param {Pen} pen */
export function flush(pen) {
  pen.getImageData(0, 0, 1, 1);
}

/** @param {Pen} pen @param {Text} mark @param {Palette} palette */
function write(pen, { at: [x, y], size, anchor, spans }, palette) {
  // Measuring takes as long as writing, and the canvas can align a single span itself.
  const isSingle = spans.length === 1;
  let left = isSingle ? x : x - LEAD[anchor] * widthOf(spans, size);
  pen.textAlign = isSingle ? ALIGNMENT[anchor] : "left";
  for (const span of spans) {
    pen.font = fontOf(span, size);
    pen.fillStyle = palette[span.colour ?? "ink"];
    pen.fillText(span.text, left, y + size * (span.drop ?? 0));
    if (span !== spans.at(-1)) left += widthOf([span], size);
  }
}

/** @param {Pen} pen @param {Exclude<Mark, Text>} mark */
function trace(pen, mark) {
  pen.beginPath();
  if (mark.kind === "circle") return pen.arc(...mark.at, mark.radius, 0, 2 * Math.PI);
  if (mark.kind === "box") return pen.roundRect(...extentOf(mark.box), mark.corner);
  pen.moveTo(...mark.pieces[0][0]);
  for (const piece of mark.pieces) {
    if (piece.length === 2) pen.lineTo(piece[1][0], piece[1][1]);
    else pen.bezierCurveTo(...piece[1], ...piece[2], ...piece[3]);
  }
}

/** @param {Pen} pen @param {Mark} mark @param {Palette} palette */
export function paintMark(pen, mark, palette) {
  if (mark.kind === "text") return write(pen, mark, palette);
  trace(pen, mark);
  const { fill, stroke, width = 1, dash = [], phase = 0, round } = mark.paint;
  if (fill) {
    pen.fillStyle = palette[fill];
    pen.fill();
  }
  if (!stroke) return;
  pen.strokeStyle = palette[stroke];
  pen.lineWidth = width;
  pen.lineCap = round ? "round" : "butt";
  pen.lineDashOffset = phase;
  pen.setLineDash(dash);
  pen.stroke();
}
