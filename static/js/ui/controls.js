/** @import { IconNode } from "lucide" */
/** @import { Attributes, Child } from "./dom.js" */
import { html, icon } from "./dom.js";

/** @param {string} text @param {() => unknown} onclick @param {Attributes} [attributes] */
export const button = (text, onclick, attributes) =>
  html("button", { class: "button", onclick, ...attributes }, text);

/** @param {string} title @param {IconNode} shape @param {() => unknown} onclick @param {Attributes} [attributes] */
export const iconButton = (title, shape, onclick, attributes) =>
  html("button", { class: "tool", title, "aria-label": title, onclick, ...attributes }, icon(shape));

/** A radio button or a check box with its words. @param {HTMLInputElement} input @param {...Child} words */
export const option = (input, ...words) =>
  html("label", { class: "option" }, input, html("span", {}, ...words));

/** Options side by side. @param {Attributes} attributes @param {HTMLElement[]} options */
export const segments = (attributes, options) =>
  html("fieldset", { class: "segments", ...attributes }, html("div", {}, ...options));

/** A control with its title in front. @param {Child} title @param {HTMLElement} control */
export const field = (title, control) => html("label", { class: "field" }, title, control);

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
