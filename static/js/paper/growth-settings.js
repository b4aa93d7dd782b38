// The form of the growth page, and the address, which holds the same words.
/** @import { Catalog } from "../core/types.js" */
/** @import { Measure } from "./chart.js" */
/** @import { Series } from "./measurements.js" */
import { part } from "../ui/dom.js";
import { tellIgnored } from "../ui/toasts.js";
import { setWords } from "./sheet.js";

/** @typedef {{series: Series[], maxN: number, measures: Measure[]}} Settings */

/** @type {Record<string, string>} */
const DEFAULTS = {
  policy: "local,global,memo",
  initial: "reward",
  transform: "none",
  n: "12",
  seeds: "20",
  show: "both",
};
/** There is a line for each combination of these. */
const LISTS = ["policy", "initial", "transform"];
/** @type {Record<string, Measure[]>} */
const SHOWN = { both: ["iterations", "seconds"], iterations: ["iterations"], time: ["seconds"] };

/** @param {Catalog} catalog @param {(settings: Settings) => void} changed Called at once, too. */
export function mountSettings(catalog, changed) {
  const form = part("settings");
  /** @param {string} word */
  const inputs = (word) => [...form.querySelectorAll("input")].filter(({ name }) => name === word);
  /** @param {string} word */
  const values = (word) =>
    inputs(word).flatMap(({ type, checked, value }) => (type === "number" || checked ? [value] : []));
  const countLines = () => LISTS.reduce((count, word) => count * values(word).length, 1);
  const mostLines = Number(form.dataset.maxSeries);

  /** @param {string} word @param {string} text @returns {boolean} Whether the form can hold it. */
  function enter(word, text) {
    const wanted = new Set(text.split(","));
    for (const input of inputs(word)) {
      if (input.type === "number") input.value = text;
      else input.checked = wanted.has(input.value);
    }
    const valid = inputs(word).every(({ validity }) => validity.valid);
    return valid && values(word).length === wanted.size && countLines() <= mostLines;
  }

  /** A list cannot be emptied, nor grow past what the chart can tell apart. */
  function guardLists() {
    for (const word of LISTS) {
      const count = values(word).length;
      const full = (countLines() / count) * (count + 1) > mostLines;
      for (const input of inputs(word)) input.disabled = full && !input.checked;
    }
  }

  function apply() {
    const [maxN, seeds] = ["n", "seeds"].map((word) => inputs(word)[0].valueAsNumber);
    /** @param {string} policy @param {string} initial */
    const byChance = (policy, initial) =>
      initial === "random" || catalog.policies.some(({ name, seeded }) => seeded && name === policy);
    const series = values("policy").flatMap((policy) =>
      values("initial").flatMap((initial) =>
        values("transform").map((transform) => ({
          policy,
          initial,
          transform: transform === "none" ? null : transform,
          seeds: byChance(policy, initial) ? seeds : 1,
        })),
      ),
    );
    part("seeding").hidden = !series.some(({ policy, initial }) => byChance(policy, initial));
    guardLists();
    const words = Object.keys(DEFAULTS).map((word) => {
      const text = values(word).join();
      return [word, (word === "policy" || word === "n" || text !== DEFAULTS[word]) && text];
    });
    setWords(Object.fromEntries(words));
    changed({ series, maxN, measures: SHOWN[values("show")[0]] });
  }

  const given = new URLSearchParams(location.search);
  const ignored = [];
  for (const [word, usual] of Object.entries(DEFAULTS)) {
    if (enter(word, given.get(word) || usual)) continue;
    ignored.push(`${word}=${given.get(word)}`);
    enter(word, usual);
  }
  tellIgnored(ignored);
  apply();

  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("change", ({ target }) => {
    if (target instanceof HTMLInputElement && !countLines()) target.checked = true;
    else if ([...inputs("n"), ...inputs("seeds")].every((input) => input.reportValidity())) apply();
  });
}
