import { html } from "../ui/dom.js";
import { isNumber, labelOf, nodeName } from "../ui/words.js";

/** @typedef {{id: string, name: string, label: string, owner: number, priority: string, odd: boolean}} ListedNode */

/**
 * A node in little room, coloured by the player it favours. As in the picture, a name leads, and else the priority.
 * @param {ListedNode} node
 * @param {boolean} [decides]
 */
export function nodeChip(node, decides = false) {
  const label = labelOf(node);
  const [first, second] = isNumber(label)
    ? [html("b", {}, node.priority), label]
    : [nodeName(node), node.priority];
  const title = `${label}: priority ${node.priority}, good for player ${node.odd ? 1 : 0}`;
  return html(
    "span",
    { class: `chip ${node.odd ? "odd" : "even"}${decides ? " decides" : ""}`, title },
    first,
    html("small", {}, second),
  );
}
