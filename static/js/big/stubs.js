// Where a part of a game is drawn, a stub with a count stands for a node's edges that lead out of view.
/** @import { App } from "../app/app.js" */
/** @import { Geometry } from "../graph/geometry.js" */
/** @import { Point } from "../core/types.js" */
import { boxAround, NODE_RADIUS } from "../graph/geometry.js";
import { outsideLabel } from "../graph/labels.js";
import { fill, setAttribute, svg } from "../ui/dom.js";
import { counted, grouped } from "../ui/words.js";

const [START, TIP, HEAD] = [NODE_RADIUS + 5, NODE_RADIUS + 44, 11];
const DIGIT_WIDTH = 11;
/** Turns away from the direction that a stub would like best, in twelfths of a circle. */
const TURNS = [0, -1, 1, -2, 2, -3, 3, -4, 4, -5, 5, 6].map((twelfths) => (twelfths * Math.PI) / 6);
/** The cosine of the least angle that a stub keeps from an edge. */
const CLEAR = 0.88;

/** The directions in which something lies at each node. @param {Geometry} geometry */
function directionsTaken(geometry) {
  const { nodes, edges } = geometry.scene;
  /** @type {number[][]} */
  const taken = nodes.map((node) =>
    outsideLabel(node) ? [2, 3, 4].map((sixths) => (sixths * Math.PI) / 6) : [],
  );
  for (const [edge, [source, target]] of edges.entries()) {
    const { points } = geometry.route(edge);
    /** @param {number} place @param {Point} point */
    const mark = (place, [x, y]) =>
      taken[place].push(Math.atan2(y - geometry.shapes[place].y, x - geometry.shapes[place].x));
    mark(source, points[0]);
    mark(target, points[points.length - 1]);
  }
  return taken;
}

/** @param {number} wanted @param {number[]} taken Gains the direction that is chosen. */
function freeDirection(wanted, taken) {
  /** @param {number} angle */
  const crowding = (angle) => Math.max(CLEAR, ...taken.map((other) => Math.cos(angle - other)));
  const angle = TURNS.map((turn) => wanted + turn).reduce((best, each) =>
    crowding(each) < crowding(best) ? each : best,
  );
  taken.push(angle);
  return angle;
}

/**
 * @param {Point} centre
 * @param {number} angle
 * @param {number} count
 * @param {boolean} inward
 */
function drawStub([x, y], angle, count, inward) {
  const text = `+${grouped(count)}`;
  const [right, down] = [Math.cos(angle), Math.sin(angle)];
  const half = (DIGIT_WIDTH * text.length) / 2;
  /** @type {Point} */
  const label = [x + right * (TIP + 6 + half), y + down * (TIP + 14)];
  const [tail, tip, neck] = inward ? [TIP, START, START + HEAD] : [START, TIP, TIP - HEAD];
  const element = svg(
    "g",
    { class: "stub" },
    svg(
      "g",
      { transform: `translate(${x} ${y}) rotate(${(angle * 180) / Math.PI})` },
      svg("path", { class: "shaft", d: `M${tail} 0H${neck}` }),
      svg("path", { class: "head", d: `M${neck} -6L${tip} 0L${neck} 6Z` }),
    ),
    svg("text", { x: label[0], y: label[1] + 7 }, text),
  );
  /** @type {Point[]} */
  const corners = [
    [label[0] - half, label[1] - 12],
    [label[0] + half, label[1] + 12],
  ];
  return { element, corners };
}

/** @param {App} app @param {(query: string) => void} find */
export function mountStubs({ store, graph }, find) {
  const layer = svg("g", { class: "stubs" });
  /** @type {Map<number, SVGGElement>} The stub that leaves each place, where there is one. */
  const leaving = new Map();

  /** @param {Geometry} geometry */
  function draw(geometry) {
    const { scene, bounds } = geometry;
    const taken = directionsTaken(geometry);
    /** @type {Point[]} */
    const extent = [];
    /** @param {number} place @param {number} count @param {boolean} inward */
    function add(place, count, inward) {
      const { id } = scene.nodes[place];
      const leftward = inward || geometry.shapes[place].x < 0;
      const angle = freeDirection(leftward ? Math.PI : 0, taken[place]);
      const { element, corners } = drawStub(geometry.centre(place), angle, count, inward);
      const about = `${counted(count, inward ? "predecessor" : "successor")} out of view. Click for the list.`;
      element.prepend(svg("title", {}, about));
      element.setAttribute(inward ? "data-into" : "data-out-of", id);
      element.addEventListener("click", (event) => {
        event.stopPropagation();
        find(`${inward ? "to" : "from"}:${id}`);
      });
      layer.append(element);
      extent.push(...corners);
      return element;
    }
    for (const [place, node] of scene.nodes.entries()) {
      const { degree, entering = 0 } = node;
      const unseen = degree - geometry.leaving[place].length;
      const unseenEntering = entering - scene.edges.filter(([, target]) => target === place).length;
      if (unseen > 0) leaving.set(place, add(place, unseen, false));
      if (unseenEntering > 0) add(place, unseenEntering, true);
    }
    graph.overlay.append(layer);
    geometry.bounds = boxAround([...extent, [bounds.left, bounds.top], [bounds.right, bounds.bottom]]);
    graph.fit(false);
  }

  store.watch(["geometry"], ({ geometry }) => {
    leaving.clear();
    fill(layer);
    if (geometry?.scene.focus) draw(geometry);
  });
  // Each node has one move. If none of its edges in view is that move, the stub stands for it.
  store.watch(["geometry", "frame"], ({ geometry, opened, frame }) => {
    if (!frame || !geometry || geometry.scene !== opened?.scene) return;
    for (const [place, stub] of leaving) {
      const inView = geometry.leaving[place].some((edge) => "sr".includes(frame.edges[edge]));
      setAttribute(stub, "data-move", !inView && (geometry.scene.nodes[place].owner ? "reply" : "strategy"));
    }
  });
}
