// A talk as a PDF handout: a title, and each scene's heading, text, pictures and notes.
/** @import { Picture } from "../export/sheet/sheet.js" */
/** @import { Span } from "../picture/marks.js" */
/** @import { Block, Ruler } from "./paging.js" */
/** @import { Paragraph } from "./prose.js" */
/** @import { TalkOrder, Staged } from "./staging.js" */
import { toPdf } from "../export/writers/pdf.js";
import { loadFonts, paletteOf } from "../graph/theme.js";
import { printable, rectangle, repainted, text } from "../picture/marks.js";
import { parseHeading, parseText } from "../talk/markdown.js";
import { chartBlock, subscripted, tableBlock } from "./figures.js";
import { linesOf, MARGIN, PAGE_HEIGHT, PAGE_WIDTH, paginate, placed, WIDTH } from "./paging.js";
import { picturesOf } from "./pictures.js";
import { paragraphsOf } from "./prose.js";
import { eachScene } from "./staging.js";

const SIZES = { title: 36, heading: 23, text: 17.5, notes: 15.5, small: 13 };
const LEADING = 1.4;
const INDENT = 26;
const SCENE_GAP = 36;
/** Those that links, tables and charts need besides the pictures' own. */
const COLOURS = ["accent", "line", "sunken", "wave-mixed"];
const BOLD = { weight: 700 };

/** A block for each line. @param {Paragraph[]} paragraphs @param {number} size @param {Ruler} ruler @param {number} [above] @returns {Block[]} */
const setLines = (paragraphs, size, ruler, above = 0.4 * size) =>
  paragraphs.flatMap(({ spans, depth, bullet = "", centred, joined }, place) => {
    const left = Math.min(depth * INDENT, WIDTH / 2);
    return linesOf(spans, size, WIDTH - left, ruler).map((line, row) => {
      const marks = [text([centred ? WIDTH / 2 : left, size], size, centred ? "middle" : "start", ...line)];
      if (bullet && !row) marks.unshift(text([left - 0.4 * size, size], size, "end", { text: bullet }));
      const gap = row || joined ? 0 : place ? 0.4 * size : above;
      return { height: LEADING * size, gap, groups: [{ name: "words", marks }] };
    });
  });

/** @param {Picture} picture @returns {Block} */
function pictureBlock({ width, height, groups }) {
  const bottom = (height * WIDTH) / width;
  const rim = repainted(rectangle({ left: 0, top: 0, right: WIDTH, bottom }, 6, ""), {
    stroke: "line",
    width: 1,
  });
  return {
    height: bottom,
    gap: 12,
    shrinks: true,
    groups: [...placed(groups, WIDTH / width, [0, 0]), { name: "rim", marks: [rim] }],
  };
}

/** @param {string} heading */
const headingSpans = (heading) => paragraphsOf(parseHeading(heading), BOLD).flatMap(({ spans }) => spans);

/** @param {Span[]} spans */
const wordsOf = (spans) => printable(spans.map((span) => span.text).join(""));

/** @param {TalkOrder} order @param {Staged} staged @param {number} number @param {Ruler} ruler */
async function sectionOf(order, staged, number, ruler) {
  const { scene, chart, table } = staged;
  /** @param {Span[]} spans @param {number} size @param {number} [above] */
  const set = (spans, size, above) => setLines([{ spans, depth: 0 }], size, ruler, above);
  const heading = [{ ...BOLD, colour: "accent", text: `${number}  ` }, ...headingSpans(scene.slide.title)];
  const notes = paragraphsOf(parseText(scene.notes), { colour: "quiet" });
  notes[0]?.spans.unshift({ ...BOLD, colour: "quiet", text: "Notes: " });
  const blocks = [
    ...set(heading, SIZES.heading, SCENE_GAP),
    ...setLines(paragraphsOf(parseText(scene.slide.text), {}), SIZES.text, ruler),
    ...(chart ? [chartBlock(chart)] : (await picturesOf(order, staged)).map(pictureBlock)),
    ...(table
      ? [
          ...set(subscripted(table.title, BOLD), SIZES.small, 14),
          tableBlock(table, ruler),
          ...set(subscripted(table.note, { colour: "quiet" }), SIZES.small),
        ]
      : []),
    ...setLines(notes, SIZES.notes, ruler, 12),
  ];
  return { name: wordsOf(heading), blocks };
}

/** @param {TalkOrder} order */
export async function toHandout(order) {
  const [{ pdfRuler }] = await Promise.all([import("../export/writers/pdf-pages.js"), loadFonts()]);
  const ruler = pdfRuler();
  const heading = headingSpans(order.talk.title || "A talk");
  const title = wordsOf(heading);
  const sections = [{ name: title, blocks: setLines([{ spans: heading, depth: 0 }], SIZES.title, ruler) }];
  await eachScene(order, async (staged) =>
    sections.push(await sectionOf(order, staged, sections.length, ruler)),
  );
  const pages = paginate(sections);
  const quiet = heading.map((span) => ({ ...span, weight: 400, colour: "quiet" }));
  const [running] = linesOf(quiet, SIZES.small, 0.85 * WIDTH, ruler);
  const foot = PAGE_HEIGHT - 0.65 * MARGIN;

  /** @param {number} place @returns {Picture} */
  function picture(place) {
    const { names, groups } = pages[place];
    const marks = [
      text([MARGIN, foot], SIZES.small, "start", ...running),
      text([MARGIN + WIDTH, foot], SIZES.small, "end", {
        colour: "quiet",
        text: `${place + 1} of ${pages.length}`,
      }),
    ];
    const sheet = { width: PAGE_WIDTH, height: PAGE_HEIGHT, zoom: 1, palette: paletteOf("light", COLOURS) };
    return { ...sheet, title, subtitle: names.join(" · "), groups: [...groups, { name: "foot", marks }] };
  }
  return toPdf({ picture }, [...pages.keys()], order.job);
}
