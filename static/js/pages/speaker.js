// The speaker's window. It has no part in a room, and learns of the talk only from the page that opened it.
import { mountClock } from "../talk/speaker/clock.js";
import { screenName } from "../talk/speaker/messages.js";
import { Remote } from "../talk/speaker/remote.js";
import { mountView } from "../talk/speaker/view.js";
import { part } from "../ui/dom.js";
import { recall, remember } from "../ui/memory.js";

const UNVEILED = "notes-unveiled";

const remote = new Remote();
let unveiled = Boolean(recall(UNVEILED, "sessionStorage"));

/** A window opens on its opener's screen, which may well be the projector. */
function mayBeProjected() {
  const { report } = remote;
  const hasAnother = "isExtended" in screen && screen.isExtended;
  return report?.screen === screenName() && Boolean(report.presenting || hasAnother);
}

function show() {
  const veiled = !unveiled && mayBeProjected();
  part("veil").hidden = !veiled;
  part("desk").hidden = veiled || !remote.report;
  part("alone").hidden = !remote.isAlone;
  part("away").hidden = remote.isAlone || !remote.isAway;
}

part("unveil").addEventListener("click", () => {
  unveiled = true;
  remember(UNVEILED, "1", "sessionStorage");
  show();
});
remote.watch(show);
show();
mountClock();
mountView(remote);
