// A solution has moves only for the winners. To show it as plays, the losers must move too.
/** @import { Scene } from "./types.js" */

/**
 * One play from each node that keeps to the solution: a loser follows the flaw, or else takes the first edge.
 * Null if a winner has no move either.
 * @param {{scene: Scene, edges: string, winners: string, flaw: {edges: [string, string][]} | null}} solution
 * @param {string} parity
 * @returns {{edges: string, winners: string, cycles: number[], start: null} | null} With who wins each of these plays.
 */
export function playsOf({ scene: { nodes, edges }, edges: claimed, winners, flaw }, parity) {
  const flawed = new Set(flaw?.edges.map(String));
  /** @param {number} edge */
  const rank = (edge) =>
    claimed[edge] !== "." ? 2 : Number(flawed.has(String(edges[edge].map((end) => nodes[end].id))));
  /** @type {Map<number, number>} */
  const moves = new Map();
  for (const [edge, [source]] of edges.entries())
    if (rank(edge) > rank(moves.get(source) ?? edge) || !moves.has(source)) moves.set(source, edge);
  if ([...moves].some(([place, edge]) => rank(edge) < 2 && winners[place] === String(nodes[place].owner)))
    return null;

  /** @param {number} place */
  const weight = (place) => (parity === "max" ? 1n : -1n) * BigInt(nodes[place].priority);
  /** @param {number} top */
  const winnerAt = (top) => (moves.has(top) ? Number(nodes[top].priority.at(-1)) % 2 : 1 - nodes[top].owner);
  /** The top of the cycle in which each play ends. @type {number[]} */
  const tops = [];
  for (let place of nodes.keys()) {
    /** @type {Set<number>} */
    const way = new Set();
    while (tops[place] === undefined && !way.has(place)) {
      way.add(place);
      place = edges[moves.get(place) ?? -1]?.[1] ?? place;
    }
    const cycle = [...way].slice([...way].indexOf(place));
    const top = tops[place] ?? cycle.reduce((best, each) => (weight(each) > weight(best) ? each : best));
    for (const each of way) tops[each] = top;
  }
  /** @param {number} one @param {number} other */
  const worseFirst = (one, other) =>
    winnerAt(other) - winnerAt(one) || Number(weight(one) - weight(other)) * (winnerAt(one) ? -1 : 1);
  return {
    edges: edges
      .map(([source], edge) => (moves.get(source) === edge ? "sr"[nodes[source].owner] : "."))
      .join(""),
    winners: tops.map(winnerAt).join(""),
    cycles: [...new Set(tops)].sort(worseFirst),
    start: null,
  };
}
