// What the page asks of a run's algorithm. The server's registry answers, through `opened`.
/** @import { Algorithm, Opened, RunSpec } from "./types.js" */
import { DEFAULT_RUN } from "./store.js";

/** What a run takes where neither it nor its game names another. */
export const [USUAL_ALGORITHM, USUAL_POLICY] = ["improvement", "local"];
/** For early recordings, which name no algorithm, and for a page that has no game yet. @type {Algorithm} */
const STRATEGY_ITERATION = {
  title: "strategy iteration",
  counts: "iterations",
  step: "iteration",
  levels: ["switches", "regions"],
  options: { policy: [], initial: [], seed: [], strategy: [], branch: [] },
  legend: [],
  recursive: false,
  valued: true,
};

/** @param {Opened | null | undefined} opened */
export const algorithmOf = (opened) =>
  opened?.algorithms?.[opened.algorithm ?? USUAL_ALGORITHM] ?? STRATEGY_ITERATION;

/** The algorithm that a run of the opened game takes. Strategy iteration's options imply it. @param {RunSpec} run @param {Opened} opened */
export const nameOf = (
  { algorithm, policy, initial, strategy, branch },
  { ownAlgorithm = USUAL_ALGORITHM },
) => algorithm || (policy || initial || strategy || branch ? USUAL_ALGORITHM : ownAlgorithm);

/** @param {RunSpec} run @param {Opened} opened */
export const isOpenedFor = (run, opened) => nameOf(run, opened) === (opened.algorithm ?? USUAL_ALGORITHM);

/** The run under an algorithm, without the options that do not apply to it. @param {RunSpec} run @param {string} name @param {Opened | null} opened @returns {RunSpec} */
export function withAlgorithm(run, name, opened) {
  const { algorithms = {} } = opened ?? {};
  const options = Object.values(algorithms).flatMap((each) => Object.keys(each.options));
  const own = algorithms[name]?.options ?? {};
  // Of an algorithm's orders, only the random one has a seed.
  const isFixed = own.order && run.order !== "random";
  const dropped = Object.entries(DEFAULT_RUN).filter(
    ([word]) => options.includes(word) && (!own[word] || (word === "seed" && isFixed)),
  );
  return { ...run, ...Object.fromEntries(dropped), algorithm: name };
}

/** A run on screen names its policy, or if it can have none, its algorithm. @param {RunSpec} run @param {Opened} opened @returns {RunSpec} */
export function settled(run, opened) {
  if (algorithmOf(opened).options.policy)
    return run.policy ? run : { ...run, policy: opened.policy ?? USUAL_POLICY };
  return run.algorithm ? run : { ...run, algorithm: nameOf(run, opened) };
}

/** Why something cannot be had under this run's algorithm; empty if it can. @param {Opened | null} opened @param {string} what */
export function lacksValuations(opened, what) {
  const { valued, title } = algorithmOf(opened);
  return valued ? "" : `${what} needs strategy iteration: there are no valuations in ${title}.`;
}
