/** @import { App } from "../app/app.js" */
/** @import { Talk } from "../talk/file.js" */
import { exportAction } from "../export/action.js";
import { stemOf } from "../export/order.js";
import { typesetHeading } from "../talk/typesetting.js";
import { form, option, Segments } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { fill, html, setText } from "../ui/dom.js";
import { counted, sentence } from "../ui/words.js";
import { toHandout } from "./handout.js";
import { toTalkFile } from "./recording.js";

const FORMATS = {
  html: {
    title: "HTML",
    summary: "One file that plays by the clicker, with no server and no network.",
    make: toTalkFile,
  },
  pdf: { title: "PDF", summary: "A4 pages with each scene's heading, text and picture.", make: toHandout },
};

/** @param {App} app @param {Talk} talk @param {keyof typeof FORMATS} first */
export function openExport(app, talk, first) {
  const choice = new Segments("talk-format", "Format", [
    ["html", "HTML file"],
    ["pdf", "PDF handout"],
  ]);
  choice.value = first;
  const chosen = () => FORMATS[/** @type {keyof typeof FORMATS} */ (choice.value)];
  const summary = html("p", { class: "quiet" });
  const notes = html("input", { type: "checkbox" });
  const remarks = html("ul", {
    class: "export-remarks",
    "aria-live": "polite",
    "data-testid": "export-remarks",
  });
  const action = exportAction(({ message }) =>
    remarks.append(html("li", {}, html("b", {}, "No file was made. "), sentence(message))),
  );

  /** @param {Talk["faults"][number]} fault */
  const remark = ({ line, heading, message }) =>
    remarks.append(
      html("li", {}, html("b", {}, `Line ${line}${heading && `, in “${heading}”`}: `), `${message}.`),
    );

  function refresh() {
    setText(summary, chosen().summary);
    action.show(chosen().title, true);
  }

  function start() {
    const { title, make } = chosen();
    const name = `${stemOf(talk.title) || "talk"}.${choice.value}`;
    const scenes = talk.scenes.map((scene) => (notes.checked ? scene : { ...scene, notes: "" }));
    refresh();
    action.run(title, async (job) => {
      fill(remarks);
      for (const fault of talk.faults) remark({ ...fault, message: `left out, since ${fault.message}` });
      return { name, file: await make({ app, talk: { ...talk, scenes }, job, remark }) };
    });
  }

  const controls = [
    html(
      "p",
      {},
      html("b", {}, ...typesetHeading(talk.title || "Your talk")),
      ` · ${counted(talk.scenes.length, "scene")}`,
    ),
    choice.element,
    summary,
    talk.scenes.some((scene) => scene.notes) && option(notes, "With the speaker's notes"),
    remarks,
    action.element,
  ];
  const body = form({ class: "export-form export-talk", oninput: refresh }, start, ...controls);
  openDialog("Export the whole talk", body).addEventListener("close", action.cancel);
  refresh();
}
