/** @import { App } from "../app/app.js" */
import { usualPolicies } from "../families/about.js";
import { html, setText } from "../ui/dom.js";
import { COMPILING, sentence } from "../ui/words.js";
import { Measurements, seriesOn } from "./measurements.js";

/** Figure 9 goes further than the other families, whose rules cost more an iteration. */
const [FIGURE_N, OTHER_N] = [10, 8];

/** What the chart of a family measures. @param {App["catalog"]} catalog @param {string | null} [name] */
export function previewOf(catalog, name) {
  const family = catalog.families.find((each) => each.name === name) ?? catalog.families[0];
  const series = usualPolicies(catalog, family).map((policy) => seriesOn(family, { policy }));
  if (family.traps !== family.policy) series.unshift(seriesOn(family, { algorithm: family.traps }));
  const maxN = Math.min(family === catalog.families[0] ? FIGURE_N : OTHER_N, family.maxSize);
  return { family, series, maxN };
}

/**
 * The live chart of Figure 9 without controls, filling its container. Measuring starts at once.
 * @param {App} app
 * @param {string | null} [name] The family's; the first family if there is none of this name.
 * @returns {{element: HTMLElement, stop(): void}}
 */
export function growthPreview({ source, store, catalog }, name) {
  const { family, series, maxN } = previewOf(catalog, name);
  const status = html("span", { class: "quiet", role: "status" });
  const link = html("a", { href: `/growth?family=${family.name}` }, "Larger n, other policies, and time");
  const element = html("div", { class: "growth-preview" }, html("p", {}, status, link));
  let refresh = () => {};
  const measurements = new Measurements(source, () => {
    const { running, compiling, refusal } = measurements;
    const doing = compiling ? COMPILING : "Computing every step…";
    setText(status, refusal ? sentence(refusal.message) : running ? doing : "");
    refresh();
  });
  measurements.measure(series, maxN, store.state.following);
  // The opening screen does not pay for the chart's libraries.
  import("./chart.js").then(({ liveChart }) => {
    const chart = liveChart(() => ({ family, lines: measurements.lines, maxN, measures: ["iterations"] }));
    refresh = chart.refresh;
    element.prepend(chart.element);
  });
  return { element, stop: () => measurements.stop() };
}
