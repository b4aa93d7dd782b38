/** @import { Arrangement, Placement, Point, Scene } from "../../core/types.js" */
/** @import { LayOut } from "../keeper.js" */

import { layoutOf } from "../../families/registry.js";
import { Geometry } from "../../geometry/geometry.js";
import { arrange, circular } from "./arrange.js";
import { countCrossings } from "./crossings.js";

/** In a tie, the first is taken. @type {Arrangement[]} */
const ARRANGEMENTS = ["force", "layered"];
/** With more edges the layered layout takes too long to wait for, unless it is asked for. */
const MAX_COMPARED_EDGES = 1000;

/** @param {Scene} scene @param {Placement} placement */
export const geometryOf = (scene, placement) => new Geometry(scene, placement, layoutOf(scene));

/**
 * The placement that a scene brings with it, if it needs no automatic layout.
 * @param {Scene} scene
 * @returns {Placement | null}
 */
export function ownPlacement(scene) {
  const layout = layoutOf(scene);
  if (!layout && !scene.nodes.every((node) => node.position)) return null;
  const { left = 0, bottom = 0 } = layout?.bounds ?? {};
  let strays = 0;
  /** @returns {Point} */
  const spare = () => [left + 64 + 110 * strays++, bottom + 80];
  return {
    positions: scene.nodes.map(
      ({ position, role, host }) =>
        position ?? (role ? layout?.position(role) : undefined) ?? (host === undefined ? spare() : [0, 0]),
    ),
  };
}

/** Of the force layout and the layered one, that in which fewer edges cross. @param {Scene} scene @param {AbortSignal} [signal] */
async function leastTangled(scene, signal) {
  const tried = scene.edges.length > MAX_COMPARED_EDGES ? ARRANGEMENTS.slice(0, 1) : ARRANGEMENTS;
  const rivals = await Promise.all(
    tried.map(async (layout) => {
      const geometry = await arranged(scene, layout, signal);
      return { geometry, crossings: tried.length > 1 ? await countCrossings(geometry) : 0 };
    }),
  );
  return rivals.reduce((best, each) => (each.crossings < best.crossings ? each : best)).geometry;
}

/** @param {Scene} scene @param {Arrangement} layout @param {AbortSignal} [signal] */
const arranged = (scene, layout, signal) =>
  arrange(scene, layout, signal)
    .catch(() => circular(scene))
    .then(({ positions }) => geometryOf(scene, { positions, layout }));

/**
 * A scene as a graph: in the layout that was chosen, else by its own positions, else in the better automatic one.
 * A family's game and a neighbourhood always keep their own.
 * @type {LayOut}
 */
export function layOutGraph(scene, layout, signal) {
  const own = ownPlacement(scene);
  if (own && (!layout || scene.focus || layoutOf(scene))) return geometryOf(scene, own);
  return layout ? arranged(scene, layout, signal) : leastTangled(scene, signal);
}
