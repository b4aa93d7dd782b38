/** @import { App } from "../app/app.js" */
/** @import { RunSpec, Scene, State } from "../core/types.js" */

import { sameGame } from "../core/player.js";
import { playsOf } from "../core/solution-plays.js";
import { MAX_SEEN_AT_ONCE, viewOf } from "../core/view.js";
import { undrawnNote } from "../graph/undrawn.js";
import { button } from "../ui/controls.js";
import { fill, html, part, setText } from "../ui/dom.js";
import { toast } from "../ui/toasts.js";
import { counted, grouped, sentence } from "../ui/words.js";

/** @typedef {{message: string, kind: string, nodes: string[], edges: [string, string][], size: number, fits_other_parity: boolean}} Flaw */
/** @typedef {{scene: Scene, edges: string, winners: string, regions: [number, number], flaw: Flaw | null}} Solution */

const FLAW_MARGIN = 260;
const RIGHT = "Each region is a trap for the opponent, and every cycle in it has the winner's parity.";

/**
 * Shows somebody's solution in place of the run, which waits as it was.
 *
 * The solution has a geometry of its own. The graph paints no frame on a geometry that is not the run's, so
 * the solution's moves and regions stay until anything about the run changes.
 */
export class SolutionView {
  /** @type {{solution: Solution, name: string, before: State} | null} */
  #shown = null;
  #bar = html("div", { class: "solution-bar", "data-testid": "solution", hidden: true });
  #undrawn = html("span", { class: "fact quiet", "data-testid": "solution-undrawn" });
  #verdict = html("p", { class: "solution-verdict", "data-testid": "solution-verdict", role: "status" });

  /** @param {App} app */
  constructor(app) {
    this.app = app;
    const { store, commands, graph } = app;
    part("canvas").before(this.#bar);
    part("story").append(this.#verdict);
    commands.add({
      id: "leave-solution",
      title: "Back from a solution to the run",
      group: "Games",
      keys: ["Escape"],
      when: () => Boolean(this.#shown),
      run: () => this.#leave(),
    });
    // The inspector explains the run and not the solution, and a stray click should not end the solution.
    graph.surface.addEventListener(
      "click",
      (event) => this.#shown && !this.#isOnFold(event) && event.preventDefault(),
      true,
    );
    store.watch(["frame", "opened", "playing", "selection", "tool", "panel", "tour", "view"], (state) => {
      if (this.#shown && this.#movedOn(this.#shown.before, state)) this.#leave();
    });
    store.watch(["geometry", "layers"], (state) => this.#noticeDrawing(state));
  }

  /**
   * @param {Solution} solution
   * @param {RunSpec} run The run that it was dropped on.
   * @param {string} name
   */
  show(solution, run, name) {
    const { store, intents, graph, keeper } = this.app;
    this.#leave();
    const { opened } = store.state;
    if (!opened || !sameGame(store.state.run, run)) {
      toast("notice", `The game changed while ${name} was verified. Drop it again.`);
      return true;
    }
    const { scene, edges, winners, flaw } = solution;
    const moves = scene.focus === null ? playsOf(solution, opened.parity) : null;
    const view = viewOf(store.state);
    intents.clearStage();
    if (view === "game" || (view === "plays" && !moves && scene.focus === null)) intents.showView("graph");
    this.#shown = { solution, name, before: store.state };
    graph.guest = (geometry) =>
      geometry.scene === scene ? { edges, ...(geometry.compact && moves), winners, outcome: {} } : undefined;
    intents.highlight(flaw && { tone: "flaw", nodes: flaw.nodes, edges: flaw.edges });
    keeper.host({ scene, moves, kept: flaw?.nodes, twin: scene.focus === null ? opened.scene : undefined });
    return true;
  }

  /** The words wait for the picture, which may have to be laid out first. @param {State} state */
  #noticeDrawing({ geometry, opened, layers }) {
    if (!this.#shown || !opened || geometry?.scene !== this.#shown.solution.scene) return;
    const { solution, name } = this.#shown;
    const standing = this.app.graph.guest?.(geometry);
    setText(this.#undrawn, standing ? undrawnNote(geometry, standing, layers, opened.edges) : "");
    if (!this.#bar.hidden) return;
    this.#describe(solution, name, opened.parity);
    if (solution.flaw && !geometry.compact && solution.scene.nodes.length > MAX_SEEN_AT_ONCE)
      this.app.graph.frameNodes(solution.flaw.nodes, FLAW_MARGIN);
  }

  /** @param {Event} event */
  #isOnFold({ target }) {
    return target instanceof Element && target.closest("[data-folded]");
  }

  /** @param {State} before @param {State} state */
  #movedOn(before, { frame, opened, playing, selection, tool, panel, tour, view }) {
    const opensPanel = panel !== before.panel && panel && panel !== "games";
    const same = frame === before.frame && opened?.scene === before.opened?.scene;
    return !same || playing || selection || opensPanel || tool !== before.tool || tour || view === "game";
  }

  /** @param {Solution} solution @param {string} name @param {string} parity */
  #describe({ regions, flaw, scene }, name, parity) {
    const total = regions[0] + regions[1];
    fill(
      this.#bar,
      html(
        "span",
        { class: "grows" },
        html("b", {}, name),
        " claims ",
        html("span", { class: "chip" }, `${counted(regions[0], "node")} for player 0`),
        " and ",
        html("span", { class: "chip odd" }, `${grouped(regions[1])} for player 1`),
        ", by the moves drawn.",
        scene.focus !== null && ` In view: ${scene.nodes.length} of ${counted(total, "node")}.`,
        " ",
        this.#undrawn,
      ),
      button("Back to the run", () => this.#leave()),
    );
    const other = parity === "max" ? "min" : "max";
    fill(
      this.#verdict,
      html("span", { class: `badge ${flaw ? "bad" : "good"}` }, flaw ? "✗ wrong" : "✓ right"),
      " ",
      flaw ? sentence(flaw.message) : RIGHT,
      flaw && flaw.size > flaw.nodes.length && ` The cycle's first ${flaw.nodes.length} nodes are drawn.`,
      flaw?.fits_other_parity && ` Under ${other}-parity the solution is right.`,
    );
    this.#bar.hidden = false;
    part("app").classList.add("showing-solution");
  }

  #leave() {
    if (!this.#shown) return;
    const { store, intents, graph, keeper } = this.app;
    this.#shown = graph.guest = null;
    this.#bar.hidden = true;
    fill(this.#verdict);
    part("app").classList.remove("showing-solution");
    if (store.state.highlight?.tone === "flaw") intents.highlight(null);
    keeper.host(null);
  }
}
