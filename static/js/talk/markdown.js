// A scene's text, as a tree of plain data. Nothing in it is markup, and nothing in it is fetched.
/** @import { StateInline, Token } from "markdown-it" */
import MarkdownIt from "markdown-it";

/** @typedef {string | {tex: string, display: boolean} | Branch} Piece */
/** @typedef {{tag: keyof HTMLElementTagNameMap, href?: string, children: Piece[]}} Branch */

/** @type {(keyof HTMLElementTagNameMap)[]} */
const TAGS = ["p", "em", "strong", "s", "a", "ul", "ol", "li", "blockquote"];
const PROTOCOLS = ["http:", "https:", "mailto:"];
/** As in Pandoc, no space lies just inside single dollars and no digit follows them: "$5 or $6" is text. */
const FORMULA = /\$\$((?:\\.|[^\\$])+)\$\$|\$(?!\s)((?:\\.|[^\\$])+)(?<!\s)\$(?!\d)/sy;

/** @param {StateInline} state @param {boolean} silent */
function formula(state, silent) {
  FORMULA.lastIndex = state.pos;
  const match = FORMULA.exec(state.src);
  if (!match || FORMULA.lastIndex > state.posMax) return false;
  if (!silent) state.push(match[1] ? "display" : "formula", "", 0).content = match[1] ?? match[2];
  state.pos += match[0].length;
  return true;
}

const parser = new MarkdownIt({ html: false }).disable("table");
parser.inline.ruler.after("escape", "formula", formula);
parser.validateLink = (href) => {
  try {
    return PROTOCOLS.includes(new URL(href, "http://localhost").protocol);
  } catch {
    return false;
  }
};

/** @param {Token} token @returns {Piece[]} */
function leavesOf({ type, content, children }) {
  // A picture is left out, and its description stays.
  if (type === "inline" || type === "image") return treeOf(children ?? []);
  if (type === "formula" || type === "display") return [{ tex: content, display: type === "display" }];
  if (type === "code_inline") return [{ tag: "code", children: [content] }];
  if (type === "fence" || type === "code_block") return [{ tag: "pre", children: [content] }];
  if (type === "hardbreak") return [{ tag: "br", children: [] }];
  return type === "softbreak" ? [" "] : content ? [content] : [];
}

/** @param {Token[]} tokens */
function treeOf(tokens) {
  /** @type {Piece[][]} */
  const open = [[]];
  for (const token of tokens) {
    const siblings = open[open.length - 1];
    if (token.nesting === 0) siblings.push(...leavesOf(token));
    else if (token.nesting < 0) open.pop();
    else {
      const href = token.attrGet("href");
      // What is left are headings, which lie below the scene's own.
      const tag = TAGS.find((each) => each === token.tag) ?? "h3";
      /** @type {Branch} */
      const branch = { tag, ...(href ? { href: String(href) } : {}), children: [] };
      siblings.push(branch);
      open.push(branch.children);
    }
  }
  return open[0];
}

/** @param {string} text */
export const parseText = (text) => treeOf(parser.parse(text, {}));

/** @param {string} heading */
export const parseHeading = (heading) => treeOf(parser.parseInline(heading, {}));
