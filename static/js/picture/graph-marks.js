// The graph as marks, in the drawing's own units. Sizes and colours are those of graph.css.
/** @import { FriedmannLayout, Lettering } from "../families/friedmann/layout.js" */
/** @import { Geometry } from "../graph/geometry.js" */
/** @import { Route, Shape } from "../graph/route.js" */
/** @import { Box, Counter, Frame, Highlight, Layers, Selection } from "../core/types.js" */
/** @import { Layer, Mark, Paint } from "./marks.js" */
import { counterValue } from "../families/friedmann/columns.js";
import { DASH_PERIOD, MAX_WHOLE_BITS } from "../families/friedmann/layout.js";
import { boxAround, EDGE_STATES, NODE_RADIUS } from "../graph/geometry.js";
import { insideLabel, outsideLabel, priorityLabel } from "../graph/labels.js";
import { ARROW_HEADS, DASH, dashPhase, dropsIdle, edgeLooks } from "../graph/looks.js";
import { ARROW_LENGTH, distance } from "../graph/route.js";
import { widthOf } from "./look.js";
import { circle, path, polygon, rectangle, text } from "./marks.js";

/**
 * One iteration to draw.
 * @typedef {object} Shot
 * @property {Frame} frame
 * @property {Highlight | null} highlight
 * @property {{edges: string, share: number}} [towards] The next iteration's edges, and how far its moves have flowed.
 */

/** @typedef {{geometry: Geometry, layers: Layers, selection: Selection | null}} Subject */

/**
 * @typedef {object} Lens
 * @property {Box} view The part of the drawing that is seen. Marks far from it may be left out.
 * @property {number} weight Far out, the edges' strokes grow by this factor.
 */

/** No node, and no edge of G_n, reaches further than this beyond the centres that it belongs to. */
const REACH = 400;
const PANEL_CORNER = 20;

/**
 * From the bottom up, each with the layer that hides it.
 * @type {Record<string, {paint: Paint & {stroke: string, width: number}, layer?: keyof Layers}>}
 */
export const EDGE_KINDS = {
  idle: { paint: { stroke: "idle", width: 1.2 }, layer: "idle" },
  forced: { paint: { stroke: "forced", width: 2 } },
  improving: {
    paint: { stroke: "improving", width: 2.6, dash: [3, 8], round: true },
    layer: "improving",
  },
  reply: { paint: { stroke: "reply", width: 2.8 }, layer: "reply" },
  strategy: { paint: { stroke: "strategy", width: 4.4 } },
  next: {
    paint: { stroke: "next", width: 5, dash: [DASH, DASH_PERIOD - DASH] },
    layer: "improving",
  },
};

/** A node's outline, by its winner. @type {Record<string, Paint>} */
export const NODE_PAINTS = {
  open: { fill: "node", stroke: "ink", width: 1.8 },
  0: { fill: "even-wash", stroke: "strategy", width: 3 },
  1: { fill: "odd-wash", stroke: "reply", width: 3, dash: [7, 3] },
};

/** @param {Shape} shape @param {Paint} paint */
export const outline = ({ x, y, radius, square }, paint) =>
  square ? rectangle(boxAround([[x, y]], radius), radius / 5, paint) : circle([x, y], radius, paint);

/** @param {FriedmannLayout} layout @param {Counter} counter @param {boolean} outlined */
function columnMarks(layout, counter, outlined) {
  const { bits } = layout;
  /** @type {Mark[]} */
  const marks = [];
  /** @param {Lettering} place @param {"start" | "middle" | "end"} anchor @param {string} words @param {string} colour @param {number} weight */
  const write = ({ at, size }, anchor, words, colour, weight) =>
    marks.push(text(at, size, anchor, { text: words, colour, weight }));
  if (outlined) {
    marks.push(rectangle(layout.lane, PANEL_CORNER, { fill: "lane" }));
    write(layout.laneName, "start", "deceleration lane", "quiet", 500);
  }
  for (const column of layout.columns.toReversed()) {
    const [digit, closed] = [counter.bits[bits - 1 - column.bit], counter.closed[bits - 1 - column.bit]];
    const [set, carries] = [digit === "1", digit !== closed];
    if (outlined) {
      const fill = set ? "column-set" : "column";
      marks.push(
        rectangle(column.box, PANEL_CORNER, carries ? { fill, stroke: "carry", width: 3 } : { fill }),
      );
      write(column.name, "start", `bit ${column.bit}`, "quiet", 500);
      if (closed === "1") marks.push(circle(column.ring, layout.ringRadius, { fill: "ring" }));
    }
    write(column.digit, "middle", digit, set ? "digit-set" : "digit", 750);
    if (carries) write(column.carry, "start", `→${closed}`, "carry", 700);
  }
  if (bits > MAX_WHOLE_BITS) return marks;
  write(layout.value, "start", `= ${counterValue(counter)}`, "ink", 500);
  if (counter.bits !== counter.closed) write(layout.carryNote, "end", "carry", "carry", 650);
  return marks;
}

