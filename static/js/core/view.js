// The three ways to look at a game, and which of them is on screen.
/** @import { Frame, Scene, State, View } from "./types.js" */

/** @type {View[]} */
export const VIEWS = ["graph", "plays", "game"];
/** Past this many nodes, an automatic layout of the graph explains little. */
const MAX_OPENING_GRAPH = 60;
/** The server keeps a room's followers to as many. */
export const MAX_UNFOLDED = 200;

/** @param {Scene} scene */
export const hasOwnLayout = ({ family, nodes }) => Boolean(family) || nodes.every(({ position }) => position);

/** The view that was chosen, or else the game's own. @param {Pick<State, "view" | "opened" | "tool">} state @returns {View} */
export function viewOf({ view, opened, tool }) {
  if (tool === "edit") return "graph";
  if (view) return view;
  const tangled = opened && opened.nodes > MAX_OPENING_GRAPH && !hasOwnLayout(opened.scene);
  return tangled && !opened.scene.focus ? "plays" : "graph";
}

/** A frame with nothing left of the run or the solution. @param {Frame} frame @returns {Frame} */
export const bared = (frame) => ({
  ...frame,
  bare: true,
  edges: ".".repeat(frame.edges.length),
  winners: "",
  cycles: [],
  counter: null,
  outcome: null,
});

/** What the picture shows of the frame. @param {Pick<State, "view" | "opened" | "tool" | "frame">} state */
export const standingOf = (state) =>
  state.frame && (viewOf(state) === "game" ? bared(state.frame) : state.frame);
