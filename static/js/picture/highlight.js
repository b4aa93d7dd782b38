// What the deciding cycles, a selection, a play or a flaw add to the picture.
/** @import { Highlight, Selection } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Mark } from "./marks.js" */
/** @import { Standing } from "./standing.js" */
import { boxAround, cornersOf, overlaps } from "../geometry/boxes.js";
import { NODE_RADIUS } from "../geometry/geometry.js";
import { priorityLabel } from "../geometry/labels.js";
import { PlaysGeometry } from "../plays/geometry.js";
import { baselineOf, noteRooms } from "./beside.js";
import { circle, label, path, rectangle, repainted } from "./marks.js";
import { priorityLeads } from "./nodes.js";
import { cycleEdges } from "./standing.js";

/** @typedef {{selection: Selection | null, highlight: Highlight | null}} Pointed */

const DISC = NODE_RADIUS + 12;

/** @param {Geometry} geometry @param {number} edge @param {string} style */
export function bandUnder(geometry, edge, style) {
  const ends = geometry.scene.edges[edge].map((place) => geometry.scene.nodes[place].id);
  return repainted(path(geometry.route(edge).pieces, `band ${style}`), { ends });
}

/** @param {Geometry} geometry @param {number} place @param {string} style */
export const discUnder = (geometry, place, style) =>
  repainted(circle(geometry.centre(place), DISC, style), { of: geometry.scene.nodes[place].id });

/** The graph shows its cycles once they decide the game. @param {Geometry} geometry @param {Standing} standing */
export const marksCycles = (geometry, { cycles, outcome }) =>
  Boolean(cycles?.length && (outcome || geometry.compact));

/** A band along each cycle, a disc behind its top node, and the priority that decides. @param {Geometry} geometry @param {Standing} standing @returns {Mark[]} */
export function cycleMarks(geometry, standing) {
  const { cycles = [] } = standing;
  const { nodes } = geometry.scene;
  if (!marksCycles(geometry, standing)) return [];
  const marks = cycles
    .filter((top) => geometry.shownAs(top) === top)
    .flatMap((top) => [
      ...cycleEdges(geometry, standing, top).map((edge) => bandUnder(geometry, edge, "cycle-band")),
      discUnder(geometry, top, "cycle-disc"),
    ]);
  // Labels take the room beside the nodes.
  if (geometry.compact || standing.labels) return marks;
  /** @type {[number, string][]} */
  const notes = cycles.map((top) => [
    top,
    nodes[top].degree ? `priority ${priorityLabel(nodes[top])}` : "dead end",
  ]);
  const tags = noteRooms(geometry, notes, standing, DISC - NODE_RADIUS + 2).flatMap((room, place) => {
    const [top, words] = notes[place];
    // A priority that is written large needs no tag, least of all one that is not plainly its node's.
    const adjoins = overlaps(room, boxAround([geometry.centre(top)], DISC + 4));
    if (!adjoins && nodes[top].degree && priorityLeads(geometry, nodes[top])) return [];
    const tag = [
      rectangle(boxAround(cornersOf(room), 3), 12, "cycle-pill"),
      label({ at: baselineOf(room) }, words, "cycle-tag"),
    ];
    return tag.map((mark) => repainted(mark, { of: nodes[top].id }));
  });
  return [...marks, ...tags];
}

/** In a folded scene a play follows the drawn moves, which may pass over nodes. @param {Geometry} geometry @param {Highlight} highlight @returns {Highlight} */
function asDrawn(geometry, highlight) {
  const { scene, places } = geometry;
  if (!scene.folded || highlight.tone !== "play" || !(geometry instanceof PlaysGeometry)) return highlight;
  /** @type {Set<number>} */
  const play = new Set();
  const first = highlight.nodes.map((id) => places.get(id)).find((place) => place !== undefined);
  for (let place = first; place !== undefined && !play.has(place); place = geometry.parents[place])
    play.add(place);
  return {
    ...highlight,
    nodes: [...play].map((place) => scene.nodes[place].id),
    edges: [...play].map((place) => [scene.nodes[place].id, scene.nodes[geometry.parents[place]].id]),
  };
}

/** @param {Geometry} geometry @param {Pointed} pointed @returns {Mark[]} */
export function haloMarks(geometry, { selection, highlight }) {
  /** @param {[string, string]} ends @param {string} style */
  const band = (ends, style) => {
    const edge = geometry.edge(...ends);
    return edge === undefined || !geometry.draws(edge) ? [] : [bandUnder(geometry, edge, style)];
  };
  const {
    nodes = [],
    edges = [],
    detour = [],
    tone = "play",
  } = highlight ? asDrawn(geometry, highlight) : {};
  return [
    ...detour.flatMap((ends) => band(ends, "chosen")),
    ...edges.flatMap((ends) => band(ends, `${tone}-band`)),
    ...nodes
      .flatMap((id) => geometry.places.get(id) ?? [])
      .filter((place) => geometry.scene.nodes[place].host === undefined)
      .map((place) => discUnder(geometry, place, `${tone}-disc`)),
    ...(selection?.successor ? band([selection.node, selection.successor], "chosen") : []),
  ];
}

/** The edges that are shown clearly even if idle: the selected node's, and a flaw's. @param {Geometry} geometry @param {Pointed} pointed */
export const revealedEdges = (geometry, { selection, highlight }) => [
  ...(geometry.leaving[geometry.places.get(selection?.node ?? "") ?? -1] ?? []),
  ...(highlight?.tone === "flaw" ? highlight.edges.flatMap((ends) => geometry.edge(...ends) ?? []) : []),
];
