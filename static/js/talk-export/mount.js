/** @import { App } from "../app/app.js" */
/** @import { TalkPlayer } from "../talk/player.js" */
import { FileCode, FileText } from "lucide";
import { toast } from "../ui/toasts.js";

/** The commands that export a whole talk. All that they need is loaded when one is first run. @param {App} app @param {TalkPlayer} talks */
export function mountTalkExport(app, talks) {
  const when = () => Boolean(talks.present?.talk.scenes.length);
  /** @param {"html" | "pdf"} format */
  function open(format) {
    const talk = talks.present?.talk;
    if (!talk?.scenes.length)
      return toast("notice", "There is no talk to export. Add a scene, or start a tour.");
    return import("./dialog.js").then(
      ({ openExport }) => openExport(app, talk, format),
      () => toast("error", "The server cannot be reached. Reload the page when it is back."),
    );
  }
  const shared = { group: "Talk", when };
  app.commands.add({
    ...shared,
    id: "export-talk",
    title: "Export the talk as HTML",
    icon: FileCode,
    run: () => open("html"),
  });
  app.commands.add({
    ...shared,
    id: "export-handout",
    title: "Export a PDF handout",
    icon: FileText,
    run: () => open("pdf"),
  });
}
