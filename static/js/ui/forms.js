// The controls that forms are made of.
/** @import { Child } from "./dom.js" */
import { html } from "./dom.js";

/** A control with its title in front. @param {Child} title @param {HTMLElement} control */
export const field = (title, control) => html("label", { class: "field" }, title, control);

/** A check box or a radio button, with its words. @param {HTMLElement} box @param {...Child} words */
export const option = (box, ...words) => html("label", { class: "option" }, box, html("span", {}, ...words));

/** @param {number[]} values @param {number} chosen @param {(value: number) => string} name */
export function menu(values, chosen, name) {
  const options = values.map((value) => html("option", { value, selected: value === chosen }, name(value)));
  return html("select", {}, ...options);
}

/** A row of radio buttons, of which the first is chosen. */
export class Segments {
  /** @param {string} name @param {string} title For screen readers. @param {[value: string, words: Child][]} choices */
  constructor(name, title, choices) {
    this.radios = choices.map(([value], place) =>
      html("input", { type: "radio", name, value, checked: !place }),
    );
    const row = html("div", {}, ...choices.map(([, words], place) => option(this.radios[place], words)));
    this.element = html("fieldset", { class: "segments" }, html("legend", { class: "unseen" }, title), row);
  }

  get value() {
    return this.radios.find(({ checked }) => checked)?.value ?? "";
  }

  set value(chosen) {
    for (const radio of this.radios) radio.checked = radio.value === chosen;
  }
}
