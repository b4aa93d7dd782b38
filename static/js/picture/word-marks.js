// What stands round the graph in a picture: the status, the legend, the counter's strip and the caption.
/** @import { Counter, Frame, Layers, Point } from "../core/types.js" */
/** @import { Mark, Span } from "./marks.js" */
import { counterValue } from "../families/friedmann/columns.js";
import { grouped } from "../ui/words.js";
import { EDGE_KINDS, NODE_PAINTS, outline } from "./graph-marks.js";
import { widthOf } from "./look.js";
import { path, rectangle, text } from "./marks.js";

export const STATUS_SIZE = 20;
export const CAPTION_SIZE = 28;
export const STRIP_HEIGHT = 64;
const LEGEND_SIZE = 19;
const LEGEND_GAP = 20;
const SAMPLE = { node: 26, line: 44 };
const MAX_TITLE = 48;
const MAX_CELL = 36;

/** @param {string} title @param {string | null} total @param {Frame} frame @returns {Span[]} */
export function statusSpans(title, total, { iteration, caption: { phase, lane } }) {
  const letters = [...title];
  const facts = [phase, lane && `lane ${lane}`].filter(Boolean).join(", ");
  return [
    {
      text: letters.length > MAX_TITLE ? `${letters.slice(0, MAX_TITLE - 1).join("")}…` : title,
      colour: "ink",
      weight: 650,
    },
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
  const y = baseline - 0.35 * LEGEND_SIZE;
  /** @param {string} name @param {boolean} square @param {string} winner */
  const node = (name, square, winner) => ({
    name,
    room: SAMPLE.node,
    sample: (/** @type {number} */ left) =>
      outline({ x: left + 9, y, radius: square ? 8 : 8.5, square }, NODE_PAINTS[winner]),
  });
  /** @param {string} name @param {string} kind */
  const line = (name, kind) => {
    const { paint, layer } = EDGE_KINDS[kind];
    /** @param {number} left */
    const sample = (left) =>
      path(
        [
          [
            [left, y],
            [left + 36, y],
          ],
        ],
        paint,
      );
    return layer && !layers[layer] ? [] : [{ name, room: SAMPLE.line, sample }];
  };
  const entries = [
    node("player 0", false, "open"),
    node("player 1", true, "open"),
    ...line("strategy", "strategy"),
    ...line("reply", "reply"),
    ...(ended
      ? [node("won by 0", false, "0"), node("won by 1", false, "1")]
      : [...line("switches next", "next"), ...line("improving", "improving")]),
  ];
  /** @type {Mark[]} */
  const marks = [];
  let left = right + LEGEND_GAP;
  for (const { name, room, sample } of entries.toReversed()) {
    const span = { text: name, colour: "quiet" };
    left -= room + widthOf([span], LEGEND_SIZE) + LEGEND_GAP;
    marks.unshift(sample(left), text([left + room, baseline], LEGEND_SIZE, "start", span));
  }
  return { marks, left };
}

/**
 * All digits in a row, where the graph does not show them all.
 * @param {Counter} counter
 * @param {Point} top The middle of its upper edge.
 * @param {number} room
 * @returns {Mark[]}
 */
export function stripMarks(counter, [middle, top], room) {
  const { bits, closed } = counter;
  const sizePerCell = 1.15;
  // Room for the largest value, so that the digits stand still as it grows.
  const widest = ` = ${grouped(2n ** BigInt(bits.length) - 1n)}`;
  const cells = bits.length + widthOf([{ text: widest, weight: 500 }], sizePerCell);
  const cell = Math.min(MAX_CELL, room / cells);
  const [size, start, y] = [cell * sizePerCell, middle - (cells * cell) / 2, top + STRIP_HEIGHT / 2];
  const baseline = y + 0.36 * size;
  const digits = [...bits].flatMap((digit, place) => {
    const left = start + place * cell;
    const [fill, colour] =
      digit !== closed[place]
        ? ["carry", "paper"]
        : digit === "1"
          ? ["column-set", "digit-set"]
          : ["column", "quiet"];
    const box = { left, right: left + 0.9 * cell, top: y - 0.65 * size, bottom: y + 0.65 * size };
    return [
      rectangle(box, 0.16 * size, { fill }),
      text([left + 0.45 * cell, baseline], size, "middle", { text: digit, colour, weight: 700 }),
    ];
  });
  const value = { text: ` = ${counterValue(counter)}`, colour: "ink", weight: 500 };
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
