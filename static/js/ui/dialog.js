/** @import { Child } from "./dom.js" */
import { X } from "lucide";
import { iconButton } from "./controls.js";
import { html } from "./dom.js";

/** It removes itself when it closes. @param {string} title @param {Child[]} content */
function addDialog(title, content) {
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
  return document.body.appendChild(dialog);
}

/** Open a modal dialog. @param {string} title @param {...Child} content */
export function openDialog(title, ...content) {
  const dialog = addDialog(title, content);
  dialog.showModal();
  return dialog;
}

/**
 * Ask for something in passing, until Esc or until the focus leaves. A modal dialog would have the browser
 * restyle and repaint the whole graph, once to open and once to close.
 * @param {string} title
 * @param {...Child} content
 */
export function openPrompt(title, ...content) {
  const dialog = Object.assign(addDialog(title, content), { className: "prompt", tabIndex: -1 });
  dialog.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    event.preventDefault();
    dialog.close();
  });
  dialog.addEventListener("focusout", ({ relatedTarget }) => {
    if (document.hasFocus() && !(relatedTarget instanceof Node && dialog.contains(relatedTarget)))
      dialog.close();
  });
  dialog.show();
}
