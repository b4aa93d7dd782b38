// Who races: each side is a policy, or another algorithm in one of its orders.
/** @import { Catalog, Method, RunSpec } from "../core/types.js" */
import { USUAL_POLICY } from "../core/algorithm.js";
import { DEFAULT_RUN } from "../core/store.js";
import { memberOf } from "../families/registry.js";

/** The run options that both sides share, as far as they apply. */
const SHARED = /** @type {const} */ (["initial", "strategy", "seed"]);

/** What a side can be. @param {Pick<Catalog, "methods">} catalog */
export const contenders = ({ methods }) =>
  methods.filter(({ options, order }) => order || !options.includes("order"));

/** The contender that a run names. An algorithm alone means its first. @param {Pick<Catalog, "methods">} catalog @param {Partial<RunSpec>} run */
export const methodOf = (catalog, run) =>
  contenders(catalog).find((method) =>
    /** @type {const} */ (["algorithm", "policy", "order"]).every(
      (word) => !run[word] || run[word] === method[word],
    ),
  );

/** @param {Pick<Catalog, "methods">} catalog @param {string} name A contender's, or an algorithm's. @param {string} [order] */
export const methodNamed = (catalog, name, order = "") =>
  contenders(catalog).find((method) => method.name === name) ??
  (name
    ? (methodOf(catalog, { algorithm: name, order }) ?? methodOf(catalog, { algorithm: name }))
    : undefined);

/** A policy implies its algorithm. @param {Method} method */
export const wordsOf = ({ algorithm, policy, order }) => ({
  algorithm: policy ? "" : algorithm,
  policy,
  order,
});

/** @param {RunSpec} run @param {Method} method @returns {RunSpec} The run without the shared options that the method does not take. */
export function suited(run, { options }) {
  const dropped = SHARED.filter((word) => !options.includes(word)).map((word) => [word, DEFAULT_RUN[word]]);
  return { ...run, ...Object.fromEntries(dropped) };
}

/**
 * Who races on a game, by name, as far as the run leaves it open: what the game traps, against another.
 * @param {Pick<Catalog, "families" | "methods">} catalog
 * @param {{game: string} & Partial<RunSpec>} run
 */
export function usualPair(catalog, run) {
  const family = memberOf(run.game, catalog.families)?.family;
  const named = run.algorithm || run.initial || run.strategy;
  const improves = named && methodOf(catalog, { algorithm: run.algorithm })?.policy;
  const first = run.policy || (improves ? family?.policy : run.algorithm || family?.traps) || USUAL_POLICY;
  const { rival = USUAL_POLICY } = (first === family?.traps ? family : methodNamed(catalog, first)) ?? {};
  return { first, versus: rival };
}
