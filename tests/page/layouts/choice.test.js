import assert from "node:assert/strict";
import { test } from "node:test";
import elk from "elkjs/lib/elk-worker.min.js";
import { layOutGraph } from "../../../static/js/graph/layouts/placing.js";
import { sceneOf } from "../scenes.js";

const RING = sceneOf([
  ["a", 0, ["b"]],
  ["b", 0, ["c"]],
  ["c", 0, ["d"]],
  ["d", 0, ["a"]],
]);
const SQUARE = [
  [0, 0],
  [400, 0],
  [400, 400],
  [0, 400],
];
const TWISTED = [0, 2, 1, 3].map((corner) => SQUARE[corner]);

/** The layout that is taken, if the force layout comes out so. The layered one is computed on this thread. */
async function taken(forced, layout, scene = RING) {
  globalThis.Worker = class {
    constructor(address) {
      if (address.includes("elk")) {
        const worker = new elk.Worker();
        worker.onmessage = (event) => this.onmessage(event);
        this.postMessage = (data) => worker.postMessage(data);
      } else this.postMessage = () => this.onmessage({ data: forced });
    }
    terminate() {}
  };
  return (await layOutGraph(scene, layout)).placement.layout;
}

test("the layout with fewer crossings is taken, unless one is asked for", async () => {
  assert.equal(await taken(SQUARE, null), "force");
  assert.equal(await taken(TWISTED, null), "layered");
  assert.equal(await taken(TWISTED, "force"), "force");
});

test("a game keeps its own positions, unless a layout is asked for", async () => {
  const placed = { ...RING, nodes: RING.nodes.map((node, place) => ({ ...node, position: TWISTED[place] })) };
  assert.deepEqual(layOutGraph(placed, null).placement, { positions: TWISTED });
  assert.equal(await taken(SQUARE, "layered", placed), "layered");
});
