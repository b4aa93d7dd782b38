/** @import { App } from "../app.js" */
import { http, Refused } from "../asking.js";
import { html } from "../ui/dom.js";
import { clearErrors, showRefusal, toast } from "../ui/toasts.js";
import { sentence } from "../ui/words.js";

/** Run a game from a file that is dropped or picked. @param {App} app */
export function mountUpload(app) {
  /** @param {File | undefined} file */
  async function upload(file) {
    if (!file) return;
    try {
      const { game, notices } = await http("POST", `/api/games?name=${encodeURIComponent(file.name)}`, file);
      clearErrors();
      for (const notice of notices) toast("notice", sentence(notice));
      app.openGame(game);
    } catch (error) {
      if (!(error instanceof Refused)) throw error;
      showRefusal(`${file.name} cannot be read`, error.refusal);
    }
  }
  const picker = html("input", { id: "file", type: "file", hidden: true });
  picker.addEventListener("change", () => {
    upload(picker.files?.[0]);
    picker.value = "";
  });
  document.body.append(picker);
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    upload(event.dataTransfer?.files[0]);
  });
}
