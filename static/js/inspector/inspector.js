/** @import { App } from "../app/app.js" */
/** @import { Choice, Inspection, MeasureTable, Selection } from "../core/types.js" */

import { ScanSearch } from "lucide";
import { algorithmOf } from "../core/algorithm.js";
import { nodeFacts, unsaidName } from "../geometry/labels.js";
import { draw } from "../graph/marks.js";
import { ASIDE_WIDTH } from "../picture/aside.js";
import { EDGE_STATES } from "../picture/edges.js";
import { tableHeight, tableMarks } from "../picture/measures.js";
import { fill, html, refill, svg } from "../ui/dom.js";
import { grouped, sentence } from "../ui/words.js";
import { mention, reason, valuationTable } from "./valuations.js";

const STATE_NAMES = /** @type {Record<string, string>} */ ({
  s: "strategy",
  r: "reply",
  n: "switches next",
  i: "improving",
  ".": "",
});

/** Where there are no valuations. @type {Record<string, string>} */
const STEP_NAMES = { s: "move", r: "move", n: "this step", o: "outside" };

/** @param {MeasureTable} table */
function measureTable(table) {
  const viewBox = `0 0 ${ASIDE_WIDTH} ${tableHeight(table.rows.length)}`;
  return draw(svg("svg", { class: "graph measure-table", viewBox }), tableMarks(table, ASIDE_WIDTH));
}

/** What an algorithm without valuations says of a node. @param {Inspection} inspection */
const account = ({ label, text, facts }) => [
  html("h3", {}, "At this step"),
  label && html("p", { class: "node-reading", "data-testid": "node-label" }, label),
  html("p", { class: "reason", "data-testid": "account" }, text),
  facts && measureTable(facts),
];

/** @param {App} app @param {Inspection} inspection @param {Choice} choice */
function comparison(app, { mentions, node }, choice) {
  const { duel } = choice;
  if (!duel) return html("p", { class: "quiet" }, "This is the only move from here.");
  const heads = [choice.id, duel.rival].map((id) => html("span", {}, "→ ", mention(mentions, id)));
  // An exported file has no engine to branch the run, and so lacks the tool.
  const byHand = app.commands.find("hand") && duel.sign > 0 && "in".includes(choice.state);
  const onclick = () => app.intents.switchByHand(node, choice.id);
  return html(
    "section",
    { "data-testid": "comparison" },
    html("p", { class: "reason" }, ...reason(mentions, choice, duel)),
    valuationTable(mentions, [duel.own, duel.other], { heads, duel }),
    byHand &&
      html("button", { class: "button primary", "data-key": "switch", onclick }, "Make this switch by hand"),
  );
}

/** @param {App} app @param {Inspection} inspection @param {Selection} selection */
function report(app, inspection, { successor }) {
  const { node, mentions, choices, degree, valuation } = inspection;
  const { owner } = mentions[node];
  const chosen = choices.find(({ id }) => id === successor);
  /** @param {Choice} choice */
  const row = (choice) =>
    html(
      "li",
      {},
      html(
        "button",
        {
          class: "choice",
          "data-key": choice.id,
          "aria-pressed": String(choice === chosen),
          onclick: () => app.intents.select({ node, successor: choice === chosen ? undefined : choice.id }),
        },
        valuation && html("span", { class: "rank" }, choice.rank),
        mention(mentions, choice.id),
        ...[unsaidName({ id: choice.id, ...mentions[choice.id] }), choice.remark].map(
          (words) => words && html("span", { class: "remark" }, words),
        ),
        html(
          "span",
          { class: `state ${EDGE_STATES[choice.state]}` },
          (valuation ? STATE_NAMES : STEP_NAMES)[choice.state],
        ),
      ),
    );
  return [
    html(
      "p",
      { class: "subject" },
      mention(mentions, node),
      chosen && " → ",
      chosen && mention(mentions, chosen.id),
    ),
    html("p", { class: "quiet" }, sentence(nodeFacts({ id: node, ...mentions[node] }))),
    ...(valuation
      ? [
          html("h3", {}, chosen ? "Why?" : "Valuation"),
          chosen ? comparison(app, inspection, chosen) : valuationTable(mentions, [valuation]),
        ]
      : account(inspection)),
    html(
      "h3",
      {},
      degree
        ? `Successors${valuation ? `, best for player ${owner} first` : ""}`
        : `No successor: player ${owner} loses here`,
    ),
    html("ol", { class: "choices" }, ...choices.map(row)),
    degree > choices.length &&
      html(
        "p",
        { class: "quiet" },
        `…and ${grouped(degree - choices.length)} ${valuation ? "worse ones" : "more"}.`,
      ),
  ];
}

/** @param {boolean} valued */
const invitation = (valued) => [
  html(
    "p",
    {},
    !valued
      ? "Click a node to see where it stands in this step, and why."
      : "Click a node to see its play and its valuation. Click an edge to see why it is better or worse.",
  ),
  html("p", { class: "quiet" }, "By keyboard: Tab to the graph, move with the arrow keys, and press Enter."),
];

/** The selected node's valuation and ranked successors, and for an edge, why it is better or worse. @param {App} app */
export function mountInspector(app) {
  const { store, shell } = app;
  shell.addPanel({
    id: "inspector",
    title: "Inspector",
    key: "I",
    icon: ScanSearch,
    build(body) {
      body.dataset.testid = "inspector";
      store.watch(
        ["inspection", "inspectionRefused", "selection", "panel", "opened"],
        ({ inspection, inspectionRefused, selection, panel, opened }) => {
          if (panel !== "inspector") return;
          if (!selection) fill(body, ...invitation(algorithmOf(opened).valued));
          else if (inspection) refill(body, ...report(app, inspection, selection));
          else fill(body, inspectionRefused && html("p", { class: "quiet" }, sentence(inspectionRefused)));
        },
      );
    },
  });
}
