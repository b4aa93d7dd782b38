/** @import { Entry } from "./entries.js" */
import { ChevronDown } from "lucide";
import { fill, html, icon } from "../ui/dom.js";
import { drawEntry } from "./entries.js";

const MODIFIERS = ["Shift", "Control", "Alt", "AltGraph", "Meta"];

/** A button with its menu, which follows the ARIA pattern. The keys that it shows work while it is open. */
export class Menu {
  /** @type {HTMLElement[]} */
  #items = [];

  /**
   * @param {string} name
   * @param {() => Entry[][]} read Gives its sections, each time that it opens.
   * @param {(entry: Entry) => unknown} choose
   */
  constructor(name, read, choose) {
    this.read = read;
    this.choose = choose;
    /** @type {HTMLElement} */
    this.button = html(
      "button",
      {
        class: "tool",
        "aria-haspopup": "menu",
        "aria-expanded": "false",
        // Safari gives a clicked button no focus, so the menu would close here and open again on the click.
        onmousedown: (event) => event.preventDefault(),
        onclick: ({ detail }) => (this.list.hidden ? this.#open(detail ? null : 0) : this.#close()),
      },
      name,
      icon(ChevronDown),
    );
    /** @type {HTMLElement} */
    this.list = html("div", { class: "menu", role: "menu", "aria-label": name, tabindex: 0, hidden: true });
    /** @type {HTMLElement} */
    this.element = html("div", { class: "menu-button", "data-menu": name }, this.button, this.list);
    this.element.addEventListener("keydown", (event) => this.#press(event));
    this.list.addEventListener("focusout", ({ relatedTarget }) => this.#leaveFor(relatedTarget));
    addEventListener("pointerdown", ({ target }) => this.#leaveFor(target), { capture: true });
  }

  /** @param {number | null} place The item that gets the focus. */
  #open(place) {
    const sections = this.read().map((entries) => entries.map((entry) => this.#item(entry)));
    this.#items = sections.flat();
    fill(this.list, ...sections.flatMap((items, count) => [count > 0 && html("hr"), ...items]));
    this.list.hidden = false;
    this.button.ariaExpanded = "true";
    (place === null ? this.list : this.#items.at(place))?.focus();
  }

  #close(refocus = false) {
    if (refocus) this.button.focus();
    else if (this.list.matches(":focus-within")) /** @type {HTMLElement} */ (document.activeElement).blur();
    this.list.hidden = true;
    this.button.ariaExpanded = "false";
  }

  /** @param {EventTarget | null} target */
  #leaveFor(target) {
    if (target instanceof Node && !this.element.contains(target)) this.#close();
  }

  /** @param {Entry} entry */
  #item(entry) {
    const item = drawEntry(entry, entry.on === undefined ? "menuitem" : "menuitemcheckbox");
    item.tabIndex = -1;
    item.addEventListener("pointermove", () => item.focus({ preventScroll: true }));
    item.addEventListener("click", ({ detail }) => {
      this.#close(!detail);
      this.choose(entry);
    });
    return item;
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const items = this.#items;
    const place = items.indexOf(/** @type {HTMLElement} */ (event.target));
    /** @param {number} to */
    const go = (to) => (this.list.hidden ? this.#open(to) : items.at(to % items.length)?.focus());
    /** @param {Element | null} neighbour */
    const cross = (neighbour) => neighbour?.clientWidth && neighbour.querySelector("button")?.click();
    /** @type {Record<string, () => unknown>} */
    const whileOpen = {
      Home: () => go(0),
      End: () => go(-1),
      Enter: () => items[place]?.click(),
      " ": () => items[place]?.click(),
      Escape: () => this.#close(true),
      ArrowLeft: () => cross(this.element.previousElementSibling),
      ArrowRight: () => cross(this.element.nextElementSibling),
    };
    const act = {
      ArrowDown: () => go(place + 1),
      ArrowUp: () => go(Math.max(place, 0) - 1),
      ...(this.list.hidden ? {} : whileOpen),
    }[event.key];
    if (act) {
      event.preventDefault();
      act();
    } else if (!this.list.hidden && !MODIFIERS.includes(event.key)) this.#close(event.key === "Tab");
  }
}
