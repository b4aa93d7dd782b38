/** @import { App } from "../app.js" */
import { html, part } from "../ui/dom.js";

/** The panel that offers the gallery, and a way to open a file. @param {App} app */
export function mountGames(app) {
  /** @param {HTMLElement} body */
  function build(body) {
    const cards = app.catalog.gallery.map(({ name, title, summary }) =>
      html(
        "li",
        {},
        html(
          "button",
          { class: "card", onclick: () => app.openGame(name) },
          html("b", {}, title),
          html("small", {}, summary),
        ),
      ),
    );
    body.append(
      html("button", { class: "button primary", onclick: () => part("file").click() }, "Open a file…"),
      html("h3", {}, "Gallery"),
      html("ul", { class: "cards" }, ...cards),
    );
  }
  app.shell.addPanel({ id: "games", title: "Games", key: "O", build });
}
