/** @import { OfferedFamily, Refusal, Source, Stream } from "../core/types.js" */

/** @typedef {{family: string, algorithm: string, policy: string, initial: string, transform: string | null, seeds: number, capped: boolean}} Series */
/** @typedef {{mean: number, deviation: number, min: number, max: number}} Spread */
/** @typedef {{series: Series, n: number, runs: number, iterations: Spread, seconds: Spread, counts: string, cut: boolean}} Measurement */
/** @typedef {{series: Series, points: Measurement[]}} Curve */

/** Enough that the server never waits for the page. */
const CREDIT = 32;

/** @param {Series} series */
const keyOf = ({ family, algorithm, policy, initial, transform, seeds, capped }) =>
  [family, algorithm, policy, initial, transform, seeds, capped].join();

/** Whether there is nothing more to measure. @param {Measurement[]} points @param {number} maxN */
export const isComplete = (points, maxN) => points.length >= maxN || Boolean(points.at(-1)?.cut);

/** The points of Figure 9. Those that were measured once are kept, and not asked for again. */
export class Measurements {
  /** @type {Map<string, Measurement[]>} */
  #points = new Map();
  /** @type {Series[]} */
  #series = [];
  /** @type {Stream | null} */
  #stream = null;
  maxN = 1;
  compiling = false;
  /** @type {Refusal | null} */
  refusal = null;

  /** @param {Source} source @param {() => void} changed */
  constructor(source, changed) {
    this.source = source;
    this.changed = changed;
  }

  get running() {
    return this.#stream !== null;
  }

  /** @returns {Curve[]} */
  get lines() {
    return this.#series.map((series) => ({ series, points: this.#pointsOf(series).slice(0, this.maxN) }));
  }

  /** Measure what is missing of these series, up to n = maxN. @param {Series[]} series @param {number} maxN @param {boolean} [reuse] Take what another page has measured. */
  measure(series, maxN, reuse = false) {
    this.#stream?.cancel();
    this.#series = series;
    this.maxN = maxN;
    this.refusal = null;
    const lines = this.lines
      .filter(({ points }) => !isComplete(points, maxN))
      .map(({ series: each, points }) => ({ series: each, known: points.length }));
    this.#stream = this.source.stream(
      { op: "growth", lines, max_n: maxN, reuse, credit: CREDIT },
      {
        item: (/** @type {Measurement} */ point) => {
          this.#pointsOf(point.series)[point.n - 1] = point;
          this.#stream?.grant();
          this.compiling = false;
          this.changed();
        },
        progress: ({ stage }) => {
          this.compiling = stage === "compiling";
          this.changed();
        },
        end: () => this.stop(),
        refused: (refusal) => {
          this.refusal = refusal;
          this.stop();
        },
      },
    );
    this.changed();
  }

  stop() {
    this.#stream?.cancel();
    this.#stream = null;
    this.compiling = false;
    this.changed();
  }

  forget() {
    this.#points.clear();
  }

  /** @param {Series} series */
  #pointsOf(series) {
    const points = this.#points.get(keyOf(series)) ?? [];
    this.#points.set(keyOf(series), points);
    return points;
  }
}

/** The words that name a series, as in an address. @param {Series} series */
export const seriesName = ({ algorithm, policy, initial, transform }) =>
  [algorithm || policy, policy && initial !== "reward" && `${initial || "own"} start`, transform]
    .filter(Boolean)
    .join(", ");

/**
 * A series in the form in which the server gives it back.
 * @param {OfferedFamily} family
 * @param {Partial<Series>} words A policy, or else an algorithm. Without `initial`, it has the family's start where that applies.
 * @returns {Series}
 */
export function seriesOn(
  family,
  { algorithm = "", policy = "", initial = "", transform = null, seeds = 1, capped = false },
) {
  const shared = { family: family.name, transform, seeds, capped };
  if (!policy) return { ...shared, algorithm, policy, initial: "" };
  const isOwn = family.ownStart && policy === family.policy && !transform;
  return { ...shared, algorithm: "", policy, initial: initial || (isOwn ? "" : "reward") };
}
