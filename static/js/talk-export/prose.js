// A scene's text and mathematics as lines of real text, for paper.
/** @import { Span } from "../picture/marks.js" */
/** @import { Piece } from "../talk/markdown.js" */
import { formula } from "../talk/typesetting.js";
import { spansOfMath } from "./linear-math.js";

/** @typedef {{spans: Span[], depth: number, bullet?: string, centred?: boolean, joined?: boolean}} Paragraph A joined one has no space above it. */
/** @typedef {Omit<Span, "text">} Look */

/** @type {Record<string, Look>} */
const LOOKS = {
  em: { symbol: true },
  strong: { weight: 700 },
  h3: { weight: 700 },
  a: { colour: "accent" },
  s: { colour: "digit" },
  code: { colour: "quiet" },
  pre: { colour: "quiet" },
  blockquote: { colour: "quiet" },
};
const BLOCKS = ["p", "h3", "pre", "li"];
const INDENTED = ["ul", "ol", "blockquote", "pre"];

/** @param {Piece[]} pieces @param {Look} base @returns {Paragraph[]} */
export function paragraphsOf(pieces, base) {
  /** @type {Paragraph[]} */
  const paragraphs = [{ spans: [], depth: 0 }];
  const last = () => paragraphs[paragraphs.length - 1];
  /** @param {Omit<Paragraph, "spans">} shape */
  const begin = (shape) =>
    last().spans.length ? paragraphs.push({ spans: [], ...shape }) : Object.assign(last(), shape);

  /** @param {Piece} piece @param {Look} look @param {number} depth @param {string} [bullet] */
  function set(piece, look, depth, bullet) {
    if (typeof piece === "string") {
      for (const [row, text] of piece.replace(/\n$/, "").split("\n").entries()) {
        if (row) begin({ depth, joined: true });
        last().spans.push({ ...look, text });
      }
    } else if ("tex" in piece) {
      if (piece.display) begin({ depth, centred: true });
      last().spans.push(...spansOfMath(formula(piece.tex, piece.display), look));
      if (piece.display) begin({ depth });
    } else {
      const { tag, href, children } = piece;
      const inner = depth + Number(INDENTED.includes(tag));
      if (tag === "br") begin({ depth, joined: true });
      if (BLOCKS.includes(tag)) begin({ depth: inner, ...(bullet && { bullet }) });
      for (const [place, child] of children.entries())
        set(child, { ...look, ...LOOKS[tag] }, inner, { ul: "•", ol: `${place + 1}.` }[String(tag)]);
      // Paper cannot be clicked.
      if (href?.includes(":") && href !== children[0])
        last().spans.push({ colour: "quiet", text: ` (${href})` });
    }
  }
  for (const piece of pieces) set(piece, base, 0);
  return paragraphs.filter(({ spans }) => spans.some(({ text }) => text.trim()));
}
