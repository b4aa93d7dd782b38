// How a talk names nodes.
/** @import { Scene, SceneNode, Selection } from "../core/types.js" */
import { readAddress } from "../core/address.js";
import { labelOf } from "../ui/words.js";

/**
 * Whether a name fits a pattern, in which `*` is any text and `?` one character. It goes back only to
 * the last star, so no pattern takes long.
 * @param {string} pattern
 * @param {string} name
 */
export function fits(pattern, name) {
  const [wanted, given] = [[...pattern], [...name]];
  let [here, there, star, resume] = [0, 0, -1, 0];
  while (there < given.length) {
    if (wanted[here] === "*") [star, resume, here] = [here, there, here + 1];
    else if (wanted[here] === "?" || wanted[here] === given[there]) [here, there] = [here + 1, there + 1];
    else if (star >= 0) [here, there, resume] = [star + 1, resume + 1, resume + 1];
    else return false;
  }
  return wanted.slice(here).every((mark) => mark === "*");
}

/** A number is an id, as in the page's address. @param {string} pattern @param {SceneNode[]} nodes */
const named = (pattern, nodes) =>
  nodes.filter((node) =>
    /^\d+$/.test(pattern) ? node.id === pattern : fits(pattern, labelOf(node)) || fits(pattern, node.name),
  );

/** @param {string} spotlight */
export const patternsOf = (spotlight) =>
  (spotlight.match(/(?:\{[^{}]*\}|[^,])+/g) ?? []).map((pattern) => pattern.trim());

/**
 * The ids of the nodes in a spotlight, and those of its patterns that name none.
 * @param {string} spotlight Patterns, joined by commas. A comma in braces belongs to a name: `d_{0,1}`.
 * @param {SceneNode[]} nodes
 */
export function spotlit(spotlight, nodes) {
  const patterns = patternsOf(spotlight);
  const found = patterns.map((pattern) => named(pattern, nodes));
  return {
    ids: [...new Set(found.flat().map(({ id }) => id))],
    missing: patterns.filter((_, place) => !found[place].length),
  };
}

/**
 * The node `NAME` or the edge `NAME-NAME`, if the scene has it. A name may have hyphens of its own.
 * @param {string} words
 * @param {{nodes: SceneNode[], edges: [number, number][]}} scene
 * @returns {Selection | null}
 */
export function selected(words, { nodes, edges }) {
  const [whole] = named(words, nodes);
  if (whole) return { node: whole.id };
  for (const { index } of words.matchAll(/-/g)) {
    const [[from], [to]] = [named(words.slice(0, index), nodes), named(words.slice(index + 1), nodes)];
    if (edges.some(([source, target]) => nodes[source] === from && nodes[target] === to))
      return { node: from.id, successor: to.id };
  }
  return null;
}

/** What a scene selects, and what is to be said if the game lacks one of its names. @param {Scene} drawn @param {string} spotlight @param {string} select */
export function namedIn(drawn, spotlight, select) {
  const selection = select ? selected(select, drawn) : null;
  // Of a big game, only a part is drawn.
  if (drawn.focus || drawn.folded)
    return {
      selection: selection ?? readAddress(`select=${select}`, "").view.selection ?? null,
      complaint: "",
    };
  const missing = [...spotlit(spotlight, drawn.nodes).missing, selection ? "" : select].filter(Boolean);
  return {
    selection,
    complaint: missing.length ? `nothing in the game is called “${missing.join("” or “")}”` : "",
  };
}
