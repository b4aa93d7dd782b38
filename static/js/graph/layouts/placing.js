/** @import { Arrangement, Placement, Point, Scene } from "../../core/types.js" */
/** @import { LayOut } from "../keeper.js" */

import { layoutOf } from "../../families/registry.js";
import { Geometry } from "../../geometry/geometry.js";
import { arrange, circular } from "./arrange.js";
import { countCrossings } from "./crossings.js";
import { transformedGeometry } from "./transformed/geometry.js";

/** With more edges the layered layout takes too long to wait for, unless it is asked for. */
const MAX_COMPARED_EDGES = 1000;

/** @param {Scene} scene @param {Placement} placement */
export const geometryOf = (scene, placement) =>
  scene.nodes.some(({ host }) => host !== undefined)
    ? transformedGeometry(scene, placement, layoutOf(scene))
    : new Geometry(scene, placement, layoutOf(scene));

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

/** Of the force layout and the layered one, that in which fewer edges cross; in a tie, the first. @param {Scene} scene @param {AbortSignal} [signal] */
async function leastTangled(scene, signal) {
  const forced = arranged(scene, "force", signal);
  if (scene.edges.length > MAX_COMPARED_EDGES) return forced;
  const rival = new AbortController();
  signal?.addEventListener("abort", () => rival.abort());
  const layered = arranged(scene, "layered", rival.signal);
  const crossings = await countCrossings(await forced);
  if (crossings && (await countCrossings(await layered)) < crossings) return layered;
  rival.abort();
  return forced;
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
