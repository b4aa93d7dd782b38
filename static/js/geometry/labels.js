// What is written in and under a node. Pure text, shared by the page and the exports.
/** @import { SceneNode } from "../core/types.js" */
import { asSymbol } from "../ui/words.js";

const MAX_INSIDE = 5;
const MAX_OUTSIDE = 22;

/** @param {string} text @param {number} most */
export const shortened = (text, most) =>
  [...text].length > most ? `${[...text].slice(0, most - 1).join("")}…` : text;

/** A name that is just a number goes under the node, so that it is not taken for the id. @param {SceneNode} node */
const fitsInside = ({ id, name }) => [...name].length <= MAX_INSIDE && (name === id || !/^\d+$/.test(name));

/** @param {string} name */
const bare = (name) => name.replace(/[\W_]/g, "");

/** A node's role in its family, unless it has a name that says something else. @param {SceneNode} node */
const shownRole = ({ role, name }) =>
  role && (/^\d*$/.test(name) || bare(name) === bare(role)) ? role : undefined;

/**
 * The node's role, a short name, or else its id.
 * @param {SceneNode} node
 * @returns {{text: string, index: string, symbol: boolean, size: number}}
 */
export function insideLabel(node) {
  const name = (fitsInside(node) && node.name) || node.id;
  const symbol = asSymbol(shownRole(node) ?? name);
  const index = symbol?.index ?? "";
  if (symbol) return { text: symbol.letter, index, symbol: true, size: index.length > 2 ? 24 : 30 };
  const text = shortened(name, 7);
  return { text, index, symbol: false, size: Math.min(24, 74 / Math.max([...text].length, 1)) };
}

/** A name too long for the node itself; empty if there is none. @param {SceneNode} node */
export const outsideLabel = (node) =>
  fitsInside(node) || shownRole(node) || node.host !== undefined ? "" : shortened(node.name, MAX_OUTSIDE);

/** @param {SceneNode} node */
export const priorityLabel = (node) => shortened(node.priority, 6);

/** All about a node, for a tooltip or a screen reader. @param {SceneNode} node */
export const describeNode = ({ id, name, priority, owner }) =>
  `${name ? `${name}, id ${id}` : `Node ${id}`}, priority ${priority}, player ${owner}`;
