// The families that have a picture of their own. The rest of the page knows them only through this file.
/** @import { Layout } from "../geometry/layout.js" */
import { cunningham } from "./cunningham/family.js";
import { friedmann } from "./friedmann/family.js";
import { hardened } from "./hardened/family.js";
import { ladder } from "./ladder/family.js";
import { snare } from "./snare/family.js";
import { switchAll } from "./switch-all/family.js";
import { switchBest } from "./switch-best/family.js";
import { twoCounters } from "./two-counters/family.js";
import { zadeh } from "./zadeh/family.js";

/**
 * @typedef {object} Family
 * @property {string} name As in `Scene.family`, and in its games' names: `NAME:N`.
 * @property {(bits: number) => Layout} layout For a counter of this width.
 */

/** @type {Family[]} */
export const FAMILIES = [
  friedmann,
  hardened,
  switchAll,
  switchBest,
  snare,
  zadeh,
  cunningham,
  ladder,
  twoCounters,
];

/** @param {string | null} name */
export const familyNamed = (name) => FAMILIES.find((family) => family.name === name);

/**
 * The family and the n of a game's name, if it is one of these families'.
 * @template {{name: string}} Named
 * @param {string} game
 * @param {Named[]} families
 */
export function memberOf(game, families) {
  const [, name, n] = /^([^:]+):(\d+)$/.exec(game) ?? [];
  const family = families.find((each) => each.name === name);
  return family ? { family, n: Number(n) } : null;
}

/** The layout of a scene or a draft. A neighbourhood has none. @param {{family: string | null, bits: number, focus?: string | null}} scene */
export const layoutOf = ({ bits, family, focus }) => (!focus && familyNamed(family)?.layout(bits)) || null;
