/** @import { Layers } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Mark } from "./marks.js" */
/** @import { Standing } from "./standing.js" */
import { boxAround } from "../geometry/boxes.js";
import { greysForced } from "./edges.js";
import { marksCycles } from "./highlight.js";
import { circle, line, rectangle } from "./marks.js";
import { priorityLeads, priorityMarks, startArrow } from "./nodes.js";
import { regionStyle } from "./standing.js";

/** @typedef {{name: string, marks: Mark[], width: number}} Entry Its sample stands in a box of this width. */

export const SAMPLE_HEIGHT = 20;

/** @param {string} name @param {string} style @returns {Entry} */
const edge = (name, style) => ({ name, marks: [line([3, 10], [37, 10], style)], width: 40 });
/** @param {string} name @param {...Mark} marks @returns {Entry} */
const small = (name, ...marks) => ({ name, marks, width: 22 });
/** @param {string} name @param {string} style */
const node = (name, style) => small(name, circle([11, 10], 8.5, `outline ${style}`.trim()));

/**
 * What a picture needs explained. It changes only when the run ends, or the layers or the game change.
 * @param {Geometry} geometry
 * @param {Standing} standing
 * @param {Layers} layers
 * @returns {Entry[]}
 */
export function legendOf(geometry, standing, layers) {
  const { winners, outcome, start } = standing;
  const [running, ended] = [Boolean(winners) && !outcome, Boolean(outcome)];
  const underlines = layers.priorities && geometry.scene.nodes.some((each) => priorityLeads(geometry, each));
  const regions = ["0", "1"].map((player) => {
    const style = winners && regionStyle(geometry, standing, player);
    const expected = !geometry.scene.family || winners?.includes(player);
    return style && expected && node(ended ? `won by ${player}` : `${player} wins so far`, style);
  });
  const entries = [
    node("player 0", ""),
    small("player 1", rectangle(boxAround([[11, 10]], 8), 3, "outline")),
    underlines && small("odd priority", ...priorityMarks("1", [13, 8], 19)),
    start && small("start", ...startArrow([21, 10], Math.PI, 20)),
    running && edge("strategy", "strategy"),
    running && layers.reply && edge("reply", "reply"),
    running && layers.reply && greysForced(geometry) && edge("forced", "forced"),
    running && layers.improving && edge("switches next", "next"),
    running && layers.improving && edge("improving", "improving"),
    ended && winners?.includes("0") && edge("0's strategy", "strategy"),
    ended && winners?.includes("1") && layers.reply && edge("1's strategy", "reply"),
    ended && edge("loser's move", "neutral"),
    ...regions,
    marksCycles(geometry, standing) &&
      small(ended ? "deciding cycle" : "cycle", circle([11, 10], 9.5, "cycle-disc")),
  ];
  return entries.flatMap((entry) => entry || []);
}
