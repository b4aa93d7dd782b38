/** @import { App } from "../app/app.js" */
/** @import { Geometry } from "../geometry/geometry.js" */

import { MousePointerClick } from "lucide";
import { lacksValuations } from "../core/algorithm.js";
import { readMoves, toggleMove } from "../core/branch.js";
import { distance } from "../geometry/route.js";
import { foldedInto } from "../graph/nodes.js";
import { button } from "../ui/controls.js";
import { fill, html, part, refill } from "../ui/dom.js";
import { unless } from "../ui/toasts.js";
import { counted, grouped } from "../ui/words.js";
import { nodeChip } from "./chip.js";
import { mention } from "./valuations.js";

const REACH_PX = 12;

/** Setting moves of the initial strategy by clicking: an edge of player 0, or a node and then its successor. @param {App} app */
export function mountStart({ store, player, intents, graph, commands }) {
  const isOn = () => store.state.tool === "start";
  commands.add({
    id: "set-start",
    title: "Set the initial strategy by clicking",
    group: "By hand",
    keys: ["C"],
    icon: MousePointerClick,
    isOn,
    run: () =>
      isOn()
        ? intents.useTool("select")
        : unless(lacksValuations(store.state.opened, "Setting the initial strategy"), () =>
            intents.chooseStart(),
          ),
  });
  commands.add({
    id: "leave-start",
    title: "Stop setting the initial strategy",
    group: "By hand",
    keys: ["Escape"],
    when: () => isOn() && !store.state.selection && !store.state.panel,
    run: () => intents.useTool("select"),
  });

  /** @param {string} strategy */
  const startFrom = (strategy) => intents.changeRun({ strategy }, { playing: false });
  /** @param {string} node @param {string} successor */
  const setMove = (node, successor) => startFrom(toggleMove(player.run.strategy, node, successor));

  /** Where edges share a rail, the selected node's is meant, or else the nearest node's. @param {Geometry} geometry @param {MouseEvent} event */
  function ownEdgeAt(geometry, event) {
    const { nodes, edges } = geometry.scene;
    const [point, reach] = [graph.camera.locate(event), REACH_PX / graph.camera.scale];
    const costed = (graph.edges?.near(point, reach) ?? []).map(({ edge, gap }) => {
      const [from, to] = edges[edge].map((place) => nodes[place]);
      const away = distance(geometry.route(edge).points[0], point);
      return { from, to, cost: gap / reach + away / 1e4 - Number(from.id === store.state.selection?.node) };
    });
    // In an overview, the move of a node with `skipped` stands for a longer way.
    const own = costed.filter(({ from }) => from.owner === 0 && from.degree > 1 && !from.skipped);
    return own.sort((first, second) => first.cost - second.cost)[0];
  }

  /** @param {MouseEvent | KeyboardEvent} event */
  function point(event) {
    const { geometry } = graph;
    if (!isOn() || !geometry || (event.target instanceof Element && event.target.closest(".stub"))) return;
    const place = graph.nodeAt(event);
    const node = place === undefined ? undefined : geometry.scene.nodes[place];
    const chosen = store.state.selection?.node;
    if (node && chosen && node.id !== chosen && geometry.edge(chosen, node.id) !== undefined) {
      setMove(chosen, node.id);
      intents.select(null);
    } else if (place !== undefined && (node?.folded || foldedInto(geometry, place))) {
      return;
    } else if (node?.owner === 0) {
      intents.select(node.id === chosen ? null : { node: node.id });
    } else if (node && geometry.scene.focus && !geometry.scene.folded && node.id !== geometry.scene.focus) {
      return;
    } else {
      const edge = !node && event instanceof MouseEvent && ownEdgeAt(geometry, event);
      if (edge) setMove(edge.from.id, edge.to.id);
      intents.select(null);
    }
    event.preventDefault();
    event.stopImmediatePropagation();
  }
  graph.surface.addEventListener("click", point, true);
  graph.surface.addEventListener("keydown", (event) => event.key === "Enter" && point(event), true);

  const text = html("span", { class: "offers" });
  const reset = button("Reset", () => startFrom(""));
  const run = button("Run from here", () => player.play(), { class: "button primary" });
  const done = button("Done", () => intents.useTool("select"));
  const bar = html(
    "div",
    { class: "hand-bar start-bar", "data-testid": "first-moves" },
    text,
    reset,
    done,
    run,
  );
  part("canvas").before(bar);

  // Whoever moves on in the run has finished.
  store.watch(["playing", "frame"], ({ playing, frame }) => {
    if (!isOn() || (!playing && frame?.iteration === "1")) return;
    intents.select(null);
    intents.useTool("select");
  });
  store.watch(["tool", "run", "inspection", "selection"], ({ run: { strategy }, inspection, selection }) => {
    bar.hidden = !isOn();
    if (bar.hidden) return;
    const set = readMoves(strategy);
    reset.disabled = !set.size;
    if (!inspection || inspection.node !== selection?.node || inspection.mentions[inspection.node].owner) {
      const lead = set.size ? `${counted(set.size, "move")} set.` : "The initial strategy.";
      fill(text, html("span", {}, html("b", {}, lead), " Click a circle, or an edge that leaves one."));
      return;
    }
    const { node, mentions, choices, degree } = inspection;
    // By id, since their ranks change with the move.
    const offers = choices
      .toSorted((first, second) => (BigInt(first.id) < BigInt(second.id) ? -1 : 1))
      .map(({ id, state }) =>
        button(nodeChip({ id, ...mentions[id] }), () => setMove(node, id), {
          "data-key": id,
          "aria-pressed": String(state === "s"),
        }),
      );
    const more = degree > choices.length && html("small", {}, `and ${grouped(degree - choices.length)} more`);
    refill(
      text,
      html("span", {}, mention(mentions, node), degree ? " first moves to" : " has no move."),
      ...offers,
      more,
    );
  });
}
