// What the page says of a family, wherever it offers one.
/** @import { Catalog, OfferedFamily } from "../core/types.js" */

/** The size at which a family is first shown. @param {OfferedFamily} family */
export const firstGame = ({ name, minSize, maxSize }) => `${name}:${Math.min(Math.max(3, minSize), maxSize)}`;

/** @param {OfferedFamily} family */
export const closedForm = (family) => family.closedForm.replaceAll("^n", "ⁿ").replaceAll("^(n−1)", "ⁿ⁻¹");

/** The iterations of the rule that it traps, which may be past 2^53; null where no closed form holds. @param {OfferedFamily} family @param {number} n */
export const iterationsAt = (family, n) => family.iterations[n - family.minSize] ?? null;

/** How far its closed form and its game can be trusted. @param {OfferedFamily} family */
export const caveat = ({ provedIn }) =>
  provedIn
    ? `The closed form is proved there, as ${provedIn}.`
    : "The closed form is fitted to runs. The table was not compared with the printed paper.";

/** The rule that it traps, and the catalog's first two others to compare it with. @param {Catalog} catalog @param {OfferedFamily} family */
export const usualPolicies = ({ methods }, { policy }) =>
  [...new Set([policy, ...methods.map((method) => method.policy)])].slice(0, 3);
