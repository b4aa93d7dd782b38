/** @import { App } from "../app/app.js" */
/** @import { Talk } from "./file.js" */
import { GraduationCap } from "lucide";
import { html } from "../ui/dom.js";
import { toast } from "../ui/toasts.js";
import { mountCard } from "./card.js";
import { TalkPlayer } from "./player.js";
import { mountSlideView } from "./slide-view.js";
import { findTour } from "./tours.js";

const MOST_FAULTS = 5;

/** Tells of faults in one message, which gathers them for as long as it is open. No faults close it. */
function reporter() {
  /** @type {HTMLElement | null} */
  let message = null;
  /** @type {string[]} */
  let lines = [];
  return (/** @type {Talk["faults"]} */ faults) => {
    if (!faults.length) return message?.remove();
    const fresh = faults.map(
      ({ line, heading, message }) => `Line ${line}${heading && `, in “${heading}”`}: ${message}.`,
    );
    lines = [...new Set([...fresh, ...(message?.isConnected ? lines : [])])];
    message = toast(
      "error",
      html("strong", {}, "Not all of this talk can be shown"),
      ...lines.slice(0, MOST_FAULTS).map((line) => html("p", {}, line)),
      lines.length > MOST_FAULTS && html("p", {}, `And ${lines.length - MOST_FAULTS} more.`),
    );
  };
}

/** @param {string} word */
const fetchTour = (word) =>
  findTour(word).catch(() => {
    toast("error", "The tour could not be fetched from the server. Reload the page to try again.");
    return null;
  });

/**
 * Talks and tours: their keys, their links, and what they show.
 * @param {App} app
 * @returns {TalkPlayer} It plays whatever `readTalk` has read.
 */
export function mountTalks(app) {
  const { store, intents, commands } = app;
  const talks = new TalkPlayer(app, reporter());
  talks.finders.push(fetchTour);
  /** @type {Promise<unknown> | null} While a tour is being fetched, the clicker's presses wait for it. */
  let starting = null;
  /** @param {() => unknown} act */
  const onceStarted = (act) => () => (starting ? starting.then(act) : act());

  function start() {
    intents.closePanel("talk");
    starting = fetchTour(store.state.opened?.scene.family ?? "").then((found) => {
      starting = null;
      if (found) talks.play(found.programme);
    });
  }

  app.addressHandlers.push(async (address) => {
    const word = address.view.tour ?? (location.search ? null : app.catalog.talk);
    const found = word ? await talks.find(word) : null;
    if (!found || found.place < 0) {
      if (found?.programme.talk.scenes.length)
        toast(
          "notice",
          found.programme.stays ? `The talk has no scene “${word}”.` : `No tour has the scene “${word}”.`,
        );
      intents.leaveTour();
      return false;
    }
    // An address that names a scene and no frame opens the scene's own.
    if (address.iteration && !found.anew) return !(await talks.resume(found.programme, found.place, address));
    await talks.play(found.programme, found.place);
    return true;
  });

  // A speaker may name a tour's scene without sending its slide.
  store.watch(["tour", "following"], async ({ tour, slide, following }) => {
    const found = following && tour && !slide ? await fetchTour(tour) : null;
    const scene = found?.programme.talk.scenes[found.place];
    if (scene && store.state.tour === tour)
      intents.restoreView({ slide: { ...scene.slide, game: store.state.run.game, branch: "" } });
  });

  const group = "Tour";
  const when = () => Boolean(starting || talks.programme) && !store.state.following;
  const isTouring = () => Boolean(store.state.tour && talks.programme && !talks.programme.stays);
  const [forward, back] = [onceStarted(() => talks.move(1)), onceStarted(() => talks.move(-1))];
  const leave = onceStarted(() => talks.leave());
  commands.add({
    id: "tour",
    title: "Guided tour",
    group,
    keys: ["T"],
    icon: GraduationCap,
    isOn: isTouring,
    run: () => (starting || isTouring() ? leave() : start()),
  });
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
  mountCard(store, talks);
  mountSlideView(app, talks);
  return talks;
}
