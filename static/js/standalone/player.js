// The script of an exported HTML file: the live page's views, on a recording.
/** @import { Recording } from "../export/recording/recorded.js" */

import { App } from "../app/app.js";
import { keepAddress, readAddress } from "../core/address.js";
import { mountExcerpt } from "../export/recording/excerpt.js";
import { RecordedSource, readRecording } from "../export/recording/recorded.js";
import { geometryOf } from "../graph/layouts/placing.js";
import { mountStage } from "../stage/stage.js";
import { fill, html, part } from "../ui/dom.js";
import { showRefusal } from "../ui/toasts.js";
import { runDetails } from "../ui/words.js";

/** @param {App} app @param {Recording} recording */
function showTitle(app, { run, opened }) {
  const title = opened.title || "Game";
  const details = [
    app.policyTitle(run),
    ...runDetails(run, opened.parity),
    run.branch && "with switches by hand",
  ];
  document.title = `${title} · ParityScope`;
  fill(
    part("title"),
    html("span", { class: "game", "data-testid": "title" }, title),
    html("span", { class: "quiet" }, details.filter(Boolean).join(" · ")),
  );
}

/** @param {Recording} recording */
async function play(recording) {
  const { run, opened, placement, layers, speed, frames } = recording;
  const { iteration, view } = readAddress(location.search, run.game);
  // Until the address names a frame, the file opens as it was exported.
  const app = new App(new RecordedSource(recording), iteration ? view : { ...view, layers, speed });
  showTitle(app, recording);
  mountStage(app);
  if (frames[0].iteration !== "1" || !frames[frames.length - 1].outcome) mountExcerpt(app, recording);
  app.intents.draw(geometryOf(opened.scene, placement));
  const open = () => app.player.load(run, { iteration: readAddress(location.search, run.game).iteration });
  // Inside some viewers a file has no address that it may change.
  if (/^(file|https?):$/.test(location.protocol)) keepAddress(app.store, open);
  else await open();
}

readRecording(part("recording").textContent ?? "").then(play, () =>
  showRefusal("This file cannot be played", {
    code: "damaged",
    message: "its recording is damaged, or the browser is too old to unpack it",
  }),
);
