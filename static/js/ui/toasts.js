/** @import { Refusal } from "../core/types.js" */
/** @import { Child } from "./dom.js" */
import { X } from "lucide";
import { iconButton } from "./controls.js";
import { html, part } from "./dom.js";
import { sentence } from "./words.js";

const NOTICE_MS = 8000;
const MOST = 4;

/**
 * A message in the corner. An error stays until it is closed, or the next one replaces it.
 * @param {"notice" | "error"} kind
 * @param {...Child} content
 */
export function toast(kind, ...content) {
  const stack = part("toasts");
  const close = iconButton("Dismiss", X, () => element.remove(), { title: null });
  const role = kind === "error" ? "alert" : "status";
  /** @type {HTMLElement} */
  const element = html("div", { class: `toast ${kind}`, role }, html("div", {}, ...content), close);
  if (kind === "error") clearErrors();
  else setTimeout(() => element.remove(), NOTICE_MS);
  stack.append(element);
  if (stack.childElementCount > MOST) stack.firstElementChild?.remove();
  return element;
}

/** A banner with a spinner, over the graph. @param {"busy" | "waiting"} kind @param {...Child} content */
export function showBanner(kind, ...content) {
  const attributes = { class: `banner ${kind}`, role: "status", "data-testid": kind };
  return part("banners").appendChild(html("div", attributes, html("i", { class: "spinner" }), ...content));
}

export function clearErrors() {
  for (const element of part("toasts").querySelectorAll(".error")) element.remove();
}

/** Do something, or else say why it cannot be done. @param {string} obstacle Empty if there is none. @param {() => unknown} act */
export const unless = (obstacle, act) => (obstacle ? toast("notice", obstacle) : act());

export const clearToasts = () => part("toasts").replaceChildren();

/**
 * @param {string} title
 * @param {Refusal} refusal
 */
export function showRefusal(title, { message, line, column, excerpt, excerpt_column: caret }) {
  const place = line && `Line ${line}${column ? `, column ${column}` : ""}: `;
  const pointer = caret ? `\n${"^".padStart(caret)}` : "";
  toast(
    "error",
    html("strong", {}, title),
    html("p", {}, place ? `${place}${message}` : sentence(message)),
    excerpt && html("pre", {}, excerpt + pointer),
  );
}

/** @param {string[]} words Those of the address whose values make no sense. */
export function tellIgnored(words) {
  if (words.length) toast("notice", `The address has ${words.join(" and ")}, which was ignored.`);
}
