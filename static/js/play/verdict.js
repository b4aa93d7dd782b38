// How a play ended, in words.
/** @import { ListedNode } from "../inspector/chip.js" */
/** @import { Ending } from "./match.js" */

/** @typedef {(string | ListedNode)[]} Words */

/** @param {number} side @param {string} parity */
export const aim = (side, parity) =>
  `You move at ${side ? "boxes" : "circles"}, and win if the play closes a cycle whose ${parity === "min" ? "lowest" : "highest"} priority is ${side ? "odd" : "even"}.`;

/** What decided. @param {ListedNode[]} path @param {Ending} ending @param {number} side @param {string} parity @returns {Words} */
export function decision(path, { cycle, decider, winner }, side, parity) {
  const node = path[decider];
  if (cycle === null) return [winner === side ? "The computer" : "You", " cannot move from ", node, "."];
  const top = parity === "min" ? "lowest" : "highest";
  return [
    `The cycle's ${top} priority is ${node.priority}, at `,
    node,
    `, and that is ${node.odd ? "odd" : "even"}.`,
  ];
}

/** Whether it had to end so. @param {ListedNode[]} path @param {Ending} ending @param {number} side @returns {Words} */
export function lesson(path, { winner, slip }, side) {
  if (winner === side) return ["From ", path[0], " you had a won game, and you kept it."];
  if (!slip) return ["You made no mistake: from ", path[0], ` player ${winner} wins, whatever you do.`];
  const { move, kind, better } = slip;
  const harm = {
    left: "left your winning region",
    closed: "stayed in your region, but closed this cycle",
    allowed: "stayed in your region, but let the computer force a cycle back through your path",
  }[kind];
  const [from, to] = [path[move - 1], path[move]];
  return [
    `You threw a won game away at move ${move}: `,
    from,
    " → ",
    to,
    ` ${harm}. `,
    from,
    " → ",
    better,
    " wins.",
  ];
}
