/** @import { App } from "../app/app.js" */
import { Refused } from "../core/requests.js";
import { loadFonts } from "../graph/theme.js";
import { button, form } from "../ui/controls.js";
import { html, setText } from "../ui/dom.js";
import { download } from "../ui/download.js";
import { showRefusal } from "../ui/toasts.js";
import { grouped } from "../ui/words.js";
import { ExportForm } from "./form.js";
import { Job } from "./job.js";
import { makeFile } from "./make.js";
import { pictureOf } from "./sheet/sheet.js";
import { paint } from "./writers/raster.js";

/** While the page plays or pans, the preview follows this often. */
const PREVIEW_MS = 300;

/** @param {number} bytes */
const sizeName = (bytes) => (bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`);

/** The button that starts an export, and its progress. @param {App} app @param {ExportForm} choices */
function exportAction(app, choices) {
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
    setText(stage, total ? `${name}: ${grouped(done)} of ${grouped(total)}` : `${name}…`);
    if (total) bar.value = done / total;
    else bar.removeAttribute("value");
  }

  /** @param {Job | null} next */
  function setJob(next) {
    const hadFocus = document.activeElement === (next ? start : cancel);
    job = next;
    [start.hidden, running.hidden] = [Boolean(next), !next];
    if (hadFocus) (next ? cancel : start).focus();
  }

  async function run() {
    const { order, problem } = choices.read();
    if (!order || problem || job) return;
    const started = new Job(report);
    setJob(started);
    report("Starting", 0, 0);
    setText(result, "");
    try {
      const { name, file } = await makeFile(app.source, order, started);
      started.signal.throwIfAborted();
      download(name, file);
      setText(result, `Exported ${sizeName(file.size)} of ${order.format.title}.`);
    } catch (error) {
      if (started.signal.aborted) setText(result, "Cancelled.");
      else if (error instanceof Refused) showRefusal("That cannot be exported", error.refusal);
      else {
        showRefusal("The export failed", { code: "failed", message: String(error) });
        throw error;
      }
    } finally {
      setJob(null);
    }
  }

  /** @param {ReturnType<ExportForm["read"]>} reading */
  function show({ order, problem }) {
    const label = `Export ${choices.format.title}`;
    if (start.textContent !== label) setText(result, "");
    setText(start, label);
    setText(objection, problem);
    start.disabled = !order || Boolean(problem);
  }

  return { element: html("div", { class: "export-action" }, objection, start, running, result), run, show };
}

/** @param {App} app @param {HTMLElement} body */
export async function buildPanel(app, body) {
  const { store, graph } = app;
  await loadFonts();
  const choices = new ExportForm(app);
  const action = exportAction(app, choices);
  const preview = html("canvas", { class: "export-preview", role: "img", "aria-label": "Preview" });
  let timer = 0;

  function refresh() {
    clearTimeout(timer);
    timer = 0;
    if (store.state.panel !== "export") return;
    const reading = choices.read();
    action.show(reading);
    if (!reading.order) return;
    const picture = pictureOf(reading.order.setting, reading.order.shot);
    const fit = Math.min(preview.clientWidth / picture.width, preview.clientHeight / picture.height);
    paint(preview, picture, 2 * devicePixelRatio * fit);
  }

  function refreshSoon() {
    if (store.state.panel === "export") timer ||= setTimeout(refresh, PREVIEW_MS);
  }

  const controls = [...choices.elements, action.element];
  body.append(preview, form({ class: "export-form", oninput: refresh }, action.run, ...controls));
  store.watch(["panel"], refresh);
  store.watch(
    ["frame", "geometry", "view", "timeline", "layers", "selection", "highlight", "spotlight"],
    refreshSoon,
  );
  new MutationObserver(refresh).observe(document.documentElement, { attributeFilter: ["data-theme"] });
  new MutationObserver(refreshSoon).observe(graph.surface, { attributeFilter: ["transform"], subtree: true });
}
