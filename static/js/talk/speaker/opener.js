// The main page's side of the speaker's window: it opens the window, reports to it, and takes its keys.
/** @import { App } from "../../app/app.js" */
/** @import { State } from "../../core/types.js" */
/** @import { Talk } from "../file.js" */
/** @import { TalkPlayer } from "../player.js" */
import { NotebookText } from "lucide";
import { algorithmOf } from "../../core/algorithm.js";
import { html } from "../../ui/dom.js";
import { toast } from "../../ui/toasts.js";
import { grouped, stepName } from "../../ui/words.js";
import { listen, post, screenName } from "./messages.js";

const ADDRESS = "/speaker";
const NAME = "parityscope-speaker";

const topDialog = () => [...document.querySelectorAll("dialog")].findLast(({ open }) => open);

/** What the audience sees in place of the scene, if anything. */
function obstacle() {
  if (document.querySelector(".blank:not([hidden])")) return "The screen is blank. Any key brings it back";
  const dialog = topDialog();
  return dialog ? `“${dialog.getAttribute("aria-label")}” is on screen. Esc closes it` : "";
}

/** @param {State} state */
const frameName = ({ frame, opened, playing }) =>
  frame ? `${stepName(algorithmOf(opened))} ${grouped(frame.iteration)}${playing ? ", playing" : ""}` : "";

/** As if it had been pressed here. @param {KeyboardEventInit} key */
function press(key) {
  const dialog = topDialog();
  const event = new KeyboardEvent("keydown", { ...key, bubbles: true, cancelable: true });
  // The browser itself closes a dialog only for a real key.
  if ((dialog ?? document.body).dispatchEvent(event) && key.key === "Escape") dialog?.close();
}

function tellBlocked() {
  toast(
    "error",
    html("strong", {}, "The browser blocked the speaker's window"),
    html(
      "p",
      {},
      "Allow pop-ups for this page and try again. Or ",
      html("a", { href: ADDRESS, target: NAME, rel: "opener" }, "open it as a tab"),
      ", and drag that to your own screen.",
    ),
  );
}

/** @param {App} app @param {TalkPlayer} talks */
export function mountSpeakersWindow({ store, intents, commands }, talks) {
  /** @type {Window | null} */
  let other = null;
  /** @type {Talk | null | undefined} The talk that the window has. */
  let sent;

  function report() {
    if (!other || other.closed) return;
    const { state } = store;
    const [talk, hindrance] = [talks.present?.talk ?? null, obstacle()];
    post(other, "report", {
      ...(talk !== sent && { talk }),
      place: talks.programme ? talks.place : -1,
      status: hindrance || frameName(state),
      hidden: Boolean(hindrance),
      presenting: state.presenting,
      screen: screenName(),
      theme: document.documentElement.dataset.theme ?? "light",
    });
    sent = talk;
  }

  listen("order", ({ knowsTalk, key, show }, from) => {
    if (from !== other || !knowsTalk) sent = undefined;
    other = from;
    const { present } = talks;
    if (key) press(key);
    else if (show !== undefined && present?.talk.scenes[show]) {
      intents.closePanel("talk");
      if (talks.programme) talks.show(show);
      else talks.play(present, show);
    }
    report();
  });
  talks.watch(report);
  store.watch(["frame", "playing", "presenting"], report);

  function open() {
    if (other && !other.closed) other.focus();
    else if (!window.open(ADDRESS, NAME, "popup,width=1200,height=760")) tellBlocked();
    // That panel shows the notes too, and this page is about to be the audience's.
    // It closes last, since Chromium tells no observer of a resize just before a pop-up.
    intents.closePanel("talk");
  }
  commands.add({
    id: "speaker-window",
    title: "Speaker's window",
    group: "Talk",
    icon: NotebookText,
    run: open,
  });
}
