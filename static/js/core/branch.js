// A run's switches by hand, as the address writes them: ITERATION:FROM-TO[,FROM-TO…][@POLICY], joined by ";".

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
