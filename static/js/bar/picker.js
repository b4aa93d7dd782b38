/** @import { Commands } from "../core/commands.js" */
import { get, set } from "idb-keyval";
import { FolderOpen } from "lucide";
import { html } from "../ui/dom.js";
import { toast } from "../ui/toasts.js";

const HANDED = "parityscope.handed";

/** Only the main page opens files, so the others hand theirs over to it. @param {File[]} files */
async function handOver(files) {
  try {
    // Copies, since a picked file may not be read once its page is gone.
    const copies = files.map(async (file) => new File([await file.arrayBuffer()], file.name));
    await set(HANDED, await Promise.all(copies));
    location.assign("/#open");
  } catch {
    toast("error", "The browser could not pass the file on. Open it on the main page.");
  }
}

/** The command Open. @param {Commands} commands @param {(files: File[]) => unknown} [open] */
export function mountPicker(commands, open = handOver) {
  const picker = html("input", { id: "file", type: "file", multiple: true, hidden: true });
  picker.addEventListener("change", () => {
    open([...(picker.files ?? [])]);
    picker.value = "";
  });
  document.body.append(picker);
  commands.add({
    id: "open-file",
    title: "Open a file",
    group: "Games",
    keys: ["Ctrl+O"],
    icon: FolderOpen,
    run: () => picker.click(),
  });
  if (open === handOver || location.hash !== "#open") return;
  history.replaceState(null, "", location.pathname);
  get(HANDED).then((files) => files && set(HANDED, null).then(() => open(files)));
}
