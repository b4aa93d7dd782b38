// How everything in a picture looks, on the page and in the exports. Lengths are in the drawing's units,
// and colours are the names of custom properties in theme.css.
/** @import { Layers } from "../core/types.js" */
import { DASH, DASH_PERIOD } from "../geometry/route.js";

/**
 * @typedef {object} Style
 * @property {string} [fill]
 * @property {string} [stroke]
 * @property {number} [width]
 * @property {number[]} [dash]
 * @property {boolean} [round] Whether the line's ends are round.
 * @property {number} [head] Half the width of an edge's arrowhead.
 * @property {number} [notch] How deep the arrowhead's back is cut in.
 * @property {boolean} [headless]
 * @property {string} [colour] A text's.
 * @property {number} [size]
 * @property {number} [weight]
 * @property {"start" | "middle" | "end"} [anchor]
 * @property {boolean} [symbol] Set in italics, as the paper sets a node's name.
 * @property {number} [halo] The width of a rim of paper that keeps a text clear of edges.
 * @property {boolean} [faded] Whether strokes and texts have only FADED of their strength.
 * @property {keyof Layers} [layer] The switch that hides it.
 */

export const FADED = 0.2;

/** An edge's looks, from the bottom up, and variants of them. Their widths grow when the view is far out. @type {Record<string, Style>} */
export const EDGE_STYLES = {
  idle: { stroke: "unused", width: 1.6, head: 4, layer: "idle" },
  bare: { stroke: "quiet", width: 1.7, head: 5.5 },
  neutral: { stroke: "forced", width: 1.8, head: 5 },
  forced: { stroke: "forced", width: 2, head: 5.5 },
  improving: { stroke: "improving", width: 2.6, head: 5.5, dash: [3, 8], round: true },
  reply: { stroke: "reply", width: 2.8, head: 7.5, notch: 3 },
  strategy: { stroke: "strategy", width: 4.4, head: 8 },
  next: { stroke: "next", width: 5, head: 8, dash: [DASH, DASH_PERIOD - DASH] },
  faint: { stroke: "idle", width: 1.2, headless: true },
  slender: { width: 2.4 },
  revealed: { stroke: "forced", width: 2 },
  flawed: { stroke: "ink", width: 2.6, headless: false },
};
export const LOOKS = Object.keys(EDGE_STYLES).filter((name) => EDGE_STYLES[name].head);

/** The styles of the letters in a frame's `nodes`. @type {Record<string, string>} */
export const NODE_STATES = {
  o: "outside faded",
  a: "gathered-0",
  b: "gathered-1",
  A: "gathered-0 joined",
  B: "gathered-1 joined",
  n: "acting",
};

