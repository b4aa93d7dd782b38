// The picture of the next scene, in the speaker's window: the page's own stage, standing still where the scene begins.
import { App } from "../app/app.js";
import { Connection } from "../core/connection.js";
import { layOutGraph } from "../graph/layouts/placing.js";
import { mountStage } from "../stage/stage.js";
import { TalkPlayer } from "../talk/player.js";
import { mountSlideView } from "../talk/slide-view.js";
import { listen } from "../talk/speaker/messages.js";
import { clearToasts, toast } from "../ui/toasts.js";

const app = new App(new Connection(), { embedded: true }, layOutGraph);
const talks = new TalkPlayer(app, (faults) => {
  for (const { line, message } of faults) toast("error", `Line ${line}: ${message}.`);
});
mountSlideView(app, talks);
mountStage(app);

listen("scene", ({ talk, place }) => {
  const scene = talk.scenes[place];
  const still = { ...scene, directions: { ...scene.directions, until: "" } };
  clearToasts();
  talks.play({ talk: { ...talk, scenes: [still] }, prefix: "" }, 0, { quietly: true });
});
