import { readCatalog } from "../app/page.js";
import { atlasTable } from "../atlas/table.js";
import { DOUBLING } from "../atlas/verdict.js";
import { isComplete, Measurements } from "../paper/measurements.js";
import { mountSheet, setWords } from "../paper/sheet.js";
import { part, setText } from "../ui/dom.js";
import { tellIgnored } from "../ui/toasts.js";
import { COMPILING, counted, OFFLINE, sentence } from "../ui/words.js";

const sizes = [...part("sizes").querySelectorAll("input")];
const source = mountSheet(() => measurements.stop());
const table = atlasTable(readCatalog(), Number(part("table").dataset.seeds));
const measurements = new Measurements(source, refresh);
let online = true;
let due = 0;

function measure() {
  const { value } = sizes.find(({ checked }) => checked) ?? sizes[0];
  setWords({ n: value !== sizes[0].value && value });
  setText(part("largest"), value);
  measurements.measure(table.series, Number(value), true);
}

/** Points come faster than the screen is redrawn. */
function refresh() {
  if (!due) due = requestAnimationFrame(show);
}

function show() {
  due = 0;
  const { lines, maxN, running, compiling, refusal } = measurements;
  table.show(lines, maxN);
  const complete = lines.map(({ points }) => isComplete(points, maxN));
  const curves = counted(complete.length, "curve");
  const share = `${complete.filter(Boolean).length} of ${curves}`;
  let status = complete.every(Boolean) ? `Measured ${curves}` : `Cancelled at ${share}`;
  if (running) status = compiling ? COMPILING : `Computing every step: ${share}`;
  if (running && !online) status = OFFLINE;
  if (refusal) status = sentence(refusal.message);
  setText(part("status"), status);
  setText(part("announcer"), running && online ? "Measuring" : status);
  setText(part("action"), running ? "Cancel" : "Carry on");
  part("action").hidden = complete.every(Boolean);
  part("spinner").hidden = !running;
}

const wanted = new URLSearchParams(location.search).get("n");
const chosen = sizes.find(({ value }) => value === wanted);
tellIgnored(wanted && !chosen ? [`n=${wanted}`] : []);
(chosen ?? sizes[0]).checked = true;
setText(part("doubling"), String(DOUBLING));
part("table").append(table.element);
part("sizes").addEventListener("change", measure);
part("action").addEventListener("click", () => (measurements.running ? measurements.stop() : measure()));
source.onStatus((connected) => {
  online = connected;
  refresh();
});
measure();
