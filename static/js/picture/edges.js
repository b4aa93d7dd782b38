// Which style each edge has, and its arrowhead.
/** @import { Layers } from "../core/types.js" */
/** @import { Standing } from "./standing.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Route } from "../geometry/route.js" */
import { ARROW_LENGTH, distance, turned } from "../geometry/route.js";
import { arrow } from "./marks.js";
import { styled, styleOf } from "./styles.js";

/** The names of the letters in a frame's `edges`. @type {Record<string, string>} */
export const EDGE_STATES = {
  ".": "idle",
  s: "strategy",
  r: "reply",
  i: "improving",
  n: "next",
  o: "outside",
};
export const MAX_IDLE_DRAWN = 2000;
/** Where there are no moves to look at, up to this many idle edges are drawn plainly. */
const MAX_PLAIN = 300;
/** Among the plays they run across everything else, so fewer are a crowd. */
const MAX_IMPROVING_DRAWN = { graph: 100, plays: 30 };

/** Whether there are so many idle edges that only those of the node in question are drawn. @param {Geometry} geometry */
export const dropsIdle = ({ scene, layout, compact }) =>
  compact || scene.edges.length > MAX_IDLE_DRAWN || Boolean(layout?.follows);

/** A family's many idle edges keep to the background, and so does a swarm of switches. @param {Geometry} geometry @param {string} look */
export const edgeStyle = ({ layout, swarming }, look) =>
  styled(
    look,
    look === "idle" && Boolean(layout && !layout.fewEdges) && "faint",
    look === "next" && swarming && "slender",
  );

/** @param {Geometry} geometry @param {number} edge @param {Set<string> | null} lit The ids in the spotlight. @param {string} [states] A frame's `edges`. */
export const isFaded = ({ scene }, edge, lit, states) =>
  states?.[edge] === "o" || (lit !== null && scene.edges[edge].some((end) => !lit.has(scene.nodes[end].id)));

/** Far out, strokes grow by this factor, so that they stay a pixel or two wide. @param {number} scale */
export const weightAt = (scale) => Math.min(Math.max(1, 0.6 / scale), 1.8);

/** At the end of a route, or without one at the origin, pointing right. @param {string} style @param {Pick<Route, "points" | "pieces">} [route] */
export function arrowhead(style, route) {
  const { head = 0, notch } = styleOf(style);
  const base = route?.points.at(-1) ?? [0, 0];
  const behind = route?.pieces.flat().findLast((point) => distance(point, base) > 1e-6) ?? base;
  const angle = Math.atan2(base[1] - behind[1], base[0] - behind[0]);
  const corners = [[-1, -head], [ARROW_LENGTH, 0], [-1, head], ...(notch ? [[notch, 0]] : [])];
  return arrow(
    corners.map((corner) => turned(base, angle, corner)),
    style,
  );
}

/** In a family's layout, player 1's only moves are grey during the run, so that real choices stand out. @param {Geometry} geometry */
export const greysForced = ({ layout }) => Boolean(layout);

/**
 * Each edge's part in the run: mostly its state, with three exceptions. Player 1's only move may be "forced".
 * Where idle edges are dropped, so is a crowd of improving ones that the policy does not take.
 * And past a transformation's helper node an edge looks like the move that it continues, so that the
 * picture still reads like the original game.
 * @param {Geometry} geometry
 * @param {Standing} standing
 * @returns {string[]}
 */
function partsOf(geometry, { edges: states, outcome }) {
  const { nodes, edges } = geometry.scene;
  const { leaving } = geometry;
  const most = MAX_IMPROVING_DRAWN[geometry.compact ? "plays" : "graph"];
  const crowded = dropsIdle(geometry) && states.split("i").length > most;
  const greys = !outcome && greysForced(geometry);
  const looks = edges.map(([source], edge) => {
    if (greys && states[edge] === "r" && nodes[source].degree === 1) return "forced";
    return states[edge] === "o" || (states[edge] === "i" && crowded) ? "idle" : EDGE_STATES[states[edge]];
  });
  /** @param {number} place */
  const isHelper = (place) => nodes[place].host !== undefined;
  const entries = [...edges.keys()].filter((edge) => isHelper(edges[edge][1]) && !isHelper(edges[edge][0]));
  for (const entry of entries) {
    const onward = leaving[edges[entry][1]];
    const turning = onward.some((edge) => states[edge] === "n");
    for (const edge of onward) {
      const taken = "sr".includes(states[edge]) && !(turning && looks[entry] === "next");
      if (taken) looks[edge] = looks[entry];
      else if (states[edge] !== "n" && looks[entry] !== "strategy") looks[edge] = "idle";
      if (isHelper(edges[edge][1])) entries.push(edge);
    }
  }
  return looks;
}

/** Under an algorithm that has few moves to show, the game's own edges are what one reasons about. @param {Geometry} geometry @param {Standing} standing @param {Layers} layers */
function stepLooks(geometry, { edges, at }, layers) {
  const plain = layers.idle && !dropsIdle(geometry) && edges.length <= MAX_PLAIN ? "neutral" : "idle";
  /** @type {Record<string, string | false>} */
  const looks = { s: "strategy", r: layers.reply && "reply", n: layers.improving && "next" };
  // However many they are, those of the node at which the step acts are seen.
  const own = new Set(layers.idle ? geometry.leaving[geometry.places.get(at ?? "") ?? -1] : []);
  return [...edges].map((letter, edge) => looks[letter] || (own.has(edge) ? "neutral" : plain));
}

/**
 * How each edge is drawn. Those of a hidden layer look unused, but a move never disappears that way.
 * At the end only the winner's moves keep their colour.
 * @param {Geometry} geometry
 * @param {Standing} standing
 * @param {Layers} layers
 * @returns {string[]}
 */
function looksOf(geometry, standing, layers) {
  if (standing.bare) return geometry.scene.edges.map(() => (geometry.layout?.follows ? "idle" : "bare"));
  if (standing.nodes && !standing.outcome) return stepLooks(geometry, standing, layers);
  const hiddenMove = layers.idle && !dropsIdle(geometry) ? "idle" : "neutral";
  return partsOf(geometry, standing).map((look, edge) => {
    if (look === "next" || look === "improving") return layers.improving ? look : "idle";
    if (look === "idle" || !isNeutral(look, geometry.scene.edges[edge][0], standing, layers)) return look;
    return look === "strategy" || layers.reply ? "neutral" : hiddenMove;
  });
}

/** @type {{asked: unknown[], looks: string[]}} */
let last = { asked: [], looks: [] };

/** The same, remembered, since several parts of the page ask about each frame. @type {typeof looksOf} */
export function edgeLooks(...asked) {
  if (asked.some((each, at) => each !== last.asked[at])) last = { asked, looks: looksOf(...asked) };
  return last.looks;
}

/** Whether a move loses its colour: a hidden reply, or the loser's at the end. @param {string} look @param {number} source Its node's place. @param {Standing} standing @param {Layers} layers */
export function isNeutral(look, source, { outcome, winners }, layers) {
  const [player, opponent] = look === "strategy" ? "01" : "10";
  return (player === "1" && !layers.reply) || Boolean(outcome && winners?.[source] === opponent);
}
