// A node as Friedmann draws it: a circle for player 0, a box for player 1.
/** @import { Layers, Selection } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Mark } from "./marks.js" */
import { boxAround } from "../geometry/boxes.js";
import { insideLabel, outsideLabel, priorityLabel } from "../geometry/labels.js";
import { circle, label, rectangle, span } from "./marks.js";
import { styled } from "./styles.js";

const INDEX_DROP = 4;

/**
 * Each node's states, as the names of styles.
 * @param {Geometry} geometry
 * @param {string | undefined} winners A digit a node.
 * @param {{selection: Selection | null, spotlight: string[] | null}} pointed
 */
export function nodeStates({ scene }, winners, { selection, spotlight }) {
  const lit = spotlight && new Set(spotlight);
  return scene.nodes.map(({ id, host }, place) =>
    styled(
      host !== undefined && "bead",
      winners && `won-by-${winners[place]}`,
      id === scene.focus && "focus",
      id === selection?.node && "selected",
      lit ? (lit.has(id) ? "lit" : "faded") : "",
    ),
  );
}

/**
 * A node round the origin, so that it can travel as one piece. The outline comes first.
 * @param {Geometry} geometry
 * @param {number} place
 * @param {string} states
 * @param {Layers} layers
 * @returns {Mark[]}
 */
export function nodeMarks({ scene, shapes }, place, states, layers) {
  const [node, { radius, square }] = [scene.nodes[place], shapes[place]];
  const style = styled("outline", states);
  const outline = square
    ? rectangle(boxAround([[0, 0]], radius), radius / 5, style)
    : circle([0, 0], radius, style);
  if (node.host !== undefined) return [outline];
  const faded = states.includes("faded") && "faded";
  const { text, index, symbol, size } = insideLabel(node);
  const baseline = (symbol ? 0 : 2) + (layers.priorities ? 0 : 8);
  const lowered = { ...span(index, styled("index", faded)), drop: INDEX_DROP / size };
  const below = outsideLabel(node);
  return [
    outline,
    label({ at: [0, baseline], size }, text, styled("name", symbol && "symbol", faded), lowered),
    label(
      { at: [0, 21] },
      priorityLabel(node),
      styled("priority", states.includes("won-by") && "decided", faded),
    ),
    ...(below ? [label({ at: [0, radius + 20] }, below, styled("long-name", faded))] : []),
  ];
}
