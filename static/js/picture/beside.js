// Where words stand beside nodes, so that they cover no arrowhead, no node and no other words.
/** @import { Box, Point } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Standing } from "./standing.js" */
import { boxAround, cornersOf, holds, overlaps, shifted, wayTo } from "../geometry/boxes.js";
import { direction, freeDirection } from "../geometry/free-routes.js";
import { outsideLabel } from "../geometry/labels.js";
import { ARROW_LENGTH, between, distance, turned } from "../geometry/route.js";
import { dropsIdle } from "./edges.js";

/** A line of words beside a node is about this high, and each of its letters this wide. */
const [HEIGHT, LETTER] = [18, 9];
const GAP = 5;
const PAST_A_LOOP = 54;
/** No words stand further than this from their node. */
const REACH = 200;
/** What it costs to cover an arrowhead, a node or other words, to stand outside the drawing, to cover a bit of a move, and to take the next best side. */
const COSTS = { head: 20, node: 6, words: 4, outside: 10, move: 1, rank: 0.1 };
/** Large words have a plate, which hides what it covers. */
const LARGE_COSTS = { ...COSTS, node: 30, words: 30 };
/** Clockwise from the left, in eighths of a circle, by preference. */
const START_SIDES = [0, 1, -1, 2, 3, -3, 4, -2].map((eighths) => Math.PI + (eighths * Math.PI) / 4);
export const START_LENGTH = 40;

/** @typedef {{box: Box, kind: string}} Obstacle */

/** The box round an edge's arrowhead. @param {Geometry} geometry @param {number} edge */
export function headRoom(geometry, edge) {
  const { points } = geometry.route(edge);
  const [behind, base] = points.slice(-2);
  const tip = between(behind, base, 1 + ARROW_LENGTH / (distance(behind, base) || 1));
  return boxAround([base, between(base, tip, 0.6)], 6);
}

/** The box round an edge's first stretch, where words would cut it off its node. @param {Geometry} geometry @param {number} edge */
function tailRoom(geometry, edge) {
  const [start, ahead] = geometry.route(edge).points;
  return boxAround([start, between(start, ahead, HEIGHT / (distance(start, ahead) || 1))], 1);
}

/** Where the edges are too many to route, each node keeps a ring free for arrowheads. @param {Geometry} geometry @returns {Obstacle[]} */
function obstaclesOf(geometry) {
  const { scene, shapes } = geometry;
  /** @param {number} margin */
  const nodes = (margin) => shapes.map(({ x, y, radius }) => boxAround([[x, y]], radius + margin));
  const heads = dropsIdle(geometry)
    ? nodes(ARROW_LENGTH)
    : scene.edges.map((_, edge) => headRoom(geometry, edge));
  const loops = scene.edges.flatMap(([source, target], edge) =>
    source === target ? boxAround(geometry.route(edge).points, 6) : [],
  );
  const tails = dropsIdle(geometry) ? [] : scene.edges.map((_, edge) => tailRoom(geometry, edge));
  return [
    ...tails.map((box) => ({ box, kind: "move" })),
    ...heads.map((box) => ({ box, kind: "head" })),
    ...[...nodes(0), ...loops].map((box) => ({ box, kind: "node" })),
  ];
}

/**
 * The best room for some words at a node: under it if that is free. It then is an obstacle itself.
 * @param {Geometry} geometry
 * @param {Obstacle[]} obstacles
 * @param {number} place
 * @param {string} words
 * @param {number} [gap]
 * @param {number} [scale] Of the words, against a name's.
 * @returns {Box}
 */
