/** @import { App } from "../app/app.js" */
import { DIRECTIONS, makeTabStop, nearestTowards } from "../ui/arrows.js";

/** Selecting nodes and edges in the graph, by pointer and by keyboard. @param {App} app */
export function mountPointing({ store, intents, graph }) {
  const { surface } = graph;

  surface.addEventListener("click", (event) => {
    const scene = graph.geometry?.scene;
    if (!scene || store.state.tool === "edit" || event.defaultPrevented) return;
    const node = graph.nodeAt(event);
    const edge = node === undefined ? graph.edgeAt(event) : undefined;
    const [source, target] = edge === undefined ? [node] : scene.edges[edge];
    const successor = target === undefined ? undefined : scene.nodes[target].id;
    intents.inspect(source === undefined ? null : { node: scene.nodes[source].id, successor });
  });
  // The pointer takes the keys from whatever had them and gives them to playback, not to a node.
  surface.addEventListener("pointerdown", () =>
    /** @type {HTMLElement | null} */ (document.activeElement)?.blur(),
  );
  surface.addEventListener("mousedown", (event) => event.preventDefault(), { capture: true });

  surface.addEventListener("keydown", (event) => {
    const { geometry } = graph;
    const place = graph.nodeAt(event);
    if (!geometry || place === undefined || store.state.tool === "edit") return;
    if (event.key in DIRECTIONS) {
      const centres = geometry.shapes.map((_, each) => geometry.centre(each));
      const next = graph.nodes[nearestTowards(centres, place, DIRECTIONS[event.key])];
      makeTabStop(graph.nodes, next);
      graph.camera.keepInView(next);
    } else if (event.key === "Enter") {
      intents.inspect({ node: geometry.scene.nodes[place].id });
    } else {
      return;
    }
    event.preventDefault();
  });
}
