/** @import { App } from "../app/app.js" */
/** @import { Follower, Status } from "./follower.js" */
import { button } from "../ui/controls.js";
import { html, part, setAttribute, setText } from "../ui/dom.js";

/** The commands that a follower can use without leaving the speaker. */
const HARMLESS = ["zoom-in", "zoom-out", "fit", "present", "leave", "theme", "help", "find", "close"];

/** @type {Record<Status, [string, string]>} A few words for the bar, and more for a page with no frame. */
const WORDS = {
  joining: ["Joining…", ""],
  live: ["Following live", ""],
  waiting: [
    "Waiting for the speaker",
    "No talk is on at this link. It has not begun, is about to resume, or is over. This page joins as soon as the speaker is there.",
  ],
  away: [
    "Waiting for the speaker",
    "The speaker is not connected. This page joins as soon as they are back.",
  ],
  ended: ["The talk has ended", "This talk has ended. You can still explore on your own."],
  unknown: ["No such room", "This link names no room. Part of it may be missing: scan the QR code again."],
};

/** Says whom the page follows, and lets the follower leave and come back. @param {App} app @param {Follower} follower */
export function mountFollowBar({ store, commands, graph }, follower) {
  const words = html("span", { role: "status", "data-testid": "room-status" });
  const toggle = button("", () => (store.state.following ? follower.leave() : follower.join()));
  const bar = html("section", { class: "follow-bar", "aria-label": "The talk" }, html("i"), words, toggle);
  const notice = html("p", { class: "room-empty", "data-testid": "room-empty" });
  part("app").append(bar);
  part("canvas").append(notice);

  function show() {
    const { following, online, frame } = store.state;
    const [brief, full] = WORDS[follower.status];
    bar.hidden = !follower.room;
    part("app").classList.toggle("in-room", Boolean(follower.room));
    part("app").classList.toggle("following", following);
    part("title").inert = part("timeline").inert = following;
    setAttribute(bar, "data-status", !following ? "alone" : online ? follower.status : "offline");
    setText(words, !following ? "Exploring alone" : online ? brief : "Reconnecting…");
    setText(toggle, following ? "Explore alone" : "Rejoin the talk");
    setAttribute(toggle, "class", following ? "button" : "button primary");
    setText(notice, full);
    notice.hidden = !following || Boolean(frame) || !full;
  }
  follower.watch(show);
  store.watch(["following", "online", "opened"], show);

  // The selection is the speaker's. A key that would steer means "let me explore", and then does its job.
  graph.surface.addEventListener("click", (event) => store.state.following && event.preventDefault(), {
    capture: true,
  });
  commands.onChoose = (id = "") => store.state.following && !HARMLESS.includes(id) && follower.leave();
  addEventListener(
    "keydown",
    (event) => {
      const { key, target, ctrlKey, metaKey, altKey } = event;
      if (!store.state.following || ctrlKey || metaKey || altKey || document.querySelector("dialog[open]"))
        return;
      if (key === " " && target instanceof HTMLButtonElement) return;
      if (!/^\S$/.test(key) && target instanceof Element && target.closest(".menu-button")) return;
      const name = key.length === 1 ? key.toUpperCase() : key;
      const steers = commands.all.some(({ id, keys }) => keys?.includes(name) && !HARMLESS.includes(id));
      if (key !== "Escape" && (steers || (key === "Enter" && graph.nodeAt(event) !== undefined)))
        follower.leave();
    },
    { capture: true },
  );
}
