/** @import { Desk } from "./desk.js" */
import { Plus, Trash2 } from "lucide";
import { button, cardWords, iconButton } from "../../ui/controls.js";
import { openDialog } from "../../ui/dialog.js";
import { fill, html, icon } from "../../ui/dom.js";
import { counted } from "../../ui/words.js";
import { split, titleOf } from "./manuscript.js";

/** @param {number} time */
const when = (time) => new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });

/** A dialog with the talks that this browser keeps. @param {Desk} desk @param {() => void} leave Ends the talk that plays. */
export function listTalks(desk, leave) {
  const { storage } = desk;
  const list = html("ul", { class: "kept-talks" });
  const deleted = html("div", { role: "status" });

  /** @param {() => unknown} open */
  const change = (open) => () => {
    dialog.close();
    leave();
    open();
  };

  /** @param {string} id @param {string} text @param {string} title */
  async function remove(id, text, title) {
    const games = await storage.loadGames(id);
    await storage.remove(id);
    if (id === desk.id) {
      leave();
      desk.lay();
    }
    const back = button("Bring it back", async () => {
      await desk.receive(text, games);
      note.remove();
      show();
    });
    const note = html(
      "p",
      { class: "row" },
      html("span", { class: "grows" }, `“${title}” is deleted.`),
      back,
    );
    deleted.append(note);
    show();
    back.focus();
  }

  function show() {
    const rows = storage.list().map(({ id, text, changed }) => {
      const { front, scenes } = split(text);
      const title = titleOf(front) || "No title";
      const words = cardWords(title, `${counted(scenes.length, "scene")}, changed ${when(changed)}`);
      const open = change(() => desk.open(id));
      return html(
        "li",
        { class: "row" },
        button(words, open, { class: "card grows", "aria-current": id === desk.id && "true" }),
        iconButton(`Delete “${title}”`, Trash2, () => remove(id, text, title)),
      );
    });
    fill(list, ...rows);
  }

  show();
  const note = html(
    "small",
    { class: "grows" },
    "Only this browser has them. Download a talk to take it along.",
  );
  const fresh = button(
    [icon(Plus), "New talk"],
    change(() => desk.lay()),
    { class: "button primary" },
  );
  const dialog = openDialog("Your talks", list, deleted, html("div", { class: "row" }, note, fresh));
}
