// How numbers and names are written.
import { html } from "./dom.js";

export const OFFLINE = "The connection to the server is lost. Trying again…";
export const COMPILING = "Compiling the engine. Only the first start takes this long.";

const GROUPED = new Intl.NumberFormat("en-US");
const ROUGH = new Intl.NumberFormat("en-US", {
  maximumSignificantDigits: 2,
  notation: "compact",
  compactDisplay: "long",
});
const UNITS = /** @type {const} */ ([
  ["years", 365.25 * 86_400],
  ["days", 86_400],
  ["hours", 3600],
  ["minutes", 60],
  ["seconds", 1],
  ["ms", 1e-3],
  ["µs", 1e-6],
]);

/** @param {string | number | bigint} whole */
export const grouped = (whole) => GROUPED.format(BigInt(whole));

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;

/** @param {number} seconds */
export function duration(seconds) {
  const [unit, length] =
    UNITS.find(([, size]) => seconds >= (size > 1 ? 2 : 1) * size) ?? UNITS[UNITS.length - 1];
  return `${ROUGH.format(seconds / length)} ${unit}`;
}

/** @param {string} text */
export const sentence = (text) =>
  text.charAt(0).toUpperCase() + text.slice(1) + (/[.?!]$/.test(text) ? "" : ".");

/**
 * A name such as `b_3` or `x`, which is set as the paper sets it.
 * @param {string} name
 * @returns {{letter: string, index: string} | null}
 */
export function asSymbol(name) {
  const match = /^([A-Za-z])(?:_([A-Za-z0-9]{1,3}))?$/.exec(name);
  return match && { letter: match[1], index: match[2] ?? "" };
}

/**
 * A node's name, or else its id, for running text.
 * @param {string} id
 * @param {string} name
 */
export function nodeName(id, name) {
  const symbol = asSymbol(name);
  if (symbol) return html("var", {}, symbol.letter, symbol.index && html("sub", {}, symbol.index));
  return html("span", { class: "node-name", title: name ? `${name} (id ${id})` : null }, name || id);
}

/**
 * What sets a run apart from the default, besides its policy.
 * @param {import("../core/types.js").RunSpec} run
 * @param {string | undefined} parity The game's, as it is run.
 */
export const runDetails = ({ initial, transform }, parity) =>
  [initial === "random" && "random start", transform, parity === "min" && "min-parity"].filter(Boolean);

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
