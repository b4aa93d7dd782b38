/** @import { Settings } from "../paper/growth-settings.js" */
import { readCatalog } from "../app/page.js";
import { caveat } from "../families/about.js";
import { liveChart } from "../paper/chart.js";
import { mountSettings } from "../paper/growth-settings.js";
import { asCsv, asSvg, drawValues } from "../paper/growth-values.js";
import { Measurements } from "../paper/measurements.js";
import { mountSheet } from "../paper/sheet.js";
import { fill, html, part, setAttribute, setText } from "../ui/dom.js";
import { download } from "../ui/download.js";
import { COMPILING, counted, OFFLINE, sentence } from "../ui/words.js";

const catalog = readCatalog();
/** @type {Settings} */
let settings = { family: catalog.families[0], series: [], maxN: 1, measures: [] };
let online = true;
const source = mountSheet(() => measurements.stop());
const measurements = new Measurements(source, showState);
const read = () => ({ ...settings, lines: measurements.lines });
const chart = liveChart(read);

const wanted = () => settings.series.length * settings.maxN;
const measured = () => measurements.lines.reduce((count, { points }) => count + points.length, 0);

function status() {
  const { running, compiling, refusal } = measurements;
  const share = `${measured()} of ${counted(wanted(), "point")}`;
  if (refusal) return sentence(refusal.message);
  if (running) return !online ? OFFLINE : compiling ? COMPILING : `Computing every step: ${share}`;
  return measured() < wanted() ? `Cancelled at ${share}` : `Measured ${counted(wanted(), "point")}`;
}

/** The paper's own chart is that of the first family. */
const isFigure9 = () => settings.family === catalog.families[0];
/** @param {string} extension */
const fileName = (extension) => `growth${isFigure9() ? "" : `-${settings.family.name}`}.${extension}`;

function showFamily() {
  const { family } = settings;
  if (isFigure9()) fill(part("heading"), "Figure 9. Complete runs on G", html("sub", {}, "n"));
  else fill(part("heading"), `${family.title}: complete runs`);
  setText(part("source"), family.source && `${family.source}. ${caveat(family)}`);
}

function showState() {
  const { running } = measurements;
  setText(part("status"), status());
  setText(part("announcer"), running && online ? "Measuring" : status());
  setText(part("action"), running ? "Cancel" : measured() < wanted() ? "Carry on" : "Measure again");
  part("spinner").hidden = !running;
  for (const id of ["csv", "svg"]) setAttribute(part(id), "disabled", !measured());
  fill(part("values"), drawValues(read()));
  chart.refresh();
}

part("figure").append(chart.element);
part("csv").addEventListener("click", () => download(fileName("csv"), asCsv(read())));
part("svg").addEventListener("click", () => download(fileName("svg"), asSvg(read())));
part("action").addEventListener("click", () => {
  if (measurements.running) {
    measurements.stop();
    return;
  }
  if (measured() === wanted()) measurements.forget();
  measurements.measure(settings.series, settings.maxN);
});
source.onStatus((connected) => {
  online = connected;
  showState();
});
mountSettings(catalog, (chosen) => {
  const same =
    JSON.stringify([chosen.series, chosen.maxN]) === JSON.stringify([settings.series, settings.maxN]);
  settings = chosen;
  showFamily();
  if (same) chart.refresh();
  else measurements.measure(settings.series, settings.maxN);
});
