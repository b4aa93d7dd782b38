/** @import { App } from "../app.js" */
/** @import { State } from "../core/types.js" */
/** @import { TourScene } from "./scenes.js" */
import { GraduationCap } from "lucide";
import { DEFAULT_RUN, DEFAULT_SPEED } from "../core/store.js";
import { mountCard } from "./card.js";
import { mountScenery } from "./scenery.js";
import { SCENES } from "./scenes.js";

/** @param {State} state */
const placeOf = ({ tour }) => SCENES.findIndex(({ id }) => id === tour);

/** The guided tour: moving from scene to scene, and putting each one's run on screen. @param {App} app */
export function mountTour(app) {
  const { store, player, shell, commands } = app;
  /** The scene that is playing towards its last iteration. @type {TourScene | null} */
  let running = null;

  /** @param {number} place */
  async function show(place) {
    const scene = SCENES[place];
    running = null;
    store.set({
      tour: scene.id,
      selection: null,
      tool: scene.hand ? "hand" : "select",
      speed: scene.speed ?? DEFAULT_SPEED,
    });
    const options = { iteration: String(scene.iteration), playing: Boolean(scene.until) };
    if ((await player.load({ ...DEFAULT_RUN, game: scene.game }, options)) !== "shown") return;
    running = scene;
    const nodes = store.state.opened?.scene.nodes ?? [];
    const [node, successor] = (scene.select ?? []).map(
      (name) => nodes.find((each) => each.name === name)?.id,
    );
    if (node) store.set({ selection: { node, successor } });
  }

  const leave = () => store.set({ tour: null });

  /** @param {number} by */
  function move(by) {
    const place = placeOf(store.state) + by;
    if (place >= SCENES.length) app.openGame(DEFAULT_RUN.game);
    else if (place >= 0) show(place);
  }

  store.watch(["frame"], ({ frame, playing, tour }) => {
    const until = running?.id === tour && running.until;
    if (!playing || !until || Number(frame?.iteration) < until) return;
    running = null;
    player.pause();
    if (Number(frame?.iteration) > until) player.goTo(BigInt(until));
  });

  let touring = false;
  store.watch(["tour"], (state) => {
    const left = touring && placeOf(state) < 0;
    touring = placeOf(state) >= 0;
    if (!left || state.following) return;
    player.setSpeed(DEFAULT_SPEED);
    store.set({ selection: null, tool: state.tool === "hand" ? "select" : state.tool });
  });

  // An address that names a scene and no frame opens the scene's own.
  app.addressHandlers.push(({ iteration, view }) => {
    const place = placeOf(store.state);
    if (view.tour && place < 0) leave();
    if (place >= 0 && iteration && SCENES[place].hand) store.set({ tool: "hand" });
    return place >= 0 && !iteration && show(place).then(() => true);
  });

  const group = "Tour";
  const when = () => touring && !store.state.following;
  shell.addTool(
    "learn",
    {
      id: "tour",
      title: "Guided tour",
      group,
      keys: ["T"],
      icon: GraduationCap,
      run: () => (touring ? leave() : show(0)),
    },
    { label: "Tour", pressed: ["tour", (state) => placeOf(state) >= 0] },
  );
  commands.add({
    id: "next-scene",
    title: "Next scene",
    group,
    keys: ["PageDown"],
    when,
    run: () => move(1),
  });
  commands.add({
    id: "previous-scene",
    title: "Previous scene",
    group,
    keys: ["PageUp"],
    when,
    run: () => move(-1),
  });
  commands.add({
    id: "leave-tour",
    title: "Leave the tour",
    group,
    keys: ["Escape"],
    when: () => when() && !store.state.presenting,
    run: leave,
  });
  mountCard(store, { show, move, leave });
  mountScenery(app);
}
