/** @import { Page } from "../app/page.js" */
/** @import { State } from "../core/types.js" */
import { algorithmOf } from "../core/algorithm.js";
import { viewOf } from "../core/view.js";
import { button } from "../ui/controls.js";
import { html, setText } from "../ui/dom.js";
import { showBanner } from "../ui/toasts.js";
import { COMPILING, grouped, OFFLINE } from "../ui/words.js";

/** @param {State} state @param {number} seconds How long the server has been in one step. */
function reason(state, seconds) {
  const { online, progress, opened, geometry } = state;
  if (!online) return OFFLINE;
  if (progress?.stage === "compiling") return COMPILING;
  if (progress?.stage === "computing") return `Computing one long step… ${grouped(seconds)} s`;
  if (progress?.iteration) {
    return `Computing ${algorithmOf(opened).step} ${grouped(progress.iteration)}${progress.target ? ` of ${grouped(progress.target)}` : ""}…`;
  }
  if (progress) return "Preparing the run…";
  if (!opened) return "";
  const { compact, placement, scene } = geometry ?? {};
  const isOther = state.layout && placement?.layout && placement.layout !== state.layout;
  return scene !== opened.scene || (compact && viewOf(state) !== "plays") || isOther
    ? "Laying out the graph…"
    : "";
}

/** Says what the page is waiting for, and lets a long seek or step be cancelled. @param {Page} page */
export function mountWaiting({ store, player, commands }) {
  const text = html("span");
  const cancel = button("Cancel", () => player.cancel());
  const banner = showBanner("waiting", text, cancel);
  const working = () =>
    store.state.online && ["seeking", "computing"].includes(store.state.progress?.stage ?? "");
  /** @type {number | null} When the server first told of the long step, which by then had taken a second. */
  let since = null;
  commands.add({
    id: "cancel",
    title: "Cancel a long seek or step",
    group: "Playback",
    keys: ["Escape"],
    when: working,
    run: () => player.cancel(),
  });
  store.watch(["online", "progress", "opened", "geometry", "view", "layout"], (state) => {
    const now = performance.now();
    since = state.progress?.stage === "computing" ? (since ?? now) : null;
    const words = reason(state, 1 + Math.floor((now - (since ?? now)) / 1000));
    setText(text, words);
    banner.toggleAttribute("data-online", state.online);
    banner.hidden = !words;
    cancel.hidden = !working();
  });
}
