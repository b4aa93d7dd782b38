// The script of an exported HTML file: the live page's views, on a recording.
/** @import { View } from "../core/types.js" */
/** @import { Recording } from "../export/recording/recorded.js" */

import { App } from "../app/app.js";
import { mountBar } from "../bar/bar.js";
import { readAddress } from "../core/address.js";
import { needsFolding, VIEWS } from "../core/view.js";
import { mountExcerpt } from "../export/recording/excerpt.js";
import { openFile, tellDamaged } from "../export/recording/file.js";
import { RecordedSource, readRecording } from "../export/recording/recorded.js";
import { geometryOf } from "../graph/layouts/placing.js";
import { mountStage } from "../stage/stage.js";
import { fill, html, part } from "../ui/dom.js";
import { runDetails } from "../ui/words.js";

/** @param {App} app @param {Recording} recording */
function showTitle(app, { run, opened, frames }) {
  const title = opened.title || "Game";
  const details = [
    app.runTitle(run, opened),
    ...runDetails(run, opened.parity),
    run.branch && "with switches by hand",
  ];
  document.title = `${title} · ParityScope`;
  fill(
    part("title"),
    html("span", { class: "game", "data-testid": "title" }, title),
    !frames[0].bare &&
      !frames[0].claim &&
      html("span", { class: "quiet" }, details.filter(Boolean).join(" · ")),
  );
}

/** The views for which a recording has all that is needed. Early ones have no cycles. @param {Recording} recording @returns {View[]} */
function viewsIn({ opened, frames: [frame], placement, solution, view = "graph" }) {
  if (solution) return [view];
  if (frame.bare) return ["game"];
  if (!placement) return ["plays"];
  return frame.cycles && !needsFolding("plays", opened) ? VIEWS : ["graph", "game"];
}

/** @param {Recording} recording */
async function play(recording) {
  const { run, placement, layers, speed, frames, unfolded = [], spotlight = null } = recording;
  const views = viewsIn(recording);
  const { iteration, view } = readAddress(location.search, run.game);
  // Until the address names a frame, the file opens as it was exported.
  const initial = {
    ...view,
    ...(!iteration && { layers, speed, unfolded }),
    view: views.find((each) => each === (view.view ?? recording.view)) ?? views[0],
    layout: null,
    spotlight,
  };
  const app = new App(new RecordedSource(recording), initial, (scene) =>
    geometryOf(scene, placement ?? { positions: [] }),
  );
  app.intents.inspect(view.selection ?? null);
  showTitle(app, recording);
  mountStage(app, views, Boolean(recording.solution));
  app.intents.showSolution(recording.solution ?? null);
  const isPart = frames[0].iteration !== "1" || !frames[frames.length - 1].outcome;
  if (isPart && !frames[0].bare) mountExcerpt(app, recording);
  mountBar(app);
  const open = () => app.player.load(run, { iteration: readAddress(location.search, run.game).iteration });
  await openFile(app, open);
}

readRecording(part("recording").textContent ?? "").then(play, tellDamaged);
