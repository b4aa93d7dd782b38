// A force layout, off the main thread. d3's simulation is seeded, so a game always looks the same.
import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from "d3-force";

addEventListener(
  "message",
  (/** @type {MessageEvent<{count: number, edges: [number, number][]}>} */ { data }) => {
    /** @type {import("d3-force").SimulationNodeDatum[]} */
    const nodes = Array.from({ length: data.count }, () => ({}));
    const links = data.edges.flatMap(([source, target]) => (source === target ? [] : [{ source, target }]));
    forceSimulation(nodes)
      .force("links", forceLink(links).distance(140))
      .force("charge", forceManyBody().strength(-1300))
      .force("room", forceCollide(56).iterations(2))
      // A stronger pull from above and below makes the drawing wide, as screens are.
      .force("across", forceX().strength(0.035))
      .force("down", forceY().strength(0.16))
      .stop()
      .tick(300);
    postMessage(nodes.map(({ x, y }) => [x, y]));
  },
);