function takeRoom(geometry, obstacles, place, words, gap = GAP, scale = 1) {
  const { x, y, radius } = geometry.shapes[place];
  const [across, down] = [(scale * LETTER * [...words].length) / 2, (scale * HEIGHT) / 2];
  const shifts = [gap, gap + ARROW_LENGTH + 4, gap + PAST_A_LOOP].flatMap((clear) => {
    const [aside, off] = [radius + clear + across, radius + clear + down];
    const rows = [0, across / 2, -across / 2].flatMap((slide) => [off, -off].map((rise) => [slide, rise]));
    // Large words may also stand at a corner, between the edges that leave the node straight.
    const corners =
      scale > 1
        ? [1, -1].flatMap((side) => [off, -off].map((rise) => [side * (across + radius / 2), rise]))
        : [];
    return [...rows.slice(0, 2), [aside, 0], [-aside, 0], ...rows.slice(2), ...corners];
  });
  const rooms = shifts.map(([right, below]) => {
    const [left, top] = [x + right - across, y + below - down];
    const room = { left, top, right: left + 2 * across, bottom: top + 2 * down };
    // Large words would reach off the screen.
    return scale > 1 ? shifted(room, [-wayTo(geometry.bounds, room)[0], 0]) : room;
  });
  const all = boxAround(rooms.flatMap(cornersOf));
  const near = obstacles.filter(({ box }) => overlaps(box, all));
  /** @type {Record<string, number>} */
  const costOf = scale > 1 ? LARGE_COSTS : COSTS;
  const costs = rooms.map((room, rank) =>
    near.reduce(
      (sum, { box, kind }) => sum + (overlaps(box, room) ? costOf[kind] : 0),
      rank * COSTS.rank + (holds(geometry.bounds, room) ? 0 : COSTS.outside),
    ),
  );
  const box = rooms[costs.indexOf(Math.min(...costs))];
  obstacles.push({ box, kind: "words" });
  return box;
}

/** @type {WeakMap<Geometry, {rooms: (Box | null)[], obstacles: Obstacle[]}>} */
const named = new WeakMap();

/** @param {Geometry} geometry */
function namesOf(geometry) {
  let found = named.get(geometry);
  if (found) return found;
  const obstacles = obstaclesOf(geometry);
  const rooms = geometry.scene.nodes
    .map(outsideLabel)
    .map((name, place) => (name ? takeRoom(geometry, obstacles, place, name) : null));
  found = { rooms, obstacles };
  named.set(geometry, found);
  return found;
}

/** Where a node's name stands, if beside it. @param {Geometry} geometry @param {number} place */
export const nameRoom = (geometry, place) =>
  outsideLabel(geometry.scene.nodes[place]) ? namesOf(geometry).rooms[place] : null;

/** Room for further words at some nodes, clear of the names and of the moves. @param {Geometry} geometry @param {[place: number, words: string][]} notes @param {Standing} standing @param {number} gap */
export function noteRooms(geometry, notes, { edges, start }, gap, scale = 1) {
  const moves = [...edges].flatMap((letter, edge) => ("sr".includes(letter) ? edge : []));
  const zones = notes.map(([place]) => boxAround([geometry.centre(place)], REACH));
  const onMoves = moves.flatMap((edge) => {
    const { points } = geometry.route(edge);
    return points.slice(1).flatMap((to, place) => {
      const stretch = boxAround([points[place], to], 1);
      if (!zones.some((zone) => overlaps(zone, stretch))) return [];
      const length = Math.ceil(distance(points[place], to) / HEIGHT);
      return Array.from({ length }, (_, step) => between(points[place], to, step / length));
    });
  });
  const obstacles = [
    ...namesOf(geometry).obstacles,
    ...onMoves.map((point) => ({ box: boxAround([point], 6), kind: "move" })),
  ];
  const first = geometry.places.get(start?.id ?? "");
  if (first !== undefined) {
    const along = geometry.shapes[first].radius + START_LENGTH / 2;
    const middle = turned(geometry.centre(first), startDirection(geometry, first), [along, 0]);
    obstacles.push({ box: boxAround([middle], START_LENGTH / 2), kind: "head" });
  }
  return notes.map(([place, words]) => takeRoom(geometry, obstacles, place, words, gap, scale));
}

/** The baseline's middle for words in a room. @param {Box} room @returns {Point} */
export const baselineOf = ({ left, right, bottom }) => [(left + right) / 2, bottom - 4];

/** The direction, from the node, in which its start arrow lies. @param {Geometry} geometry @param {number} place */
export function startDirection(geometry, place) {
  const shape = geometry.shapes[place];
  const room = nameRoom(geometry, place);
  const taken = geometry.scene.edges.flatMap((ends, edge) =>
    ends.flatMap((end, side) => (end === place ? geometry.route(edge).points.slice(-side).slice(0, 1) : [])),
  );
  if (room) taken.push(baselineOf(room), ...cornersOf(room));
  const inside = START_SIDES.filter((angle) =>
    holds(
      geometry.bounds,
      boxAround([turned(geometry.centre(place), angle, [shape.radius + START_LENGTH, 0])]),
    ),
  );
  const angles = taken.map((point) => direction(shape, point));
  return freeDirection(inside.length ? inside : START_SIDES, angles, 0.75, 0.01);
}
