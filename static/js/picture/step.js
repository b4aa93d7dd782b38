// What an algorithm other than strategy iteration draws: growing sets, the nodes at which it acts, and labels on nodes.
/** @import { Algorithm, Box, Point } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Mark, Rectangle } from "./marks.js" */
/** @import { Standing } from "./standing.js" */
import { boxAround } from "../geometry/boxes.js";
import { shortened } from "../geometry/labels.js";
import { between, distance } from "../geometry/route.js";
import { noteRooms } from "./beside.js";
import { bandUnder, discUnder } from "./highlight.js";
import { circle, label, line, rectangle, repainted } from "./marks.js";
import { NODE_STATES, styled } from "./styles.js";

const LABEL_SIZE = 21;
/** How much larger a label is than a name beside a node, and how far it keeps from its node. */
const [LABEL_SCALE, LABEL_GAP] = [1.45, 2];
/** The most letters in a label, and in one of several words. */
const [MAX_LETTERS, MAX_WORDED] = [23, 13];
/** A room grows by at least so many digits. A label further than this from its node is tied to it. */
const [GROWTH, TIED_FROM] = [3, 10];
/** In a game of up to so many nodes, labels keep off the edges. */
const MAX_CLEARED = 16;
/** The ground under a node, by its letter. @type {Record<string, string>} */
const DISCS = { a: "set-0", b: "set-1", A: "now", B: "now", n: "now" };
/** @type {Record<string, string>} */
const EDGE_SAMPLES = { s: "strategy", r: "reply", n: "next", o: "neutral faded", ".": "neutral" };

/** In digits' widths. @param {string} words */
const lengthOf = (words) => [...words].length - 0.5 * (words.match(/[(),. ]/g)?.length ?? 0);

/** A long label is cut, between words if it has them. @param {string} words */
export function briefLabel(words) {
  const cut = words.length > MAX_WORDED ? words.lastIndexOf(" ", MAX_WORDED - 2) : -1;
  return cut < 0 ? shortened(words, MAX_LETTERS) : `${words.slice(0, cut)} …`;
}

/** @param {Point} middle @param {string} words @param {string | false} tone @returns {[Rectangle, Mark]} */
function pill([x, y], words, tone, size = LABEL_SIZE) {
  const [across, down] = [size * (0.3 + 0.32 * lengthOf(words)), size * 0.6];
  const box = { left: x - across, right: x + across, top: y - down, bottom: y + down };
  return [
    rectangle(box, 0.3 * size, styled("label-plate", tone)),
    label({ at: [x, y + 0.35 * size], size }, words, styled("node-label", tone === "faded" && tone)),
  ];
}

/** A line from a node to its label, if that had to stand off. @param {Geometry} geometry @param {number} place @param {Box} plate */
function tie(geometry, place, { left, right, top, bottom }) {
  const { x, y, radius } = geometry.shapes[place];
  /** @type {Point} */
  const end = [Math.max(left, Math.min(x, right)), Math.max(top, Math.min(y, bottom))];
  const reach = distance([x, y], end);
  return reach > radius + TIED_FROM ? [line(between([x, y], end, radius / reach), end, "label-tie")] : [];
}

/** Rooms are found anew only when a label outgrows its own, so that labels stand still. @type {WeakMap<Geometry, {lengths: number[], rooms: ReturnType<typeof noteRooms>}>} */
const placed = new WeakMap();

/** @param {Geometry} geometry @param {Standing} standing @param {number[]} needed Each label's length. */
function labelRooms(geometry, { start }, needed) {
  const known = placed.get(geometry);
  if (known?.lengths.every((length, place) => length >= needed[place])) return known.rooms;
  const grown = known?.lengths.map((had, place) =>
    had < needed[place] ? Math.max(needed[place], had + GROWTH) : had,
  );
  const lengths = grown ?? needed;
  /** @type {[number, string][]} */
  const notes = lengths.map((length, place) => [place, "0".repeat(length + 1)]);
  // Any edge may come to force a lift. Among many, no room is clear of them.
  const edges = lengths.length > MAX_CLEARED ? "" : "s".repeat(geometry.scene.edges.length);
  const rooms = noteRooms(geometry, notes, { edges, start }, LABEL_GAP, LABEL_SCALE);
  placed.set(geometry, { lengths, rooms });
  return rooms;
}

