/** @import { App } from "../app/app.js" */
import { loadFonts } from "../graph/theme.js";
import { button, form } from "../ui/controls.js";
import { html } from "../ui/dom.js";
import { showRefusal } from "../ui/toasts.js";
import { exportAction } from "./action.js";
import { ExportForm } from "./form.js";
import { makeFile } from "./make.js";
import { pictureOf } from "./sheet/sheet.js";
import { paint } from "./writers/raster.js";

/** While the page plays or pans, the preview follows this often. */
const PREVIEW_MS = 300;

/** @param {App} app @param {HTMLElement} body */
export async function buildPanel(app, body) {
  const { store, graph } = app;
  await loadFonts();
  const choices = new ExportForm(app);
  const action = exportAction((refusal) => showRefusal("That cannot be exported", refusal));
  const preview = html("canvas", { class: "export-preview", role: "img", "aria-label": "Preview" });
  let timer = 0;

  function refresh() {
    clearTimeout(timer);
    timer = 0;
    if (store.state.panel !== "export") return;
    const reading = choices.read();
    action.show(choices.format.title, Boolean(reading.order), reading.problem);
    if (!reading.order) return;
    const picture = pictureOf(reading.order.setting, reading.order.shot);
    const fit = Math.min(preview.clientWidth / picture.width, preview.clientHeight / picture.height);
    paint(preview, picture, 2 * devicePixelRatio * fit);
  }

  function refreshSoon() {
    if (store.state.panel === "export") timer ||= setTimeout(refresh, PREVIEW_MS);
  }

  function start() {
    const { order, problem } = choices.read();
    if (order && !problem) action.run(order.format.title, (job) => makeFile(app.source, order, job));
  }

  const wholeTalk = button("Export the whole talk…", () => app.commands.find("export-talk")?.run());
  store.watch(["tour", "following"], ({ tour, following }) => {
    wholeTalk.hidden = !tour || following;
  });
  const controls = [...choices.elements, action.element];
  body.append(wholeTalk, preview, form({ class: "export-form", oninput: refresh }, start, ...controls));
  store.watch(["panel"], refresh);
  store.watch(
    ["frame", "geometry", "view", "timeline", "layers", "selection", "highlight", "spotlight"],
    refreshSoon,
  );
  new MutationObserver(refresh).observe(document.documentElement, { attributeFilter: ["data-theme"] });
  new MutationObserver(refreshSoon).observe(graph.surface, { attributeFilter: ["transform"], subtree: true });
}
