// How numbers and names are written.
import { html } from "./dom.js";

export const OFFLINE = "The connection to the server is lost. Trying again…";
export const COMPILING = "Compiling the engine. Only the first start takes this long.";

const LONGEST_LABEL = 18;
/** @type {Intl.NumberFormatOptions} */
const ROUGH = { maximumSignificantDigits: 2, notation: "compact", compactDisplay: "long" };
const UNITS = /** @type {const} */ ([
  ["years", 365.25 * 86_400],
  ["days", 86_400],
  ["hours", 3600],
  ["minutes", 60],
  ["seconds", 1],
  ["ms", 1e-3],
  ["µs", 1e-6],
]);

/** Not by `Intl`, whose first use takes a tenth of the page's start. @param {string | number | bigint} whole */
export function grouped(whole) {
  const digits = String(BigInt(whole));
  return digits.replace(/\B(?=\d)/g, (_, at) => ((digits.length - at) % 3 ? "" : ","));
}

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

/** @param {number} seconds */
export function duration(seconds) {
  const [unit, length] =
    UNITS.find(([, size]) => seconds >= (size > 1 ? 2 : 1) * size) ?? UNITS[UNITS.length - 1];
  return `${(seconds / length).toLocaleString("en-US", ROUGH)} ${unit}`;
}

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** What an algorithm calls one of its steps, at the head of a sentence. @param {{step: string}} algorithm */
export const stepName = ({ step }) => capitalised(step);

/** As in "7 calls". @param {{counts: string}} algorithm @param {string} work */
export const workDone = ({ counts }, work) =>
  `${grouped(work)} ${work === "1" ? counts.replace(/s$/, "") : counts}`;

/** @param {string} order */
export const orderName = (order) => `${order} order`;

/** @param {string} text */
export const sentence = (text) => capitalised(text) + (/[.?!]$/.test(text) ? "" : ".");

/**
 * A letter, perhaps with an index or a prime, which is set as the paper sets it: `x`, `v1`, `v_2`, `q_{10}`, `u_{0,1}` or `q'`.
 * @param {string} name
 * @returns {{letter: string, index: string} | null}
 */
export function asSymbol(name) {
  if (/^[A-Za-z]'$/.test(name)) return { letter: `${name[0]}′`, index: "" };
  const match =
    /^([A-Z]{2}(?=_[\d{])|[A-Za-z])(?:(\d{1,3})|_([A-Za-z0-9]{1,3})|_\{([A-Za-z0-9]{1,3}|\d\d?(?:,\d\d?){1,2})\})?$/.exec(
      name,
    );
  return match && { letter: match[1], index: match[2] ?? match[3] ?? match[4] ?? "" };
}

/** Whether a name could be taken for an id or a priority, or is none. @param {string} name */
export const isNumber = (name) => /^[#\d ]*$/.test(name);

/** @typedef {{id: string, name: string, label?: string, role?: string}} Named */

/** @param {string} name */
const bare = (name) => name.replace(/[\W_]/g, "");

/**
 * What a node is called everywhere. The server says; a node that is still being edited goes by the same rule.
 * @param {Named} node
 */
export function labelOf({ id, name, label, role }) {
  if (label) return label;
  if (role && (isNumber(name) || bare(name) === bare(role))) return role;
  return isNumber(name) || [...name].length > LONGEST_LABEL ? `#${id}` : name;
}

/** Labels for nodes that are being edited: those whose names are set alike go by their ids. @param {Named[]} nodes */
export function labelsOf(nodes) {
  const labels = nodes.map(labelOf);
  const looks = labels.map((label) => JSON.stringify(asSymbol(label) ?? label));
  /** @type {Map<string, number>} */
  const bearers = new Map();
  for (const look of looks) bearers.set(look, (bearers.get(look) ?? 0) + 1);
  return labels.map((label, place) => (bearers.get(looks[place]) === 1 ? label : `#${nodes[place].id}`));
}

/** A label or a name, for running text. @param {string} words @param {string | null} [title] */
export function typeset(words, title = null) {
  const symbol = asSymbol(words);
  if (symbol) return html("var", {}, symbol.letter, symbol.index && html("sub", {}, symbol.index));
  return html("span", { class: "node-name", title }, words);
}

/** A node's label, for running text. @param {Named} node */
export const nodeName = (node) => typeset(labelOf(node), node.name ? `${node.name} (id ${node.id})` : null);

/**
 * What sets a run apart from the default, besides its policy.
 * @param {import("../core/types.js").RunSpec} run
 * @param {string | undefined} parity The game's, as it is run.
 */
export const runDetails = ({ order, initial, strategy, transform }, parity) =>
  [
    order && orderName(order),
    initial === "random" && "random start",
    strategy && "own start",
    transform,
    parity === "min" && "min-parity",
  ].filter(Boolean);

/** @param {number} speed */
export function speedName(speed) {
  if (!Number.isFinite(speed)) return "flat out";
  return speed < 1 ? `1 in ${+(1 / speed).toFixed(1)} s` : `${grouped(Math.round(speed))} / s`;
}

/** The answer to a synthesis problem; empty for other games. @param {{realizable?: boolean | null} | null} outcome */
export function realizability(outcome) {
  if (typeof outcome?.realizable !== "boolean") return "";
  return outcome.realizable ? "realizable" : "unrealizable";
}
