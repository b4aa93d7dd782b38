/** @import { Store } from "../store.js" */
/** @import { Placement, Scene } from "../types.js" */
import { arrange, circular, suitableLayout } from "./arrange.js";
import { Geometry, ownPlacement } from "./geometry.js";

/**
 * Keep `geometry` true to the scene: by its own positions if it has them, else by an automatic layout.
 * @param {Store} store
 */
export function keepGeometry(store) {
  let running = new AbortController();
  /** @type {Scene | undefined} */
  let placed;

  store.watch(["opened"], ({ opened, geometry }) => {
    const scene = opened?.scene;
    if (!scene || scene === placed) return;
    placed = scene;
    running.abort();
    if (geometry?.scene === scene) return;
    running = new AbortController();
    const { signal } = running;
    /** @param {Placement} placement */
    const place = (placement) => signal.aborted || store.set({ geometry: new Geometry(scene, placement) });
    const own = ownPlacement(scene);
    if (own) place(own);
    else arrange(scene, suitableLayout(scene), signal).then(place, () => place(circular(scene)));
  });
}
