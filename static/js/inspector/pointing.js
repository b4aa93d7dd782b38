/** @import { App } from "../app/app.js" */
import { viewOf } from "../core/view.js";
import { foldedInto } from "../graph/nodes.js";
import { DIRECTIONS, makeTabStop, nearestTowards } from "../ui/arrows.js";

/** Selecting nodes and edges, and opening folds, by pointer and by keyboard. @param {App} app */
export function mountPointing({ store, intents, graph }) {
  const { surface } = graph;

  /** @param {number | undefined} source @param {number} [target] */
  function choose(source, target) {
    const { geometry } = graph;
    if (!geometry || viewOf(store.state) === "game") return;
    if (source === undefined) return intents.inspect(null);
    const [node, successor] = [source, target ?? -1].map((place) => geometry.scene.nodes[place]?.id);
    // What the server has folded does not open here.
    const opens = foldedInto(geometry, source) > (geometry.scene.nodes[source].folded ?? 0);
    if (successor === undefined && opens) intents.unfold(node);
    else intents.inspect({ node, successor });
  }

  surface.addEventListener("click", (event) => {
    const scene = graph.geometry?.scene;
    if (!scene || store.state.tool === "edit" || event.defaultPrevented) return;
    const node = graph.nodeAt(event);
    const edge = node === undefined ? graph.edgeAt(event) : undefined;
    const [source, target] = edge === undefined ? [node] : scene.edges[edge];
    choose(source, target);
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
      const next = graph.nodes[geometry.shownAs(nearestTowards(centres, place, DIRECTIONS[event.key]))];
      makeTabStop(graph.nodes, next);
      graph.camera.keepInView(next);
    } else if (event.key === "Enter") {
      choose(place);
    } else {
      return;
    }
    event.preventDefault();
  });
}
