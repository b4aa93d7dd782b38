// Text in the standard PostScript fonts, which every PDF reader and every TeX installation has.
/** @import { Span } from "../../picture/marks.js" */
import { INDEX_SIZE } from "../../picture/marks.js";

/** @typedef {"sans" | "bold" | "italic" | "signs" | "flipped" | "dingbats" | "foreign"} Face */

/**
 * A stretch of text in one font.
 * @typedef {object} GlyphRun
 * @property {string} text What it says.
 * @property {string} glyphs What is set: for Symbol and ZapfDingbats, their own codes.
 * @property {Face} face It is "foreign" where none of the fonts has the character.
 * @property {string} colour
 * @property {number} size As a share of the text's size.
 * @property {number} drop Likewise.
 */

/** @param {string} characters @param {string} glyphs */
const pairs = (characters, glyphs) =>
  [...characters].map((character, place) => /** @type {const} */ ([character, glyphs[place]]));

const SIGNS = new Map([
  ...pairs("αβγδεζηθικλμνξοπρςστυφχψω", "abgdezhqiklmnxoprVstufcyw"),
  ...pairs("ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ", "ABGDEZHQIKLMNXOPRSTUFCYW"),
  ...pairs("∀∃−⊥′≤∞↔←↑→↓≥≠≡≈", "\x22\x24\x2d\x5e\xa2\xa3\xa5\xab\xac\xad\xae\xaf\xb3\xb9\xba\xbb"),
  ...pairs("⊗⊕∅∩∪⊂⊆∈∉∧∨⇔⇐⇒⟨⟩", "\xc4\xc5\xc6\xc7\xc8\xcc\xcd\xce\xcf\xd9\xda\xdb\xdc\xde\xe1\xf1"),
  ...pairs("∑∏√∫⋅∗∂∇⊃⊇∼∝ϕϵ", "\xe5\xd5\xd6\xf2\xd7\x2a\xb6\xd1\xc9\xca\x7e\xb5fe"),
]);
/** Symbol has ⊥ but no ⊤, so that is set upside down. Its height, as a share of its size: */
export const FLIPPED_HEIGHT = 0.674;
const FLIPPED = new Map(pairs("⊤", "\x5e"));
const DINGBATS = new Map(pairs("✓✔✗✘★●■◆", "3478Hlnu"));
const SPECIAL = { signs: SIGNS, flipped: FLIPPED, dingbats: DINGBATS };
const SPECIAL_FACES = /** @type {(keyof typeof SPECIAL)[]} */ (Object.keys(SPECIAL));
/** Whether a face's glyphs are codes of its own. @param {Face} face */
export const isSpecial = (face) => face in SPECIAL;
const LOWERED = /[₀-₉₊₌-ₒₕ-ₜᵢ-ᵥⱼ]/u;
const RAISED = /[⁰ⁱ⁴-⁺⁼-ⁿ]/u;
const [DROP, RISE] = [0.14, 0.36];
/** From this weight on, the bold font is used. */
const BOLD = 600;

/** @param {string} character @param {Span} span @param {(character: string) => boolean} isPlain @returns {GlyphRun} */
function runOf(character, { colour = "ink", weight = 400, symbol, drop }, isPlain) {
  const [lowered, raised] = [drop || LOWERED.test(character), RAISED.test(character)];
  const base = raised || LOWERED.test(character) ? character.normalize("NFKD") : character;
  const plain = symbol ? "italic" : weight >= BOLD ? "bold" : "sans";
  const special = SPECIAL_FACES.find((face) => SPECIAL[face].has(base));
  return {
    text: character,
    glyphs: special ? (SPECIAL[special].get(base) ?? base) : base,
    face: special ?? (isPlain(base) ? plain : "foreign"),
    colour,
    size: lowered || raised ? INDEX_SIZE : 1,
    drop: lowered ? (drop ?? DROP) : raised ? -RISE : 0,
  };
}

/**
 * @param {Span[]} spans
 * @param {(character: string) => boolean} isPlain Whether the format can set this in Helvetica and Times.
 */
export function runsOf(spans, isPlain) {
  /** @type {GlyphRun[]} */
  const runs = [];
  for (const span of spans) {
    for (const character of span.text.normalize()) {
      const [last, run] = [runs.at(-1), runOf(character, span, isPlain)];
      if (last?.face === run.face && last.colour === run.colour && last.drop === run.drop) {
        last.text += run.text;
        last.glyphs += run.glyphs;
      } else runs.push(run);
    }
  }
  return runs;
}
