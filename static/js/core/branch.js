// A run's switches by hand, as the address writes them: ITERATION:FROM-TO[,FROM-TO…][@POLICY], joined by ";".

/** @import { RunSpec } from "./types.js" */

/** @typedef {{iteration: string, switches: string, policy?: string}} HandStep */

/** @param {string} branch @returns {HandStep[]} */
export const readBranch = (branch) =>
  [...branch.matchAll(/(\d+):([^;@]+)(?:@([^;]+))?/g)].map(([, iteration, switches, policy]) => ({
    iteration,
    switches,
    policy,
  }));

/** @param {HandStep[]} steps */
export const writeBranch = (steps) =>
  steps
    .map(({ iteration, switches, policy }) => `${iteration}:${switches}${policy ? `@${policy}` : ""}`)
    .join(";");

/**
 * The run with a switch by hand, in place of any from that iteration on.
 * @param {RunSpec} run
 * @param {string} iteration
 * @param {string} switches
 */
export function withSwitch(run, iteration, switches) {
  const steps = readBranch(run.branch);
  const earlier = steps.filter((step) => BigInt(step.iteration) < BigInt(iteration));
  // The policy that led here is that of the stretch which this step cuts short.
  const { policy } = steps[earlier.length] ?? {};
  return { ...run, branch: writeBranch([...earlier, { iteration, switches, policy }]) };
}

/** The moves of a run's `strategy`, by node. @param {string} strategy */
export const readMoves = (strategy) =>
  new Map([...strategy.matchAll(/(\d+)-(\d+)/g)].map(([, node, successor]) => [node, successor]));

/** Set a move of the initial strategy, or unset it if it is set. @param {string} strategy @param {string} node @param {string} successor */
export function toggleMove(strategy, node, successor) {
  const moves = readMoves(strategy);
  if (moves.get(node) === successor) moves.delete(node);
  else moves.set(node, successor);
  return [...moves].map((move) => move.join("-")).join(",");
}
