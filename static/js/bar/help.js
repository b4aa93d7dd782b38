/** @import { Command, Commands } from "../core/commands.js" */
import { keyName } from "../core/commands.js";
import { openDialog } from "../ui/dialog.js";
import { html } from "../ui/dom.js";

/** @typedef {Pick<Command, "title" | "group" | "keys">} Row */

const ROWS_A_COLUMN = 22;
/** The keys that are no commands. Each is listed on the pages that have the command `beside`. */
const OTHER_KEYS = [
  { beside: "inspector", group: "In the graph", title: "Reach the graph", keys: ["Tab"] },
  { beside: "inspector", group: "In the graph", title: "Go from node to node", keys: ["←→↑↓"] },
  { beside: "inspector", group: "In the graph", title: "Select it, or open its fold", keys: ["Enter"] },
  { beside: "play-it", group: "Games", title: "In a play, take that move", keys: ["1…9"] },
  { beside: "edit", group: "Editor", title: "Type the node's priority", keys: ["0…9"] },
];

/** All four arrows are shown as one key. @param {string[]} keys */
function names(keys) {
  const arrows = keys.length === 4 && keys.every((key) => key.includes("Arrow"));
  return arrows ? [keys[0].replace(/Arrow\w+/, "←→↑↓")] : keys.map(keyName);
}

/** @param {Row} row */
const drawRow = ({ title, keys = [] }) =>
  html("div", {}, html("dt", {}, title), html("dd", {}, ...names(keys).map((name) => html("kbd", {}, name))));

/** The table of keys, written from the commands themselves. @param {Commands} commands */
export function showKeys(commands) {
  /** @type {Row[]} */
  const rows = [
    ...commands.all.filter(({ keys }) => keys?.length),
    ...OTHER_KEYS.filter(({ beside }) => commands.find(beside)),
  ];
  const sections = [...new Set(["Playback", "View", ...rows.map(({ group }) => group)])].map((name) => {
    const own = rows.filter(({ group }) => group === name);
    return own.length > 0 && html("section", {}, html("h3", {}, name), html("dl", {}, ...own.map(drawRow)));
  });
  const note = html("small", {}, "On a Mac, ⌘ does what Ctrl does.");
  const table = html("div", { class: "keys" }, ...sections);
  table.style.setProperty("--columns", String(Math.ceil(rows.length / ROWS_A_COLUMN)));
  openDialog("Keys", table, note);
}
