// The parts of a talk's file, as they were typed: its lines, its scenes, their notes, and the games that it carries.
import { bytesOf } from "../core/base64.js";

/** @typedef {{text: string, number: number, fenced: boolean}} Line */
/** @typedef {{heading: string, id?: string, line: number, body: Line[]}} Section */
/** @typedef {Record<string, string>} Games Game files in base 64, by the names that scenes give them. */

export const NOTES = /^\s*[*_]{0,2}notes[*_]{0,2}:[*_]{0,2}\s*/i;
const CARRIED = /^[ \t]*<!-- carried game (.+)\n([A-Za-z0-9+/=\s]*)(?:-->)?/gm;

/** @param {Uint8Array} bytes */
function isUtf8(bytes) {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

/** @param {Uint8Array} bytes */
function decode(bytes) {
  const [first, second] = bytes;
  // Without a byte-order mark, UTF-16 shows by the zero in its first character.
  if ((first === 0xff && second === 0xfe) || second === 0) return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  if (isUtf8(bytes)) return new TextDecoder().decode(bytes);
  // One stray byte should not spoil the other accents.
  const raw = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return raw.replace(/[\x80-\xff]+/g, (run) => {
    const own = bytesOf(run);
    return new TextDecoder(isUtf8(own) ? "utf-8" : "windows-1252").decode(own);
  });
}

/** A file's text, with plain line ends and no byte-order marks. @param {string | Uint8Array} file */
export const textOf = (file) =>
  (typeof file === "string" ? file : decode(file)).replace(/\r\n?/g, "\n").replace(/^\ufeff+/gm, "");

/**
 * Take the games out of a text.
 * @param {string} source
 * @param {boolean} keepLines Whether empty lines take their place, so that all others keep their numbers.
 */
export function takeGames(source, keepLines) {
  /** @type {[string, string][]} */
  const games = [];
  const text = source.replace(CARRIED, (block, name, data) => {
    games.push([name.trim(), data.replace(/\s/g, "")]);
    return keepLines ? block.replace(/.+/g, "") : "";
  });
  return { text, games: Object.fromEntries(games) };
}

/** @param {string} text @param {Games} games */
export function withGames(text, games) {
  const blocks = Object.entries(games).map(
    ([name, data]) => `\n<!-- carried game ${name}\n${data.replace(/.{1,100}/g, "$&\n")}-->\n`,
  );
  return blocks.length ? `${text.trimEnd()}\n${blocks.join("")}` : text;
}

/** @param {string} source @returns {Line[]} */
export function linesOf(source) {
  let fence = "";
  return source.split("\n").map((text, place) => {
    const mark = /^ {0,3}(`{3,}(?!.*`)|~{3,})/.exec(text)?.[1];
    const fenced = Boolean(fence || mark);
    if (mark) fence = !fence ? mark : mark.startsWith(fence) ? "" : fence;
    return { text, number: place + 1, fenced };
  });
}

/** @param {Line} line @param {string} marks */
export function headingOf({ text, fenced }, marks) {
  const [, found, words = ""] = /^ {0,3}(#+)(?:\s(.*))?$/.exec(text) ?? [];
  return !fenced && found === marks ? words.trim().replace(/ #+$/, "") : null;
}

/** What comes before the first scene, and then each scene's lines. @param {Line[]} lines */
export function sectionsOf(lines) {
  /** @type {Section[]} */
  const sections = [{ heading: "", line: 1, body: [] }];
  for (const line of lines) {
    const words = headingOf(line, "##");
    if (words === null) sections[sections.length - 1].body.push(line);
    else {
      const [mark = "", id] = /\{#([^{}]*)\}$/.exec(words) ?? [];
      sections.push({
        heading: words.slice(0, words.length - mark.length).trim(),
        id,
        line: line.number,
        body: [],
      });
    }
  }
  return sections;
}

/** Notes run from their mark to the next empty line after their first words. @param {Line[]} lines */
export function textAndNotes(lines) {
  let [text, notes] = ["", ""];
  /** @type {"text" | "mark" | "notes"} */
  let within = "text";
  for (const line of lines) {
    const marked = !line.fenced && NOTES.test(line.text);
    const words = marked ? line.text.replace(NOTES, "") : line.text;
    if (marked) within = "mark";
    if (within === "text") text += `${words}\n`;
    else notes += `${words}\n`;
    if (words.trim()) within = within === "text" ? "text" : "notes";
    else if (within === "notes" && !line.fenced) within = "text";
  }
  return { text: text.trim(), notes: notes.trim() };
}
