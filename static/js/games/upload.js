/** @import { App } from "../app/app.js" */
import { FileUp } from "lucide";
import { mountPicker } from "../bar/picker.js";
import { refusalOf } from "../core/requests.js";
import { html, icon, part } from "../ui/dom.js";
import { showRefusal, toast } from "../ui/toasts.js";
import { mountLinks } from "./links.js";
import { Opener, refusalTitle } from "./opening.js";
import { paritySwitch } from "./parity.js";
import { openPasteBox, pasted } from "./paste-box.js";

const SOLUTION_NAME = /sol/i;
const LINK_TYPE = "text/uri-list";

/** @param {Event} event */
function isInField(event) {
  const [target] = event.composedPath();
  const fields = "textarea, input:not([type=radio], [type=checkbox], [type=range])";
  return target instanceof HTMLElement && (target.isContentEditable || target.matches(fields));
}

/** The whole window takes files and links, and says so while one is dragged over it. @param {(files: File[]) => void} dropped */
function acceptDrops(dropped) {
  const target = html(
    "div",
    { class: "drop-target", "data-testid": "drop-target", hidden: true },
    icon(FileUp),
    html("b", {}, "Drop a game or a talk"),
    html("span", {}, "or a solution, to verify it against the game on screen"),
  );
  document.body.append(target);
  /** @type {EventTarget | null} */
  let entered = null;
  /** @param {DragEvent} event */
  const carries = (event) =>
    event.dataTransfer?.types.some((type) => type === "Files" || (type === LINK_TYPE && !isInField(event)));
  /** @param {DragEvent} event */
  function hover(event) {
    if (!carries(event)) return;
    event.preventDefault();
    entered = event.target;
    target.hidden = false;
  }
  addEventListener("dragenter", hover);
  addEventListener("dragover", hover);
  // Going from one element to the next, the browser enters the new one before it leaves the old.
  addEventListener("dragleave", (event) => {
    if (event.target === entered) target.hidden = true;
  });
  addEventListener("drop", (event) => {
    target.hidden = true;
    if (!event.dataTransfer || !carries(event)) return;
    event.preventDefault();
    const link = event.dataTransfer.getData("URL");
    // A link may come with a shortcut to it as a file, and a file with its own address.
    dropped(link.startsWith("http") ? [pasted(link)] : [...event.dataTransfer.files]);
  });
}

/** Games and solutions that are dropped, picked or pasted. @param {App} app */
export function mountUpload(app) {
  const { store, commands } = app;
  const opener = new Opener(app);
  mountLinks(app);

  /** One after another, so that a game and its solution can come together. @param {File[]} files */
  async function openAll(files) {
    for (const take of app.fileHandlers) if (await take(files)) return;
    /** @param {File} file */
    const turn = (file) => Number(SOLUTION_NAME.test(file.name));
    let games = 0;
    for (const file of files.toSorted((first, second) => turn(first) - turn(second))) {
      const before = store.state.run.game;
      try {
        if (!(await opener.open(file))) break;
        if (store.state.run.game !== before) games += 1;
      } catch (error) {
        showRefusal(refusalTitle(file.name, refusalOf(error)), refusalOf(error));
        break;
      }
    }
    if (games > 1) toast("notice", `The last of ${games} games is on screen. Press O for the others.`);
  }

  mountPicker(commands, openAll);
  acceptDrops(openAll);
  addEventListener("paste", (event) => {
    const taken = event.defaultPrevented || isInField(event) || document.querySelector("dialog[open]");
    if (taken || store.state.tool === "edit" || !event.clipboardData) return;
    const text = event.clipboardData.getData("text/plain");
    const files = [...event.clipboardData.files];
    event.preventDefault();
    if (files.length) openAll(files);
    else if (text.trim()) openAll([pasted(text)]);
  });

  commands.add({
    id: "paste-game",
    title: "Paste a game, a link or a solution",
    group: "Games",
    keys: ["Ctrl+V"],
    native: true,
    run: () => openPasteBox(opener),
  });

  // A file cannot always say which parity it means, so the user's own games show the switch at all times.
  const parity = paritySwitch(app, "parity-beside-graph");
  part("legend").after(parity);
  store.watch(["run", "opened"], ({ run, opened }) => {
    parity.hidden = !opened || !run.game.startsWith("saved:");
  });
}
