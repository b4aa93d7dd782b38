// What stands round the graph in a picture: the status, the legend, the counter's strip and the caption.
/** @import { Algorithm, Counter, Frame, Point } from "../../core/types.js" */
/** @import { Entry } from "../../picture/legend.js" */
/** @import { Mark, Span } from "../../picture/marks.js" */
import { shortened } from "../../geometry/labels.js";
import { widthOf } from "../../graph/theme.js";
import { cellStyle, countersIn, counterValue } from "../../picture/counter.js";
import { SAMPLE_HEIGHT } from "../../picture/legend.js";
import { moved, rectangle, span, text } from "../../picture/marks.js";
import { grouped, realizability, stepName, workDone } from "../../ui/words.js";

const STATUS_SIZE = 20;
const CAPTION_SIZE = 28;
export const CAPTION_ROW = 1.3 * CAPTION_SIZE;
export const STRIP_HEIGHT = 64;
const LEGEND_SIZE = 19;
const LEGEND_GAP = 20;
const MAX_TITLE = 64;
const MAX_CELL = 36;

/**
 * @param {{title: string, total: string | null, parity: string, algorithm: Algorithm}} run
 * @param {Frame} frame
 * @param {string} undrawn What is to be said of edges that are left out.
 * @param {Point} at
 */
export function statusMark(
  { title, total, parity, algorithm },
  { iteration, work, bare, claim, caption: { phase, lane } },
  undrawn,
  at,
) {
  const facts = [work && workDone(algorithm, work), phase, lane && `lane ${lane}`].filter(Boolean).join(", ");
  const name = { text: shortened(title, MAX_TITLE), colour: "ink", weight: 650 };
  const note = { text: undrawn && ` · ${undrawn}`, colour: "quiet" };
  if (bare)
    return text(at, STATUS_SIZE, "start", name, { text: ` · ${parity}-parity`, colour: "quiet" }, note);
  if (claim) {
    const words = ` · ${claim.words}`;
    return text(at, STATUS_SIZE, "start", name, { text: words, colour: "quiet" }, note);
  }
  const spans = [
    { text: ` · ${stepName(algorithm)} `, colour: "quiet" },
    { text: grouped(iteration), colour: "ink", weight: 700 },
    { text: `${total ? ` of ${grouped(total)}` : ""}${facts && ` · ${facts}`}`, colour: "quiet" },
  ];
  return text(at, STATUS_SIZE, "start", name, ...spans, note);
}

/**
 * @param {Entry[]} entries
 * @param {Point} end The right end of the legend's baseline.
 * @param {number} [limit] A legend that would reach further left is made smaller.
 * @returns {{marks: Mark[], left: number}}
 */
export function legendMarks(entries, [right, baseline], limit = Number.NEGATIVE_INFINITY) {
  const top = baseline - 0.35 * LEGEND_SIZE - SAMPLE_HEIGHT / 2;
  /** @type {Mark[]} */
  const marks = [];
  let left = right + LEGEND_GAP;
  for (const { name, marks: sample, width } of entries.toReversed()) {
    const words = { text: name, colour: "quiet" };
    const start = left - LEGEND_GAP - widthOf([words], LEGEND_SIZE);
    left = start - width - 5;
    const shown = sample.map((mark) => moved(mark, 1, [left, top]));
    marks.unshift(...shown, text([start, baseline], LEGEND_SIZE, "start", words));
  }
  if (left >= limit) return { marks, left };
  const zoom = (right - limit) / (right - left);
  return {
    marks: marks.map((mark) => moved(mark, zoom, [right * (1 - zoom), baseline * (1 - zoom)])),
    left: limit,
  };
}

/**
 * All digits in a row, where the graph does not show them all.
 * @param {Counter} counter
 * @param {Point} top The middle of its upper edge.
 * @param {number} maxWidth
 * @returns {Mark[]}
 */
