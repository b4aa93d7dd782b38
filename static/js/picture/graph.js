// A whole graph at one iteration, as marks. The page draws the same parts, but touches only what changes.
/** @import { Frame, Highlight, Layers, Selection } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Standing } from "./standing.js" */
/** @import { Group, Mark } from "./marks.js" */

import { digitMarks, outlineMarks } from "./counter.js";
import { arrowhead, dropsIdle, EDGE_STATES, edgeLooks, edgeStyle, isFaded } from "./edges.js";
import { cycleMarks, haloMarks, revealedEdges } from "./highlight.js";
import { moved, path, repainted } from "./marks.js";
import { memoryMarks } from "./memory.js";
import { nodeMarks, nodeStates } from "./nodes.js";
import { foldMarks, groundMarks } from "./plays.js";
import { stepMarks } from "./step.js";
import { stubMarks, stubsOf } from "./stubs.js";
import { LOOKS, styled, styleOf } from "./styles.js";

/** @typedef {{geometry: Geometry, layers: Layers, selection: Selection | null, spotlight: string[] | null}} Staging What holds for every iteration. */

/**
 * One iteration to draw.
 * @typedef {object} Shot
 * @property {Frame & Standing} frame
 * @property {Highlight | null} highlight
 * @property {{edges: string, share: number}} [towards] The next iteration's edges, and how far its moves have flowed.
 */

/** @param {Mark} mark @param {Layers} layers */
export function isShown(mark, layers) {
  const { layer, fill, stroke } = mark.paint;
  return (!layer || layers[layer]) && Boolean(mark.kind === "text" ? mark.spans.length : fill || stroke);
}

/** @param {Staging} staging @param {Omit<Shot, "frame"> & {frame: Standing}} shot @param {number} weight @returns {Group[]} */
export function edgeGroups(
  { geometry, layers, selection, spotlight },
  { frame, highlight, towards },
  weight,
) {
  const { nodes, edges } = geometry.scene;
  const revealed = new Set(revealedEdges(geometry, { selection, highlight }));
  const lit = spotlight && new Set(spotlight);
  const looks = edgeLooks(geometry, frame, layers);
  const coming = towards ? edgeLooks(geometry, towards, layers) : looks;
  const names = ["faded ", ""].flatMap((tone) => LOOKS.map((look) => `${tone}${look} edges`));
  const groups = Object.fromEntries([...names, "switches"].map((name) => [name, /** @type {Mark[]} */ ([])]));

  for (const [edge, look] of looks.entries()) {
    const isDropped = look === "idle" && dropsIdle(geometry) && !revealed.has(edge);
    if ((isDropped && coming[edge] === look) || !geometry.draws(edge)) continue;
    const faded = isFaded(geometry, edge, lit, frame.edges) && "faded";
    if (towards && coming[edge] !== look && ["strategy", "reply"].includes(coming[edge])) {
      const { pieces, length } = geometry.route(edge);
      const flow = path(pieces, styled(coming[edge], faded));
      const width = ((flow.paint.width ?? 0) + 1) * weight;
      groups.switches.push(repainted(flow, { width, dash: [towards.share * length, length] }));
    }
    const clear = look === "idle" && revealed.has(edge) && "revealed";
    const usual = styled(edgeStyle(geometry, look), clear && highlight?.tone === "flaw" && "flawed", faded);
    const { layer, headless } = styleOf(usual);
    if (isDropped || (!clear && layer && !layers[layer])) continue;
    const [source, target] = edges[edge].map((place) => nodes[place]);
    const route = geometry.route(edge);
    const mark = path(route.pieces, styled(usual, clear));
    const data = { from: source.id, to: target.id, state: EDGE_STATES[frame.edges[edge]] };
    const width = (mark.paint.width ?? 0) * weight;
    const marks = groups[styled(faded, look, "edges")];
    marks.push(
      repainted(mark, { width, phase: route.phase, data, ends: [source.id, target.id], layer: undefined }),
    );
    if (target.host === undefined && !headless)
      marks.push(repainted(arrowhead(usual, route), { layer: undefined }));
  }
  return Object.entries(groups).map(([name, marks]) => ({ name, marks }));
}

/** From the bottom up. @param {Staging} staging @param {Shot} shot @param {number} weight @returns {Group[]} */
export function graphGroups(staging, shot, weight) {
  const { geometry, layers, selection } = staging;
  const { layout, scene } = geometry;
  const { counter } = shot.frame;
  const nodes = nodeStates(geometry, shot.frame, staging).flatMap((states, place) => {
    if (geometry.shownAs(place) !== place) return [];
    const [outline, ...labels] = nodeMarks(geometry, place, states, layers);
    const { id, name } = scene.nodes[place];
    const marks = [
      ...foldMarks(geometry, place).map((mark) => repainted(mark, { of: id })),
      repainted(outline, { data: { node: id, name } }),
      ...labels.map((mark) => repainted(mark, { of: id })),
    ];
    return marks.map((mark) => moved(mark, 1, geometry.centre(place)));
  });
  const behind = layout
    ? [...outlineMarks(layout, counter), ...(shot.frame.bare ? [] : digitMarks(layout, counter))]
    : [];
  const lit = staging.spotlight && new Set(staging.spotlight);
  const [grounds, memory, step] = [
    groundMarks(geometry, shot.frame),
    memoryMarks(geometry, shot.frame, layers, lit),
    stepMarks(geometry, shot.frame, lit),
  ];
  return [
    { name: "grounds", marks: grounds.under },
    { name: "counter", marks: behind },
    { name: "cycles", marks: cycleMarks(geometry, shot.frame) },
    { name: "memory", marks: memory.under },
    { name: "sets", marks: step.under },
    { name: "play", marks: haloMarks(geometry, { selection, highlight: shot.highlight }) },
    ...edgeGroups(staging, shot, weight),
    { name: "titles", marks: grounds.over },
    { name: "edge labels", marks: memory.over },
    { name: "nodes", marks: nodes },
    { name: "node labels", marks: step.over },
    {
      name: "stubs",
      marks: stubsOf(geometry).flatMap((stub) => stubMarks(geometry, stub, shot.frame, layers)),
    },
  ].map(({ name, marks }) => ({ name, marks: marks.filter((mark) => isShown(mark, layers)) }));
}
