/** @import { SceneNode } from "../core/types.js" */
/** @import { Shape } from "./route.js" */
import { svg } from "../ui/dom.js";
import { describeNode, insideLabel, outsideLabel, priorityLabel } from "./labels.js";

/**
 * A node as Friedmann draws it: a circle for player 0, a box for player 1.
 * @param {SceneNode} node
 * @param {Shape} shape
 */
export function drawNode(node, { x, y, radius, square }) {
  const side = 2 * radius;
  const outline = square
    ? svg("rect", { class: "outline", x: -radius, y: -radius, width: side, height: side, rx: radius / 5 })
    : svg("circle", { class: "outline", r: radius });
  const element = svg(
    "g",
    {
      class: node.host === undefined ? "node" : "node bead",
      transform: `translate(${x} ${y})`,
      "data-node": node.id,
      "data-name": node.name,
      "data-owner": node.owner,
      role: "button",
    },
    svg("title", {}, describeNode(node)),
    outline,
  );
  if (node.host !== undefined) return element;
  const { text, index, symbol, size } = insideLabel(node);
  const below = outsideLabel(node);
  element.append(
    svg(
      "text",
      { class: symbol ? "name symbol" : "name", y: symbol ? 0 : 2, "font-size": size },
      text,
      index && svg("tspan", { class: "index", dy: 4, "font-size": 0.62 * size }, index),
    ),
    svg("text", { class: "priority", y: 21 }, priorityLabel(node)),
  );
  if (below) element.append(svg("text", { class: "long-name", y: radius + 20 }, below));
  return element;
}
