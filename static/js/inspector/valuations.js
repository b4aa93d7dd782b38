// Valuations in the inspector: one alone, or two side by side with the deciding part marked.
/** @import { Choice, Duel, Inspection, Valuation } from "../core/types.js" */
/** @import { Child } from "../ui/dom.js" */
import { html } from "../ui/dom.js";
import { grouped, nodeName } from "../ui/words.js";
import { nodeChip } from "./chip.js";

/** @typedef {Inspection["mentions"]} Mentions */

/** @param {Mentions} mentions @param {string} id */
export const mention = (mentions, id) => nodeName({ id, ...mentions[id] });

/** @param {Mentions} mentions @param {string} id @param {boolean} decides */
const chip = (mentions, id, decides) => nodeChip({ id, ...mentions[id] }, decides);

/** @param {Mentions} mentions @param {Valuation} valuation @param {string | null} decider */
function pathSet(mentions, { path, skipped, size }, decider) {
  const after = size - skipped - path.length;
  return html(
    "div",
    { class: "chips" },
    skipped > 0 && html("span", { class: "quiet" }, `${grouped(skipped)} alike…`),
    ...path.map((id) => chip(mentions, id, id === decider)),
    after > 0 && html("span", { class: "quiet" }, `…${grouped(after)} more`),
    !size && html("span", { class: "quiet" }, "none"),
  );
}

/**
 * @param {Mentions} mentions
 * @param {Valuation[]} valuations
 * @param {{heads?: Child[], duel?: Duel}} [options]
 */
export function valuationTable(mentions, valuations, { heads, duel } = {}) {
  /** @param {string} component @param {string} title @param {(valuation: Valuation) => Child} cell */
  const row = (component, title, cell) =>
    html(
      "tr",
      { class: duel?.component === component ? "decides" : null, "data-component": component },
      html("th", { scope: "row" }, title),
      ...valuations.map((valuation) => html("td", {}, cell(valuation))),
    );
  const decider = duel?.decider ?? null;
  return html(
    "table",
    { class: "valuations" },
    heads &&
      html(
        "thead",
        {},
        html("tr", {}, html("td"), ...heads.map((head) => html("th", { scope: "col" }, head))),
      ),
    html(
      "tbody",
      {},
      row("cycle", "Cycle", ({ cycle }) =>
        chip(mentions, cycle, duel?.component === "cycle" && cycle === decider),
      ),
      row("path", "Path", (valuation) =>
        pathSet(mentions, valuation, duel?.component === "path" ? decider : null),
      ),
      row("length", "Length", ({ length }) => grouped(length)),
    ),
  );
}

/**
 * Why a successor is better or worse than its rival, in a sentence or two.
 * @param {Mentions} mentions
 * @param {Choice} choice
 * @param {Duel} duel
 * @returns {Child[]}
 */
export function reason(mentions, choice, { rival, own, other, sign, component, decider }) {
  /** @param {string} id */
  const name = (id) => mention(mentions, id);
  if (!sign) return [name(choice.id), " and ", name(rival), " have the same valuation."];
  const lead = html(
    "b",
    {},
    name(choice.id),
    ` is ${sign > 0 ? "better" : "worse"} than `,
    name(rival),
    " for player 0.",
  );
  /** @param {string} id */
  const parity = (id) => (mentions[id].odd ? "odd" : "even");
  /** A dead end is good for its owner's opponent, whatever its priority. @param {string} id */
  const worth = (id) => {
    const { priority, odd } = mentions[id];
    const agrees = Number(priority.at(-1)) % 2 === Number(odd);
    return agrees ? `${parity(id)} priority ${priority}` : `a dead end, which counts as ${parity(id)}`;
  };
  if (component === "length") {
    const wish = mentions[own.cycle].odd ? "to put off an odd cycle" : "to reach an even cycle soon";
    return [lead, ` Cycle and path are the same, so the length decides: player 0 wants ${wish}.`];
  }
  if (component === "cycle" || !decider) {
    const rule =
      parity(own.cycle) !== parity(other.cycle)
        ? "Even beats odd."
        : mentions[own.cycle].odd
          ? "Among odd ones, the less relevant is better."
          : "Among even ones, the more relevant is better.";
    return [
      lead,
      " Its play ends in the cycle of ",
      name(own.cycle),
      ` (${worth(own.cycle)}), the other in that of `,
      name(other.cycle),
      ` (${worth(other.cycle)}). ${rule}`,
    ];
  }
  const holder = own.path.includes(decider) ? choice.id : rival;
  return [
    lead,
    " Both end in the same cycle. The most relevant node on only one path is ",
    name(decider),
    ` (${worth(decider)}), on the path from `,
    name(holder),
    ".",
  ];
}
