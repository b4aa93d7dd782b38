// A game under edit, as plain data, and the changes that the canvas can make to its nodes.
/** @import { Point, Scene } from "../core/types.js" */
import { readMoves } from "../core/branch.js";
import { labelsOf } from "../ui/words.js";

/**
 * @typedef {object} DraftNode
 * @property {string} id
 * @property {string} name
 * @property {string} priority
 * @property {number} owner
 * @property {string[]} successors
 * @property {Point} position
 * @property {string} [role]
 */

/** @typedef {[subject: string, from: number, to: number]} Statement Of a node's id, "parity" or "start". */

/**
 * One step of the history. Nothing in it is ever changed in place.
 * @typedef {object} Draft
 * @property {DraftNode[]} nodes In order of id.
 * @property {string | null} family That of its nodes' roles, while enough of the family's game is left.
 * @property {number} bits The width of that game's counter.
 * @property {string} text Always sound, and always says what `nodes` say.
 * @property {Statement[] | null} statements Null if the text is not in PGSolver's format.
 * @property {string | null} typed A newer text, which is not read yet, or has a fault.
 */

/** @typedef {[source: string, target: string]} Ends */
/** @typedef {{nodes: string[], edges: Ends[]}} Picked What is selected; the keys act from its last node. */

/** @type {Readonly<Picked>} */
export const NOTHING = { nodes: [], edges: [] };

/** @param {Scene} scene @param {Point[]} positions @returns {DraftNode[]} */
export function nodesOf(scene, positions) {
  const nodes = scene.nodes.map(({ id, name, priority, owner, role }, place) => {
    const successors = /** @type {string[]} */ ([]);
    return { id, name, priority, owner, successors, position: positions[place], role };
  });
  for (const [source, target] of scene.edges) nodes[source].successors.push(nodes[target].id);
  return nodes;
}

/** @param {Pick<Draft, "nodes" | "family" | "bits">} draft @returns {Scene} */
export function sceneOf({ nodes, family, bits }) {
  const places = new Map(nodes.map(({ id }, place) => [id, place]));
  const labels = labelsOf(nodes);
  return {
    nodes: nodes.map(({ successors, ...node }, place) => ({
      ...node,
      label: labels[place],
      degree: successors.length,
    })),
    edges: nodes.flatMap(({ successors }, source) =>
      successors.map((id) => /** @type {[number, number]} */ ([source, places.get(id)])),
    ),
    family,
    bits,
    focus: null,
  };
}

/** Equal for games that run alike. @param {DraftNode[]} nodes */
export const rulesOf = (nodes) =>
  nodes.map(({ id, priority, owner, successors }) => `${id} ${priority} ${owner} ${successors}`).join(";");

/** Equal for games that also read alike. @param {DraftNode[]} nodes */
export const wordsOf = (nodes) => rulesOf(nodes) + JSON.stringify(nodes.map(({ name }) => name));

/** Equal for games that also look alike. @param {DraftNode[]} nodes */
export const contentOf = (nodes) => wordsOf(nodes) + nodes.map(({ position }) => position).join(";");

/** @param {DraftNode[]} nodes */
const nextId = (nodes) => String(BigInt(nodes.at(-1)?.id ?? -1) + 1n);

/**
 * Add a node, with the lowest priority that is still free.
 * @param {DraftNode[]} nodes
 * @param {Point} position
 * @param {number} owner
 */
export function withNode(nodes, position, owner) {
  const used = new Set(nodes.map((node) => node.priority));
  let priority = 1;
  while (used.has(String(priority))) priority += 1;
  return [
    ...nodes,
    { id: nextId(nodes), name: "", priority: String(priority), owner, successors: [], position },
  ];
}

/**
 * @param {DraftNode[]} nodes
 * @param {string[]} ids
 * @param {(node: DraftNode) => Partial<DraftNode>} patch
 */
export function patched(nodes, ids, patch) {
  const chosen = new Set(ids);
  return nodes.map((node) => (chosen.has(node.id) ? { ...node, ...patch(node) } : node));
}

/** @param {DraftNode[]} nodes @param {Ends} ends */
export const withEdge = (nodes, [source, target]) =>
  nodes.some(({ id }) => id === target)
    ? patched(nodes, [source], ({ successors }) => ({ successors: [...new Set([...successors, target])] }))
    : nodes;

/** @param {Point} point @param {Point} by @returns {Point} */
export const shifted = (point, by) => [point[0] + by[0], point[1] + by[1]];

/** @param {DraftNode[]} nodes @param {string[]} ids @param {Point} by */
export const moved = (nodes, ids, by) =>
  patched(nodes, ids, ({ position }) => ({ position: shifted(position, by) }));

/** @param {DraftNode[]} nodes @param {Picked} picked */
export function without(nodes, picked) {
  const [gone, cut] = [new Set(picked.nodes), new Set(picked.edges.map(String))];
  return nodes
    .filter(({ id }) => !gone.has(id))
    .map((node) => ({
      ...node,
      successors: node.successors.filter((id) => !gone.has(id) && !cut.has(String([node.id, id]))),
    }));
}

/** These nodes, with the edges among them. @param {DraftNode[]} nodes @param {string[]} ids */
export function excerpt(nodes, ids) {
  const chosen = new Set(ids);
  return without(nodes, { nodes: nodes.map(({ id }) => id).filter((id) => !chosen.has(id)), edges: [] });
}

/**
 * Add a copy of an excerpt, under new ids.
 * @param {DraftNode[]} nodes
 * @param {DraftNode[]} copied
 * @param {Point} by
 */
export function withCopies(nodes, copied, by) {
  const first = BigInt(nextId(nodes));
  const ids = Object.fromEntries(copied.map(({ id }, place) => [id, String(first + BigInt(place))]));
  const names = new Set(nodes.map(({ name }) => name));
  const copies = copied.map(({ id, name, priority, owner, successors, position }) => {
    let fresh = name;
    while (fresh && names.has(fresh)) fresh += "′";
    names.add(fresh);
    return {
      id: ids[id],
      name: fresh,
      priority,
      owner,
      successors: successors.map((successor) => ids[successor]),
      position: shifted(position, by),
    };
  });
  return [...nodes, ...copies];
}

/** What is left of a selection. @param {Picked} picked @param {DraftNode[]} nodes @returns {Picked} */
export function surviving(picked, nodes) {
  const successors = new Map(nodes.map((node) => [node.id, node.successors]));
  return {
    nodes: picked.nodes.filter((id) => successors.has(id)),
    edges: picked.edges.filter(([source, target]) => successors.get(source)?.includes(target)),
  };
}

/** Those moves of an initial strategy that are still edges of player 0. @param {string} strategy @param {DraftNode[]} nodes */
export function movesLeft(strategy, nodes) {
  const moves = readMoves(strategy);
  return nodes
    .filter(({ id, owner, successors }) => owner === 0 && successors.includes(moves.get(id) ?? ""))
    .map(({ id }) => `${id}-${moves.get(id)}`)
    .join(",");
}