export function stripMarks(counter, [middle, top], maxWidth) {
  const counters = countersIn(counter);
  const room = maxWidth / counters.length;
  const [sizePerCell, nameShare] = [1.15, 0.6];
  return counters.flatMap(({ name, from, bits }, index) => {
    const title = span(name && `${name}  `, "note");
    const lead = widthOf([title], nameShare * sizePerCell);
    // Room for the largest value, so that the digits stand still as it grows.
    const widest = ` = ${grouped(2n ** BigInt(bits.length) - 1n)}`;
    const cells = lead + bits.length + widthOf([span(widest, "value")], sizePerCell);
    const cell = Math.min(MAX_CELL, room / (cells + (name ? 1 : 0)));
    const start = middle + (index + 0.5) * room - maxWidth / 2 + (lead - cells / 2) * cell;
    const [size, y] = [cell * sizePerCell, top + STRIP_HEIGHT / 2];
    const baseline = y + 0.36 * size;
    const digits = [...bits].flatMap((digit, place) => {
      const left = start + place * cell;
      const style = cellStyle(counter, from + place);
      const box = { left, right: left + 0.9 * cell, top: y - 0.65 * size, bottom: y + 0.65 * size };
      return [
        rectangle(box, 0.16 * size, style),
        text([left + 0.45 * cell, baseline], size, "middle", { ...span(digit, style), weight: 700 }),
      ];
    });
    return [
      ...(name ? [text([start - lead * cell, baseline], nameShare * size, "start", title)] : []),
      ...digits,
      text(
        [start + bits.length * cell, baseline],
        size,
        "start",
        span(` = ${counterValue({ bits })}`, "value"),
      ),
    ];
  });
}

/** @param {Span[]} words @param {number} maxWidth */
function wrapped(words, maxWidth) {
  /** @type {Span[][]} */
  const lines = [];
  let used = Number.POSITIVE_INFINITY;
  for (const word of words) {
    const spaced = { ...word, text: ` ${word.text}` };
    const width = widthOf([spaced], CAPTION_SIZE);
    const line = lines[lines.length - 1];
    used += width;
    if (used > maxWidth) {
      lines.push([{ ...word }]);
      used = width;
    } else if (line[line.length - 1].colour === word.colour) line[line.length - 1].text += spaced.text;
    else line.push(spaced);
  }
  return lines;
}

/** The caption, and at the end the verifier's word, in lines of about one length. @param {Frame} frame @param {number} maxWidth @param {Point} middle */
export function captionMarks({ caption, outcome, claim }, maxWidth, [x, y]) {
  if (!caption.text) return [];
  /** @type {Span[]} */
  const words = caption.text.split(" ").map((word) => ({ text: word, colour: "ink" }));
  if (claim) words.unshift({ text: claim.verdict, colour: claim.isWrong ? "odd-ink" : "good", weight: 600 });
  else if (outcome?.flaw) {
    const objection = `✗ the verifier objects: ${outcome.flaw}`;
    words.push(...objection.split(" ").map((word) => ({ text: word, colour: "odd-ink", weight: 600 })));
  } else if (outcome) words.push({ text: "✓ verified", colour: "good", weight: 600 });
  const answer = realizability(outcome);
  if (answer) words.push({ text: answer, colour: outcome?.realizable ? "good" : "odd-ink", weight: 600 });
  const greedy = wrapped(words, maxWidth);
  const even = widthOf(greedy.flat(), CAPTION_SIZE) / greedy.length;
  const balanced = wrapped(words, Math.min(maxWidth, even + 4 * CAPTION_SIZE));
  const lines = balanced.length === greedy.length ? balanced : greedy;
  const first = y - ((lines.length - 1) * CAPTION_ROW) / 2 + 0.2 * CAPTION_SIZE;
  return lines.map((spans, row) => text([x, first + row * CAPTION_ROW], CAPTION_SIZE, "middle", ...spans));
}
