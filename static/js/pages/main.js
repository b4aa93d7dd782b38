import { App } from "../app/app.js";
import { mountBar } from "../bar/bar.js";
import { Places } from "../bar/places.js";
import { mountNodes } from "../big/nodes.js";
import { keepAddress, readAddress } from "../core/address.js";
import { Connection } from "../core/connection.js";
import { DEFAULT_RUN } from "../core/store.js";
import { mountEditor } from "../editor/mount.js";
import { mountExport } from "../export/export.js";
import { choose } from "../games/gallery.js";
import { mountGames } from "../games/panel.js";
import { mountTitle } from "../games/title.js";
import { mountUpload } from "../games/upload.js";
import { layOutGraph } from "../graph/layouts/placing.js";
import { mountHand } from "../inspector/hand.js";
import { mountStart } from "../inspector/start.js";
import { mountPaper } from "../paper/paper.js";
import { mountPlay } from "../play/play.js";
import { mountAlgorithms, mountRunSettings } from "../playback/run-settings.js";
import { mountRoom } from "../room/room.js";
import { mountStage } from "../stage/stage.js";
import { mountLayoutChoice } from "../stage/views.js";
import { mountComposer } from "../talk/composer/composer.js";
import { mountExample } from "../talk/example.js";
import { mountSpeakersWindow } from "../talk/speaker/opener.js";
import { mountTalks } from "../talk/talk.js";
import { mountTalkExport } from "../talk-export/mount.js";
import { tellIgnored } from "../ui/toasts.js";
import { nextTask } from "../ui/turns.js";

await nextTask();
const connection = new Connection();
const app = new App(connection, readAddress(location.search, DEFAULT_RUN.game).view, layOutGraph);

async function showAddress() {
  const address = readAddress(location.search, app.catalog.game);
  const { run, iteration, focus, view, ignored } = address;
  tellIgnored(ignored);
  app.intents.restoreView(view);
  for (const open of app.addressHandlers) if (await open(address)) return;
  const options = {
    iteration,
    playing: !iteration && view.view !== "game",
    arriving: { unfolded: view.unfolded },
  };
  /** @param {string | null} centre */
  const load = (centre) => app.player.load(run, { ...options, focus: centre });
  let outcome = await load(focus);
  if (outcome === "refused" && focus) outcome = await load(null);
  if (outcome === "shown") app.intents.inspect(view.selection ?? null);
  else if (outcome === "refused" && !app.store.state.frame) await app.player.load(DEFAULT_RUN);
}

const talks = mountTalks(app);
mountExample(app, talks);
mountSpeakersWindow(app, talks);
// These take the graph's clicks while they are on, so they listen first.
mountPlay(app);
mountStart(app);
await nextTask();
mountStage(app);
await nextTask();
mountLayoutChoice(app);
mountTitle(app);
mountUpload(app);
mountGames(app);
mountRunSettings(app);
mountAlgorithms(app);
mountHand(app);
mountNodes(app);
mountEditor(app, connection);
mountExport(app);
mountTalkExport(app, talks);
mountPaper(app);
mountComposer(app, talks);
mountRoom(app, connection);
mountBar(
  app,
  new Places(app.catalog, {
    game: (game) => choose(app, game),
    method: ({ algorithm, policy, order }) => app.intents.changeRun({ algorithm, policy, order }),
    tour: (name) => talks.find(name).then((found) => found && talks.play(found.programme)),
  }),
);
keepAddress(app.store, showAddress);
