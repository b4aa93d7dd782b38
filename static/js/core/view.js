// The three ways to look at a game, and which of them is on screen.
/** @import { Frame, Opened, Scene, State, View } from "./types.js" */

import { algorithmOf } from "./algorithm.js";
import { playsOf } from "./solution-plays.js";

/** @type {View[]} */
export const VIEWS = ["graph", "plays", "game"];
/** Past this many nodes, an automatic layout of the graph explains little. */
const MAX_OPENING_GRAPH = 60;
/** Past this many nodes, the server folds the plays even of a game whose graph is drawn whole. */
export const MAX_WHOLE_PLAYS = 500;
/** Past this many nodes, the plays are laid out and drawn in turns, and so may lag behind the frame. */
export const MAX_DRAWN_AT_ONCE = 100;
/** Past this many nodes, the camera closes in on a node to show it. */
export const MAX_SEEN_AT_ONCE = 60;
/** The server keeps a room's followers to as many. */
export const MAX_UNFOLDED = 200;

/** @param {Scene} scene */
const hasOwnLayout = ({ family, nodes }) => Boolean(family) || nodes.every(({ position }) => position);

/** The view that was chosen, or else the game's own. @param {Pick<State, "view" | "opened" | "tool" | "frame">} state @returns {View} */
export function viewOf({ view, opened, tool, frame }) {
  if (tool === "edit") return "graph";
  if (opened?.scene.folded) return "plays";
  if (!algorithmOf(opened).valued) return view === "game" || (view && frame?.cycles.length) ? view : "graph";
  // A neighbourhood stays a graph until the folded plays arrive.
  if (view) return view === "plays" && opened?.scene.focus ? "graph" : view;
  const tangled = opened && opened.nodes > MAX_OPENING_GRAPH && !hasOwnLayout(opened.scene);
  return tangled && !opened.scene.focus ? "plays" : "graph";
}

/** Whether a view of this game, as the server opens it, needs its plays folded. @param {View | null} view @param {Opened} opened */
export const needsFolding = (view, opened) =>
  algorithmOf(opened).valued &&
  (view === "plays"
    ? Boolean(opened.scene.focus) || opened.nodes > MAX_WHOLE_PLAYS
    : !view && Boolean(opened.scene.focus));

/** Whether the scene on screen will do for a view. Of a folded game, only the server knows the view that is its own. @param {View | null} view @param {Opened} opened */
export const suits = (view, opened) => (opened.scene.folded ? view === "plays" : !needsFolding(view, opened));

/** The scene of folded plays is empty until a frame brings it. @param {View | null} view @param {Opened} opened @param {string | null} focus @returns {Opened} */
export const foldedFor = (view, opened, focus = null) =>
  needsFolding(view, opened)
    ? { ...opened, scene: { ...opened.scene, nodes: [], edges: [], focus, folded: true } }
    : opened;

/** A folded frame brings its own scene. @param {Opened} opened @param {Frame | null | undefined} frame @returns {Opened} */
export const openedAt = (opened, frame) => (frame?.scene ? { ...opened, scene: frame.scene } : opened);

/** Whether the geometry is that of the run's frame. @param {Pick<State, "geometry" | "opened" | "frame">} state */
export const isLaidOut = ({ geometry, opened, frame }) =>
  Boolean(geometry && geometry.scene === opened?.scene && (geometry.moves ?? frame) === frame);

/**
 * Without valuations only the winners have moves. So that the last frame of a game that is in view whole has plays,
 * each loser takes their first edge. That is no result, so only the plays view shows it: the graph shows `found`.
 * @param {Frame} frame
 * @param {Opened | null} opened
 * @returns {Frame}
 */
export function concluded(frame, opened) {
  if (!frame.outcome || !frame.nodes || !opened || opened.scene.focus || opened.nodes > MAX_WHOLE_PLAYS)
    return frame;
  const plays = playsOf(
    { scene: opened.scene, edges: frame.edges, winners: frame.winners, flaw: null },
    opened.parity,
  );
  return plays
    ? { ...frame, edges: plays.edges, cycles: plays.cycles, nodes: undefined, found: frame }
    : frame;
}

/** The game's own start: one that is only assumed is no part of it. @param {Frame} frame */
const namedStart = ({ start }) => (start?.assumed ? null : start);

/** A frame with nothing left of the run or the solution. @param {Frame} frame @returns {Frame} */
export const bared = (frame) => ({
  ...frame,
  bare: true,
  edges: ".".repeat(frame.edges.length),
  caption: { iteration: frame.iteration, text: "", kind: "", phase: null, lane: null },
  appendix: null,
  start: frame.start && namedStart(frame) && { ...frame.start, winner: -1 },
  winners: "",
  cycles: [],
  counter: null,
  memory: undefined,
  nodes: undefined,
  labels: undefined,
  facts: undefined,
  work: undefined,
  at: undefined,
  outcome: null,
});

/** What the picture shows of the frame. @param {Pick<State, "view" | "opened" | "tool" | "frame">} state */
export function standingOf(state) {
  const view = viewOf(state);
  const frame = (view !== "plays" && state.frame?.found) || state.frame;
  if (frame && state.tool === "edit") return { ...frame, start: namedStart(frame) };
  return frame && view === "game" ? bared(frame) : frame;
}

/** The slide on screen, while a talk is on. @param {Pick<State, "tour" | "slide">} state */
export const slideOf = ({ tour, slide }) => (tour ? slide : null);
