/** @import { App } from "../app/app.js" */
/** @import { State, View } from "../core/types.js" */

import { lacksValuations } from "../core/algorithm.js";
import { isLaidOut, MAX_WHOLE_PLAYS, standingOf, VIEWS, viewOf } from "../core/view.js";
import { undrawnNote } from "../graph/undrawn.js";
import { button, option, radio, segments } from "../ui/controls.js";
import { html, part, setAttribute, setText } from "../ui/dom.js";
import { toast } from "../ui/toasts.js";

/** @type {Record<View, [string, string]>} */
const WORDS = {
  graph: ["Graph", "The game's graph, with the run on it"],
  plays: ["Plays", "Where each play leads: trees that hang on cycles"],
  game: ["Game", "The bare game, with nothing of the run"],
};
/** The commands that show something of the run, besides those that move through it or change it by hand. */
const TELLING = ["inspector", "log", "nodes", "follow-move"];
const RESIZING = ["fewer-bits", "more-bits"];

/** A big game's view changes only when its scene has come, but the controls change at once. @param {State} state */
const chosen = (state) =>
  (state.tool !== "edit" && !obstacle(state.view, state) && state.view) || viewOf(state);

/** Why a view cannot be shown; empty if it can. @param {View | null} view @param {State} state */
function obstacle(view, { opened, frame }) {
  if (view !== "plays" || frame?.cycles?.length) return "";
  const isSmall = opened && !opened.scene.focus && opened.nodes <= MAX_WHOLE_PLAYS;
  return lacksValuations(
    opened,
    isSmall ? "Before the last step, the plays view" : "In a game of this size, the plays view",
  );
}

/** The control that switches between the views. @param {App} app @param {View[]} views */
function mountSwitch({ store, intents, commands }, views) {
  const options = views.map((view) => {
    const input = radio("view", view, () => intents.showView(view));
    const [name, about] = WORDS[view];
    const label = option(input, name);
    label.addEventListener("click", () => input.disabled && toast("notice", label.title));
    store.watch(["view", "opened", "tool", "frame"], (state) => {
      const reason = obstacle(view, state);
      input.checked = chosen(state) === view;
      setAttribute(input, "disabled", Boolean(reason));
      setAttribute(label, "aria-disabled", reason ? "true" : null);
      setAttribute(label, "title", reason || `${about} (W)`);
    });
    return label;
  });
  const control = segments(
    { class: "segments views", "aria-label": "View", "data-testid": "views" },
    options,
  );
  part("views").append(control);
  store.watch(["following"], ({ following }) => control.toggleAttribute("hidden", following));
  commands.add({
    id: "next-view",
    title: "Next view: graph, plays, bare game",
    group: "View",
    keys: ["W"],
    when: () => store.state.tool !== "edit",
    run() {
      const open = views.filter((view) => !obstacle(view, store.state));
      intents.showView(open[(open.indexOf(chosen(store.state)) + 1) % open.length]);
    },
  });
}

/** In the bare game, no stray key or click gives the solution away. @param {App} app */
function keepBare({ store, commands, graph }) {
  const isBare = () => chosen(store.state) === "game";
  commands.isMuted = ({ id, group }) =>
    (isBare() || part("app").matches(".only-solution")) &&
    (TELLING.includes(id) || (["Playback", "By hand"].includes(group) && !RESIZING.includes(id)));
  store.watch(["view", "tool"], () => part("app").classList.toggle("bare", isBare()));
  store.watch(["view", "opened", "tool"], (state) => {
    graph.surface.ariaLabel = viewOf(state) === "plays" ? "The forest of plays" : "The game's graph";
  });
}

/** How many edges the picture leaves out, and the way back from an opened fold. @param {App} app */
function mountLeftOut({ store, intents, commands }) {
  /** @param {State} state */
  const hasUnfolded = (state) => viewOf(state) === "plays" && state.unfolded.length > 0 && !state.following;
  const { run } = commands.add({
    id: "fold-again",
    title: "Close the fold that was opened last",
    group: "View",
    keys: ["Z"],
    when: () => hasUnfolded(store.state),
    run: () => intents.foldAgain(),
  });
  const again = button("Fold again", run, { title: "Close the fold that was opened last (Z)" });
  const note = html("span", {
    class: "fact undrawn",
    "data-testid": "undrawn",
    title: "Point at a node, or select it, to see all of its edges",
  });
  part("status").append(note);
  part("canvas").append(html("div", { class: "refold" }, again));
  store.watch(["view", "opened", "tool", "unfolded", "following"], (state) => {
    again.hidden = !hasUnfolded(state);
  });
  store.watch(["geometry", "frame", "layers", "view"], (state) => {
    const { geometry, opened, layers } = state;
    const standing = standingOf(state);
    if (geometry?.compact && geometry.scene === opened?.scene && !isLaidOut(state)) return;
    // The bar above a big game's plays says how much of it they show.
    const isRun = standing && geometry && geometry.scene === opened?.scene && !geometry.scene.folded;
    const { frame } = state;
    // A counter's status is long where it names a phase or counts its work.
    const isLong = (opened?.scene.family || frame?.counter) && (!frame || frame.caption.phase || frame.work);
    part("status").classList.toggle("brief", !isLong);
    setText(note, isRun ? undrawnNote(geometry, standing, layers, opened.edges) : "");
  });
}

/** The graph, the plays and the bare game. @param {App} app */
export function mountViews(app, views = VIEWS) {
  if (views.length > 1) mountSwitch(app, views);
  keepBare(app);
  mountLeftOut(app);
}

/** The choice of the graph's layout, on a page that can compute one. @param {App} app */
export function mountLayoutChoice({ store, intents, commands }) {
  const offered = () => {
    const { geometry, tool, following } = store.state;
    const whole = geometry && !geometry.compact && !geometry.layout && !geometry.scene.focus;
    return Boolean(whole && tool !== "edit" && !following);
  };
  const isLayered = () => (store.state.layout ?? store.state.geometry?.placement.layout) === "layered";
  const { run } = commands.add({
    id: "layered",
    title: "Lay the graph out in layers, or not",
    group: "View",
    keys: ["Y"],
    when: offered,
    run() {
      const placed = store.state.opened?.scene.nodes.every(({ position }) => position);
      intents.arrange(isLayered() ? (placed ? null : "force") : "layered");
    },
  });
  const toggle = button("Layered", run, { class: "tool", title: "Lay the graph out in layers (Y)" });
  part("view-tools").prepend(toggle);
  store.watch(["geometry", "tool", "layout", "following"], () => {
    toggle.hidden = !offered();
    toggle.ariaPressed = String(isLayered());
  });
}
