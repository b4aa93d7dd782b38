// A policy's own state: bands under the edges that it marks, and its labels on edges.
/** @import { Box, Layers, Memory, Point } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Mark } from "./marks.js" */
/** @import { Standing } from "./standing.js" */
import { overlaps } from "../geometry/boxes.js";
import { spotsOn } from "../geometry/spots.js";
import { dropsIdle, edgeLooks, isFaded } from "./edges.js";
import { bandUnder, discUnder } from "./highlight.js";
import { label, line, rectangle, repainted } from "./marks.js";
import { styled } from "./styles.js";

const SIZE = 19;
/** Where room is short, the labels of these edges have it first. */
const LIVELY = ["strategy", "improving", "next"];
const MAX_LABELS = 400;

/** @param {Point} middle @param {string} words @param {number} size @returns {Box} */
function pillBox([x, y], words, size) {
  const [across, down] = [size * (0.31 + 0.32 * words.length), size * 0.63];
  return { left: x - across, right: x + across, top: y - down, bottom: y + down };
}

/** @param {Point} middle @param {string} words @param {string} look The edge's. @returns {Mark[]} */
function pill([x, y], words, look, size = SIZE) {
  const tone = LIVELY.includes(look) && look;
  return [
    rectangle(pillBox([x, y], words, size), size * 0.63, styled("pill", tone && `pill-${tone}`)),
    label({ at: [x, y + 0.36 * size], size }, words, styled("pill-text", tone && `pill-text-${tone}`)),
  ];
}

/** For the legend. @param {Memory} memory */
export function memoryEntries({ legend, labels, marked, used }) {
  /** @param {string} style */
  const band = (style) => [line([9, 10], [21, 10], `band ${style}`)];
  const marks = labels.length && !marked.length ? pill([15, 10], "2", "idle", 14) : band("memory-band");
  return [
    { name: legend, marks, width: 30 },
    ...(used ? [{ name: used[0], marks: band("memory-band used-band"), width: 30 }] : []),
  ];
}

/**
 * Each label takes the best spot on its edge that is still free. An unused edge has one only where it is plainly its own.
 * @param {Geometry} geometry
 * @param {[number, string][]} labels
 * @param {string[]} looks
 */
function labelMarks(geometry, labels, looks) {
  const { nodes, edges } = geometry.scene;
  const sparse = dropsIdle(geometry);
  /** @param {[number, string]} entry */
  const rank = ([edge]) => LIVELY.indexOf(looks[edge]);
  const wanted = labels.filter(([edge]) => !sparse || looks[edge] !== "idle");
  /** @type {Box[]} */
  const taken = [];
  const pills = wanted
    .sort((first, second) => rank(second) - rank(first))
    .slice(0, MAX_LABELS)
    .flatMap(([edge, words]) => {
      const spot = spotsOn(geometry, edge, !sparse).find(
        ({ at, shared }) =>
          !(shared && looks[edge] === "idle") &&
          !taken.some((box) => overlaps(box, pillBox(at, words, SIZE))),
      );
      if (!spot) return [];
      taken.push(pillBox(spot.at, words, SIZE));
      return { edge, marks: pill(spot.at, words, looks[edge]) };
    });
  // In the edges' order, so that the page finds most of them unchanged.
  return pills
    .sort((first, second) => first.edge - second.edge)
    .flatMap(({ edge, marks }) => marks.map((mark) => repainted(mark, { of: nodes[edges[edge][0]].id })));
}

/**
 * @param {Geometry} geometry
 * @param {Standing} standing
 * @param {Layers} layers
 * @param {Set<string> | null} lit The ids in the spotlight.
 * @returns {{under: Mark[], over: Mark[]}} What lies under the edges, and what over them.
 */
export function memoryMarks(geometry, standing, layers, lit) {
  const { memory } = standing;
  if (!memory) return { under: [], over: [] };
  const looks = edgeLooks(geometry, standing, layers);
  /** @param {number} edge */
  const isSeen = (edge) => geometry.draws(edge) && !isFaded(geometry, edge, lit);
  const labels = memory.labels.filter(([edge]) => isSeen(edge) && (layers.idle || looks[edge] !== "idle"));
  // Among the plays an unused edge runs across everything else, so only a lone mark is worth that.
  const isCrowd = geometry.compact && memory.marked.length > 1;
  const marked = memory.marked.filter((edge) => !isCrowd || looks[edge] !== "idle");
  const bands = [
    ...marked.filter(isSeen).map((edge) => bandUnder(geometry, edge, "memory-band")),
    ...(memory.used?.[1] ?? [])
      .filter(isSeen)
      .flatMap((edge) => [
        bandUnder(geometry, edge, "used-band"),
        discUnder(geometry, geometry.scene.edges[edge][0], "used-disc"),
      ]),
  ];
  return {
    under: [...(geometry.layout?.figures?.(memory) ?? []), ...bands],
    over: labelMarks(geometry, labels, looks),
  };
}
