// A close-up that moves with the action, where the whole graph is too small to read: on a phone, and on any screen
// where each step acts somewhere else.
/** @import { App } from "../app/app.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Box, Point, State } from "../core/types.js" */
import { MAX_FOLLOWED_SPEED } from "../core/speeds.js";
import { standingOf, viewOf } from "../core/view.js";
import { firstChanging } from "../families/bits.js";
import { boxAround, common, extentOf, holds, middleOf } from "../geometry/boxes.js";
import { NODE_RADIUS } from "../geometry/geometry.js";
import { html, part, phone, setText } from "../ui/dom.js";

/** The scale of a close-up. Labels on nodes need more. */
const [CLOSE_SCALE, LABELLED_SCALE] = [0.55, 0.7];
/** Below this share of that scale the nodes' names cannot be read. */
const LEGIBLE = 0.6;
/** The plays are folded to fit, so they are left whole for longer. */
const LEGIBLE_PLAYS = 0.4;
/** A family's picture is made this much smaller, if it then fits from top to bottom. */
const SNUG = 0.75;
/** A close-up that enlarges by less is not offered. */
const LEAST_GAIN = 1.25;
/** The close-up stands still while its subject is within this share of its size from the middle. */
const SLACK = 0.36;
/** On a phone the lowest nodes keep clear of the button. */
const TOGGLE_PX = 40;

/**
 * The selected node; else a flaw or a spotlight that fits; else a bit that changes; else where the step acts.
 * @param {State} state
 * @param {Geometry} geometry
 * @param {Point} size The close-up's.
 * @returns {Box | null}
 */
function subjectOf(state, geometry, [width, height]) {
  const { selection, spotlight, highlight, opened } = state;
  const frame = geometry.scene === opened?.scene ? standingOf(state) : null;
  const lit = geometry.centresOf(highlight?.tone === "flaw" ? highlight.nodes : (spotlight ?? []));
  const [selected] = geometry.centresOf([selection?.node]);
  /** @param {Box} box */
  const fits = ({ left, top, right, bottom }) =>
    right - left < 2 * SLACK * width && bottom - top < 2 * SLACK * height;
  if (!selected && lit.length && fits(boxAround(lit))) return boxAround(lit);
  // A step that goes by one edge is about both of its ends.
  const taken = geometry.leaving[geometry.places.get(frame?.at ?? "") ?? -1]?.filter(
    (edge) => frame?.edges[edge] === "n",
  );
  if (!selected && taken?.length === 1)
    return boxAround(geometry.scene.edges[taken[0]].map((end) => geometry.centre(end)));
  const switching = geometry.acting(frame);
  // Among many switches, the event is the bit that is about to change.
  const place = firstChanging(frame?.counter ?? null);
  const bit = geometry.layout?.outlines.find((outline) => outline.place === place)?.box;
  if (!selected && !lit.length && bit && switching.length > 1) {
    const [, middle] = middleOf(bit);
    return { ...bit, top: middle, bottom: middle };
  }
  const acting = [...geometry.centresOf([frame?.at ?? frame?.counter?.head]), ...switching];
  // The lane's head with the next switch, if there is room for both.
  const both = boxAround(acting.slice(0, 2));
  if (!selected && !lit.length && frame?.counter?.head && acting.length && fits(both)) return both;
  const point =
    selected ??
    acting.find((each) => !lit.length || lit.some((other) => String(other) === String(each))) ??
    lit[0] ??
    geometry.centresOf([geometry.scene.focus])[0];
  return point ? boxAround([point]) : null;
}

/** The middle of a window of this size, as near to `wanted` as the bounds allow. @param {number} wanted @param {number} size @param {number} low @param {number} high */
const within = (wanted, size, low, high) =>
  size >= high - low ? (low + high) / 2 : Math.max(low + size / 2, Math.min(wanted, high - size / 2));

/** @param {Box} box */
const rounded = (box) => String(extentOf(box).map(Math.round));

/** @param {Point} middle @param {Point} size @returns {Box} */
const windowAt = ([x, y], [width, height], share = 0.5) => ({
  left: x - share * width,
  right: x + share * width,
  top: y - share * height,
  bottom: y + share * height,
});

/**
 * The close-up's scale, and whether it is on until the user chooses. Null where it would not help.
 * @param {State} state
 * @param {Geometry} geometry
 * @param {Point} stage In pixels.
 */
