/** @import { IconNode } from "lucide" */
/** @import { Attributes, Child } from "./dom.js" */
import { html, icon } from "./dom.js";

const LONGEST_TITLE = 200;

/** @param {Child | Child[]} content @param {() => unknown} onclick @param {Attributes} [attributes] */
export const button = (content, onclick, attributes) =>
  html("button", { class: "button", onclick, ...attributes }, ...[content].flat());

/** @param {string} title @param {IconNode} shape @param {() => unknown} onclick @param {Attributes} [attributes] */
export const iconButton = (title, shape, onclick, attributes) =>
  html("button", { class: "tool", title, "aria-label": title, onclick, ...attributes }, icon(shape));

/** The words on a card. @param {Child} title @param {Child} about */
export const cardWords = (title, about) => [html("b", {}, title), html("small", {}, about)];

/** @param {string} name @param {string | null} value @param {() => unknown} onchange */
export const radio = (name, value, onchange) => html("input", { type: "radio", name, value, onchange });

/** An input for a whole number. @param {number} min @param {number} max @param {Attributes} attributes */
export const numberInput = (min, max, attributes) =>
  html("input", { type: "number", min, max, step: 1, required: true, ...attributes });

/** An input for a saved game's title. @param {string} value @param {Attributes} [attributes] */
export const titleInput = (value, attributes) =>
  html("input", { type: "text", value, required: true, maxlength: LONGEST_TITLE, ...attributes });

/** A form that stays on the page. @param {Attributes} attributes @param {() => unknown} submit @param {...Child} content */
export function form(attributes, submit, ...content) {
  const element = html("form", { ...attributes, onsubmit: () => submit() }, ...content);
  element.addEventListener("submit", (event) => event.preventDefault());
  return element;
}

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
    for (const input of this.radios) input.checked = input.value === chosen;
  }
}
