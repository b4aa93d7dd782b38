/** @import { App } from "../app/app.js" */
/** @import { Named } from "./neighbourhood.js" */
/** @import { Walk } from "./walk.js" */
import { ChevronLeft, ChevronRight } from "lucide";
import { newestOnly } from "../core/requests.js";
import { iconButton } from "../ui/controls.js";
import { fill, html, setAttribute, setText } from "../ui/dom.js";
import { grouped, sentence } from "../ui/words.js";

/** @typedef {Named & {owner: number, priority: string}} NodeRow */
/** @typedef {{start: number, total: number, rows: NodeRow[]}} NodePage */
/** @typedef {{done: boolean, nodes: Record<string, {move: Named | null, winner: number}>}} Standings */

const ROWS = 50;
const HEADS = ["Node", "Owner", "Priority", "Move", "Winner"];
const FOUND_MARGIN = 330;
/** In a picture of more nodes than this, a node that was chosen from the table must be brought closer. */
const MAX_SEEN_AT_ONCE = 60;

/** The game's nodes, a page at a time. The server searches, and says what each row does in this frame. */
export class NodeTable {
  /** @type {NodePage} */
  #page = { start: 0, total: 0, rows: [] };
  /** @type {Map<string, {row: HTMLElement, move: HTMLElement, winner: HTMLElement, shown: string}>} */
  #cells = new Map();
  #game = "";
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
  #scroller = html(
    "div",
    { class: "node-table", "data-testid": "node-table" },
    html(
      "table",
      {},
      html("thead", {}, html("tr", {}, ...HEADS.map((head) => html("th", { scope: "col" }, head)))),
      this.#body,
    ),
  );
  elements = [
    html("div", { class: "field node-search" }, this.#field),
    this.#scroller,
    html("div", { class: "row pager" }, this.#count, this.#earlier, this.#later),
  ];
  /** @type {{cancel: () => void} | null} */
  #searching = null;
  /** Whether Enter was pressed before the answer came. */
  #choosing = false;
  #askStandings;

  /** @param {App} app @param {Walk} walk */
  constructor(app, walk) {
    this.app = app;
    this.walk = walk;
    this.#askStandings = newestOnly(app.source, (standings) => this.#showStandings(standings));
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

  /** @param {number} start */
  #turnTo(start) {
    const { source, store } = this.app;
    this.#searching?.cancel();
    this.#choosing = false;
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
    this.#choosing = Boolean(this.#searching);
    if (!this.#searching && this.#page.rows.length) this.#choose(this.#page.rows[0].id);
  }

  /** @param {string} id */
  #choose(id) {
    const { store, intents, graph } = this.app;
    const scene = store.state.opened?.scene;
    if (scene?.focus) {
      this.walk.to(id);
      return;
    }
    intents.select({ node: id });
    if (scene && scene.nodes.length > MAX_SEEN_AT_ONCE) graph.frameNodes([id], FOUND_MARGIN);
  }

  /** @param {Named} node @param {boolean} withName */
  #link({ id, name }, withName) {
    return html(
      "button",
      { class: "node-link", title: name ? `${name} (id ${id})` : id, onclick: () => this.#choose(id) },
      id,
      withName && name && name !== id && html("span", {}, name),
    );
  }

  /** @param {NodePage} page @param {string} emptiness What to say if it has no rows. */
  #showPage(page, emptiness) {
    const { start, total, rows } = page;
    this.#page = page;
    this.#cells.clear();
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
      this.#cells.set(node.id, { row, move, winner, shown: "" });
      return row;
    });
    fill(this.#body, ...lines);
    this.#scroller.scrollTop = 0;
    const range = `${grouped(start + 1)}–${grouped(start + rows.length)} of ${grouped(total)}`;
    setText(this.#count, rows.length ? range : emptiness);
    this.#earlier.disabled = !start;
    this.#later.disabled = start + rows.length >= total;
    this.#markChosen();
    this.#askStandings(null);
    this.#follow();
  }

  #follow() {
    const { run, frame } = this.app.store.state;
    const nodes = [...this.#cells.keys()];
    if (frame && nodes.length)
      this.#askStandings({ op: "standings", run, iteration: frame.iteration, nodes });
  }

  /** @param {Standings} standings */
  #showStandings({ done, nodes }) {
    for (const [id, { move, winner }] of Object.entries(nodes)) {
      const cells = this.#cells.get(id);
      // What player 0 wins against a best reply is won for good; the rest may still turn.
      const settled = done || winner === 0;
      const shown = `${move?.id} ${winner} ${settled}`;
      if (!cells || cells.shown === shown) continue;
      cells.shown = shown;
      fill(cells.move, move ? this.#link(move, false) : html("small", {}, "none"));
      fill(
        cells.winner,
        settled
          ? html("span", { class: winner ? "chip odd" : "chip" }, winner)
          : html("small", {}, "1 so far"),
      );
    }
  }

  #markChosen() {
    const { selection, opened } = this.app.store.state;
    const chosen = opened?.scene.focus ?? selection?.node;
    for (const [id, { row }] of this.#cells) setAttribute(row, "aria-current", id === chosen && "true");
  }
}
