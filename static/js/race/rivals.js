/** @import { Catalog } from "../core/types.js" */
import { memberOf } from "../families/registry.js";

/**
 * Who races on a game, as far as the run leaves it open: the rule that it traps, against another.
 * @param {Pick<Catalog, "families">} catalog
 * @param {{game: string, policy?: string}} run
 */
export function usualPair({ families }, run) {
  const family = memberOf(run.game, families)?.family;
  const policy = run.policy || family?.policy || "local";
  const rival = policy === family?.policy && family.rival;
  return { policy, versus: rival || (policy === "local" ? "memo" : "local") };
}
