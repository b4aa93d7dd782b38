/** @import { App } from "../../app/app.js" */
/** @import { Desk } from "./desk.js" */
/** @import { Rehearsal } from "./rehearsal.js" */
import { Library, Redo2, Undo2 } from "lucide";
import { button, iconButton } from "../../ui/controls.js";
import { html, icon, setText } from "../../ui/dom.js";
import { SERVED } from "./desk.js";
import { split, titleOf } from "./manuscript.js";
import { bind, sceneForm } from "./scene-form.js";
import { sceneList } from "./scene-list.js";
import { listTalks } from "./shelf.js";

/** Other features' commands among these have a button if the page has them. */
const WITH_SCENES = {
  "download-talk": "Download",
  "export-talk": "HTML",
  "export-handout": "PDF",
  "speaker-window": "Notes",
};
const WITHOUT_SCENES = ["example-talk"];
const EMPTY =
  "Put a game on screen as you want to show it, and add it as a scene. Or drop a talk’s Markdown file on the page.";
export const AT_RISK =
  "This browser has no room for the talk, so closing the tab would lose your changes. Download it.";

/** The panel in which a talk is written. @param {HTMLElement} body @param {App} app @param {Desk} desk @param {Rehearsal} rehearsal @param {() => unknown} retake */
export function buildPanel(body, { commands, intents }, desk, rehearsal, retake) {
  /** @param {string} id @param {string} [title] */
  function action(id, title, kind = "button") {
    const command = commands.find(id);
    const words = command && [command.icon && icon(command.icon), title ?? command.title];
    return (
      words &&
      button(words, () => command.run(), {
        class: kind,
        title: command.title + (command.keys ? ` (${command.keys[0]})` : ""),
      })
    );
  }
  const title = bind(
    desk,
    html("input", { "aria-label": "The talk’s title", placeholder: "Title", autocomplete: "off" }),
    "input",
    () => titleOf(split(desk.text).front),
    (words) => desk.rename(words),
  );
  const undo = iconButton("Undo (Ctrl+Z)", Undo2, () => desk.undo());
  const redo = iconButton("Redo (Ctrl+Shift+Z)", Redo2, () => desk.redo());
  const play = action("play-talk", "Play");
  const others = iconButton("Your talks", Library, () => listTalks(desk, () => intents.leaveTour()));
  const empty = html(
    "div",
    { class: "row" },
    html("p", { class: "quiet" }, EMPTY),
    ...WITHOUT_SCENES.map((id) => action(id)),
  );
  const foot = html(
    "div",
    { class: "row talk-foot" },
    ...Object.entries(WITH_SCENES).map(([id, words]) => action(id, words)),
  );
  const risk = html("p", { class: "talk-risk", role: "alert" });
  const served = html(
    "small",
    {},
    "Reload to read the file again. An edit here makes a copy in this browser.",
  );
  body.dataset.testid = "talk";
  body.append(
    html("div", { class: "row" }, html("div", { class: "field talk-title" }, title), others),
    html(
      "div",
      { class: "row talk-tools" },
      action("add-scene", undefined, "button primary") ?? "",
      play ?? "",
      undo,
      redo,
    ),
    risk,
    served,
    empty,
    sceneList(desk, rehearsal, sceneForm(desk, rehearsal, retake)),
    foot,
  );
  desk.watch(() => {
    undo.disabled = !desk.past.length;
    redo.disabled = !desk.future.length;
    if (play) play.disabled = !desk.programme.talk.scenes.length;
    foot.hidden = !desk.entries.length;
    empty.hidden = !foot.hidden;
    served.hidden = desk.id !== SERVED;
    setText(risk, desk.storage.isAtRisk(desk.id) ? AT_RISK : "");
  });

  // These keys work in the fields too, where the page's others do not.
  body.addEventListener("keydown", (event) => {
    const key = (event.ctrlKey || event.metaKey) && !event.altKey ? event.key.toUpperCase() : "";
    const turns = { PageDown: "next-scene", PageUp: "previous-scene" }[event.key];
    if (key === "Z" || key === "Y") key === "Y" || event.shiftKey ? desk.redo() : desk.undo();
    else if (turns && event.target instanceof HTMLElement && commands.find(turns)?.when?.()) {
      event.target.blur();
      commands.find(turns)?.run();
    } else return;
    event.preventDefault();
  });
}
