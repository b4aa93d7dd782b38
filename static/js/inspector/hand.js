/** @import { App } from "../app/app.js" */

import { Pointer } from "lucide";
import { lacksValuations } from "../core/algorithm.js";
import { readBranch } from "../core/branch.js";
import { button } from "../ui/controls.js";
import { html, part, setText } from "../ui/dom.js";
import { unless } from "../ui/toasts.js";
import { counted, grouped } from "../ui/words.js";

/** "Try it yourself": switch improving edges by hand, which branches the run. @param {App} app */
export function mountHand({ store, player, intents, graph, commands }) {
  /** The length of each unbranched run that was seen, to say how a branch compares. @type {Map<string, string>} */
  const lengths = new Map();
  const trunk = () => JSON.stringify({ ...store.state.run, branch: "" });
  const steps = () => readBranch(store.state.run.branch);

  const undo = commands.add({
    id: "undo-switch",
    title: "Undo a switch by hand",
    group: "By hand",
    keys: ["U", "Ctrl+Z"],
    when: () => steps().length > 0 && !["edit", "play"].includes(store.state.tool),
    run: () => intents.undoSwitches(steps().length - 1),
  });
  const obstacle = () => lacksValuations(store.state.opened, "Switching by hand");
  commands.add({
    id: "hand",
    title: "Try it yourself",
    group: "By hand",
    keys: ["H"],
    icon: Pointer,
    obstacle,
    isOn: () => store.state.tool === "hand",
    run: () => unless(obstacle(), () => intents.toggleHand()),
  });

  graph.surface.addEventListener(
    "click",
    (event) => {
      const scene = graph.geometry?.scene;
      if (store.state.tool !== "hand" || !scene || graph.nodeAt(event) !== undefined) return;
      const edge = graph.edgeAt(event);
      if (edge === undefined || !["next", "improving"].includes(graph.edges?.state(edge) ?? "")) return;
      event.preventDefault();
      const [source, target] = scene.edges[edge];
      intents.switchByHand(scene.nodes[source].id, scene.nodes[target].id);
    },
    { capture: true },
  );

  const text = html("span");
  const actions = [
    button("Let the policy carry on", () => player.play()),
    button("Undo", undo.run),
    button("Undo all", () => intents.undoSwitches(0)),
  ];
  const bar = html("div", { class: "hand-bar", "data-testid": "hand" }, text, ...actions);
  part("canvas").before(bar);

  store.watch(["tool", "run", "timeline"], ({ tool, run, timeline }) => {
    const count = steps().length;
    const length = timeline?.complete && timeline.reached;
    if (length && !run.branch) lengths.set(trunk(), length);
    const usual = lengths.get(trunk());
    const ending = length
      ? ` The run now takes ${grouped(length)} iterations${usual ? `, against ${grouped(usual)}` : ""}.`
      : "";
    setText(
      text,
      count
        ? `${counted(count, "step")} by hand.${ending}`
        : "Click a green edge to make that one switch yourself.",
    );
    for (const action of actions) action.hidden = !count;
    bar.hidden = !count && tool !== "hand";
  });
}
