// How edges look, in the page and in the exports.
/** @import { Geometry } from "./geometry.js" */
/** @import { Route } from "./route.js" */
import { DASH_PERIOD, MAX_WHOLE_BITS } from "../families/friedmann/layout.js";
import { EDGE_STATES } from "./geometry.js";

export const DASH = 14;
export const MAX_IDLE_DRAWN = 2000;
const MAX_IMPROVING_DRAWN = 100;
/** The looks from the bottom up, with half the width of each one's arrowhead. @type {Record<string, number>} */
export const ARROW_HEADS = { idle: 4, forced: 5.5, improving: 5.5, reply: 7.5, strategy: 8, next: 8 };

/** Whether there are so many idle edges that only those of the node in question are drawn. @param {Geometry} geometry */
export const dropsIdle = ({ scene, counter }) =>
  scene.edges.length > MAX_IDLE_DRAWN || (counter?.bits ?? 0) > MAX_WHOLE_BITS;

/** Dashes count from the arrowhead, so that edges which share a rail also share their gaps. @param {Route} route */
export const dashPhase = ({ length }) => DASH_PERIOD + DASH - (length % DASH_PERIOD);

/**
 * How each edge is drawn: mostly as its state, with three exceptions. Player 1's only move is "forced".
 * Where idle edges are dropped, so is a crowd of improving ones that the policy does not take.
 * And past a transformation's helper node an edge looks like the move that it continues, so that the
 * picture still reads like the original game.
 * @param {Geometry} geometry
 * @param {string} states A letter an edge.
 * @returns {string[]}
 */
export function edgeLooks(geometry, states) {
  const { nodes, edges } = geometry.scene;
  const { leaving } = geometry;
  const crowded = dropsIdle(geometry) && states.split("i").length > MAX_IMPROVING_DRAWN;
  const looks = edges.map(([source], edge) => {
    if (states[edge] === "r" && nodes[source].degree === 1) return "forced";
    return states[edge] === "i" && crowded ? "idle" : EDGE_STATES[states[edge]];
  });
  /** @param {number} place */
  const isHelper = (place) => nodes[place].host !== undefined;
  const entries = [...edges.keys()].filter((edge) => isHelper(edges[edge][1]) && !isHelper(edges[edge][0]));
  for (const entry of entries) {
    const onward = leaving[edges[entry][1]];
    const turning = onward.some((edge) => states[edge] === "n");
    for (const edge of onward) {
      const taken = "sr".includes(states[edge]) && !(turning && looks[entry] === "next");
      if (taken) looks[edge] = looks[entry];
      else if (states[edge] !== "n" && looks[entry] !== "strategy") looks[edge] = "idle";
      if (isHelper(edges[edge][1])) entries.push(edge);
    }
  }
  return looks;
}
