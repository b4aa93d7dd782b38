// What a selection, a play or a flaw adds to the picture.
/** @import { Highlight, Selection } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Mark } from "./marks.js" */
import { NODE_RADIUS } from "../geometry/geometry.js";
import { circle, path } from "./marks.js";

/** @typedef {{selection: Selection | null, highlight: Highlight | null}} Pointed */

/** @param {Geometry} geometry @param {Pointed} pointed @returns {Mark[]} */
export function haloMarks(geometry, { selection, highlight }) {
  /** @param {[string, string]} ends @param {string} style */
  const band = (ends, style) => {
    const edge = geometry.edge(...ends);
    return edge === undefined ? [] : [path(geometry.route(edge).pieces, `band ${style}`)];
  };
  const { nodes = [], edges = [], detour = [], tone = "play" } = highlight ?? {};
  return [
    ...detour.flatMap((ends) => band(ends, "chosen")),
    ...edges.flatMap((ends) => band(ends, `${tone}-band`)),
    ...nodes
      .flatMap((id) => geometry.places.get(id) ?? [])
      .filter((place) => geometry.scene.nodes[place].host === undefined)
      .map((place) => circle(geometry.centre(place), NODE_RADIUS + 12, `${tone}-disc`)),
    ...(selection?.successor ? band([selection.node, selection.successor], "chosen") : []),
  ];
}

/** The edges that are shown clearly even if idle: the selected node's, and a flaw's. @param {Geometry} geometry @param {Pointed} pointed */
export const revealedEdges = (geometry, { selection, highlight }) => [
  ...(geometry.leaving[geometry.places.get(selection?.node ?? "") ?? -1] ?? []),
  ...(highlight?.tone === "flaw" ? highlight.edges.flatMap((ends) => geometry.edge(...ends) ?? []) : []),
];
