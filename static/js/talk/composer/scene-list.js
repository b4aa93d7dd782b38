/** @import { Desk, Entry } from "./desk.js" */
/** @import { Rehearsal } from "./rehearsal.js" */
import { GripVertical } from "lucide";
import { unpack } from "../../core/base64.js";
import { fill, html, icon, setAttribute, setText } from "../../ui/dom.js";
import { wordOf } from "./manuscript.js";

const STEPS = /** @type {Record<string, number>} */ ({ ArrowUp: -1, ArrowDown: 1 });

/** A row a scene, which can be dragged. The open one holds the form. @param {Desk} desk @param {Rehearsal} rehearsal @param {HTMLElement} form */
export function sceneList(desk, rehearsal, form) {
  const list = html("ol", { class: "scenes", "aria-label": "Scenes" });
  /** @type {ReturnType<typeof makeRow>[]} */
  const rows = [];
  let dragged = -1;
  /** @type {(heading: string) => (Node | string)[]} */
  let typeset = (heading) => [heading];

  /** By the data of the saved games that the talk carries. @type {Map<string, string>} */
  const titles = new Map();

  /** A saved game's name is only a key, so it goes by its title, once that is unpacked. @param {string} game */
  function titleOf(game) {
    if (!game.startsWith("saved:")) return game;
    const data = desk.games[game];
    if (data && !titles.has(data)) {
      titles.set(data, "");
      // A damaged game is reported when its scene is shown.
      unpack(data)
        .then(({ title }) => titles.set(data, title))
        .then(show, show);
    }
    return titles.get(data) || "a saved game";
  }

  /** @param {Entry} entry */
  function about({ address }) {
    const [game, from, until] = ["game", "iteration", "until"].map((word) => wordOf(address, word));
    const range = until ? `${from || 1} to ${until}` : `at ${from || 1}`;
    return [titleOf(game), range].filter(Boolean).join(", ");
  }

  /** @param {number} place */
  function open(place) {
    desk.choose(place);
    rehearsal.show();
  }

  /** @param {KeyboardEvent} event @param {number} place */
  function press(event, place) {
    const to = place + STEPS[event.key];
    if (event.key === "Delete" || event.key === "Backspace") desk.remove(place);
    else if (Number.isNaN(to)) return;
    else if (event.altKey) desk.move(place, to);
    else if (desk.entries[to]) open(to);
    event.preventDefault();
    rows[desk.place]?.head.focus();
  }

  /** Show where the dragged scene would land. @param {number} target */
  function mark(target) {
    for (const [place, { item }] of rows.entries())
      setAttribute(
        item,
        "data-drop",
        place === target && place !== dragged && (place < dragged ? "above" : "below"),
      );
  }

  /** @param {number} place */
  function makeRow(place) {
    const [title, detail] = [html("b"), html("small")];
    const head = html(
      "div",
      {
        class: "scene-head",
        role: "button",
        tabindex: 0,
        draggable: "true",
        onclick: () => open(place),
        onkeydown(event) {
          if (event.key !== "Enter" && event.key !== " ") return press(event, place);
          event.preventDefault();
          open(place);
        },
        ondragstart(event) {
          dragged = place;
          event.dataTransfer.setData("application/x-scene", String(place));
        },
        ondragend() {
          dragged = -1;
          mark(-1);
        },
      },
      html("span", { class: "rank" }, place + 1),
      html("span", { class: "grows" }, title, detail),
      icon(GripVertical),
    );
    /** @param {DragEvent} event */
    function hover(event) {
      if (dragged < 0) return;
      event.preventDefault();
      mark(place);
    }
    const ondrop = () => desk.move(dragged, place);
    const item = html("li", { ondragenter: hover, ondragover: hover, ondrop }, head);
    return { item: list.appendChild(item), head, title, detail };
  }

  function show() {
    const focused = form.contains(document.activeElement) ? document.activeElement : null;
    for (const { item } of rows.splice(desk.entries.length)) item.remove();
    for (const [place, entry] of desk.entries.entries()) {
      rows[place] ??= makeRow(place);
      const { item, head, title, detail } = rows[place];
      fill(title, ...typeset(entry.heading || "No heading"));
      setText(detail, entry.fault || about(entry));
      item.classList.toggle("broken", Boolean(entry.fault));
      setAttribute(head, "aria-expanded", String(place === desk.place));
    }
    const row = rows[desk.place];
    if (!row || form.parentElement === row.item) return;
    row.item.append(form);
    row.item.scrollIntoView({ block: "nearest" });
    if (focused instanceof HTMLElement) (focused.matches(":disabled") ? row.head : focused).focus();
  }

  form.addEventListener("keydown", (event) => {
    if (event.altKey && !(event.target instanceof HTMLTextAreaElement) && event.key in STEPS)
      press(event, desk.place);
  });
  desk.watch(show);
  import("../typesetting.js").then(({ typesetHeading }) => {
    typeset = typesetHeading;
    show();
  }, show);
  return list;
}
