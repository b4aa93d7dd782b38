// What the menus and the finder list.
/** @import { IconNode } from "lucide" */
/** @import { Command, Commands } from "../core/commands.js" */
import { Check } from "lucide";
import { keyName } from "../core/commands.js";
import { html, icon } from "../ui/dom.js";
import { toast } from "../ui/toasts.js";

/**
 * @typedef {object} Entry
 * @property {string} title
 * @property {string} kind Shown beside it in the finder.
 * @property {() => unknown} run
 * @property {string} [id] Its command's.
 * @property {string} [words] Other names by which it is found.
 * @property {string} [key]
 * @property {IconNode} [icon]
 * @property {boolean} [on] A toggle's state.
 * @property {string} [obstacle] Why it cannot be chosen now.
 */

/** A command as it stands now. @param {Commands} commands @param {Command} command @returns {Entry} */
export const entryOf = (commands, command) => ({
  id: command.id,
  title: command.title,
  kind: command.group,
  words: command.id,
  key: command.keys?.[0],
  icon: command.icon,
  on: command.isOn?.(),
  obstacle: commands.obstacle(command),
  run: () => command.run(),
});

/** @param {Commands} commands @param {Entry} entry */
export function choose(commands, { id, obstacle, run }) {
  if (obstacle) return toast("notice", obstacle);
  commands.onChoose(id);
  return run();
}

/** @param {Entry} entry @param {string} role @param {string} [note] */
export const drawEntry = ({ id, title, key, icon: shape, on, obstacle }, role, note) =>
  html(
    "div",
    {
      class: "entry",
      role,
      title: obstacle || null,
      "data-command": id,
      "aria-checked": on !== undefined && String(on),
      "aria-disabled": Boolean(obstacle) && "true",
      "aria-keyshortcuts": key?.replace("Ctrl", "Control").replace(" ", "Space"),
    },
    icon(on ? Check : (shape ?? [])),
    html("span", {}, title),
    note && html("small", {}, note),
    key && html("kbd", { "aria-hidden": "true" }, keyName(key)),
  );
