// The stubs of a neighbourhood on the page. A click on one lists the nodes that it stands for.
/** @import { App } from "../app/app.js" */
/** @import { Stub } from "../picture/stubs.js" */
import { standingOf } from "../core/view.js";
import { boxAround, cornersOf } from "../geometry/boxes.js";
import { draw } from "../graph/marks.js";
import { moveOf, stubMarks, stubsOf } from "../picture/stubs.js";
import { fill, setAttribute, svg } from "../ui/dom.js";
import { counted } from "../ui/words.js";

/** @param {App} app @param {(query: string) => void} find */
export function mountStubs({ store, graph }, find) {
  const layer = svg("g", { class: "stubs" });
  /** @type {{stub: Stub, element: SVGGElement}[]} */
  let drawn = [];

  /** @param {Stub} stub @param {string} id */
  function holder({ count, inward }, id) {
    const about = `${counted(count, inward ? "predecessor" : "successor")} out of view. Click for the list.`;
    /** @param {Event} event */
    const onclick = (event) => {
      event.stopPropagation();
      find(`${inward ? "to" : "from"}:${id}`);
    };
    const hook = inward ? "data-into" : "data-out-of";
    return svg("g", { class: "stub", [hook]: id, onclick }, svg("title", {}, about));
  }

  store.watch(["geometry"], ({ geometry, layers }) => {
    drawn = [];
    fill(layer);
    if (!geometry?.scene.focus || geometry.scene.folded) return;
    drawn = stubsOf(geometry).map((stub) => {
      const element = holder(stub, geometry.scene.nodes[stub.place].id);
      return { stub, element: layer.appendChild(draw(element, stubMarks(geometry, stub, null, layers))) };
    });
    graph.overlay.append(layer);
    geometry.bounds = boxAround([geometry.bounds, ...drawn.map(({ stub }) => stub.room)].flatMap(cornersOf));
    graph.fit(false);
  });
  store.watch(["geometry", "frame", "view", "layers"], (state) => {
    const [{ geometry, opened }, frame] = [state, standingOf(state)];
    if (!frame || !geometry || geometry.scene !== opened?.scene) return;
    for (const { stub, element } of drawn) {
      draw(element, stubMarks(geometry, stub, frame, state.layers));
      setAttribute(element, "data-move", moveOf(geometry, stub, frame));
    }
  });
}
