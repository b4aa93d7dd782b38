// Sets a scene's words. Its libraries are heavy, so it is loaded with the first talk.
/** @import { Piece } from "./markdown.js" */
import temml from "temml";
import { html } from "../ui/dom.js";
import { asSymbol, typeset } from "../ui/words.js";
import { parseHeading, parseText } from "./markdown.js";

/** In em and in points. */
const LARGEST = /** @type {[number, number]} */ ([10, 100]);

// An exported talk has the style sheet inside, and no address to fetch it from.
if (import.meta.url)
  document.head.append(
    html("link", { rel: "stylesheet", href: new URL("../math.css", import.meta.url).href }),
  );

/** @param {string} tex @param {boolean} displayMode */
export function formula(tex, displayMode) {
  // A node's name looks as it does in the picture and the captions.
  if (!displayMode && asSymbol(tex)) return typeset(tex);
  const element = html("span", { class: "formula" });
  try {
    temml.render(tex, element, { displayMode, throwOnError: true, maxSize: LARGEST });
  } catch (error) {
    return html("code", { class: "bad-formula", title: String(error) }, tex);
  }
  // \label would give one, which might be the page's own.
  for (const labelled of element.querySelectorAll("[id]")) labelled.removeAttribute("id");
  for (const name of element.querySelectorAll("mi:not([mathvariant])"))
    name.classList.toggle("letter", /^[A-Za-z]$/.test(name.textContent));
  return element;
}

/** @param {Piece} piece @returns {Node | string} */
function set(piece) {
  if (typeof piece === "string") return piece;
  if ("tex" in piece) return formula(piece.tex, piece.display);
  const { tag, href, children } = piece;
  return html(tag, href ? { href, target: "_blank", rel: "noopener noreferrer" } : {}, ...children.map(set));
}

/** @param {string} text */
export const typesetText = (text) => parseText(text).map(set);

/** @param {string} heading */
export const typesetHeading = (heading) => parseHeading(heading).map(set);
