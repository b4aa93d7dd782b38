import { readCatalog } from "../app/page.js";
import { atlasTable } from "../atlas/table.js";
import { DOUBLING } from "../atlas/verdict.js";
import { mountSheet, setWords } from "../paper/sheet.js";
import { part, setText } from "../ui/dom.js";
import { tellIgnored } from "../ui/toasts.js";
import { COMPILING, counted, OFFLINE, sentence } from "../ui/words.js";

const sizes = [...part("sizes").querySelectorAll("input")];
const source = mountSheet(cancel);
const { element, rows } = atlasTable(readCatalog(), Number(part("table").dataset.seeds), source, refresh);
const all = rows.map(({ measurements }) => measurements);
const running = () => all.some((row) => row.running);
let online = true;
let due = 0;

function measure() {
  const { value } = sizes.find(({ checked }) => checked) ?? sizes[0];
  setWords({ n: value !== sizes[0].value && value });
  setText(part("largest"), value);
  for (const row of rows) row.measure(Number(value));
}

function cancel() {
  for (const row of all) row.stop();
}

/** Points come faster than the screen is redrawn. */
function refresh() {
  if (!due) due = requestAnimationFrame(show);
}

function show() {
  due = 0;
  for (const row of rows) row.show();
  const complete = all.flatMap(({ lines, maxN }) => lines.map(({ points }) => points.length === maxN));
  const curves = counted(complete.length, "curve");
  const share = `${complete.filter(Boolean).length} of ${curves}`;
  const refusal = all.find((row) => row.refusal)?.refusal;
  let status = complete.every(Boolean) ? `Measured ${curves}` : `Cancelled at ${share}`;
  if (running())
    status = all.some((row) => row.compiling) ? COMPILING : `Computing every iteration: ${share}`;
  if (running() && !online) status = OFFLINE;
  if (refusal) status = sentence(refusal.message);
  setText(part("status"), status);
  setText(part("announcer"), running() && online ? "Measuring" : status);
  setText(part("action"), running() ? "Cancel" : "Carry on");
  part("action").hidden = complete.every(Boolean);
  part("spinner").hidden = !running();
}

const wanted = new URLSearchParams(location.search).get("n");
const chosen = sizes.find(({ value }) => value === wanted);
tellIgnored(wanted && !chosen ? [`n=${wanted}`] : []);
(chosen ?? sizes[0]).checked = true;
setText(part("doubling"), String(DOUBLING));
part("table").append(element);
part("sizes").addEventListener("change", measure);
part("action").addEventListener("click", () => (running() ? cancel() : measure()));
source.onStatus((connected) => {
  online = connected;
  refresh();
});
measure();
