// Somebody's solution, which was dropped on a game: as a frame to draw, and in words.
/** @import { Frame, Highlight, Solution } from "../core/types.js" */

import { playsOf } from "../core/solution-plays.js";
import { bared } from "../core/view.js";
import { shortened } from "../geometry/labels.js";
import { counted, grouped, sentence } from "../ui/words.js";

const MAX_NAME = 32;
const RIGHT = "Each region is a trap for the opponent, and every cycle in it has the winner's parity.";

/** Only a whole game has plays. @param {Solution} solution @param {string} parity */
export const playsIn = (solution, parity) =>
  solution.scene.focus === null ? playsOf(solution, parity) : null;

/** @param {Solution} solution @returns {Highlight | null} */
export const flawOf = ({ flaw }) => flaw && { tone: "flaw", nodes: flaw.nodes, edges: flaw.edges };

/** What it claims for each player, and how much of that is in view. @param {Solution} solution */
export const claimWords = ({ regions: [even, odd], scene }) => [
  `${counted(even, "node")} for player 0`,
  `${grouped(odd)} for player 1`,
  scene.focus === null ? "" : `In view: ${scene.nodes.length} of ${counted(even + odd, "node")}`,
];

/** The verifier's word, and its reason. @param {Solution} solution @param {string} parity */
export function verdictWords({ flaw }, parity) {
  if (!flaw) return ["✓ right", RIGHT];
  const reasons = [
    sentence(flaw.message),
    flaw.size > flaw.nodes.length && `The cycle's first ${flaw.nodes.length} nodes are drawn.`,
    flaw.fits_other_parity && `Under ${parity === "max" ? "min" : "max"}-parity the solution is right.`,
  ];
  return ["✗ wrong", reasons.filter(Boolean).join(" ")];
}

/**
 * The solution as a run's last frame.
 * @param {Solution} solution
 * @param {Frame} frame Any of the run's.
 * @param {string} parity
 * @param {ReturnType<typeof playsOf>} [plays] In the plays view, where the losers move too.
 * @returns {Frame}
 */
export function frameOf(solution, frame, parity, plays) {
  const { name, edges, winners, regions, flaw } = solution;
  const [[even, odd, part], [word, text]] = [claimWords(solution), verdictWords(solution, parity)];
  const blank = bared(frame);
  return {
    ...blank,
    bare: false,
    iteration: "1",
    scene: undefined,
    start: null,
    edges,
    ...plays,
    winners,
    caption: { ...blank.caption, text },
    outcome: { winners, regions, flaw: null },
    claim: {
      words: `${shortened(name, MAX_NAME)} claims ${even} and ${odd}${part && ` · ${part}`}`,
      verdict: word,
      isWrong: Boolean(flaw),
    },
  };
}