/** A mark names one or more of these. Where they disagree, the one further down wins. @type {Record<string, Style>} */
export const STYLES = {
  ...EDGE_STYLES,
  outline: { fill: "node", stroke: "ink", width: 1.8 },
  bead: { width: 1.4 },
  "leaning-0": { fill: "even-tint" },
  "leaning-1": { fill: "odd-tint", dash: [7, 3] },
  "won-by-0": { fill: "even-wash", stroke: "strategy", width: 3 },
  "won-by-1": { fill: "odd-wash", stroke: "reply", width: 3, dash: [7, 3] },
  "gathered-0": { fill: "even-set", stroke: "strategy", width: 3 },
  "gathered-1": { fill: "odd-set", stroke: "reply", width: 3, dash: [7, 3] },
  joined: { width: 4.5 },
  acting: { width: 4.5 },
  outside: { width: 1.8 },
  fine: { width: 1.4 },
  "cycle-top": { fill: "cycle" },
  "bold-start": { width: 6 },
  focus: { width: 6 },
  selected: { stroke: "carry", width: 5 },
  name: { colour: "ink", weight: 550, anchor: "middle" },
  symbol: { symbol: true, weight: 500 },
  index: { colour: "ink", symbol: false, weight: 500 },
  priority: { colour: "quiet", size: 14.5, weight: 500, anchor: "middle", layer: "priorities" },
  decided: { colour: "ink" },
  "even-priority": { colour: "even-ink", weight: 700, anchor: "middle", layer: "priorities" },
  "odd-priority": { colour: "odd-ink", weight: 700, anchor: "middle", layer: "priorities" },
  "odd-bar": { fill: "odd-ink", layer: "priorities" },
  "node-id": { colour: "quiet", weight: 500, anchor: "middle" },
  tag: { colour: "ink", size: 27, weight: 700, anchor: "middle", halo: 7, layer: "priorities" },
  "tag-aside": { anchor: "start" },
  "tag-before": { anchor: "end" },
  "start-arrow": { stroke: "ink", width: 4 },
  "long-name": { colour: "ink", size: 17, anchor: "middle", halo: 5 },

  band: { width: 20, round: true },
  "cycle-band": { stroke: "cycle" },
  "cycle-disc": { fill: "cycle" },
  "cycle-pill": { fill: "cycle", layer: "priorities" },
  "cycle-tag": { colour: "ink", size: 16, weight: 650, anchor: "middle", layer: "priorities" },
  "play-band": { stroke: "play" },
  "flaw-band": { stroke: "flaw" },
  chosen: { stroke: "detour" },
  "play-disc": { fill: "play" },
  "flaw-disc": { fill: "flaw" },

  "set-0": { fill: "even-wash" },
  "set-1": { fill: "odd-wash" },
  "set-0-band": { stroke: "even-wash", width: 26 },
  "set-1-band": { stroke: "odd-wash", width: 26 },
  "label-plate": { fill: "column", stroke: "unused", width: 1.2 },
  "label-tie": { stroke: "ink", width: 2, dash: [0.1, 4], round: true },
  "node-label": { colour: "ink", weight: 650, anchor: "middle" },
  now: { fill: "cycle" },
  "call-empty": { fill: "column" },
  "call-open": { stroke: "ink", width: 1.6 },
  "call-priority": { weight: 750, anchor: "middle" },
  "call-size": { colour: "ink", size: 16, weight: 600 },
  "call-note": { colour: "quiet", size: 13.5, weight: 500 },
  "call-end": { anchor: "end" },
  "call-second": { colour: "ink", weight: 700 },
  code: { colour: "quiet", size: 15, weight: 450 },
  "code-now": { colour: "ink", weight: 600 },
  component: { colour: "ink", weight: 650, anchor: "middle" },
  "component-spare": { colour: "quiet", weight: 400, anchor: "middle" },
  "table-rule": { stroke: "unused", width: 1.2 },
  gauge: { fill: "line" },
  "gauge-filled": { fill: "reply" },

  "memory-band": { stroke: "memory", width: 16 },
  "used-band": { stroke: "recalled" },
  "used-disc": { fill: "recalled" },
  "shelf-title": { colour: "ink", weight: 600 },
  "shelf-note": { colour: "quiet", weight: 500 },
  "route-needed": { fill: "paper", stroke: "quiet", width: 2 },
  "route-remembered": { fill: "memory" },
  "route-closed": { fill: "ring" },
  "arm-struck": { stroke: "reply", width: 2 },
  "arm-unsafe": { colour: "odd-ink" },
  pill: { fill: "paper", stroke: "unused", width: 1.4 },
  "pill-strategy": { stroke: "strategy" },
  "pill-improving": { fill: "good-wash", stroke: "next" },
  "pill-next": { fill: "next", stroke: "next" },
  "pill-text": { colour: "quiet", weight: 650, anchor: "middle" },
  "pill-text-strategy": { colour: "even-ink" },
  "pill-text-improving": { colour: "good" },
  "pill-text-next": { colour: "paper" },

  backdrop: { fill: "column", width: 3, layer: "outlines" },
  lane: { fill: "lane" },
  "bit-set": { fill: "column-set" },
  changing: { stroke: "carry" },
  gadget: { colour: "quiet", weight: 500, layer: "outlines" },
  "copy-spare": { stroke: "idle", width: 2, dash: [9, 7], layer: "outlines" },
  "copy-active": { stroke: "wave-on", width: 3, layer: "outlines" },
  "on-ring": { colour: "ink" },
  duct: { stroke: "line", width: 10, layer: "outlines" },
  ring: { layer: "outlines" },
  closed: { fill: "ring" },
  digit: { colour: "digit", weight: 750, anchor: "middle" },
  "digit-set": { colour: "digit-set" },
  carry: { colour: "carry", weight: 700 },
  value: { colour: "ink", weight: 500 },
  carrying: { colour: "carry", weight: 650, anchor: "end" },
  "gray-digit": { colour: "digit", weight: 750, anchor: "middle" },
  "gray-set": { colour: "even-ink" },
  note: { colour: "quiet", weight: 500, anchor: "middle" },
  "note-start": { anchor: "start" },
  "note-end": { anchor: "end" },
  "note-gold": { colour: "digit-set", weight: 650, layer: "outlines" },
  "note-pointer": { colour: "carry", weight: 700 },
  sector: { fill: "line" },
  "sector-pointed": { fill: "memory" },
  notch: { fill: "forced" },
  "notch-improving": { fill: "next" },
  hand: { fill: "carry" },
  sweep: { stroke: "next", width: 3, head: 7, round: true },
  "cell-0": { fill: "column", colour: "quiet" },
  "cell-1": { fill: "column-set", colour: "digit-set" },
  "cell-changing": { fill: "carry", colour: "paper" },

  "stub-unused": { stroke: "forced", width: 1.8, dash: [4, 4] },
  "stub-strategy": { stroke: "strategy", width: 3 },
  "stub-reply": { stroke: "reply", width: 3 },
  "stub-count": { colour: "quiet", size: 19, weight: 550, anchor: "middle", halo: 4 },

  "ground-0": { fill: "even-ground" },
  "ground-1": { fill: "odd-ground" },
  "ground-verdict": { weight: 650 },
  "ground-tally": { weight: 450 },
  "ground-ink-0": { colour: "even-ink" },
  "ground-ink-1": { colour: "odd-ink" },
  pile: { fill: "node", stroke: "forced", width: 1.8 },
  "fold-count": { colour: "ink", size: 30, weight: 600, halo: 6 },
  "fold-dots": { colour: "ink", size: 30, weight: 600 },
  "fold-under": { anchor: "middle" },
  "fold-switching": { colour: "good", weight: 750 },

  faded: { faded: true },
};

/** @type {Map<string, Style>} */
const merged = new Map();

/** @param {...(string | false | undefined)} names */
export const styled = (...names) => names.filter(Boolean).join(" ");

/** What some styles come to together. @param {string} names With spaces between them. @returns {Style} */
export function styleOf(names) {
  let style = merged.get(names);
  if (style) return style;
  const chosen = Object.entries(STYLES).filter(([name]) => names.split(" ").includes(name));
  style = /** @type {Style} */ (Object.assign({}, ...chosen.map(([, each]) => each)));
  for (const part of /** @type {const} */ (["stroke", "colour"]))
    if (style.faded && style[part]) style[part] += "-faded";
  if (style.faded && style.fill && !style.stroke) style.fill += "-faded";
  merged.set(names, style);
  return style;
}
