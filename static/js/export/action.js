/** @import { Refusal } from "../core/types.js" */
import { Refused } from "../core/requests.js";
import { button } from "../ui/controls.js";
import { html, setText } from "../ui/dom.js";
import { download } from "../ui/download.js";
import { grouped } from "../ui/words.js";
import { Job } from "./job.js";

/** @param {number} bytes */
const sizeName = (bytes) => (bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`);

/** The button that starts an export, and its progress. @param {(refusal: Refusal) => void} refused */
export function exportAction(refused) {
  /** @type {Job | null} */
  let job = null;
  const start = html("button", { class: "button primary" });
  const bar = html("progress", { "aria-label": "Progress of the export" });
  const cancel = button("Cancel", () => job?.cancel(), { type: "button" });
  const stage = html("small", { "data-testid": "export-stage" });
  const running = html("div", { hidden: true }, stage, html("div", { class: "row" }, bar, cancel));
  const result = html("p", { class: "quiet", role: "status", "data-testid": "export-result" });
  const objection = html("p", { class: "export-problem", role: "status", "data-testid": "export-problem" });

  /** @type {Job["report"]} */
  function report(name, done, total) {
    const scene = job?.scene;
    const words = total ? `${name}: ${grouped(done)} of ${grouped(total)}` : `${name}…`;
    setText(stage, scene ? `Scene ${scene.place + 1} of ${scene.count} · ${words}` : words);
    if (scene) bar.value = scene.place / scene.count;
    else if (total) bar.value = done / total;
    else bar.removeAttribute("value");
  }

  /** @param {Job | null} next */
  function setJob(next) {
    const hadFocus = document.activeElement === (next ? start : cancel);
    job = next;
    [start.hidden, running.hidden] = [Boolean(next), !next];
    if (hadFocus) (next ? cancel : start).focus();
  }

  /** @param {string} format @param {(job: Job) => Promise<{name: string, file: Blob}>} make */
  async function run(format, make) {
    if (job) return;
    const started = new Job(report);
    setJob(started);
    report("Starting", 0, 0);
    setText(result, "");
    try {
      const { name, file } = await make(started);
      started.signal.throwIfAborted();
      download(name, file);
      setText(result, `Exported ${sizeName(file.size)} of ${format}.`);
    } catch (error) {
      if (started.signal.aborted) setText(result, "Cancelled.");
      else if (error instanceof Refused) refused(error.refusal);
      else {
        refused({ code: "failed", message: `the export failed: ${error}` });
        throw error;
      }
    } finally {
      setJob(null);
    }
  }

  /** @param {string} format @param {boolean} ready @param {string} [problem] */
  function show(format, ready, problem = "") {
    const label = `Export ${format}`;
    if (start.textContent !== label) setText(result, "");
    setText(start, label);
    setText(objection, problem);
    start.disabled = !ready || Boolean(problem);
  }

  const element = html("div", { class: "export-action" }, objection, start, running, result);
  return { element, run, show, cancel: () => job?.cancel() };
}
