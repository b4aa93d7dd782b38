// A scene's first line: an address of the page, with further words that only a talk has.
/** @import { Box, Slide } from "../core/types.js" */
import { readAddress } from "../core/address.js";
import { DEFAULT_RUN } from "../core/store.js";

/**
 * @typedef {object} Directions
 * @property {string} search The words that the page's own address has too.
 * @property {string} [data] The game, if the address is a link that holds it.
 * @property {string} until The iteration to play up to, or "end"; empty to stand still.
 * @property {string} select A node or an edge, by names or ids.
 * @property {boolean} hand Whether a click switches an edge.
 */

/** The words that a talk reads itself: each one's form, and how to say that. @type {Record<string, [RegExp, string]>} */
const WORDS = {
  until: [/^(\d+|end)$/, "an iteration, or end"],
  select: [/./, "a node or an edge"],
  spotlight: [/^.{1,2000}$/, "names, joined by commas"],
  closeup: [/^[01]$/, "1 or 0"],
  camera: [/^(-?\d{1,9}(\.\d{1,9})?(,|$|@\w{1,20}$)){4}$/, "four numbers: left, top, right and bottom"],
  tool: [/^hand$/, "hand"],
  figure: [/^[258]$/, "2, 5 or 8"],
  chart: [/^growth$/, "growth"],
};
/** A copied address may have these, but they are the speaker's to choose. */
const SPEAKERS_WORDS = ["theme", "room", "alone"];

export class Fault extends Error {
  /** @param {number} line @param {string} message */
  constructor(line, message) {
    super(message);
    this.line = line;
  }
}

/** A camera's four numbers, if they make a box. @param {string} camera @returns {Box | null} */
export function boxOf(camera) {
  const [left, top, right, bottom] = camera.split(/[,@]/).map(Number);
  return left < right && top < bottom ? { left, top, right, bottom } : null;
}

/** @param {string} text @param {number} line */
function wordsOf(text, line) {
  const [address] = text
    .trim()
    .replace(/^[`<]|[`>]$/g, "")
    .split("#");
  const [, place = "", search] = /^(?:([^\s?=]*)\?)?(\w+=.*)$/.exec(address) ?? [];
  if (!search && !/^(https?:\/\/[^\s/]+\/?|\/)$/.test(address))
    throw new Fault(line, "a scene's first line is an address, such as ?game=friedmann:3&iteration=47");
  if (place.includes("]("))
    throw new Fault(line, "a scene's address stands by itself, and not in a link's brackets");
  if (/\/[^/]+$/.test(place.replace(/^https?:\/\//, "")))
    throw new Fault(line, `a scene is on the main page, and ${place} is another`);
  return new URLSearchParams(search?.replace(/\s+(?=\w+=)/g, "&"));
}

/**
 * @param {string} text
 * @param {number} line
 * @returns {{directions: Directions, effects: Omit<Slide, "title" | "text" | "game" | "branch">}}
 * @throws {Fault}
 */
export function readDirections(text, line) {
  const words = wordsOf(text, line);
  /** @type {Record<string, string>} */
  const own = {};
  for (const [word, [form, expected]] of Object.entries(WORDS)) {
    own[word] = words.get(word) ?? "";
    words.delete(word);
    if (own[word] && !form.test(own[word]))
      throw new Fault(line, `${word}=${own[word].slice(0, 40)} makes no sense: it takes ${expected}`);
  }
  const { until, select, spotlight, closeup, camera, tool, figure, chart } = own;
  const { iteration = "1", ignored, view } = readAddress(String(words), DEFAULT_RUN.game);
  const unknown = Object.keys(view.extras ?? {}).find((word) => !SPEAKERS_WORDS.includes(word));
  if (unknown !== undefined) throw new Fault(line, `an address has no word “${unknown}”`);
  if (ignored.length) throw new Fault(line, `${ignored[0]} makes no sense`);
  if (until && until !== "end" && BigInt(until) <= BigInt(iteration))
    throw new Fault(line, `until=${until} is not after iteration ${iteration}`);
  if (closeup === "1" && !spotlight) throw new Fault(line, "closeup=1 needs a spotlight to zoom in on");
  if (camera && !boxOf(camera))
    throw new Fault(line, `camera=${camera} shows nothing: its order is left, top, right and bottom`);
  const data = /#data=([\w.-]*)/.exec(text)?.[1];
  return {
    directions: { search: String(words), ...(data && { data }), until, select, hand: Boolean(tool) },
    effects: { spotlight, closeUp: closeup === "1", camera, figure: Number(figure), chart: Boolean(chart) },
  };
}
