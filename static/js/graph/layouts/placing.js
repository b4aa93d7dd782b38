/** @import { Intents } from "../../core/intents.js" */
/** @import { Store } from "../../core/store.js" */
/** @import { Placement, Point, Scene } from "../../core/types.js" */

import { layoutOf } from "../../families/registry.js";
import { Geometry } from "../../geometry/geometry.js";
import { arrange, circular } from "./arrange.js";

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

/**
 * Where a scene's nodes stand: by its own positions if it has them, else by an automatic layout.
 * @param {Scene} scene
 * @param {AbortSignal} [signal]
 * @returns {Placement | Promise<Placement>}
 */
export const place = (scene, signal) =>
  ownPlacement(scene) ?? arrange(scene, "force", signal).catch(() => circular(scene));

/**
 * Keep `geometry` true to the scene, except while the editor draws its own.
 * @param {Store} store
 * @param {Intents} intents
 */
export function keepGeometry(store, intents) {
  let running = new AbortController();
  /** @type {Scene | undefined} */
  let placed;

  store.watch(["opened", "tool"], ({ opened, geometry, tool }) => {
    const scene = tool === "edit" ? undefined : opened?.scene;
    if (scene === placed) return;
    placed = scene;
    running.abort();
    if (!scene || geometry?.scene === scene) return;
    running = new AbortController();
    const { signal } = running;
    const placement = place(scene, signal);
    if (placement instanceof Promise) {
      // Routing the edges and drawing them are a task each, so that input gets its turn between them.
      placement.then((found) => {
        const routed = geometryOf(scene, found);
        setTimeout(() => signal.aborted || intents.draw(routed));
      });
    } else {
      intents.draw(geometryOf(scene, placement));
    }
  });
}