/** @param {Subject} subject @param {Highlight | null} highlight @returns {Mark[]} */
function haloMarks({ geometry, selection }, highlight) {
  /** @param {[string, string]} ends @param {string} stroke */
  const band = (ends, stroke) => {
    const edge = geometry.edge(...ends);
    return edge === undefined ? [] : [path(geometry.route(edge).pieces, { stroke, width: 20, round: true })];
  };
  const { nodes = [], edges = [], detour = [], tone = "play" } = highlight ?? {};
  return [
    ...detour.flatMap((ends) => band(ends, "ring")),
    ...edges.flatMap((ends) => band(ends, tone)),
    ...nodes
      .flatMap((id) => geometry.places.get(id) ?? [])
      .filter((place) => geometry.scene.nodes[place].host === undefined)
      .map((place) => circle(geometry.centre(place), NODE_RADIUS + 12, { fill: tone })),
    ...(selection?.successor ? band([selection.node, selection.successor], "ring") : []),
  ];
}

/** @param {Route} route @param {string} kind @param {string | undefined} fill */
function arrowhead({ pieces, points }, kind, fill) {
  const base = points[points.length - 1];
  const behind = pieces.flat().findLast((point) => distance(point, base) > 1e-6) ?? base;
  const angle = Math.atan2(base[1] - behind[1], base[0] - behind[0]);
  const [cos, sin, half] = [Math.cos(angle), Math.sin(angle), ARROW_HEADS[kind]];
  const corners = [[-1, -half], [ARROW_LENGTH, 0], [-1, half], ...(kind === "reply" ? [[3, 0]] : [])];
  return polygon(
    corners.map(([along, aside]) => [
      base[0] + along * cos - aside * sin,
      base[1] + along * sin + aside * cos,
    ]),
    { fill },
  );
}

/** The edges that are shown clearly even if idle: the selected node's, and a flaw's. @param {Subject} subject @param {Shot} shot */
const revealedEdges = ({ geometry, selection }, { highlight }) =>
  new Set([
    ...(geometry.leaving[geometry.places.get(selection?.node ?? "") ?? -1] ?? []),
    ...(highlight?.tone === "flaw" ? highlight.edges.flatMap((ends) => geometry.edge(...ends) ?? []) : []),
  ]);

/** Whether these nodes all lie far off on one side of the view. @param {Geometry} geometry @param {number[]} places @param {Box} view */
const isAside = ({ shapes }, places, { left, right }) =>
  places.every((place) => shapes[place].x < left - REACH) ||
  places.every((place) => shapes[place].x > right + REACH);

