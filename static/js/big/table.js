/** @import { App } from "../app/app.js" */
/** @import { ListedNode } from "../inspector/chip.js" */
/** @import { Named } from "../ui/words.js" */
/** @import { Valuations } from "./valuations.js" */
/** @import { Walk } from "./walk.js" */

import { ChevronLeft, ChevronRight } from "lucide";
import { lacksValuations } from "../core/algorithm.js";
import { newestOnly } from "../core/requests.js";
import { MAX_SEEN_AT_ONCE } from "../core/view.js";
import { UNDECIDED } from "../picture/standing.js";
import { iconButton, option, Segments } from "../ui/controls.js";
import { fill, html, refill, setAttribute, setText } from "../ui/dom.js";
import { grouped, isNumber, labelOf, nodeName, sentence } from "../ui/words.js";
import { changeSummary, VALUATION_HEADS, valuationRows } from "./valuations.js";

/** @typedef {{start: number, total: number, rows: ListedNode[]}} NodePage */
/** @typedef {{done: boolean, nodes: Record<string, {move: Named | null, winner: number}>}} Standings */

const ROWS = 50;
const HEADS = ["Node", "Owner", "Priority", "Move", "Winner"];
const FOUND_MARGIN = 330;

/** The game's nodes by id or by valuation, a page at a time. The server searches and sorts, and says what each row does in this frame. */
export class NodeTable {
  /** @type {NodePage} */
  #page = { start: 0, total: 0, rows: [] };
  /** @type {Map<string, {move: HTMLElement, winner: HTMLElement, shown: string}>} */
  #cells = new Map();
  /** @type {Map<string, HTMLElement>} The valuations' rows by their content, since a link must stay to be clicked. */
  #valued = new Map();
  #game = "";
  #modes = new Segments("table", "What the table shows", [
    ["nodes", "Moves and winners"],
    ["valuations", "Valuations"],
  ]);
  #summary = html("span", { "data-testid": "changes" });
  #onlyChanged = html("input", { type: "checkbox", onchange: () => this.#turnTo(0) });
  #field = html("input", {
    type: "search",
    maxlength: 4000,
    spellcheck: "false",
    placeholder: "Id, name, from:ID or to:ID",
    "aria-label": "Find a node",
    oninput: () => this.#turnTo(0),
    onkeydown: (event) => event.key === "Enter" && this.#chooseFirst(),
  });
  #body = html("tbody");
  #count = html("small", { class: "grows", role: "status", "data-testid": "node-count" });
  #earlier = iconButton("Previous page", ChevronLeft, () => this.#turnTo(this.#page.start - ROWS));
  #later = iconButton("Next page", ChevronRight, () => this.#turnTo(this.#page.start + ROWS));
  #heads = html("tr");
  #head = html("thead", {}, this.#heads);
  #table = html("table");
  #scroller = html("div", { class: "node-table", "data-testid": "node-table" }, this.#table);
  elements = [
    this.#modes.element,
    html("div", { class: "field node-search" }, this.#field),
    html("div", { class: "row changes" }, this.#summary, option(this.#onlyChanged, "only changed")),
    this.#scroller,
    html("div", { class: "row pager" }, this.#count, this.#earlier, this.#later),
  ];
  /** @type {{cancel: () => void} | null} */
  #searching = null;
  /** Whether Enter was pressed before the answer came. */
  #choosing = false;
  #askStandings;
  #askValuations;

  /** @param {App} app @param {Walk} walk */
  constructor(app, walk) {
    this.app = app;
    this.walk = walk;
    this.#askStandings = newestOnly(app.source, (standings) => this.#showStandings(standings));
    this.#askValuations = newestOnly(
      app.source,
      (valuations) => this.#showValuations(valuations),
      ({ message }) => this.#showPage({ start: 0, total: 0, rows: [] }, sentence(message)),
    );
    this.#modes.element.classList.add("table-modes");
    this.#modes.element.addEventListener("change", () => this.#turnTo(0));
    app.store.watch(["panel", "run", "frame"], ({ panel, run, frame }) => {
      const game = `${run.game} ${run.transform}`;
      if (panel !== "nodes" || !frame) return;
      if (game === this.#game) {
        this.#follow();
        return;
      }
      if (this.#game) this.#field.value = "";
      this.#game = game;
      this.#showPage({ start: 0, total: 0, rows: [] }, "");
      this.#turnTo(0);
    });
    app.store.watch(["selection", "opened"], () => this.#markChosen());
  }

  /** @param {string} [query] Without one, the field takes the keys. */
  search(query) {
    if (query === undefined) {
      this.#field.focus();
      this.#field.select();
      return;
    }
    this.#field.value = query;
    this.#turnTo(0);
  }

  get #byValuation() {
    return this.#modes.value === "valuations";
  }

  /** @param {number} start */
  #turnTo(start) {
    const { source, store } = this.app;
    this.#searching?.cancel();
    this.#searching = null;
    this.#choosing = false;
    this.#askValuations(null);
    if (this.#byValuation) {
      this.#page = { ...this.#page, start, rows: [] };
      this.#scroller.scrollTop = 0;
      this.#follow();
      return;
    }
    /** @param {NodePage} page @param {string} emptiness */
    const answered = (page, emptiness) => {
      this.#searching = null;
      this.#showPage(page, emptiness);
      if (this.#choosing) this.#chooseFirst();
    };
    this.#searching = source.stream(
      { op: "find-nodes", run: store.state.run, query: this.#field.value, start, count: ROWS },
      {
        end: (page) => answered(page, "No node matches."),
        refused: ({ message }) => answered({ start: 0, total: 0, rows: [] }, sentence(message)),
      },
    );
  }

  #chooseFirst() {
    this.#choosing = this.#byValuation ? !this.#page.rows.length : Boolean(this.#searching);
    if (!this.#choosing && this.#page.rows.length) this.#choose(this.#page.rows[0].id);
  }

  /** @param {string} id */
  #choose(id) {
    const { store, intents, graph } = this.app;
    const scene = store.state.opened?.scene;
    if (this.walk.scene) {
      this.walk.to(id);
      return;
    }
    intents.select({ node: id });
    // The plays fit the screen, and a close-up would cut off the node's way to its cycle.
    if (graph.geometry?.compact && !graph.camera.moved) return;
    if (scene && scene.nodes.length > MAX_SEEN_AT_ONCE) graph.frameNodes([id], FOUND_MARGIN);
  }

  /** @param {Named} node @param {boolean} withName */
  #link(node, withName) {
    const { id, name } = node;
    const attributes = { class: "node-link", "data-key": id, title: name ? `${name} (id ${id})` : null };
    const isMore = withName && name && isNumber(labelOf(node)) && name !== id;
    return html(
      "button",
      { ...attributes, onclick: () => this.#choose(id) },
      nodeName(node),
      isMore && html("span", {}, name),
    );
  }

  /** @param {NodePage} page @param {string} emptiness What to say if it has no rows. */
  #showPage(page, emptiness) {
    const { rows } = page;
    this.#cells.clear();
    this.#valued.clear();
    const lines = rows.map((node) => {
      const [move, winner] = [html("td"), html("td")];
      const row = html(
        "tr",
        { "data-row": node.id },
        html("th", { scope: "row" }, this.#link(node, true)),
        html("td", {}, html("i", { class: "owner", "data-owner": node.owner }), node.owner),
        html("td", { title: node.priority }, node.priority),
        move,
        winner,
      );
      this.#cells.set(node.id, { move, winner, shown: "" });
      return row;
    });
    fill(this.#body, ...lines);
    this.#scroller.scrollTop = 0;
    this.#frame(page, [this.#body], emptiness);
    this.#askStandings(null);
    if (rows.length) this.#follow();
  }

  /** @param {Valuations} valuations */
  #showValuations(valuations) {
    const { start, total, rows, changed } = valuations;
    this.#cells.clear();
    this.#valued = new Map(
      rows.map((row) => {
        const key = JSON.stringify(row);
        return [key, this.#valued.get(key) ?? valuationRows(row, this.#link(row.node, false))];
      }),
    );
    setText(this.#summary, changeSummary(valuations));
    const emptiness =
      this.#onlyChanged.checked && !changed ? "No valuation has changed." : "No node matches.";
    this.#frame({ start, total, rows: rows.map(({ node }) => node) }, [...this.#valued.values()], emptiness);
    if (this.#choosing && rows.length) this.#chooseFirst();
    this.#choosing = false;
  }

  /** Put the heads and the pager round the rows. @param {NodePage} page @param {HTMLElement[]} bodies @param {string} emptiness */
  #frame(page, bodies, emptiness) {
    const { start, total, rows } = page;
    const heads = this.#byValuation ? VALUATION_HEADS : HEADS;
    this.#page = page;
    this.#scroller.classList.toggle("by-valuation", this.#byValuation);
    fill(this.#heads, ...heads.map((head) => html("th", { scope: "col" }, head)));
    const parts = [this.#head, ...bodies];
    const { children } = this.#table;
    if (parts.length !== children.length || parts.some((part, place) => part !== children[place]))
      refill(this.#table, ...parts);
    const range = `${grouped(start + 1)}–${grouped(start + rows.length)} of ${grouped(total)}`;
    setText(this.#count, rows.length ? range : emptiness);
    this.#earlier.disabled = !start;
    this.#later.disabled = start + rows.length >= total;
    this.#markChosen();
  }

  #follow() {
    const { run, frame } = this.app.store.state;
    if (!frame) return;
    const [{ iteration }, nodes] = [frame, [...this.#cells.keys()]];
    const obstacle = lacksValuations(this.app.store.state.opened, "This table");
    if (this.#byValuation && obstacle) {
      this.#askValuations(null);
      setText(this.#summary, "");
      this.#showPage({ start: 0, total: 0, rows: [] }, obstacle);
    } else if (this.#byValuation) {
      const rows = {
        query: this.#field.value,
        only_changed: this.#onlyChanged.checked,
        start: this.#page.start,
        count: ROWS,
      };
      this.#askValuations({ op: "valuations", run, iteration, ...rows });
    } else if (nodes.length) {
      this.#askStandings({ op: "standings", run, iteration, nodes });
    }
  }

  /** @param {Standings} standings */
  #showStandings({ done, nodes }) {
    for (const [id, { move, winner }] of Object.entries(nodes)) {
      const cells = this.#cells.get(id);
      // What player 0 wins against a best reply is won for good; the rest may still turn.
      const settled = done || (winner === 0 && !this.app.store.state.frame?.nodes);
      const shown = `${move?.id} ${winner} ${settled}`;
      if (!cells || cells.shown === shown) continue;
      cells.shown = shown;
      fill(cells.move, move ? this.#link(move, false) : html("small", {}, "none"));
      fill(
        cells.winner,
        settled
          ? html("span", { class: winner ? "chip odd" : "chip" }, winner)
          : html("small", {}, String(winner) === UNDECIDED ? "undecided" : `${winner} so far`),
      );
    }
  }

  #markChosen() {
    const { selection, opened } = this.app.store.state;
    const chosen = opened?.scene.focus ?? selection?.node;
    for (const row of this.#table.querySelectorAll("[data-row]"))
      setAttribute(row, "aria-current", row.getAttribute("data-row") === chosen && "true");
  }
}
