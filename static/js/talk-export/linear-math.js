// A typeset formula on one line: indices and powers are lowered and raised, and all else is written out.
/** @import { Span } from "../picture/marks.js" */
/** @typedef {Omit<Span, "text">} Look */

const [DROP, RISE] = [0.16, -0.38];
/** A formula does not break at its spaces, except after a relation. */
const SPACE = "\u00a0";
const RELATION = /^[=<>≤≥≠≈≡∼≺≻⪯⪰∈∉⊂⊆⊃⊇→←↔⇒⇐⇔↦∣]$/;
const OPERATION = /^[+−±×⋅·∗∪∩∧∨⊕⊗∖]$/;
const PLAINER = /** @type {Record<string, string>} */ ({ "∣": "|", "∖": "\\", "⋅": "·", "⋯": "···" });

/** @param {Element} sign @param {Look} look @returns {Span[]} */
function signOf(sign, look) {
  const own = sign.textContent.replace(/[\u2061-\u2064]/g, "");
  const text = PLAINER[own] ?? own;
  const before = sign.previousElementSibling;
  const isPrefix = !before || sign.getAttribute("form") === "prefix";
  if (look.drop) return [{ ...look, text }];
  if (RELATION.test(own)) return [{ ...look, text: `${SPACE}${text} ` }];
  if (OPERATION.test(own) && !isPrefix) return [{ ...look, text: SPACE + text + SPACE }];
  return [{ ...look, text: /^[,;]$/.test(text) ? text + SPACE : text }];
}

/** @param {Node} node What `formula` has set, or a part of it. @param {Look} look @returns {Span[]} */
export function spansOfMath(node, look) {
  /** @param {string} text @returns {Span} */
  const plain = (text) => ({ ...look, symbol: false, text });
  const words = node.textContent ?? "";
  if (!("localName" in node)) return [{ ...look, text: words }];
  const element = /** @type {Element} */ (node);
  const parts = [...element.childNodes];
  /** @param {Node} part */
  const set = (part, own = look) => spansOfMath(part, own);
  /** In brackets, unless it is one number or one letter. @param {Node} part */
  const bound = (part) =>
    /^([\d.]+|.)$/u.test(part.textContent ?? "") ? set(part) : [plain("("), ...set(part), plain(")")];
  /** An index of an index has no smaller size, and is written as in TeX. @param {Node} part @param {number} drop */
  function script(part, drop) {
    if (/^′+$/.test(part.textContent ?? "")) return set(part);
    return look.drop ? [plain(drop > 0 ? "_" : "^"), ...bound(part)] : set(part, { ...look, drop });
  }
  /** @param {string} between */
  const joined = (between) => parts.flatMap((part, place) => [plain(place ? between : ""), ...set(part)]);
  const [first, second, third] = parts;
  const gap = plain(/^([∑∏∫⋃⋂]|\w{3,})\u2061?$/.test(first?.textContent ?? "") && !look.drop ? SPACE : "");
  switch (element.localName) {
    case "var":
      return parts.flatMap((part) => set(part, { ...look, symbol: true }));
    case "sub":
      return [{ ...look, text: words, symbol: /^[a-z]+$/.test(words), drop: DROP }];
    case "mi":
      return [{ ...plain(words), symbol: element.classList.contains("letter") }];
    case "mn":
    case "mtext":
      return [plain(words)];
    case "mo":
      return signOf(element, { ...look, symbol: false });
    case "mspace":
      return [plain(Number.parseFloat(element.getAttribute("width") ?? "") > 0 ? SPACE : "")];
    case "mphantom":
      return [];
    case "msub":
    case "munder":
      return [...set(first), ...script(second, DROP), gap];
    case "msup":
    case "mover":
      return [...set(first), ...script(second, RISE), gap];
    case "msubsup":
    case "munderover":
      return [...set(first), ...script(second, DROP), ...script(third, RISE), gap];
    case "mfrac":
      return Number.parseFloat(element.getAttribute("linethickness") ?? "1")
        ? [...bound(first), plain("/"), ...bound(second)]
        : joined(" choose ");
    case "msqrt":
      return [plain("√"), ...(words.length > 1 ? [plain("("), ...joined(""), plain(")")] : joined(""))];
    case "mroot":
      return [...script(second, RISE), plain("√"), ...bound(first)];
    case "mtable":
      return joined("; ");
    case "mtr":
      return joined(" ");
    default:
      return joined("");
  }
}
