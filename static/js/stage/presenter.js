/** @import { Page } from "../app/page.js" */

import { Presentation } from "lucide";
import { algorithmOf } from "../core/algorithm.js";
import { openPrompt } from "../ui/dialog.js";
import { html, part } from "../ui/dom.js";
import { stepName } from "../ui/words.js";

/** How long the controls and the pointer stay after the pointer last moved. */
const AWAKE_MS = 2000;

/** @param {Page} page */
function askForIteration({ player, store }) {
  const algorithm = algorithmOf(store.state.opened);
  const field = html("input", {
    type: "text",
    inputmode: "numeric",
    required: true,
    autofocus: true,
    autocomplete: "off",
    pattern: "[0-9, ]*[1-9][0-9, ]*",
    title: "A whole number from 1 on",
  });
  const go = () => player.goTo(BigInt(field.value.replace(/\D/g, "")));
  openPrompt(
    `Go to ${algorithm.step}`,
    html(
      "form",
      { class: "row", method: "dialog", onsubmit: go },
      html("label", { class: "field" }, html("span", { class: "unseen" }, stepName(algorithm)), field),
      html("button", { class: "button primary" }, "Go"),
    ),
  );
}

/** Presenter mode, the blank screen, and going to an iteration by number. @param {Page} page */
export function mountPresenter(page) {
  const { store, player, intents, commands } = page;
  const root = part("app");

  /** @param {boolean} presenting */
  function present(presenting) {
    intents.present(presenting);
    // Where full screen is not allowed, presenter mode still fills the window.
    if (presenting) document.documentElement.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  }
  document.addEventListener(
    "fullscreenchange",
    () => document.fullscreenElement || intents.present(false, { keepPanel: true }),
  );
  commands.add({
    id: "present",
    title: "Present",
    group: "On stage",
    keys: ["F"],
    icon: Presentation,
    run: () => present(!store.state.presenting),
  });
  commands.add({
    id: "leave",
    title: "Leave presenter mode",
    group: "On stage",
    keys: ["Escape"],
    when: () => store.state.presenting && !store.state.panel && !store.state.selection,
    run: () => present(false),
  });
  store.watch(["presenting", "embedded"], ({ presenting, embedded }) => {
    root.classList.toggle("presenting", presenting);
    root.classList.toggle("embedded", embedded);
  });

  let timer = 0;
  for (const kind of ["pointermove", "pointerdown"]) {
    addEventListener(kind, () => {
      root.classList.add("awake");
      clearTimeout(timer);
      timer = setTimeout(() => root.classList.remove("awake"), AWAKE_MS);
    });
  }

  /** @type {HTMLElement} */
  const blank = html("div", {
    class: "blank",
    "data-testid": "blank",
    hidden: true,
    onclick: () => unblank(),
  });
  const unblank = () => blank.toggleAttribute("hidden", true);
  document.body.append(blank);
  // Any key brings the picture back, and does nothing else.
  addEventListener(
    "keydown",
    (event) => {
      if (blank.hidden || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      unblank();
    },
    { capture: true },
  );
  commands.add({
    id: "blank",
    title: "Blank the screen",
    group: "On stage",
    keys: ["B", "."],
    run() {
      player.pause();
      blank.hidden = false;
    },
  });
  commands.add({
    id: "go-to",
    title: "Go to an iteration",
    group: "Playback",
    keys: ["G"],
    run: () => askForIteration(page),
  });
}
