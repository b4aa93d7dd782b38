// A node as Friedmann draws it: a circle for player 0, a box for player 1.
/** @import { Layers, Point, SceneNode, Selection } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Mark } from "./marks.js" */
/** @import { Standing } from "./standing.js" */
import { boxAround } from "../geometry/boxes.js";
import { insideLabel, outsideLabel, priorityLabel, shortened } from "../geometry/labels.js";
import { turned } from "../geometry/route.js";
import { PlaysGeometry } from "../plays/geometry.js";
import { labelOf } from "../ui/words.js";
import { baselineOf, nameRoom, START_LENGTH, startDirection } from "./beside.js";
import { arrow, circle, label, line, rectangle, span } from "./marks.js";
import { regionStyle } from "./standing.js";
import { NODE_STATES, styled } from "./styles.js";

const INDEX_DROP = 4;
const MAX_ROOMY = 60;
/** The most letters in a tag, and how far its index drops, as a share of its size. */
const [MAX_TAG, TAG_DROP] = [12, 0.15];
/** As many as a caption names. */
const NAMED_SWITCHES = 3;
/** A digit's width and height, as shares of its size. */
const [DIGIT_WIDTH, DIGIT_HEIGHT] = [0.62, 0.72];
/** Where the plays view has room beside a node: up and to the left. */
const CORNER = (-3 * Math.PI) / 4;

/** The places of the nodes that a caption names, if it may: the ends of a few switches. @param {Geometry} geometry @param {Standing} standing */
function mentioned({ scene }, { edges }) {
  const switches = scene.edges.filter((_, edge) => edges[edge] === "n");
  const count = scene.nodes.reduce((sum, node) => sum + (node.switches ?? 0), switches.length);
  return count > NAMED_SWITCHES ? [] : switches.flat();
}

/**
 * Where a node's label goes. Its move leaves at the top, so the label hangs below, beside what arrives there.
 * Only a tree's top and a pile, which has its count below, carry theirs up on the right.
 * @param {Geometry} geometry
 * @param {number} place
 */
function tagging(geometry, place) {
  if (!(geometry instanceof PlaysGeometry) || geometry.folded[place]) return "tagged";
  const sides = geometry.children[place].map((child) => geometry.shapes[child].x - geometry.shapes[place].x);
  if (!sides.length) return "tagged tagged-under";
  return Math.min(...sides) >= 0 && Math.max(...sides) > 0 ? "tagged tagged-left" : "tagged tagged-right";
}

/**
 * Each node's states, as the names of styles.
 * @param {Geometry} geometry
 * @param {Standing | undefined} standing
 * @param {{selection: Selection | null, spotlight: string[] | null}} pointed
 */
export function nodeStates(geometry, standing, { selection, spotlight }) {
  const tops = new Set(geometry.compact ? standing?.cycles : []);
  const lit = spotlight && new Set(spotlight);
  const crowded = isCrowded(geometry);
  const named = crowded && standing ? mentioned(geometry, standing) : [];
  const pointedAt = [standing?.start?.id, geometry.scene.focus, selection?.node, selection?.successor];
  return geometry.scene.nodes.map(({ id, host }, place) =>
    styled(
      host !== undefined && "bead",
      standing && regionStyle(geometry, standing, standing.winners?.[place]),
      NODE_STATES[standing?.nodes?.[place] ?? ""],
      tops.has(place) && "cycle-top",
      id === standing?.start?.id && (geometry.compact ? "initial bold-start" : "initial"),
      crowded && (named.includes(place) || pointedAt.includes(id)) && tagging(geometry, place),
      id === geometry.scene.focus && "focus",
      id === selection?.node && "selected",
      lit ? (lit.has(id) ? "lit" : "faded") : "",
    ),
  );
}

/**
 * A priority in the colour of the player whom it favours. An odd one is also underlined.
 * @param {string} digits
 * @param {Point} middle
 * @param {number} size
 * @param {string | false} [faded]
 * @returns {Mark[]}
 */
export function priorityMarks(digits, [x, y], size, faded) {
  const isOdd = Number(digits.at(-1)) % 2 === 1;
  const baseline = y + (DIGIT_HEIGHT * size) / 2;
  const [reach, under] = [(DIGIT_WIDTH * size * digits.length) / 2, baseline + 0.13 * size];
  const bar = { left: x - reach, right: x + reach, top: under, bottom: under + 0.1 * size };
  return [
    label({ at: [x, baseline], size }, digits, styled(isOdd ? "odd-priority" : "even-priority", faded)),
    ...(isOdd ? [rectangle(bar, 0, styled("odd-bar", faded))] : []),
  ];
}

/** The size at which so many letters fit into a node. @param {string} text @param {number} most */
const fitting = (text, most) => Math.min(most, 73 / Math.max([...text].length, 1));

/** @param {string} letters @param {string} index */
function symbolSize(letters, index) {
  if (letters.length === 1) return index.length > 2 ? 24 : 30;
  return index.length > 3 ? 17 : index.length > 1 ? 21 : 25;
}

