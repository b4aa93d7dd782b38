/** @import { IconNode } from "lucide" */
/** @import { Command, Commands } from "../core/commands.js" */
/** @import { Intents } from "../core/intents.js" */
/** @import { Store } from "../core/store.js" */
import { X } from "lucide";
import { keyName } from "../core/commands.js";
import { iconButton } from "./controls.js";
import { fill, html, icon, part } from "./dom.js";

/**
 * @typedef {object} Panel
 * @property {string} id
 * @property {string} title
 * @property {string} [key]
 * @property {IconNode} [icon]
 * @property {() => boolean} [when] Whether it can be opened now.
 * @property {(body: HTMLElement) => void} build Called when it is first opened.
 */

/**
 * A button that runs a command, and names its key.
 * @param {Command} command
 * @param {string} [label] Shown in place of the icon.
 */
export function commandButton(command, label) {
  const key = command.keys?.[0];
  return html(
    "button",
    {
      class: "tool",
      "data-command": command.id,
      "aria-label": !label && command.title,
      title: key ? `${command.title} (${keyName(key)})` : command.title,
      onclick: () => command.run(),
    },
    label ?? (command.icon && icon(command.icon)),
  );
}

/** The drawer that shows one panel at a time. */
export class Shell {
  /** @type {Map<string, Panel & {body?: HTMLElement}>} */
  #panels = new Map();
  /** @type {Element | null} */
  #opener = null;

  /** @param {Store} store @param {Intents} intents @param {Commands} commands */
  constructor(store, intents, commands) {
    this.store = store;
    this.intents = intents;
    this.commands = commands;
    store.watch(["panel"], () => this.#showPanel());
    commands.add({
      id: "close",
      title: "Close and deselect",
      group: "View",
      keys: ["Escape"],
      when: () => Boolean(store.state.panel || store.state.selection),
      run() {
        intents.closePanel();
        intents.select(null);
      },
    });
  }

  /** @param {Panel} panel */
  addPanel(panel) {
    const { id, title, key, when } = panel;
    this.#panels.set(id, panel);
    this.commands.add({
      id,
      title,
      group: "Panels",
      keys: key ? [key] : [],
      icon: panel.icon,
      when,
      isOn: () => this.store.state.panel === id,
      run: () => this.toggle(id),
    });
    if (this.store.state.panel === id) this.#showPanel();
  }

  /** @param {string} id */
  toggle(id) {
    if (this.store.state.panel === id) return this.intents.closePanel();
    this.intents.openPanel(id);
    part("drawer").focus({ preventScroll: true });
  }

  #showPanel() {
    const drawer = part("drawer");
    const panel = this.#panels.get(this.store.state.panel ?? "");
    const hadFocus = drawer.contains(document.activeElement);
    if (!hadFocus)
      this.#opener = document.activeElement?.matches(":focus-visible") ? document.activeElement : null;
    drawer.hidden = !panel;
    if (!panel) {
      if (hadFocus && this.#opener instanceof HTMLElement) this.#opener.focus();
      return;
    }
    const fresh = !panel.body;
    panel.body ??= html("div", { class: "panel", tabindex: 0 });
    const close = iconButton("Close the panel", X, () => this.intents.closePanel(), { title: null });
    drawer.dataset.panel = panel.id;
    drawer.setAttribute("aria-label", panel.title);
    fill(drawer, html("div", { class: "heading" }, html("h2", {}, panel.title), close), panel.body);
    if (fresh) panel.build(panel.body);
  }
}
