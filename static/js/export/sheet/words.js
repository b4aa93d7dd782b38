// What stands round the graph in a picture: the status, the legend, the counter's strip and the caption.
/** @import { Counter, Frame, Layers, Point } from "../../core/types.js" */
/** @import { Mark, Span } from "../../picture/marks.js" */
import { shortened } from "../../geometry/labels.js";
import { cellStyle, counterValue } from "../../picture/counter.js";
import { isShown } from "../../picture/graph.js";
import { LEGEND, SAMPLE } from "../../picture/legend.js";
import { moved, rectangle, repainted, span, text } from "../../picture/marks.js";
import { grouped } from "../../ui/words.js";
import { widthOf } from "./theme.js";

export const STATUS_SIZE = 20;
export const CAPTION_SIZE = 28;
export const STRIP_HEIGHT = 64;
const LEGEND_SIZE = 19;
const LEGEND_GAP = 20;
/** Of a sample's box, the width that a node needs. */
const NODE_ROOM = 26;
const MAX_TITLE = 48;
const MAX_CELL = 36;

/** @param {string} title @param {string | null} total @param {Frame} frame @returns {Span[]} */
export function statusSpans(title, total, { iteration, caption: { phase, lane } }) {
  const facts = [phase, lane && `lane ${lane}`].filter(Boolean).join(", ");
  return [
    { text: shortened(title, MAX_TITLE), colour: "ink", weight: 650 },
    { text: " · Iteration ", colour: "quiet" },
    { text: grouped(iteration), colour: "ink", weight: 700 },
    { text: `${total ? ` of ${grouped(total)}` : ""}${facts && ` · ${facts}`}`, colour: "quiet" },
  ];
}

/**
 * The legend of the layers that are shown.
 * @param {Layers} layers
 * @param {boolean} ended
 * @param {Point} end The right end of its baseline.
 * @returns {{marks: Mark[], left: number}}
 */
export function legendMarks(layers, ended, [right, baseline]) {
  const top = baseline - 0.35 * LEGEND_SIZE - SAMPLE.height / 2;
  const entries = LEGEND.filter((entry) => entry.ended !== !ended && isShown(entry.sample, layers));
  /** @type {Mark[]} */
  const marks = [];
  let left = right + LEGEND_GAP;
  for (const { name, sample } of entries.toReversed()) {
    const words = { text: name, colour: "quiet" };
    const start = left - LEGEND_GAP - widthOf([words], LEGEND_SIZE);
    left = start - (sample.kind === "path" ? SAMPLE.width : NODE_ROOM);
    const shift = start - SAMPLE.width - (sample.kind === "path" ? 4 : 6);
    marks.unshift(moved(sample, 1, [shift, top]), text([start, baseline], LEGEND_SIZE, "start", words));
  }
  return { marks, left };
}

/** Not every format can give letters a rim, so a text with a halo gets a plate of paper. @param {Mark} mark @returns {Mark[]} */
export function plated(mark) {
  if (mark.kind !== "text" || !mark.paint.halo) return [mark];
  const [[x, y], reach] = [mark.at, widthOf(mark.spans, mark.size) / 2 + 2];
  const plate = { left: x - reach, right: x + reach, top: y - mark.size + 3, bottom: y + 4 };
  return [repainted(rectangle(plate, mark.paint.halo, ""), { fill: "paper" }), mark];
}

/**
 * All digits in a row, where the graph does not show them all.
 * @param {Counter} counter
 * @param {Point} top The middle of its upper edge.
 * @param {number} room
 * @returns {Mark[]}
 */
export function stripMarks(counter, [middle, top], room) {
  const { bits } = counter;
  const sizePerCell = 1.15;
  // Room for the largest value, so that the digits stand still as it grows.
  const widest = ` = ${grouped(2n ** BigInt(bits.length) - 1n)}`;
  const cells = bits.length + widthOf([span(widest, "value")], sizePerCell);
  const cell = Math.min(MAX_CELL, room / cells);
  const [size, start, y] = [cell * sizePerCell, middle - (cells * cell) / 2, top + STRIP_HEIGHT / 2];
  const baseline = y + 0.36 * size;
  const digits = [...bits].flatMap((digit, place) => {
    const left = start + place * cell;
    const style = cellStyle(counter, place);
    const box = { left, right: left + 0.9 * cell, top: y - 0.65 * size, bottom: y + 0.65 * size };
    return [
      rectangle(box, 0.16 * size, style),
      text([left + 0.45 * cell, baseline], size, "middle", { ...span(digit, style), weight: 700 }),
    ];
  });
  const value = span(` = ${counterValue(counter)}`, "value");
  return [...digits, text([start + bits.length * cell, baseline], size, "start", value)];
}

/** @param {Span[]} words @param {number} room */
function wrapped(words, room) {
  /** @type {Span[][]} */
  const lines = [];
  let used = Number.POSITIVE_INFINITY;
  for (const word of words) {
    const spaced = { ...word, text: ` ${word.text}` };
    const width = widthOf([spaced], CAPTION_SIZE);
    const line = lines[lines.length - 1];
    used += width;
    if (used > room) {
      lines.push([{ ...word }]);
      used = width;
    } else if (line[line.length - 1].colour === word.colour) line[line.length - 1].text += spaced.text;
    else line.push(spaced);
  }
  return lines;
}

/** The caption, and at the end the verifier's word, in lines of about one length. @param {Frame} frame @param {number} room */
export function captionLines({ caption, outcome }, room) {
  /** @type {Span[]} */
  const words = caption.text.split(" ").map((word) => ({ text: word, colour: "ink" }));
  if (outcome?.flaw) {
    const objection = `✗ the verifier objects: ${outcome.flaw}`;
    words.push(...objection.split(" ").map((word) => ({ text: word, colour: "odd-ink", weight: 600 })));
  } else if (outcome) words.push({ text: "✓ verified", colour: "good", weight: 600 });
  const lines = wrapped(words, room);
  if (lines.length === 1) return lines;
  const even = widthOf(lines.flat(), CAPTION_SIZE) / lines.length;
  const balanced = wrapped(words, Math.min(room, even + 4 * CAPTION_SIZE));
  return balanced.length === lines.length ? balanced : lines;
}
