// Whether a measured curve is that of a trapped rule.

/** @typedef {"trapped" | "escapes" | "unclear"} Verdict */

/** The growth is fitted to so many points, which evens out chance, and odd against even n. */
const WINDOW = 4;
/** A bit that multiplies the work by this much all but doubles them. */
export const DOUBLING = 1.75;
/** Below this n even n² more than doubles, or has only just ceased to. */
const LEAST_N = 6;
/** A factor falls if it is below this share of what it was two bits before. */
const FALL = 0.95;

/** By how much a bit multiplies the last counts: the slope of their logarithms, by least squares. @param {number[]} counts */
function lastFactor(counts) {
  let [moment, spread] = [0, 0];
  for (const [place, count] of counts.slice(-WINDOW).entries()) {
    const offset = place - (WINDOW - 1) / 2;
    moment += offset * Math.log(count);
    spread += offset ** 2;
  }
  return Math.exp(moment / spread);
}

/**
 * Trapped if the last bits about double the work, and it outgrows n³. It escapes if it grows no faster than n²,
 * or no faster than n³ while the factor falls; a steady factor may be that of a slow exponential.
 * @param {number[]} counts The work for n = 1, 2, …
 * @returns {{verdict: Verdict, factor: number} | null} Null while the curve is too short to judge.
 */
export function judge(counts) {
  const n = counts.length;
  if (n < LEAST_N) return null;
  /** @param {number} degree */
  const power = (degree) => counts.map((_, place) => (place + 1) ** degree);
  const factor = lastFactor(counts);
  if (factor >= DOUBLING) return { verdict: factor > lastFactor(power(3)) ? "trapped" : "unclear", factor };
  const falls = factor < FALL * lastFactor(counts.slice(0, -2));
  return { verdict: factor <= lastFactor(power(falls ? 3 : 2)) ? "escapes" : "unclear", factor };
}