/** @param {Geometry} geometry @param {Standing} standing @param {Set<string> | null} lit */
function labelMarks(geometry, standing, lit) {
  const { nodes = "", labels = [] } = standing;
  if (!labels.length) return [];
  const written = labels.map(briefLabel);
  const rooms = labelRooms(geometry, standing, written.map(lengthOf).map(Math.ceil));
  return geometry.scene.nodes.flatMap(({ id, host }, place) => {
    if (host !== undefined || !written[place]) return [];
    const { left, right, top, bottom } = rooms[place];
    // A short label keeps to the side of its room that is nearest to its node.
    const slack = Math.max(0, (right - left) / 2 - LABEL_SIZE * (0.3 + 0.32 * lengthOf(written[place])));
    const middle = (left + right) / 2;
    const x = Math.max(middle - slack, Math.min(geometry.shapes[place].x, middle + slack));
    const faded = nodes[place] === "o" || (lit && !lit.has(id));
    const tone = faded ? "faded" : DISCS[nodes[place]] === "now" && "now";
    const marks = pill([x, (top + bottom) / 2], written[place], tone);
    return [...(faded ? [] : tie(geometry, place, marks[0].box)), ...marks].map((mark) =>
      repainted(mark, { of: id }),
    );
  });
}

/**
 * A growing set stands on a ground of its player's colour, which runs along the moves that drew its nodes in.
 * @param {Geometry} geometry
 * @param {Standing} standing
 * @param {Set<string> | null} lit The ids in the spotlight.
 * @returns {{under: Mark[], over: Mark[]}} What lies under the edges, and what over them.
 */
export function stepMarks(geometry, standing, lit) {
  const { nodes } = standing;
  const over = geometry.compact ? [] : labelMarks(geometry, standing, lit);
  if (!nodes) return { under: [], over };
  const bands = geometry.scene.edges.flatMap(([source, target], edge) => {
    const [from, to] = [source, target].map((place) => DISCS[nodes[place].toLowerCase()]);
    const joins = from === to && from?.startsWith("set") && "srn".includes(standing.edges[edge]);
    return joins ? bandUnder(geometry, edge, `${from}-band`) : [];
  });
  const discs = geometry.scene.nodes.flatMap(({ host }, place) =>
    host === undefined && DISCS[nodes[place]] ? discUnder(geometry, place, DISCS[nodes[place]]) : [],
  );
  return { under: [...bands, ...discs], over };
}

/** An algorithm's own entries in the legend. @param {Algorithm["legend"]} legend */
export const stepEntries = (legend) =>
  legend.map(({ part, states, text: name }) => {
    if (part === "label") {
      const width = 10 + 9 * lengthOf(states);
      return { name, marks: pill([width / 2, 10], states, false, 14), width };
    }
    const width = part === "edge" ? (states.length > 1 ? 24 : 40) : 22;
    const marks = [...states].flatMap(
      /** @returns {Mark[]} */ (letter, place) => {
        const left = place * width;
        if (part === "edge") return [line([left + 3, 10], [left + width - 3, 10], EDGE_SAMPLES[letter])];
        const node = circle(
          [left + 11, 10],
          DISCS[letter] ? 6 : 8.5,
          styled("outline", NODE_STATES[letter], "fine"),
        );
        if (!DISCS[letter]) return [node];
        return [rectangle(boxAround([node.at], 10), 10, DISCS[letter]), node];
      },
    );
    return { name, marks, width: width * states.length };
  });
