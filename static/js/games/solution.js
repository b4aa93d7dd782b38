/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { App } from "../app/app.js" */
/** @import { RunSpec, Scene, State } from "../core/types.js" */

import { sameGame } from "../core/player.js";
import { geometryOf, ownPlacement } from "../graph/layouts/placing.js";
import { button } from "../ui/controls.js";
import { fill, html, part } from "../ui/dom.js";
import { toast } from "../ui/toasts.js";
import { counted, grouped, sentence } from "../ui/words.js";

/** @typedef {{message: string, kind: string, nodes: string[], edges: [string, string][], size: number, fits_other_parity: boolean}} Flaw */
/** @typedef {{scene: Scene, edges: string, winners: string, regions: [number, number], flaw: Flaw | null}} Solution */
/** @typedef {{solution: Solution, run: RunSpec, name: string}} Dropped */

/** In a picture of more nodes than this, a flaw is too small to see without moving closer. */
const MAX_SEEN_AT_ONCE = 60;
const FLAW_MARGIN = 260;
const RIGHT = "Each region is a trap for the opponent, and every cycle in it has the winner's parity.";

/**
 * Shows somebody's solution in place of the run, which waits as it was.
 *
 * The solution has a geometry of its own. The graph paints no frame on a geometry that is not the run's, so
 * the solution's moves and regions stay until anything about the run changes.
 */
export class SolutionView {
  /** @type {Dropped | null} Not yet drawn, because the game's layout is still being computed. */
  #waiting = null;
  /** @type {{geometry: Geometry, before: State} | null} */
  #shown = null;
  #bar = html("div", { class: "solution-bar", "data-testid": "solution", hidden: true });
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
    graph.surface.addEventListener("click", (event) => this.#shown && event.preventDefault(), true);
    store.watch(["frame", "opened", "playing", "selection", "tool", "panel", "tour"], (state) => {
      if (this.#shown && this.#movedOn(this.#shown.before, state)) this.#leave();
    });
    store.watch(["geometry"], () => this.#waiting && queueMicrotask(() => this.#drawWhenLaidOut()));
  }

  /**
   * @param {Solution} solution
   * @param {RunSpec} run The run that it was dropped on.
   * @param {string} name
   */
  show(solution, run, name) {
    this.#leave();
    this.#waiting = { solution, run, name };
    this.#drawWhenLaidOut();
    return true;
  }

  /** @param {State} before @param {State} state */
  #movedOn(before, { frame, opened, playing, selection, tool, panel, tour }) {
    const opensPanel = panel !== before.panel && panel && panel !== "games";
    const same = frame === before.frame && opened?.scene === before.opened?.scene;
    return !same || playing || selection || opensPanel || tool !== before.tool || tour;
  }

  #drawWhenLaidOut() {
    const { store, intents } = this.app;
    const { run, opened, geometry } = store.state;
    const dropped = this.#waiting;
    if (!dropped || !geometry || geometry.scene !== opened?.scene) return;
    this.#waiting = null;
    if (!sameGame(run, dropped.run)) {
      toast("notice", `The game changed while ${dropped.name} was verified. Drop it again.`);
      return;
    }
    intents.clearStage();
    const { scene, flaw } = dropped.solution;
    const before = store.state;
    const placement = (scene.focus !== null && ownPlacement(scene)) || geometry.placement;
    this.#describe(dropped, opened.parity);
    this.#shown = { geometry: geometryOf(scene, placement), before };
    intents.draw(this.#shown.geometry);
    intents.highlight(flaw && { tone: "flaw", nodes: flaw.nodes, edges: flaw.edges });
    this.#paint(dropped.solution);
  }

  /** @param {Solution} solution */
  #paint({ scene, edges, winners, flaw }) {
    const { graph } = this.app;
    graph.showStates({ edges, winners, outcome: {} });
    if (flaw && scene.nodes.length > MAX_SEEN_AT_ONCE) graph.frameNodes(flaw.nodes, FLAW_MARGIN);
  }

  /** @param {Dropped} dropped @param {string} parity */
  #describe({ solution: { regions, flaw, scene }, name }, parity) {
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
    const { store, intents } = this.app;
    const { geometry, before } = this.#shown;
    this.#shown = null;
    this.#bar.hidden = true;
    fill(this.#verdict);
    part("app").classList.remove("showing-solution");
    if (store.state.highlight?.tone === "flaw") intents.highlight(null);
    if (store.state.geometry === geometry) intents.draw(before.geometry);
  }
}
