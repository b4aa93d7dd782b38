/** @import { Page } from "../app/page.js" */
/** @import { State } from "../core/types.js" */
import { button } from "../ui/controls.js";
import { html, setText } from "../ui/dom.js";
import { showBanner } from "../ui/toasts.js";
import { COMPILING, grouped, OFFLINE } from "../ui/words.js";

/** @param {State} state */
function reason({ online, progress, opened, geometry }) {
  if (!online) return OFFLINE;
  if (progress?.stage === "compiling") return COMPILING;
  if (progress?.iteration) {
    return `Computing iteration ${grouped(progress.iteration)}${progress.target ? ` of ${grouped(progress.target)}` : ""}…`;
  }
  if (progress) return "Preparing the run…";
  return opened && geometry?.scene !== opened.scene ? "Laying out the graph…" : "";
}

/** Says what the page is waiting for, and lets a long seek be cancelled. @param {Page} page */
export function mountWaiting({ store, player, commands }) {
  const text = html("span");
  const cancel = button("Cancel", () => player.cancel());
  const banner = showBanner("waiting", text, cancel);
  const seeking = () => store.state.online && store.state.progress?.stage === "seeking";
  commands.add({
    id: "cancel",
    title: "Cancel a long seek",
    group: "Playback",
    keys: ["Escape"],
    when: seeking,
    run: () => player.cancel(),
  });
  store.watch(["online", "progress", "opened", "geometry"], (state) => {
    setText(text, reason(state));
    banner.toggleAttribute("data-online", state.online);
    banner.hidden = !reason(state);
    cancel.hidden = !seeking();
  });
}
