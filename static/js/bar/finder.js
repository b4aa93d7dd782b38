/** @import { Commands } from "../core/commands.js" */
/** @import { Entry } from "./entries.js" */
/** @import { Places } from "./places.js" */
import { keyOf } from "../core/commands.js";
import { openDialog } from "../ui/dialog.js";
import { fill, html, setAttribute, setText } from "../ui/dom.js";
import { choose, drawEntry, entryOf } from "./entries.js";
import { matching } from "./matching.js";

/**
 * The dialog that finds a command, a game, a tour or a page by name.
 * @param {Commands} commands
 * @param {string[]} first The commands that head the list.
 * @param {Places} [places]
 */
export function openFinder(commands, first, places) {
  const ordered = new Set([...first.flatMap((id) => commands.find(id) ?? []), ...commands.all]);
  const own = [...ordered].filter(({ id }) => id !== "find").map((command) => entryOf(commands, command));
  /** @type {Entry[]} */
  let found = [];
  let place = 0;
  let trouble = "";
  const input = html("input", {
    type: "text",
    role: "combobox",
    autofocus: true,
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    placeholder: places ? "A command, a tour, a saved game, or zadeh 5" : "A command",
    "aria-label": "Name",
    "aria-controls": "found",
    "aria-autocomplete": "list",
    oninput: () => search(),
  });
  const list = html("div", { id: "found", role: "listbox", "aria-label": "Found" });
  const note = html("p", { class: "quiet", role: "status" });
  const dialog = openDialog("Find", html("div", { class: "field" }, input), list, note);
  dialog.classList.add("finder");
  input.focus();

  /** At once, or the next key would still go to its field. */
  function close() {
    dialog.close();
    dialog.remove();
  }

  /** @param {number} to */
  function mark(to) {
    place = to;
    for (const [each, row] of [...list.children].entries()) row.ariaSelected = String(each === to);
    setAttribute(input, "aria-activedescendant", list.children[to]?.id);
    list.children[to]?.scrollIntoView({ block: "nearest" });
  }

  /** @param {Entry} [entry] */
  function take(entry) {
    if (!entry) return;
    close();
    choose(commands, entry);
  }

  /** @param {Entry} [kept] It stays marked, if it is still found. */
  function search(kept) {
    const text = input.value;
    found = [...(places?.sized(text) ?? []), ...matching([...own, ...(places?.named() ?? [])], text)];
    const rows = found.map((entry, each) => {
      const row = drawEntry(entry, "option", (!entry.id && entry.obstacle) || entry.kind);
      row.id = `found-${each}`;
      row.addEventListener("click", () => take(entry));
      row.addEventListener("pointermove", () => each !== place && mark(each));
      return row;
    });
    fill(list, ...rows);
    list.hidden = !found.length;
    input.ariaExpanded = String(found.length > 0);
    setText(note, `${found.length ? "" : `Nothing is called “${text.trim()}”. `}${trouble}`);
    const again = found.findIndex(({ title, kind }) => title === kept?.title && kind === kept.kind);
    mark(Math.max(again, 0));
  }

  const listing = places
    ?.fetchSaved()
    .catch(() => {
      trouble = "The server did not list the saved games.";
    })
    .then(() => search(place ? found[place] : undefined));
  /** @type {Record<string, () => unknown>} */
  const keys = {
    ArrowDown: () => mark((place + 1) % found.length),
    ArrowUp: () => mark((place || found.length) - 1),
    // A saved game's name may be typed before the list of them has come.
    Enter: () => (found.length ? take(found[place]) : listing?.then(() => dialog.open && take(found[0]))),
    "Ctrl+K": close,
    Escape: close,
  };
  input.addEventListener("keydown", (event) => {
    const act = !event.isComposing && keys[keyOf(event)];
    if (!act) return;
    event.preventDefault();
    act();
  });
  search();
}
