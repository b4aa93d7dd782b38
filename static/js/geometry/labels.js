// What is written in and beside a node. Pure text, shared by the page and the exports.
/** @import { SceneNode } from "../core/types.js" */
import { asSymbol, isNumber, labelOf } from "../ui/words.js";

const MAX_INSIDE = 5;
const MAX_OUTSIDE = 22;
const MAX_DIGITS = 6;

/** @param {string} text @param {number} most */
export const shortened = (text, most) =>
  [...text].length > most ? `${[...text].slice(0, most - 1).join("")}…` : text;

/** A long number keeps its last digits, which tell its parity. @param {string} digits @param {number} most */
const abridged = (digits, most) =>
  digits.length > most ? `${digits.slice(0, most - 3)}…${digits.slice(-2)}` : digits;

/**
 * The node's label, if it stands inside: a short name, which leads, or its id, which does not.
 * @param {SceneNode} node
 * @returns {{text: string, index: string, symbol: boolean, leads: boolean}}
 */
export function insideLabel(node) {
  const label = labelOf(node);
  const symbol = asSymbol(label);
  if (symbol) return { text: symbol.letter, index: symbol.index, symbol: true, leads: true };
  const isId = isNumber(label);
  const leads = !isId && [...label].length <= MAX_INSIDE;
  return {
    text: isId ? abridged(label, MAX_DIGITS + 2) : leads ? label : "",
    index: "",
    symbol: false,
    leads,
  };
}

/** A name that does not stand inside. One that is just a number is left to the inspector. @param {SceneNode} node */
export const outsideLabel = (node) =>
  node.host !== undefined || isNumber(node.name) || insideLabel(node).leads
    ? ""
    : shortened(node.name, MAX_OUTSIDE);

/** @param {{priority: string}} node */
export const priorityLabel = (node) => abridged(node.priority, MAX_DIGITS);

/** All about a node, for a tooltip or a screen reader. @param {Omit<SceneNode, "degree">} node */
export const describeNode = (node) => `${labelOf(node)}: ${nodeFacts(node)}`;

/** A name that is too long or too common to be the node's label. @param {Omit<SceneNode, "degree">} node */
export const unsaidName = (node) => ([labelOf(node), node.id].includes(node.name) ? "" : node.name);

/** A node's owner, priority, id and name, each called what it is. @param {Omit<SceneNode, "degree">} node */
export function nodeFacts(node) {
  const { id, name, priority, owner } = node;
  const facts = [
    `player ${owner}'s node`,
    `priority ${priority}`,
    `id ${id}`,
    unsaidName(node) && `named “${name}”`,
  ];
  return facts.filter(Boolean).join(", ");
}
