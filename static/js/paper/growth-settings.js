// The form of the growth page, and the address, which holds the same words.
/** @import { Catalog, OfferedFamily } from "../core/types.js" */
/** @import { Measure } from "./chart.js" */
/** @import { Series } from "./measurements.js" */
import { USUAL_ALGORITHM } from "../core/algorithm.js";
import { usualPolicies } from "../families/about.js";
import { part } from "../ui/dom.js";
import { tellIgnored } from "../ui/toasts.js";
import { seriesName, seriesOn } from "./measurements.js";
import { setWords } from "./sheet.js";

/** @typedef {{family: OfferedFamily, series: Series[], maxN: number, measures: Measure[]}} Settings */

/** @param {Catalog} catalog @param {OfferedFamily} family @returns {Record<string, string>} */
const defaultsFor = (catalog, family) => ({
  algorithm: family.traps === family.policy ? USUAL_ALGORITHM : `${USUAL_ALGORITHM},${family.traps}`,
  policy: usualPolicies(catalog, family).join(),
  initial: family.ownStart ? "own" : "reward",
  transform: "none",
  n: String(Math.min(12, family.maxSize)),
  seeds: "20",
  show: "both",
});
/** There is a line for each combination of these that applies. */
const LISTS = ["algorithm", "policy", "initial", "transform"];
/** @type {Record<string, Measure[]>} */
const SHOWN = { both: ["iterations", "seconds"], iterations: ["iterations"], time: ["seconds"] };

/** @param {Catalog} catalog @param {(settings: Settings) => void} changed Called at once, too. */
export function mountSettings(catalog, changed) {
  const form = part("settings");
  const menu = /** @type {HTMLSelectElement} */ (part("family"));
  const given = new URLSearchParams(location.search);
  const { families } = catalog;
  let family = families.find(({ name }) => name === given.get("family")) ?? families[0];
  /** @param {string} word */
  const inputs = (word) => [...form.querySelectorAll("input")].filter(({ name }) => name === word);
  /** @param {string} word */
  const values = (word) =>
    inputs(word).flatMap(({ type, checked, value }) => (type === "number" || checked ? [value] : []));
  /** @returns {Partial<Series>[]} */
  function combinations() {
    const improving = values("policy").flatMap((policy) =>
      values("initial").map((initial) => ({ policy, initial: initial === "own" ? "" : initial })),
    );
    /** @param {string} algorithm @returns {Partial<Series>[]} */
    const linesOf = (algorithm) => (algorithm === USUAL_ALGORITHM ? improving : [{ algorithm }]);
    return values("algorithm")
      .flatMap(linesOf)
      .flatMap((words) =>
        values("transform").map((name) => ({ ...words, transform: name === "none" ? null : name })),
      );
  }
  const mostLines = Number(form.dataset.maxSeries);

  /** @param {string} word @param {string} text @returns {boolean} Whether the form can hold it. */
  function enter(word, text) {
    const wanted = new Set(text.split(","));
    for (const input of inputs(word)) {
      if (input.type === "number") input.value = text;
      else input.checked = wanted.has(input.value);
    }
    const valid = inputs(word).every(({ validity }) => validity.valid);
    return valid && values(word).length === wanted.size && combinations().length <= mostLines;
  }

  /** A list cannot be emptied, nor grow past what the chart can tell apart. */
  function guardLists() {
    for (const input of LISTS.flatMap(inputs)) {
      const { checked } = input;
      input.checked = true;
      input.disabled = combinations().length > mostLines;
      input.checked = checked;
    }
    for (const word of ["policy", "initial"])
      inputs(word)[0]
        .closest("fieldset")
        ?.toggleAttribute("hidden", !values("algorithm").includes(USUAL_ALGORITHM));
  }

  function apply() {
    const [maxN, seeds] = ["n", "seeds"].map((word) => inputs(word)[0].valueAsNumber);
    /** @param {Partial<Series>} words */
    const byChance = ({ policy, initial }) =>
      initial === "random" || catalog.methods.some(({ name, seeded }) => seeded && name === policy);
    const combined = combinations().map((words) =>
      seriesOn(family, { ...words, seeds: byChance(words) ? seeds : 1 }),
    );
    // The family's own start is the best-reward start under all rules but one.
    const series = [...new Map(combined.map((each) => [seriesName(each), each])).values()];
    part("seeding").hidden = !series.some(byChance);
    const [own] = inputs("initial");
    own.closest("label")?.toggleAttribute("hidden", !family.ownStart && !own.checked);
    guardLists();
    const words = Object.entries(defaultsFor(catalog, family)).map(([word, usual]) => {
      const text = values(word).join();
      return [word, (word === "policy" || word === "n" || text !== usual) && text];
    });
    setWords({ family: family !== families[0] && family.name, ...Object.fromEntries(words) });
    changed({ family, series, maxN, measures: SHOWN[values("show")[0]] });
  }

  /** Another family brings its start, and the rule that it traps unless the user has chosen the policies. */
  function changeFamily() {
    const chosen = families[menu.selectedIndex];
    if (chosen.ownStart !== family.ownStart) enter("initial", defaultsFor(catalog, chosen).initial);
    const { algorithm } = defaultsFor(catalog, family);
    if (
      values("algorithm").join() === algorithm &&
      !enter("algorithm", defaultsFor(catalog, chosen).algorithm)
    )
      enter("algorithm", algorithm);
    const [policies, usual] = [values("policy"), usualPolicies(catalog, family)];
    const untouched = policies.toSorted().join() === usual.toSorted().join();
    if (untouched) enter("policy", usualPolicies(catalog, chosen).join());
    family = chosen;
    size.max = String(family.maxSize);
    if (size.validity.rangeOverflow) size.value = size.max;
  }

  const [size] = inputs("n");
  size.max = String(family.maxSize);
  menu.value = family.name;
  const named = given.get("family");
  const ignored = named && named !== family.name ? [`family=${named}`] : [];
  for (const [word, usual] of Object.entries(defaultsFor(catalog, family))) {
    if (enter(word, given.get(word) || usual)) continue;
    ignored.push(`${word}=${given.get(word)}`);
    enter(word, usual);
  }
  tellIgnored(ignored);
  apply();

  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("change", ({ target }) => {
    if (target === menu) changeFamily();
    if (target instanceof HTMLInputElement && !combinations().length) target.checked = true;
    else if ([...inputs("n"), ...inputs("seeds")].every((input) => input.reportValidity())) apply();
  });
}
