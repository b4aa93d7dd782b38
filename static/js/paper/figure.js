/** @import { App } from "../app/app.js" */
/** @import { Store } from "../core/store.js" */
/** @import { RunSpec, State } from "../core/types.js" */
import { USUAL_POLICY } from "../core/algorithm.js";
import { ask } from "../core/requests.js";
import { DEFAULT_RUN } from "../core/store.js";
import { fill, html } from "../ui/dom.js";
import { sentence } from "../ui/words.js";

/** @typedef {{title: string, game: string, columns: string[], rows: {cells: string[], iteration: number}[], note: string}} Table */

/** One watcher serves all tables on the page, so a table that was thrown away leaves nothing behind. @type {WeakSet<Store>} */
const watched = new WeakSet();

/** The tables describe their games' default runs. @param {RunSpec} run */
const isDefault = ({ policy, initial, parity, transform, branch, strategy }) =>
  policy === USUAL_POLICY && initial !== "random" && parity !== "min" && !transform && !branch && !strategy;

/** @param {HTMLElement} figure @param {State} state */
function markRow(figure, { run, frame }) {
  const shown = run.game === figure.dataset.game && isDefault(run);
  const row = shown ? figure.querySelector(`[data-at="${frame?.iteration}"]`) : null;
  figure.querySelector("[aria-current]")?.removeAttribute("aria-current");
  const sheet = figure.querySelector(".figure-rows");
  const first = figure.querySelector("[data-at]")?.getAttribute("data-at");
  if (shown && Number(frame?.iteration) < Number(first)) sheet?.scrollTo(0, 0);
  if (!(row instanceof HTMLElement && sheet)) return;
  row.setAttribute("aria-current", "step");
  // A table that scrolls by itself leaves its surroundings where the reader put them.
  if (sheet.scrollHeight > sheet.clientHeight) sheet.scrollTop = row.offsetTop - sheet.clientHeight / 2;
  else row.scrollIntoView({ block: "nearest" });
}

/** A name such as `o_e` gets its subscript. @param {string} text */
const typeset = (text) =>
  text.split(/_(\w+)/).map((piece, place) => (place % 2 ? html("sub", {}, piece) : piece));

/** @param {App} app @param {Table} table */
function drawTable({ player }, { title, game, columns, rows }) {
  /** @param {Table["rows"][number]} row */
  const drawRow = ({ cells: [name, ...cells], iteration }) =>
    html(
      "tr",
      {
        "data-at": iteration,
        onclick: () => player.load({ ...DEFAULT_RUN, game }, { iteration: String(iteration) }),
      },
      html("th", { scope: "row" }, html("button", { title: `Show iteration ${iteration}` }, name)),
      ...cells.map((cell) => html("td", { "data-value": cell }, ...typeset(cell))),
    );
  return html(
    "table",
    { "aria-label": title },
    html(
      "thead",
      {},
      html("tr", {}, ...columns.map((name) => html("th", { scope: "col" }, ...typeset(name)))),
    ),
    html("tbody", {}, ...rows.map(drawRow)),
  );
}

/**
 * The table of Figure 2, 5 or 8, filled in from a real run. It marks the iteration on screen, and a click
 * on a row shows that row's. Give it a height or a `max-height`, and it scrolls.
 * @param {App} app
 * @param {number} number
 * @returns {HTMLElement}
 */
export function figureView(app, number) {
  const { store, source } = app;
  const figure = html(
    "figure",
    { class: "paper-figure", "data-figure": number },
    html("p", { class: "quiet" }, `Computing Figure ${number}…`),
  );
  ask(source, { op: "figure", number }).then(
    (/** @type {Table} */ table) => {
      figure.dataset.game = table.game;
      fill(
        figure,
        html("figcaption", {}, table.title),
        html("div", { class: "figure-rows" }, drawTable(app, table)),
        html("small", {}, ...typeset(table.note)),
      );
      markRow(figure, store.state);
    },
    (error) => fill(figure, html("p", { role: "alert" }, sentence(error.message))),
  );
  if (!watched.has(store)) {
    watched.add(store);
    store.watch(["frame", "panel"], (state) => {
      for (const each of document.querySelectorAll("figure")) if (each.dataset.figure) markRow(each, state);
    });
  }
  return figure;
}
