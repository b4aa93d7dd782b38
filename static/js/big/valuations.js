/** @import { ListedNode } from "../inspector/chip.js" */
/** @import { Child } from "../ui/dom.js" */
import { nodeChip } from "../inspector/chip.js";
import { html } from "../ui/dom.js";
import { grouped, nodeName } from "../ui/words.js";

/** @typedef {{nodes: ListedNode[], size: number}} NodeSet */
/** @typedef {{component: string, cycle: ListedNode, length: number, gained: NodeSet, lost: NodeSet}} Change */
/** @typedef {{node: ListedNode, rank: number, tied: boolean, cycle: ListedNode, path: NodeSet, length: number, change: Change | null, switched: ListedNode | null}} ValuedRow */
/** @typedef {{iteration: string, start: number, total: number, changed: number | null, rows: ValuedRow[]}} Valuations */

export const VALUATION_HEADS = ["Rank", "Node", "Cycle", "Path", "Length"];
const MAX_TOLD = 2;

/** @param {Valuations} valuations */
export function changeSummary({ iteration, changed }) {
  if (changed === null) return "Best for player 0 first.";
  return `Best first. Iteration ${grouped(iteration)} changed ${changed ? grouped(changed) : "none"}.`;
}

/** @param {string} verb @param {NodeSet} set @returns {Child[][]} */
function told(verb, { nodes, size }) {
  const names = nodes.slice(0, MAX_TOLD).flatMap((node, place) => [place > 0 && ", ", nodeName(node)]);
  return size ? [[`${verb} `, ...names, size > MAX_TOLD && ` and ${grouped(size - MAX_TOLD)} more`]] : [];
}

/** What happened to the node in this iteration, in a line. @param {ValuedRow} row */
function news({ change, switched }) {
  /** @type {Child[][]} */
  const parts = switched ? [["switched to ", nodeName(switched)]] : [];
  if (change?.component === "cycle") parts.push(["cycle was ", nodeChip(change.cycle)]);
  if (change?.component === "path")
    parts.push(...told("gained", change.gained), ...told("lost", change.lost));
  if (change?.component === "length") parts.push([`length was ${grouped(change.length)}`]);
  return parts.flatMap((part, place) => [place > 0 && "; ", ...part]);
}

/** A node's valuation, and under it what has changed. @param {ValuedRow} row @param {HTMLElement} link */
export function valuationRows(row, link) {
  const { node, rank, tied, cycle, path, length, change } = row;
  /** @param {string} component @param {...Child} content */
  const cell = (component, ...content) =>
    html(
      "td",
      { "data-component": component, class: change?.component === component ? "rose" : null },
      ...content,
    );
  const more =
    path.size > path.nodes.length && html("small", {}, `+${grouped(path.size - path.nodes.length)}`);
  const set = html(
    "div",
    { class: "chips" },
    ...path.nodes.map((each) => nodeChip(each)),
    more,
    !path.size && html("small", {}, "none"),
  );
  const line = news(row);
  return html(
    "tbody",
    { "data-row": node.id, class: change ? "changed" : null },
    html(
      "tr",
      {},
      html(
        "td",
        { class: "quiet", title: tied ? "Other nodes have the same valuation" : null },
        grouped(rank),
        tied && "=",
      ),
      html("th", { scope: "row" }, link),
      cell("cycle", nodeChip(cycle)),
      cell("path", set),
      cell("length", grouped(length)),
    ),
    line.length > 0 && html("tr", { class: "news" }, html("td"), html("td", { colspan: 4 }, ...line)),
  );
}
