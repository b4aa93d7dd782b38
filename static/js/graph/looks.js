/** @import { Geometry } from "./geometry.js" */
import { EDGE_STATES } from "./geometry.js";

/**
 * How each edge is drawn: mostly as its state, with two exceptions. Player 1's only move is "forced".
 * And past a transformation's helper node an edge looks like the move that it continues, so that the
 * picture still reads like the original game.
 * @param {Geometry} geometry
 * @param {string} states A letter an edge.
 * @returns {string[]}
 */
export function edgeLooks({ scene: { nodes, edges }, leaving }, states) {
  const looks = edges.map(([source], edge) =>
    states[edge] === "r" && nodes[source].degree === 1 ? "forced" : EDGE_STATES[states[edge]],
  );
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
