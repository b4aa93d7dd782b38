/** @import { App } from "../app/app.js" */
import { ClipboardPaste, FolderOpen, Link, Plus } from "lucide";
import { option, segments } from "../ui/controls.js";
import { html, icon } from "../ui/dom.js";
import { buildDownloads } from "./downloads.js";
import { buildGallery } from "./gallery.js";
import { paritySwitch } from "./parity.js";
import { buildShelf } from "./shelf.js";

const ACTIONS = [
  { id: "open-file", title: "Open a file", shape: FolderOpen },
  { id: "paste-game", title: "Paste", shape: ClipboardPaste },
  { id: "new-game", title: "New game", shape: Plus },
  { id: "copy-link", title: "Copy link", shape: Link },
];
const TABS = [
  { title: "Gallery", build: buildGallery },
  { title: "Saved", build: buildShelf },
  { title: "Download", build: buildDownloads },
];

/** @param {App} app */
function actions({ commands }) {
  const buttons = ACTIONS.map(({ id, title, shape }) => {
    const command = commands.find(id);
    const kind = id === "open-file" ? "button primary" : "button";
    return command && html("button", { class: kind, onclick: () => command.run() }, icon(shape), title);
  });
  return html("div", { class: "row actions" }, ...buttons);
}

/** @param {App} app */
function tabs(app) {
  const pages = TABS.map(({ build }) => html("div", { class: "games-tab" }, ...build(app)));
  const first = app.store.state.run.game.startsWith("saved:") ? 1 : 0;
  /** @param {number} chosen */
  function show(chosen) {
    for (const [place, page] of pages.entries()) page.hidden = place !== chosen;
  }
  const options = TABS.map(({ title }, place) => {
    const radio = { type: "radio", name: "games-tab", checked: place === first, onchange: () => show(place) };
    return option(html("input", radio), title);
  });
  show(first);
  return [segments({ class: "segments tabs", "aria-label": "Show" }, options), ...pages];
}

/** The panel from which games are opened, kept and downloaded. @param {App} app */
export function mountGames(app) {
  /** @param {HTMLElement} body */
  function build(body) {
    body.dataset.testid = "games";
    body.append(
      actions(app),
      html(
        "div",
        { class: "row" },
        html("small", { class: "grows" }, "Read the game as"),
        paritySwitch(app, "parity-in-panel"),
      ),
      ...tabs(app),
    );
  }
  app.shell.addPanel({ id: "games", title: "Games", key: "O", build });
}
