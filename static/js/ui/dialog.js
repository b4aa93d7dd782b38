/** @import { Child } from "./dom.js" */
import { X } from "lucide";
import { iconButton } from "./controls.js";
import { html } from "./dom.js";

/**
 * Open a modal dialog, which removes itself when it closes.
 * @param {string} title
 * @param {...Child} content
 */
export function openDialog(title, ...content) {
  const close = iconButton("Close", X, () => dialog.close(), { title: null });
  /** @type {HTMLDialogElement} */
  const dialog = html(
    "dialog",
    {
      "aria-label": title,
      onclose: () => dialog.remove(),
      onmousedown: (event) => event.target === dialog && dialog.close(),
    },
    html("div", { class: "heading" }, html("h2", {}, title), close),
    html("div", { class: "dialog-body", tabindex: 0 }, ...content),
  );
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