/** @param {Subject} subject @param {Shot} shot @param {Lens} lens @returns {Layer[]} */
function edgeLayers(subject, shot, { view, weight }) {
  const { geometry, layers } = subject;
  const { nodes, edges } = geometry.scene;
  const revealed = revealedEdges(subject, shot);
  const looks = edgeLooks(geometry, shot.frame.edges);
  const comingLooks = shot.towards ? edgeLooks(geometry, shot.towards.edges) : looks;
  const byKind = Object.fromEntries(
    Object.keys(EDGE_KINDS).map((kind) => [kind, /** @type {Mark[]} */ ([])]),
  );
  /** @type {Mark[]} */
  const flowing = [];
  /** @param {string} kind */
  const shown = (kind) => !EDGE_KINDS[kind].layer || layers[EDGE_KINDS[kind].layer];

  for (const [edge, ends] of edges.entries()) {
    if (geometry.counter && isAside(geometry, ends, view)) continue;
    const [source, target] = ends.map((place) => nodes[place]);
    const state = EDGE_STATES[shot.frame.edges[edge]];
    const [kind, coming] = [looks[edge], comingLooks[edge]];
    if (shot.towards && coming !== kind && (coming === "strategy" || coming === "reply") && shown(coming)) {
      const { pieces, length } = geometry.route(edge);
      const { stroke, width } = EDGE_KINDS[coming].paint;
      flowing.push(
        path(pieces, { stroke, width: (width + 1) * weight, dash: [shot.towards.share * length, length] }),
      );
    }

    const idle = kind === "idle";
    if (!(idle && revealed.has(edge)) && (!shown(kind) || (idle && dropsIdle(geometry)))) continue;
    const route = geometry.route(edge);
    const usual = idle && !geometry.counter ? { stroke: "unused", width: 1.6 } : EDGE_KINDS[kind].paint;
    const paint = idle && revealed.has(edge) ? EDGE_KINDS.forced.paint : usual;
    const phase = dashPhase(route);
    const data = { from: source.id, to: target.id, state };
    byKind[kind].push(path(route.pieces, { ...paint, width: paint.width * weight, phase, data }));
    if (target.host === undefined && !(idle && geometry.counter))
      byKind[kind].push(arrowhead(route, kind, usual.stroke));
  }
  return [
    ...Object.entries(byKind).map(([kind, marks]) => ({ name: `${kind} edges`, marks })),
    { name: "switches", marks: flowing },
  ];
}

/** @param {Subject} subject @param {Frame} frame @param {number} place @returns {Mark[]} */
function nodeMarks({ geometry, layers, selection }, frame, place) {
  const [node, shape] = [geometry.scene.nodes[place], geometry.shapes[place]];
  const winner = frame.outcome?.winners[place];
  /** @type {Paint} */
  const paint = { ...NODE_PAINTS[winner ?? "open"], data: { node: node.id, name: node.name } };
  if (node.host !== undefined) paint.width = 1.4;
  if (node.id === geometry.scene.focus) paint.width = 3.5;
  if (node.id === selection?.node) Object.assign(paint, { stroke: "carry", width: 5 });
  /** @type {Mark[]} */
  const marks = [outline(shape, paint)];
  if (node.host !== undefined) return marks;

  const { x, y, radius } = shape;
  const { text: name, index, symbol, size } = insideLabel(node);
  const drop = layers.priorities ? (symbol ? 0 : 2) : 8;
  marks.push(
    text(
      [x, y + drop],
      size,
      "middle",
      { text: name, colour: "ink", weight: 550, symbol },
      { text: index, colour: "ink", weight: 500, index: true },
    ),
  );
  if (layers.priorities) {
    const priority = { text: priorityLabel(node), colour: winner ? "ink" : "quiet", weight: 500 };
    marks.push(text([x, y + 21], 14.5, "middle", priority));
  }
  const below = { text: outsideLabel(node), colour: "ink" };
  if (below.text) {
    const [reach, baseline] = [widthOf([below], 17) / 2 + 2, y + radius + 20];
    const behind = { left: x - reach, right: x + reach, top: baseline - 14, bottom: baseline + 4 };
    marks.push(rectangle(behind, 5, { fill: "paper" }), text([x, baseline], 17, "middle", below));
  }
  return marks;
}

/**
 * @param {Subject} subject
 * @param {Shot} shot
 * @param {Lens} lens
 * @returns {Layer[]}
 */
export function graphLayers(subject, shot, lens) {
  const { geometry, layers } = subject;
  const { frame } = shot;
  const near = [...geometry.shapes.keys()].filter((place) => !isAside(geometry, [place], lens.view));
  const columns =
    geometry.counter && frame.counter ? columnMarks(geometry.counter, frame.counter, layers.outlines) : [];
  return [
    { name: "counter", marks: columns },
    { name: "play", marks: haloMarks(subject, shot.highlight) },
    ...edgeLayers(subject, shot, lens),
    { name: "nodes", marks: near.flatMap((place) => nodeMarks(subject, frame, place)) },
  ];
}
