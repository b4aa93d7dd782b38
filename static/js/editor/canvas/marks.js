// What the editor draws over the graph: the selection, a node or an edge to be, and nodes on the move.
/** @import { Geometry } from "../../geometry/geometry.js" */
/** @import { Route, Shape } from "../../geometry/route.js" */
/** @import { GraphView } from "../../graph/view.js" */
/** @import { Point } from "../../core/types.js" */
/** @import { Editor } from "../editor.js" */
import { freeCourse, freeLoop } from "../../geometry/free-routes.js";
import { NODE_RADIUS } from "../../geometry/geometry.js";
import { ARROW_LENGTH, makeRoute } from "../../geometry/route.js";
import { fill, svg } from "../../ui/dom.js";

const RING_GAP = 7;
const HANDLE_RADIUS = 11;
const GUIDE_REACH = 1e5;

/** @param {string} name @param {Shape} shape @param {number} [gap] */
export function outline(name, { x, y, radius, square }, gap = RING_GAP) {
  const half = radius + gap;
  const rx = square ? gap + radius / 5 : half;
  return svg("rect", { class: name, x: x - half, y: y - half, width: 2 * half, height: 2 * half, rx });
}

/** @param {Point} point @param {number} owner */
export const ghostNode = ([x, y], owner) =>
  outline("ghost", { x, y, radius: NODE_RADIUS - 3 * owner, square: owner === 1 }, 0);

/** The knob on a node's rim, from which an edge is drawn. @param {Shape} shape @param {Point} towards */
export function handle({ x, y, radius, square }, towards) {
  const angle = Math.atan2(towards[1] - y, towards[0] - x);
  const [across, down] = [Math.cos(angle), Math.sin(angle)];
  const reach = radius / (square ? Math.max(Math.abs(across), Math.abs(down)) : 1) + HANDLE_RADIUS - 2;
  return svg(
    "g",
    {
      class: "handle",
      transform: `translate(${x + reach * across} ${y + reach * down}) rotate(${(angle * 180) / Math.PI})`,
    },
    svg("circle", { r: HANDLE_RADIUS }),
    svg("path", { d: "M-5 0H5M1-4L5 0L1 4" }),
  );
}

/** @param {Route} route */
function arrow({ d, points }) {
  const [[fromX, fromY], [x, y]] = points.slice(-2);
  const turn = (Math.atan2(y - fromY, x - fromX) * 180) / Math.PI;
  const head = { d: `M-1-7L${ARROW_LENGTH} 0L-1 7Z`, transform: `translate(${x} ${y}) rotate(${turn})` };
  return svg("g", { class: "link" }, svg("path", { class: "shaft", d }), svg("path", head));
}

/**
 * An edge to be: to a node, or to wherever the pointer is.
 * @param {Shape} source
 * @param {Shape} target
 */
export function ghostEdge(source, target) {
  const course = source === target ? freeLoop(source, []) : freeCourse(source, target, [], false);
  return arrow(makeRoute(course, source, target));
}

/** @param {Point} from @param {Point} to */
export function marquee([left, top], [right, bottom]) {
  const [width, height] = [Math.abs(right - left), Math.abs(bottom - top)];
  return svg("rect", { class: "marquee", x: Math.min(left, right), y: Math.min(top, bottom), width, height });
}

/** A line that shows what a dragged node is in line with. @param {number} axis @param {number} at */
export const guide = (axis, at) =>
  svg("path", {
    class: "guide",
    d: axis ? `M${-GUIDE_REACH} ${at}H${GUIDE_REACH}` : `M${at} ${-GUIDE_REACH}V${GUIDE_REACH}`,
  });

/**
 * Moves some nodes of the picture, and their edges, and touches nothing else.
 * @param {GraphView} graph
 * @param {Geometry} geometry
 * @param {string[]} ids
 * @returns {(by: Point) => void}
 */
export function mover(graph, geometry, ids) {
  const { nodes, edges } = geometry.scene;
  const moving = new Set(ids.flatMap((id) => geometry.places.get(id) ?? []));
  const paths = [...graph.surface.querySelectorAll("path[data-from]")].flatMap((path) => {
    const edge = geometry.edge(path.getAttribute("data-from") ?? "", path.getAttribute("data-to") ?? "");
    return edge !== undefined && edges[edge].some((end) => moving.has(end)) ? [{ path, edge }] : [];
  });
  return ([right, down]) => {
    const shapes = geometry.shapes.map((shape, place) =>
      moving.has(place) ? { ...shape, x: shape.x + right, y: shape.y + down } : shape,
    );
    for (const place of moving)
      graph.nodes[place].setAttribute("transform", `translate(${shapes[place].x} ${shapes[place].y})`);
    for (const { path, edge } of paths) {
      const ends = edges[edge];
      const [source, target] = ends.map((place) => shapes[place]);
      const twin = geometry.edge(nodes[ends[1]].id, nodes[ends[0]].id) !== undefined;
      if (ends.every((end) => moving.has(end))) path.setAttribute("transform", `translate(${right} ${down})`);
      else if (!right && !down) path.setAttribute("d", geometry.route(edge).d);
      else path.setAttribute("d", makeRoute(freeCourse(source, target, shapes, twin), source, target).d);
    }
  };
}

/**
 * Keep the marks of the selection true to the editor.
 * @param {Editor} editor
 * @returns {SVGGElement} Their group.
 */
export function showPicked(editor) {
  const { store, graph } = editor.app;
  const group = svg("g", { class: "picked" });
  graph.overlay.append(group);

  function show() {
    const { geometry } = graph;
    if (!geometry || !editor.isOpen) return fill(group);
    const { picked, link } = editor;
    /** @param {string[]} ids */
    const shapesOf = (ids) => ids.flatMap((id) => geometry.shapes[geometry.places.get(id) ?? -1] ?? []);
    const [source, target] = shapesOf(link ? [link.source, link.target] : []);
    fill(
      group,
      ...picked.edges
        .flatMap((ends) => geometry.edge(...ends) ?? [])
        .map((edge) => svg("path", { class: "band", d: geometry.route(edge).d })),
      ...shapesOf(picked.nodes).map((shape) => outline("ring-mark", shape)),
      target && outline("aim", target),
      target && ghostEdge(source, target),
    );
  }
  editor.watch(show);
  store.watch(["geometry"], show);
  return group;
}