function offerFor(state, geometry, [across, down]) {
  const { frame, tool, embedded } = state;
  const { layout, compact } = geometry;
  const isRunning = tool === "select" && viewOf(state) === "graph" && !frame?.outcome && !state.solution;
  const steps = isRunning && Boolean(frame?.nodes || layout?.sweeps);
  if (!across || !down || tool === "edit" || tool === "play" || !(steps || phone.matches)) return null;
  const close = frame?.labels && !compact && !state.solution ? LABELLED_SCALE : CLOSE_SCALE;
  if (layout?.follows && steps && !phone.matches)
    return { scale: close, isOn: Boolean(frame?.labels) || !frame?.counter };
  const [, , width, height] = extentOf(geometry.activeRegion(null));
  const whole = Math.min(across / width, down / height);
  const snug = (down - (phone.matches ? TOGGLE_PX : 0)) / height;
  const scale = layout && !frame?.nodes ? Math.min(close, Math.max(snug, SNUG * close)) : close;
  const isSmall = whole < (compact ? LEGIBLE_PLAYS : LEGIBLE) * close;
  if (scale < LEAST_GAIN * whole || !(isSmall || phone.matches)) return null;
  // A set that grows is best seen whole, but labels must be read.
  const isNeeded = phone.matches ? !embedded : !frame?.nodes || Boolean(frame.labels);
  return { scale, isOn: isSmall && isNeeded };
}

/** Returns the way out of the close-up. @param {App} app */
export function mountCloseUp({ store, graph }) {
  /** The user's choice, once there is one. @type {boolean | undefined} */
  let chosen;
  /** @type {Point} */
  let stage = [0, 0];
  /** @type {Box | null} */
  let shown = null;
  const offer = () => graph.geometry && offerFor(store.state, graph.geometry, stage);
  const isOn = () => chosen ?? offer()?.isOn;
  const isTooFast = () => store.state.playing && store.state.speed > MAX_FOLLOWED_SPEED;
  const toggle = html("button", { class: "button close-up", onclick: () => choose(!isOn()) });
  part("canvas").append(toggle);

  graph.closeUp = () => {
    const [{ state }, { geometry }, scale] = [store, graph, offer()?.scale];
    if (!geometry || !scale || !isOn() || isTooFast()) {
      shown = null;
      return null;
    }
    const { bounds } = geometry;
    const subject = subjectOf(state, geometry, [stage[0] / scale, stage[1] / scale]);
    const [, , ...extent] = extentOf(subject ?? boxAround([[0, 0]]));
    const fitting = Math.min(scale, ...stage.map((room, axis) => (2 * SLACK * room) / extent[axis]));
    /** @type {Point} */
    const size = [stage[0] / fitting, stage[1] / fitting];
    const bottom = bounds.bottom + (phone.matches ? TOGGLE_PX / fitting : 0);
    const last = shown && middleOf(shown);
    const stays = last && (!subject || holds(windowAt(last, size, SLACK), subject));
    const [x, y] = stays ? last : middleOf(subject ?? geometry.activeRegion(null));
    const box = windowAt(
      [within(x, size[0], bounds.left, bounds.right), within(y, size[1], bounds.top, bottom)],
      size,
    );
    if (!shown || rounded(box) !== rounded(shown)) shown = box;
    return shown;
  };

  function follow(glide = true) {
    const wide = graph.geometry?.layout?.follows ? "Active bits" : "Whole graph";
    toggle.hidden = !offer() || isTooFast();
    setText(toggle, !isOn() ? "Close-up" : graph.geometry?.compact ? "All plays" : wide);
    const before = shown;
    if (!graph.camera.moved && graph.closeUp() !== before) graph.fit(glide);
  }

  /** @param {boolean} wanted */
  function choose(wanted) {
    if (offer()) chosen = wanted;
    graph.fit();
    follow();
  }

  /** Whatever the zoom, a panel that opens leaves the selected node in view. */
  function showSelection() {
    const { geometry, camera } = graph;
    const centres = geometry?.centresOf([store.state.selection?.node]) ?? [];
    if (geometry && centres.length)
      camera.include(common(boxAround(centres, 3 * NODE_RADIUS), geometry.bounds));
  }

  store.watch(
    ["geometry", "frame", "selection", "playing", "speed", "spotlight", "highlight", "view", "tool"],
    () => follow(),
  );
  store.watch(["selection", "panel"], () => graph.whenDrawn("selection", showSelection));
  store.watch(["geometry"], () => graph.camera.moved || graph.whenDrawn("selection", showSelection));
  new ResizeObserver(([{ contentRect }]) => {
    stage = [contentRect.width, contentRect.height];
    follow(false);
  }).observe(graph.surface);
  return () => choose(false);
}
