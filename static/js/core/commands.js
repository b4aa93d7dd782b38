/** @import { IconNode } from "lucide" */

/**
 * One thing that a user can do. The same table drives the keys, the buttons, the menus, the finder and the help.
 * @typedef {object} Command
 * @property {string} id
 * @property {string} title
 * @property {string} group Its heading in the help.
 * @property {() => unknown} run
 * @property {string[]} [keys] As in KeyboardEvent.key, with "Ctrl+" (or Command) and "Shift+" before it.
 * @property {IconNode} [icon]
 * @property {() => boolean} [when] While this is false, the keys do what they would do without it.
 * @property {boolean} [native] The browser acts on its key, which is only shown.
 * @property {() => boolean} [isOn] A toggle's state.
 * @property {() => string} [obstacle] Why it cannot be done now; empty if it can.
 */

/** @param {KeyboardEvent} event */
export function keyOf(event) {
  const printable = event.key.length === 1;
  const control = (event.ctrlKey && !event.altKey) || event.metaKey;
  const name = printable ? event.key.toUpperCase() : event.key;
  return `${control ? "Ctrl+" : ""}${event.shiftKey && (control || !printable) ? "Shift+" : ""}${name}`;
}

/**
 * Whether the element that has the focus needs this key for itself.
 * @param {KeyboardEvent} event
 */
function isTaken(event) {
  const [target] = event.composedPath();
  // Some keyboards need Alt for brackets; with any other key it belongs to the browser.
  const alt = event.altKey && !/^[[\]<>]$/.test(event.key);
  if (event.defaultPrevented || alt || document.querySelector("dialog[open]")) return true;
  if (!(target instanceof HTMLElement)) return false;
  const field = target.isContentEditable || target.matches("input, textarea, select");
  if (field && event.key === "Escape") target.blur();
  if (keyOf(event) === "Ctrl+K") return false;
  return field || (target.matches("button, summary, a") && [" ", "Enter"].includes(event.key));
}

export class Commands {
  /** @type {Command[]} */
  all = [];
  /** Says which commands' keys do nothing for now. @type {(command: Command) => boolean} */
  isMuted = () => false;
  /** Is told what is chosen from a menu or the finder, before it runs: a command's id, or none for a game. @type {(id?: string) => void} */
  onChoose = () => {};

  constructor() {
    addEventListener("keydown", (event) => {
      if (isTaken(event)) return;
      const key = keyOf(event);
      const bound = this.all.filter(({ keys, native }) => !native && keys?.includes(key));
      const command = bound.findLast(({ when }) => when?.()) ?? bound.findLast(({ when }) => !when);
      if (!command) return;
      event.preventDefault();
      if (!this.isMuted(command)) command.run();
    });
    // A control that was clicked gives the keys back, so that Space plays instead of clicking it again.
    addEventListener("click", (event) => {
      const focused = document.activeElement;
      const clickable = "button, summary, [type=range], [type=checkbox], [type=radio]";
      if (event.detail && focused instanceof HTMLElement && focused.matches(clickable)) {
        if (!focused.closest("dialog")) setTimeout(() => focused.blur());
      }
    });
  }

  /**
   * Where keys clash, a command with a condition wins, and then the one added last.
   * @param {Command} command
   */
  add(command) {
    this.all.push(command);
    return command;
  }

  /** Why a command cannot be chosen now; empty if it can. @param {Command} command */
  obstacle(command) {
    if (this.isMuted(command)) return "The bare game shows nothing of the run. Change the view first.";
    const applies = command.when?.() ?? true;
    return command.obstacle?.() || (applies ? "" : `“${command.title}” does not apply now.`);
  }

  /** Another feature's command, if the page has it. @param {string} id */
  find(id) {
    return this.all.find((each) => each.id === id);
  }
}

const KEY_NAMES = /** @type {Record<string, string>} */ ({
  " ": "Space",
  ArrowLeft: "←",
  ArrowRight: "→",
  ArrowUp: "↑",
  ArrowDown: "↓",
  Escape: "Esc",
  "-": "−",
});

/** @param {string} key */
export const keyName = (key) => key.replace(/Arrow\w+|Escape|^[ -]$/, (name) => KEY_NAMES[name]);