/** Whether the nodes are so small that only one thing can be read in each. @param {Geometry} geometry */
const isCrowded = (geometry) => geometry.compact && geometry.scene.nodes.length > MAX_ROOMY;

/** Whether a node's priority is written large, and not its name. @param {Geometry} geometry @param {SceneNode} node */
export const priorityLeads = (geometry, node) =>
  node.host === undefined && (!insideLabel(node).leads || (isCrowded(geometry) && !geometry.scene.family));

/** What is written in a node, the leading text first. @param {Geometry} geometry @param {SceneNode} node @param {string} states @param {Layers} layers @returns {Mark[]} */
function face(geometry, node, states, layers) {
  const faded = states.includes("faded") && "faded";
  const { text, index, symbol, leads } = insideLabel(node);
  const priority = priorityLabel(node);
  if (layers.priorities ? !priorityLeads(geometry, node) : leads) {
    const size = symbol ? symbolSize(text, index) : fitting(text, 24);
    const baseline = (symbol ? 0 : 2) + (layers.priorities ? 0 : 8);
    const lowered = { ...span(index, styled("index", faded)), drop: INDEX_DROP / size };
    return [
      label({ at: [0, baseline], size }, text, styled("name", symbol && "symbol", faded), lowered),
      label({ at: [0, 21] }, priority, styled("priority", states.includes("won-by") && "decided", faded)),
    ];
  }
  const alone = !text || isCrowded(geometry);
  const marks = priorityMarks(priority, [0, alone ? -1 : 3.5], fitting(priority, alone ? 40 : 30), faded);
  if (layers.priorities && alone) return marks;
  const id = layers.priorities
    ? label({ at: [0, -12], size: Math.min(13, fitting(text, 24) * 0.8) }, text, styled("node-id", faded))
    : label({ at: [0, 7], size: fitting(text, 22) }, text, styled("name", faded));
  return [...marks, id];
}

/** The label of a node that is too small to hold it. @param {SceneNode} node @param {number} radius @param {string} states */
function tag(node, radius, states) {
  const side = states.includes("cycle-top") ? undefined : /tagged-(\w+)/.exec(states)?.[1];
  /** @type {Record<string, [Point, string]>} */
  const spots = {
    under: [[0, radius + 23], ""],
    left: [[-14, radius + 23], "tag-before"],
    right: [[14, radius + 23], "tag-aside"],
    above: [[radius + 15, states.includes("cycle-top") ? -16 : -radius + 2], "tag-aside"],
  };
  const [at, anchor] = spots[side ?? "above"];
  const style = styled("tag", anchor, states.includes("faded") && "faded");
  const { text, index, symbol } = insideLabel(node);
  const words = symbol ? text : shortened(labelOf(node), MAX_TAG);
  return label({ at }, words, style, {
    ...span(index, style),
    drop: TAG_DROP,
  });
}

/** An arrow from nowhere, as automata have. @param {Point} tip @param {number} angle Of its tail, seen from the tip. @param {number} length @returns {Mark[]} */
export function startArrow(tip, angle, length) {
  const head = Math.min(0.6 * length, 17);
  /** @param {number} along */
  const at = (along, aside = 0) => turned(tip, angle, [along, aside]);
  return [
    line(at(length), at(head - 1), "start-arrow"),
    arrow([at(head, -0.55 * head), tip, at(head, 0.55 * head)], "start-arrow"),
  ];
}

/**
 * A node round the origin, so that it can travel as one piece. The outline comes first.
 * @param {Geometry} geometry
 * @param {number} place
 * @param {string} states
 * @param {Layers} layers
 * @returns {Mark[]}
 */
export function nodeMarks(geometry, place, states, layers) {
  const [node, { x, y, radius, square }] = [geometry.scene.nodes[place], geometry.shapes[place]];
  const style = styled("outline", states);
  const outline = square
    ? rectangle(boxAround([[0, 0]], radius), radius / 5, style)
    : circle([0, 0], radius, style);
  if (node.host !== undefined) return [outline];
  const compact = geometry.compact;
  const marks = [outline, ...face(geometry, node, states, layers)];
  const room = !compact && nameRoom(geometry, place);
  if (room) {
    const [across, down] = baselineOf(room);
    const faded = states.includes("faded") && "faded";
    marks.push(label({ at: [across - x, down - y] }, outsideLabel(node), styled("long-name", faded)));
  }
  if (states.includes("tagged") && priorityLeads(geometry, node)) marks.push(tag(node, radius, states));
  if (states.includes("initial")) {
    // A ground's title stands right over its tree's top.
    const inPlays = states.includes("cycle-top") ? 0 : CORNER;
    const angle = compact ? inPlays : startDirection(geometry, place);
    const reach = square ? radius / Math.max(Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))) : radius;
    marks.push(...startArrow(turned([0, 0], angle, [reach, 0]), angle, START_LENGTH - (compact ? 8 : 0)));
  }
  return marks;
}
