/** @import { App } from "../app/app.js" */
import { Pencil, Trash2 } from "lucide";
import { http, refusalOf } from "../core/requests.js";
import { button, cardWords, form, iconButton, titleInput } from "../ui/controls.js";
import { fill, html, setAttribute } from "../ui/dom.js";
import { clearErrors, showRefusal } from "../ui/toasts.js";
import { counted, sentence } from "../ui/words.js";
import { choose } from "./gallery.js";

/** @typedef {{game: string, title: string, nodes: number, edges: number, saved: number}} Entry */

/** @type {Intl.DateTimeFormatOptions} */
const WHEN = {
  month: "short",
  day: "numeric",
  hour: "numeric",
  minute: "2-digit",
};

/**
 * @param {string} failure What to say if the server refuses.
 * @param {string} method
 * @param {Entry} entry
 * @param {object} [body]
 */
async function change(failure, method, { game }, body) {
  try {
    const answer = await http(method, `/api/games/${game}`, body ? JSON.stringify(body) : null);
    clearErrors();
    return answer;
  } catch (error) {
    showRefusal(failure, refusalOf(error));
    return null;
  }
}

/**
 * One saved game, which turns into a form to rename it, or a question before it is deleted.
 * @param {App} app
 * @param {Entry} entry Kept true to a new name.
 * @param {() => void} deleted
 */
function row(app, entry, deleted) {
  const item = html("li", { "data-game": entry.game });
  /** @param {KeyboardEvent} event */
  function onkeydown(event) {
    if (event.key !== "Escape") return;
    event.preventDefault();
    rest(true);
  }
  const cancel = () => button("Cancel", () => rest(true), { type: "button" });

  /** @param {boolean} focused */
  function rest(focused) {
    const { game, title, nodes, edges } = entry;
    const saved = new Date(1000 * entry.saved).toLocaleString("en-US", WHEN);
    const facts = [counted(nodes, "node"), counted(edges, "edge"), saved];
    const open = button(cardWords(title, facts.join(" · ")), () => choose(app, game), { class: "card" });
    const rename = iconButton(`Rename ${title}`, Pencil, askName);
    fill(item, open, rename, iconButton(`Delete ${title}`, Trash2, confirm));
    if (focused) open.focus();
  }

  function askName() {
    const name = titleInput(entry.title, { "aria-label": "Name" });
    async function rename() {
      const renamed = await change("The game keeps its name", "PATCH", entry, { title: name.value });
      if (!renamed) return;
      entry.title = renamed.title;
      app.intents.renameGame(entry.game, entry.title);
      rest(true);
    }
    const save = html("button", { class: "button primary" }, "Save");
    const field = html("div", { class: "field" }, name);
    fill(item, form({ class: "row", onkeydown }, rename, field, save, cancel()));
    name.focus();
    name.select();
  }

  function confirm() {
    const onclick = async () => (await change("The game is not deleted", "DELETE", entry)) && deleted();
    const [remove, keep] = [button("Delete", onclick, { class: "button danger" }), cancel()];
    const question = [
      "Delete ",
      html("b", {}, entry.title),
      "? Its links on this server, also to earlier versions, will stop working.",
    ];
    fill(
      item,
      html("div", { class: "row", onkeydown }, html("span", { class: "grows" }, ...question), remove, keep),
    );
    keep.focus();
  }

  rest(false);
  return item;
}

/** The visitor's saved games, newest first. @param {App} app */
export function buildShelf(app) {
  const { store } = app;
  const list = html("ul", { class: "shelf", "data-testid": "shelf" });
  const note = html("p", { class: "quiet" });
  let asked = 0;
  /** @type {Entry[] | null} */
  let listed = null;

  function markCurrent() {
    for (const item of list.querySelectorAll("li"))
      setAttribute(item, "aria-current", item.dataset.game === store.state.run.game && "true");
  }

  async function deleted() {
    list.closest("aside")?.focus();
    await refresh();
  }

  async function refresh() {
    const turn = ++asked;
    try {
      /** @type {{games: Entry[]}} */
      const { games } = await http("GET", "/api/games");
      if (turn !== asked) return;
      fill(
        note,
        !games.length && "Games that you open, paste or edit are kept here, each under a link of its own.",
      );
      // A name that is being typed survives, unless the list has really changed.
      if (JSON.stringify(listed) !== JSON.stringify(games)) {
        listed = games;
        fill(list, ...games.map((entry) => row(app, entry, deleted)));
      }
      markCurrent();
    } catch (error) {
      fill(note, sentence(refusalOf(error).message));
    }
  }

  store.watch(["panel", "run", "online"], ({ panel, online }) => {
    markCurrent();
    if (panel !== "games") listed = null;
    else if (online) refresh();
  });
  return [note, list];
}
