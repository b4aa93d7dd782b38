// What can be asked of the exports, and how much of it.
/** @import { Opened, Placement, Point, RunSpec, Scene, Solution, View } from "../core/types.js" */
/** @import { Shot } from "../picture/graph.js" */
/** @import { Setting } from "./sheet/sheet.js" */

import { algorithmOf } from "../core/algorithm.js";
import { FAMILIES, memberOf } from "../families/registry.js";
import { MAX_IDLE_DRAWN } from "../picture/edges.js";
import { capitalised, grouped } from "../ui/words.js";

/**
 * One export, fixed when it is asked for: the page may move on meanwhile.
 * @typedef {object} Order
 * @property {Format} format
 * @property {RunSpec} run
 * @property {Opened} opened
 * @property {Setting} setting
 * @property {Shot} shot The frame on screen.
 * @property {View} view
 * @property {Solution | null} [solution] The dropped one that the frame shows.
 * @property {{stage?: Point, opened: string[], kept: string[]}} folding How the page lays out the plays.
 * @property {() => Promise<Placement | null>} placement The graph's, which the plays view has yet to compute.
 * @property {string} start
 * @property {number} count
 * @property {number} speed Iterations a second.
 * @property {number} pixels A GIF's longer side.
 * @property {boolean} inspected Whether an HTML file should have the inspector, if it fits.
 */

/**
 * @typedef {object} Format
 * @property {string} title
 * @property {string} extension
 * @property {string} summary STEP stands for what the algorithm calls one.
 * @property {{iterations: number, elements: number}} [limit] A range's most iterations, and the most nodes and edges in all of them.
 */

/** @satisfies {Record<string, Format>} */
export const FORMATS = {
  svg: { title: "SVG", extension: "svg", summary: "This frame in vectors, for slides or Inkscape." },
  png: { title: "PNG", extension: "png", summary: "This frame in pixels, sharp on a 4K screen." },
  tikz: { title: "TikZ", extension: "tex", summary: "This frame for LaTeX, to \\input in a paper." },
  pdf: {
    title: "PDF",
    extension: "pdf",
    summary: "A page for each STEP, in vectors.",
    limit: { iterations: 200, elements: 100_000 },
  },
  gif: {
    title: "GIF",
    extension: "gif",
    summary: "An animation that loops.",
    limit: { iterations: 200, elements: 100_000 },
  },
  html: {
    title: "HTML",
    extension: "html",
    summary: "The run in one file, which plays with no server and no network.",
    limit: { iterations: 20_000, elements: 20_000_000 },
  },
};

/** The most edges that an HTML file's inspector compares, over all its iterations. */
const MAX_INSPECTED_EDGES = 120_000;
/** The inspector ranks no more successors of a node than this. */
const MAX_RANKED = 40;
/** Of a large scene's edges the idle ones are not drawn, which leaves about this many a node. */
const DRAWN_EDGES_A_NODE = 3;

/** The longest range of this scene in this format. @param {Format} format @param {Scene} scene */
export function mostIterations(format, { nodes, edges }) {
  if (!format.limit) return 1;
  const drawn =
    format === FORMATS.html || edges.length <= MAX_IDLE_DRAWN
      ? edges.length
      : DRAWN_EDGES_A_NODE * nodes.length;
  const fitting = Math.floor(format.limit.elements / (nodes.length + drawn));
  return Math.max(1, Math.min(format.limit.iterations, fitting));
}

/** The longest range for which an HTML file has the inspector. @param {Scene} scene */
export function mostInspected({ nodes }) {
  const compared = nodes.reduce((sum, { degree }) => sum + Math.max(1, Math.min(degree, MAX_RANKED)), 0);
  return Math.floor(MAX_INSPECTED_EDGES / compared);
}

/**
 * A range as a user typed it. One that passes the run's end stops there.
 * @param {[string, string]} ends
 * @param {bigint | null} total
 * @param {Format} format
 * @param {Scene} scene
 * @param {string} [step] What one iteration is called.
 * @returns {{start: string, count: number, problem: string}}
 */
export function readRange(ends, total, format, scene, step = "iteration") {
  /** @param {string} problem */
  const refused = (problem) => ({ start: "1", count: 0, problem });
  const digits = ends.map((end) => end.replace(/[\s,]/g, ""));
  if (!digits.every((end) => /^0*[1-9]\d{0,39}$/.test(end)))
    return refused(`${capitalised(step)}s are whole numbers from 1 on.`);
  const [first, last] = digits.map(BigInt);
  if (total && first > total) return refused(`The run ends at ${step} ${grouped(total)}.`);
  if (last < first) return refused("The range ends before it starts.");
  const count = (total && last > total ? total : last) - first + 1n;
  const most = mostIterations(format, scene);
  if (count <= most) return { start: String(first), count: Number(count), problem: "" };
  return refused(
    `These are ${grouped(count)} ${step}s. For this game, one ${format.title} file holds at most ${grouped(most)}.`,
  );
}

/** A title as the start of a file's name. @param {string} title */
export const stemOf = (title) =>
  title
    .normalize("NFKC")
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .slice(0, 60)
    .replace(/^-|-$/g, "");

/** @param {Order} order */
export function fileName({ format, run, opened, view, start, count, solution }) {
  const name = memberOf(run.game, FAMILIES) ? run.game : opened.title;
  const stem = stemOf(name) || "game";
  if (solution) return `${stem}-${view === "plays" ? "plays-" : ""}solution.${format.extension}`;
  const last = BigInt(start) + BigInt(count) - 1n;
  const { step, valued } = algorithmOf(opened);
  const place = count === 1 ? `${step}-${start}` : `${step}s-${start}-${last}`;
  const shown = { graph: place, plays: `plays-${place}`, game: "bare" }[view];
  return `${stem}-${valued || view === "game" ? "" : `${opened.algorithm}-`}${shown}.${format.extension}`;
}
