/** @import { Store } from "../store.js" */
/** @import { Placement, Scene } from "../types.js" */
import { arrange, circular } from "./arrange.js";
import { Geometry, ownPlacement } from "./geometry.js";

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
 */
export function keepGeometry(store) {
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
    /** @param {Placement} placement */
    const show = (placement) => signal.aborted || store.set({ geometry: new Geometry(scene, placement) });
    const placement = place(scene, signal);
    if (placement instanceof Promise) placement.then(show);
    else show(placement);
  });
}
