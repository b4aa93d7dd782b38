// The script of an exported talk: the live page's views and its talk player, on a recording for each scene.
/** @import { Source } from "../core/types.js" */
/** @import { LayOut } from "../graph/keeper.js" */
/** @import { RecordedTalk } from "../talk-export/recording.js" */

import { NotebookPen } from "lucide";
import { App } from "../app/app.js";
import { mountBar } from "../bar/bar.js";
import { readAddress } from "../core/address.js";
import { unpack } from "../core/base64.js";
import { keepWithin } from "../export/recording/excerpt.js";
import { openFile, tellDamaged } from "../export/recording/file.js";
import { RecordedSource, readRecording } from "../export/recording/recorded.js";
import { geometryOf } from "../graph/layouts/placing.js";
import { mountStage } from "../stage/stage.js";
import { mountCard } from "../talk/card.js";
import { TalkPlayer } from "../talk/player.js";
import { mountSlideView } from "../talk/slide-view.js";
import { typesetHeading, typesetText } from "../talk/typesetting.js";
import { fill, html, part, setText } from "../ui/dom.js";

/** The notes are out of sight until they are asked for. @param {App} app @param {TalkPlayer} talks */
function mountNotes({ commands }, talks) {
  const notes = html("aside", { class: "file-notes", "aria-label": "Notes", hidden: true });
  part("story").append(notes);
  talks.watch(() => fill(notes, ...typesetText(talks.scene?.notes || "This scene has no notes.")));
  commands.add({
    id: "notes",
    title: "The speaker's notes",
    group: "Talk",
    keys: ["N"],
    icon: NotebookPen,
    isOn: () => !notes.hidden,
    run: () => notes.toggleAttribute("hidden"),
  });
}

/** @param {App} app @param {string} title */
function showTitle(app, title) {
  const [heading, game] = [
    html("span", { class: "game" }, ...typesetHeading(title)),
    html("span", { class: "quiet", "data-testid": "title" }),
  ];
  document.title = `${title || "A talk"} · ParityScope`;
  fill(part("title"), heading, game);
  app.store.watch(["opened", "run", "view"], ({ opened, run, view }) =>
    setText(
      game,
      [opened?.title, opened && view !== "game" && app.runTitle(run)].filter(Boolean).join(" · "),
    ),
  );
}

async function read() {
  /** @type {RecordedTalk} */
  const { title, scenes } = await unpack(part("recording").textContent ?? "");
  return {
    title,
    scenes,
    recordings: await Promise.all(scenes.map(({ recording }) => readRecording(recording))),
  };
}

/** @param {Awaited<ReturnType<typeof read>>} file */
function play({ title, scenes, recordings }) {
  let [present] = recordings;
  /** @type {Source} */
  const source = {
    stream: (request, listener) => new RecordedSource(present).stream(request, listener),
    onStatus() {},
  };
  /** The game of the scene before may still be on screen. @type {LayOut} */
  const layOut = (scene) => {
    const drawn = JSON.stringify(scene);
    const own = [present, ...recordings].find(
      ({ opened, placement }) => placement && JSON.stringify(opened.scene) === drawn,
    );
    return geometryOf(scene, own?.placement ?? { positions: [] });
  };
  const { presenting, embedded, extras } = readAddress(location.search, "").view;
  const app = new App(source, { presenting, embedded, extras }, layOut);
  // Its faults were told to the speaker when it was exported.
  const talks = new TalkPlayer(app, () => {});
  talks.watch(() => {
    present = recordings[talks.place];
  });
  showTitle(app, title);
  mountCard(app.store, talks);
  mountSlideView(app, talks);
  mountStage(app, []);
  keepWithin(app, () => present);
  if (scenes.some(({ notes }) => notes)) mountNotes(app, talks);
  /** @param {string} id @param {string} title @param {string} key @param {number} by */
  const addMove = (id, title, key, by) =>
    app.commands.add({ id, title, group: "Talk", keys: [key], when: () => true, run: () => talks.move(by) });
  addMove("next-scene", "Next scene", "PageDown", 1);
  addMove("previous-scene", "Previous scene", "PageUp", -1);
  mountBar(app);
  const programme = { talk: { title, scenes, games: {}, faults: [] }, prefix: "", stays: true, alone: true };
  return openFile(app, () => {
    const { tour } = readAddress(location.search, "").view;
    const place = scenes.findIndex(({ id }) => id === tour);
    return talks.play(programme, Math.max(0, place));
  });
}

read().then(play, tellDamaged);
