// Edits a talk's Markdown. Each edit rewrites only the lines that it concerns, so the rest stays as it was typed.
import { VERSION } from "../file.js";
import { headingOf, linesOf, NOTES, sectionsOf, textAndNotes } from "../sections.js";

/** @typedef {{heading: string, address: string, text: string, notes: string}} Fields */
/** @typedef {{front: string, scenes: string[]}} Parts What comes before the first scene, and each scene's lines. */

export const BLANK = `<!-- talk version ${VERSION} -->\n# My talk\n`;
const LIKE_AN_ADDRESS = /^\s*[`<]?(https?:|[/?]|\S*\w=)/;

/** @param {string} text @returns {Parts} */
export function split(text) {
  const lines = text.split("\n");
  const starts = sectionsOf(linesOf(text)).map(({ line }) => line - 1);
  const [front, ...scenes] = starts.map((start, place) => lines.slice(start, starts[place + 1]).join("\n"));
  return { front, scenes };
}

/** An open code fence would swallow all that follows it. @param {string} text */
function closed(text) {
  const ends = ["", ...(text.match(/`{3,}|~{3,}/g) ?? []).map((fence) => `\n${fence}`)];
  return text + (ends.find((end) => !linesOf(`${text}${end}\n`).at(-1)?.fenced) ?? "");
}

/** @param {Parts} parts */
export const join = ({ front, scenes }) => [...(front ? [front] : []), ...scenes].map(closed).join("\n");

/** @param {string} front */
export const titleOf = (front) =>
  linesOf(front)
    .map((line) => headingOf(line, "#"))
    .find((title) => title !== null) ?? "";

/** @param {string} front @param {string} title */
export function withTitle(front, title) {
  const lines = front.split("\n");
  const place = linesOf(front).findIndex((line) => headingOf(line, "#") !== null);
  return (place < 0 ? [`# ${title}`, ...lines] : lines.with(place, `# ${title}`)).join("\n");
}

/** @param {string} scene */
function partsOf(scene) {
  const [, { heading, id, body }] = sectionsOf(linesOf(scene));
  const first = body.findIndex(({ text }) => text.trim());
  const at = first >= 0 && LIKE_AN_ADDRESS.test(body[first].text) ? first : -1;
  return { heading, id, body, at };
}

/** @param {string} scene @returns {Fields} */
export function fieldsOf(scene) {
  const { heading, body, at } = partsOf(scene);
  return { heading, address: body[at]?.text.trim() ?? "", ...textAndNotes(body.slice(at + 1)) };
}

/** Escapes what would begin another scene, or a game. @param {string} words */
const harmless = (words) =>
  linesOf(closed(words.trim())).map((line) => {
    const begins = headingOf(line, "##") !== null || /^\s*<!-- carried game/.test(line.text);
    return { ...line, text: begins ? line.text.replace(/[#<]/, "\\$&") : line.text };
  });

/** @param {string} text @param {string} notes */
function bodyOf(text, notes) {
  const shown = harmless(text).map((line) =>
    !line.fenced && NOTES.test(line.text) ? line.text.replace(":", "\\:") : line.text,
  );
  const spoken = harmless(notes).map((line, place, all) => {
    const begins = line.text.trim() && !(all[place - 1]?.text.trim() || all[place - 1]?.fenced);
    return begins ? `Notes:${line.fenced ? "\n" : " "}${line.text}` : line.text;
  });
  const paragraphs = [shown, spoken].map((lines) => lines.join("\n")).filter(Boolean);
  return [...paragraphs.flatMap((paragraph) => ["", paragraph]), ""];
}

/** @param {string} scene @param {Partial<Fields>} changes */
export function withFields(scene, changes) {
  const { id, at } = partsOf(scene);
  const { heading, address, text, notes } = { ...fieldsOf(scene), ...changes };
  const [top, ...lines] = scene.split("\n");
  return [
    "heading" in changes ? `## ${heading.trim()}${id === undefined ? "" : ` {#${id}}`}` : top,
    ...lines.slice(0, Math.max(at, 0)),
    ...("address" in changes ? [address] : at < 0 ? [] : [lines[at]]),
    ...("text" in changes || "notes" in changes ? bodyOf(text, notes) : lines.slice(at + 1)),
  ].join("\n");
}

/** @param {string} heading @param {string} address */
export const newScene = (heading, address) => withFields("##\n", { heading, address });

/** The original keeps its id. @param {string} scene */
export const copyOf = (scene) => scene.replace(/^(.*?) *\{#[^{}\n]*\}.*/, "$1");

/** A word ends where the next begins, after "&" or a space. @param {string} word */
const wordIn = (word) => new RegExp(`(^[\`<]?|[?&]|\\s+)${word}=([^&#]*?)(?=[&#]|\\s+\\w+=|[\`>]?$)`);

/** @param {string} address @param {string} word */
export const wordOf = (address, word) =>
  new URLSearchParams(`word=${wordIn(word).exec(address)?.[2] ?? ""}`).get("word") ?? "";

/** @param {string} address @param {string} word @param {string} value Empty takes the word out. */
export function withWord(address, word, value) {
  const written = `${word}=${value.replace(/[%&#+=`>\s]/g, encodeURIComponent)}`;
  const found = wordIn(word).exec(address);
  if (!found) {
    const before = address.includes("=") ? "&" : address.includes("?") ? "" : "?";
    return value ? address.replace(/#|[`>]?$/, (end) => before + written + end) : address;
  }
  const [start, rest] = [address.slice(0, found.index), address.slice(found.index + found[0].length)];
  if (value) return start + found[1] + written + rest;
  return /[&\s]/.test(found[1]) ? start + rest : start + found[1] + rest.replace(/^[&\s]+/, "");
}

/** The games that its scenes name, the broken ones too. @param {string} text */
export const gamesNamed = (text) => [
  ...new Set(split(text).scenes.map((scene) => wordOf(fieldsOf(scene).address, "game"))),
];
