/** @import { App } from "../app/app.js" */
import { html, setText } from "../ui/dom.js";
import { sentence } from "../ui/words.js";
import { Measurements } from "./measurements.js";

const SERIES = ["local", "global", "memo"].map((policy) => ({
  policy,
  initial: "reward",
  transform: null,
  seeds: 1,
}));
const MAX_N = 10;

/**
 * The live chart of Figure 9 without controls, filling its container. Measuring starts at once.
 * @param {App} app
 * @returns {{element: HTMLElement, stop(): void}}
 */
export function growthPreview({ source, store }) {
  const status = html("span", { class: "quiet", role: "status" });
  const link = html("a", { href: "/growth" }, "Larger n, other policies, and time");
  const element = html("div", { class: "growth-preview" }, html("p", {}, status, link));
  let refresh = () => {};
  const measurements = new Measurements(source, () => {
    const { running, refusal } = measurements;
    setText(status, refusal ? sentence(refusal.message) : running ? "Computing every iteration…" : "");
    refresh();
  });
  measurements.measure(SERIES, MAX_N, store.state.following);
  // The opening screen does not pay for the chart's libraries.
  import("./chart.js").then(({ liveChart }) => {
    const chart = liveChart(() => ({ lines: measurements.lines, maxN: MAX_N, measures: ["iterations"] }));
    refresh = chart.refresh;
    element.prepend(chart.element);
  });
  return { element, stop: () => measurements.stop() };
}
