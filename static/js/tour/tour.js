/** @import { App } from "../app/app.js" */
/** @import { State } from "../core/types.js" */
/** @import { Slide } from "./slides.js" */
import { GraduationCap } from "lucide";
import { DEFAULT_RUN, DEFAULT_SPEED } from "../core/store.js";
import { mountCard } from "./card.js";
import { mountSlideView } from "./slide-view.js";
import { SLIDES } from "./slides.js";

/** @param {State} state */
const placeOf = ({ tour }) => SLIDES.findIndex(({ id }) => id === tour);

/** The guided tour: moving from slide to slide, and putting each one's run on screen. @param {App} app */
export function mountTour(app) {
  const { store, player, intents, shell, commands } = app;
  /** The slide that is playing towards its last iteration. @type {Slide | null} */
  let running = null;

  /** @param {number} place */
  async function show(place) {
    const slide = SLIDES[place];
    running = null;
    intents.showSlide(slide);
    const options = { iteration: String(slide.iteration), playing: Boolean(slide.until) };
    if ((await player.load({ ...DEFAULT_RUN, game: slide.game }, options)) !== "shown") return;
    running = slide;
    const nodes = store.state.opened?.scene.nodes ?? [];
    const [node, successor] = (slide.select ?? []).map(
      (name) => nodes.find((each) => each.name === name)?.id,
    );
    if (node) intents.select({ node, successor });
  }

  const leave = () => intents.leaveTour();

  /** @param {number} by */
  function move(by) {
    const place = placeOf(store.state) + by;
    if (place >= SLIDES.length) intents.openGame(DEFAULT_RUN.game);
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
    intents.select(null);
    if (state.tool === "hand") intents.useTool("select");
  });

  // An address that names a slide and no frame opens the slide's own.
  app.addressHandlers.push(({ iteration, view }) => {
    const place = placeOf(store.state);
    if (view.tour && place < 0) leave();
    if (place >= 0 && iteration && SLIDES[place].hand) intents.useTool("hand");
    return place >= 0 && !iteration && show(place).then(() => true);
  });

  const group = "Tour";
  const [forward, back] = [() => move(1), () => move(-1)];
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
  commands.add({ id: "next-scene", title: "Next scene", group, keys: ["PageDown"], when, run: forward });
  commands.add({ id: "previous-scene", title: "Previous scene", group, keys: ["PageUp"], when, run: back });
  commands.add({
    id: "leave-tour",
    title: "Leave the tour",
    group,
    keys: ["Escape"],
    when: () => when() && !store.state.presenting,
    run: leave,
  });
  mountCard(store, { show, move, leave });
  mountSlideView(app);
}
