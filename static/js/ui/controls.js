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
