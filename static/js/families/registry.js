// The families that have a picture of their own. The rest of the page knows them only through this file.
/** @import { Layout } from "../geometry/layout.js" */
import { CunninghamLayout } from "./cunningham/layout.js";
import { FriedmannLayout } from "./friedmann/layout.js";
import { HardenedLayout } from "./hardened/layout.js";
import { LadderLayout } from "./ladder/layout.js";
import { SnareLayout } from "./snare/layout.js";
import { SwitchAllLayout } from "./switch-all/layout.js";
import { SwitchBestLayout } from "./switch-best/layout.js";
import { TwoCountersLayout } from "./two-counters/layout.js";
import { ZadehLayout } from "./zadeh/layout.js";

/** By the name in `Scene.family`, and in the games' names: `NAME:N`. @type {Record<string, new (bits: number) => Layout>} */
const LAYOUTS = {
  friedmann: FriedmannLayout,
  hardened: HardenedLayout,
  "switch-all": SwitchAllLayout,
  "switch-best": SwitchBestLayout,
  snare: SnareLayout,
  zadeh: ZadehLayout,
  cunningham: CunninghamLayout,
  ladder: LadderLayout,
  "two-counters": TwoCountersLayout,
};

export const FAMILIES = Object.entries(LAYOUTS).map(([name, Own]) => ({
  name,
  layout: (/** @type {number} */ bits) => new Own(bits),
}));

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
