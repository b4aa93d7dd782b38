/** @import { Intents } from "../../core/intents.js" */
/** @import { Store } from "../../core/store.js" */
/** @import { Placement, Scene } from "../../core/types.js" */

import { Geometry, ownPlacement } from "../geometry.js";
import { arrange, circular } from "./arrange.js";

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
        const routed = new Geometry(scene, found);
        setTimeout(() => signal.aborted || intents.draw(routed));
      });
    } else {
      intents.draw(new Geometry(scene, placement));
    }
  });
}
