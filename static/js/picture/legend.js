/** @import { Algorithm, Layers } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Mark } from "./marks.js" */
/** @import { Standing } from "./standing.js" */

import { boxAround } from "../geometry/boxes.js";
import { greysForced } from "./edges.js";
import { marksCycles } from "./highlight.js";
import { circle, line, moved, rectangle } from "./marks.js";
import { memoryEntries } from "./memory.js";
import { priorityLeads, priorityMarks, startArrow } from "./nodes.js";
import { inFamily, regionStyle } from "./standing.js";
import { stepEntries } from "./step.js";

/** @typedef {{name: string, marks: Mark[], width: number}} Entry Its sample stands in a box of this width. */

export const SAMPLE_HEIGHT = 20;

/** @param {string} name @param {string} style @returns {Entry} */
const edge = (name, style, width = 40) => ({ name, marks: [line([3, 10], [width - 3, 10], style)], width });
/** @param {string} name @param {...Mark} marks @returns {Entry} */
const small = (name, ...marks) => ({ name, marks, width: 22 });
/** @param {string} name @param {string} style */
const node = (name, style) => small(name, circle([11, 10], 8.5, `outline ${style}`.trim()));

/** Samples of one width, side by side under one name. @param {string} name @param {Entry[]} entries @returns {Entry} */
const joined = (name, entries) => ({
  name,
  marks: entries.flatMap(({ marks, width }, place) =>
    marks.map((mark) => moved(mark, 1, [place * width, 0])),
  ),
  width: entries.length * entries[0].width,
});

/**
 * What a picture needs explained. It changes only when the run ends, or the layers or the game change.
 * @param {Geometry} geometry
 * @param {Standing} standing
 * @param {Layers} layers
 * @param {Algorithm["legend"]} [own] The algorithm's entries.
 * @returns {Entry[]}
 */
export function legendOf(geometry, standing, layers, own = []) {
  const { winners, outcome, start, memory } = standing;
  const [running, ended] = [!standing.bare && !outcome && !standing.nodes, Boolean(outcome)];
  const stepping = Boolean(standing.nodes && !outcome);
  const underlines = layers.priorities && geometry.scene.nodes.some((each) => priorityLeads(geometry, each));
  const regions = ["0", "1"].flatMap((player) => {
    const style = winners && regionStyle(geometry, standing, player);
    return style && (stepping || !inFamily(geometry) || winners?.includes(player))
      ? node(`won by ${player}`, style)
      : [];
  });
  const moves = [winners?.includes("0") && "strategy", winners?.includes("1") && layers.reply && "reply"];
  const winning = moves.flatMap((style) => (style ? edge("", style, 24) : []));
  const losing = standing.found || standing.claim ? "loser's (arbitrary)" : "loser's";
  const band = [
    rectangle({ left: 1, top: 4, right: 29, bottom: 16 }, 6, "cycle-disc"),
    line([5, 10], [25, 10], "neutral"),
  ];
  const entries = [
    node("player 0", ""),
    small("player 1", rectangle(boxAround([[11, 10]], 8), 3, "outline")),
    underlines && small("odd", ...priorityMarks("1", [13, 8], 19)),
    start && small("start", ...startArrow([21, 10], Math.PI, 20)),
    running && edge("strategy", "strategy"),
    running && layers.reply && edge("reply", "reply"),
    running && layers.reply && greysForced(geometry) && edge("forced", "forced"),
    running && layers.improving && edge("switches next", "next"),
    running && layers.improving && edge("improving", "improving"),
    ...(memory ? memoryEntries(memory) : []),
    ...stepEntries(
      own.filter(({ part }) => stepping || (part === "label" && standing.labels && !geometry.compact)),
    ),
    ended && winning.length > 0 && joined("winner's move", winning),
    ended && !standing.nodes && (!standing.claim || geometry.compact) && edge(losing, "neutral"),
    standing.claim?.isWrong && small("flaw", circle([11, 10], 10, "flaw-disc")),
    ...(ended || !regions.length ? regions : [joined(stepping ? "won" : "won so far", regions)]),
    stepping && node("undecided", ""),
    marksCycles(geometry, standing) && { name: ended ? "deciding cycle" : "cycle", marks: band, width: 30 },
  ];
  return entries.flatMap((entry) => entry || []);
}
