/** @import { App } from "../app/app.js" */
/** @import { Solution, State } from "../core/types.js" */

import { MAX_SEEN_AT_ONCE } from "../core/view.js";
import { undrawnNote } from "../graph/undrawn.js";
import { claimWords, flawOf, frameOf, playsIn, verdictWords } from "../picture/solution.js";
import { button } from "../ui/controls.js";
import { fill, html, part, setText } from "../ui/dom.js";

const FLAW_MARGIN = 260;
/** The panels that tell nothing of the run. */
const NEUTRAL_PANELS = ["games", "export", "share"];

/** @param {State} before @param {State} state */
function hasMovedOn(before, { frame, opened, playing, selection, tool, panel, tour, view }) {
  const opensPanel = panel && !NEUTRAL_PANELS.includes(panel);
  const same = frame === before.frame && opened?.scene === before.opened?.scene;
  return !same || playing || selection || opensPanel || tool !== before.tool || tour || view === "game";
}

/**
 * Shows somebody's solution in place of the run, which waits as it was.
 *
 * The solution has a geometry of its own. The graph paints no frame on a geometry that is not the run's, so
 * the solution's moves and regions stay until anything about the run changes.
 * @param {App} app
 * @param {boolean} isAlone Whether the page is a file that holds the solution, and no run.
 */
export function mountSolution({ store, intents, commands, graph, keeper }, isAlone) {
  /** The state in which the solution on screen came. @type {State | null} */
  let before = null;
  const bar = html("div", { class: "solution-bar", "data-testid": "solution", hidden: true });
  const undrawn = html("span", { class: "fact quiet", "data-testid": "solution-undrawn" });
  const verdict = html("p", { class: "solution-verdict", "data-testid": "solution-verdict", role: "status" });
  part("canvas").before(bar);
  part("story").append(verdict);
  part("app").classList.toggle("only-solution", isAlone);
  const mayLeave = () => Boolean(before) && !isAlone && !store.state.following;
  const leave = () => intents.showSolution(null);
  commands.add({
    id: "leave-solution",
    title: "Back from a solution to the run",
    group: "Games",
    keys: ["Escape"],
    when: mayLeave,
    run: leave,
  });

  /** @param {State} state */
  function host(state) {
    const { opened, frame } = state;
    const solution = opened && frame ? state.solution : null;
    if (solution === (before?.solution ?? null) && (!solution || opened?.scene === before?.opened?.scene))
      return;
    before = solution && state;
    bar.hidden = true;
    if (solution && opened && frame) {
      const { scene, flaw } = solution;
      const moves = playsIn(solution, opened.parity);
      const [asGraph, asPlays] = [null, moves].map((plays) => frameOf(solution, frame, opened.parity, plays));
      graph.guest = (geometry) =>
        geometry.scene !== scene ? undefined : geometry.compact ? asPlays : asGraph;
      intents.highlight(flawOf(solution));
      const hasTwin = scene.focus === null && !opened.scene.folded;
      keeper.host({ scene, moves, kept: flaw?.nodes, twin: hasTwin ? opened.scene : undefined });
    } else {
      graph.guest = null;
      fill(verdict);
      part("app").classList.remove("showing-solution");
      if (state.highlight?.tone === "flaw") intents.highlight(null);
      keeper.host(null);
    }
  }

  /** @param {Solution} solution @param {string} parity */
  function describe(solution, parity) {
    const [[even, odd, share], [word, reason]] = [claimWords(solution), verdictWords(solution, parity)];
    const chips = [html("span", { class: "chip" }, even), " and ", html("span", { class: "chip odd" }, odd)];
    const words = [
      html("b", {}, solution.name),
      " claims ",
      ...chips,
      `, by the moves drawn. ${share && `${share}. `}`,
      undrawn,
    ];
    fill(bar, html("span", { class: "grows" }, ...words), mayLeave() && button("Back to the run", leave));
    fill(verdict, html("span", { class: `badge ${solution.flaw ? "bad" : "good"}` }, word), " ", reason);
    bar.hidden = false;
    part("app").classList.add("showing-solution");
  }

  // The inspector explains the run and not the solution, and a stray click should not end the solution.
  graph.surface.addEventListener(
    "click",
    (event) => {
      const isOnFold = event.target instanceof Element && event.target.closest("[data-folded]");
      if (before && !isOnFold) event.preventDefault();
    },
    true,
  );
  store.watch(["frame", "opened", "playing", "selection", "tool", "panel", "tour", "view"], (state) => {
    if (before && mayLeave() && hasMovedOn(before, state)) leave();
  });
  store.watch(["solution", "opened", "frame"], host);
  // The words wait for the picture, which may have to be laid out first.
  store.watch(["geometry", "layers"], ({ geometry, opened, layers, solution }) => {
    const standing = geometry && graph.guest?.(geometry);
    if (!solution || !opened || !standing) return;
    setText(undrawn, undrawnNote(geometry, standing, layers, opened.edges));
    if (!bar.hidden) return;
    describe(solution, opened.parity);
    const isFar = !geometry.compact && solution.scene.nodes.length > MAX_SEEN_AT_ONCE && !graph.closeUp();
    if (solution.flaw && isFar) graph.frameNodes(solution.flaw.nodes, FLAW_MARGIN);
  });
}
