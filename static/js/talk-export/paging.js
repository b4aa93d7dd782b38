// Breaks words into lines, and blocks into A4 pages. It measures nothing itself, and knows nothing of talks.
/** @import { Box } from "../core/types.js" */
/** @import { Group, Span } from "../picture/marks.js" */
import { boxAround, cornersOf } from "../geometry/boxes.js";
import { moved } from "../picture/marks.js";

/**
 * Something that is never split, drawn from the top left corner of the type area.
 * @typedef {object} Block
 * @property {number} height
 * @property {Group[]} groups
 * @property {number} [gap] The space above it, unless it begins a page.
 * @property {boolean} [shrinks] Whether it may be made smaller, to keep a section on one page.
 */
/** @typedef {(spans: Span[], size: number) => number} Ruler */

/** A4 in the units of a PDF's pictures, 0.6 points each. */
export const [PAGE_WIDTH, PAGE_HEIGHT] = [595.28 / 0.6, 841.89 / 0.6];
export const MARGIN = 80;
export const WIDTH = PAGE_WIDTH - 2 * MARGIN;
export const HEIGHT = PAGE_HEIGHT - 2 * MARGIN - 10;
/** Pictures shrink so far to share a page with the section before, and so far to stay with their own words. */
const [TO_SHARE, TO_STAY] = [0.8, 0.6];

/** Lines break at plain spaces, and inside a word that is longer than a line. @param {Span[]} spans @param {number} size @param {number} width @param {Ruler} ruler */
export function linesOf(spans, size, width, ruler) {
  /** @type {Span[][]} */
  const words = [[]];
  for (const span of spans) {
    for (const text of span.text.split(/(?<= )/)) {
      words[words.length - 1].push({ ...span, text: text.replaceAll("\u00a0", " ") });
      if (text.endsWith(" ")) words.push([]);
    }
  }
  /** @param {Span[]} word */
  const letters = (word) => word.flatMap((span) => [...span.text].map((text) => [{ ...span, text }]));
  /** @type {Span[][]} */
  const lines = [[]];
  let used = 0;
  for (const word of words.flatMap((each) => (ruler(each, size) > width ? letters(each) : [each]))) {
    const length = ruler(word, size);
    if (used && used + length > width) [used, lines[lines.length]] = [0, []];
    lines[lines.length - 1].push(...word);
    used += length;
  }
  return lines;
}

/** @param {Group[]} groups @param {number} zoom @param {[number, number]} shift @returns {Group[]} */
export function placed(groups, zoom, shift) {
  /** @param {Box} box */
  const boxAt = (box) =>
    boxAround(cornersOf(box).map(([x, y]) => [x * zoom + shift[0], y * zoom + shift[1]]));
  return groups.map(({ name, marks, clip }) => ({
    name,
    marks: marks.map((mark) => moved(mark, zoom, shift)),
    clip: clip && boxAt(clip),
  }));
}

/** How far a section's pictures must shrink for it to fit; 0 if that does not help. @param {Block[]} blocks @param {number} room */
function zoomInto(blocks, room) {
  const pictures = blocks.reduce((sum, { height, shrinks }) => sum + (shrinks ? height : 0), 0);
  const all = blocks.reduce((sum, { height, gap = 0 }) => sum + height + gap, 0);
  return all <= room ? 1 : pictures && 1 - (all - room) / pictures;
}

/**
 * A section stays on one page where it can, and otherwise runs on.
 * @param {{name: string, blocks: Block[]}[]} sections
 * @returns {{names: string[], groups: Group[]}[]} With the names of the sections on each.
 */
export function paginate(sections) {
  /** @type {ReturnType<typeof paginate>} */
  const pages = [{ names: [], groups: [] }];
  let top = 0;
  const turn = () => {
    pages.push({ names: [], groups: [] });
    top = 0;
  };
  for (const [place, { name, blocks }] of sections.entries()) {
    // The first section is a title, which is not left alone on its page.
    if (place > 1 && zoomInto(blocks, HEIGHT - top) < TO_SHARE) turn();
    const fitting = zoomInto(blocks, HEIGHT - top + (top ? 0 : (blocks[0].gap ?? 0)));
    for (const { height, groups, gap = 0, shrinks } of blocks) {
      const zoom = shrinks ? Math.min(fitting < TO_STAY ? 1 : fitting, HEIGHT / height) : 1;
      if (top && top + gap + zoom * height > HEIGHT + 1) turn();
      if (top) top += gap;
      const page = pages[pages.length - 1];
      if (page.names.at(-1) !== name) page.names.push(name);
      page.groups.push(...placed(groups, zoom, [MARGIN + ((1 - zoom) * WIDTH) / 2, MARGIN + top]));
      top += zoom * height;
    }
  }
  return pages;
}
