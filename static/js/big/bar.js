/** @import { App } from "../app/app.js" */
/** @import { State } from "../core/types.js" */
/** @import { Walk } from "./walk.js" */

import { CornerDownRight, Minimize2, Search, Undo2 } from "lucide";
import { algorithmOf } from "../core/algorithm.js";
import { playOf } from "../core/inspection.js";
import { newestOnly } from "../core/requests.js";
import { viewOf } from "../core/view.js";
import { button } from "../ui/controls.js";
import { fill, html, icon, part, setText } from "../ui/dom.js";
import { counted, labelOf, nodeName } from "../ui/words.js";

/** @typedef {{id: string, name: string, label: string}} Named */
/** @typedef {{nodes: Named[], end: Named & {priority: string}, dead_end: boolean, winner: number}} Play */

const MAX_STEPS_LISTED = 5;

/** @param {Play} play @param {Walk} walk */
function tell({ nodes, end, dead_end: deadEnd, winner }, walk) {
  /** @param {Named} node */
  const link = (node) =>
    html("button", { class: "node-link", onclick: () => walk.to(node.id) }, nodeName(node));
  const steps = nodes
    .slice(0, MAX_STEPS_LISTED)
    .flatMap((node, step) => (step ? [" → ", link(node)] : [link(node)]));
  return [
    html("span", { class: "steps" }, "Its play: ", ...steps, nodes.length > MAX_STEPS_LISTED && " → …"),
    html(
      "span",
      {},
      deadEnd ? " stops at the dead end " : " ends in a cycle through ",
      link(end),
      !deadEnd && `, priority ${end.priority}`,
      " ",
      html("span", { class: winner ? "chip odd" : "chip" }, `good for player ${winner}`),
    ),
  ];
}

const KEY =
  "+12 means 12 more nodes in the pile, in green if some of them switch next. Dots stand for moves left out.";

/**
 * The bar that says that the picture is a part of a larger game, and where the centre's play leads.
 * @param {App} app
 * @param {Walk} walk
 * @param {() => void} find
 */
export function mountBar({ store, source, intents, commands }, walk, find) {
  /** @type {Play | null} */
  let play = null;
  const move = () => (play?.nodes[0].id === walk.centre ? play.nodes[1]?.id : undefined);
  const follow = commands.add({
    id: "follow-move",
    title: "In a big game, follow the move",
    group: "Games",
    keys: ["M"],
    when: () => Boolean(walk.centre && play) && viewOf(store.state) !== "game",
    run: () => walk.to(move()),
  });
  const back = commands.add({
    id: "walk-back",
    title: "In a big game, back a node",
    group: "Games",
    keys: ["Backspace"],
    when: () => Boolean(walk.scene) && walk.trail.length > 0 && store.state.tool !== "play",
    run: () => walk.back(),
  });
  const up = commands.add({
    id: "overview",
    title: "In a big game, up to the overview",
    group: "Games",
    keys: ["Shift+Backspace"],
    when: () => Boolean(walk.centre && walk.scene?.folded),
    run: () => walk.to(null),
  });
  const [upButton, backButton, followButton, findButton] = [
    { text: "Overview", key: "Shift+Backspace", shape: Minimize2, run: up.run },
    { text: "Back", key: "Backspace", shape: Undo2, run: back.run },
    { text: "Follow the move", key: "M", shape: CornerDownRight, run: follow.run },
    { text: "Find a node", key: "N", shape: Search, run: find },
  ].map(({ text, key, shape, run }) =>
    button([icon(shape), html("span", { class: "label" }, text)], () => run(), {
      title: `${text} (${key})`,
      "aria-label": text,
    }),
  );
  const [heading, where] = [html("b"), html("span")];
  const story = html("p", { class: "centre-play", "data-testid": "play" });
  const bar = html(
    "div",
    { class: "part-bar", "data-testid": "neighbourhood" },
    html("div", { class: "grows" }, html("p", {}, heading, where), story),
    html("div", { class: "row" }, upButton, backButton, followButton, findButton),
  );
  part("canvas").before(bar);

  /** The play lights up while nothing else is highlighted. */
  function light() {
    const { selection, following } = store.state;
    if (selection || following || !play || play.nodes[0].id !== walk.centre) return;
    intents.highlight(playOf({ play: play.nodes.map(({ id }) => id) }));
  }

  const ask = newestOnly(source, (/** @type {Play} */ answer) => {
    // While the run plays, links that have not changed must stay, or they could not be clicked.
    if (JSON.stringify(answer) !== JSON.stringify(play)) fill(story, ...tell(answer, walk));
    play = answer;
    followButton.disabled = !move() || move() === walk.centre;
    light();
  });

  /** Without a centre, or in the bare game, no play is told. @param {State} state */
  function forget({ opened, selection, following }) {
    if (play && !selection && !following) intents.highlight(null);
    play = null;
    fill(story, opened?.scene.folded && html("span", { class: "steps pile-key" }, KEY));
  }

  /** @param {State} state */
  function update(state) {
    const { run, opened, frame, following } = state;
    const { focus, folded, nodes = [] } = opened?.scene ?? {};
    const node = algorithmOf(opened).valued && viewOf(state) !== "game" && !following && frame ? focus : null;
    bar.hidden = !focus && !(folded && nodes.length !== opened?.nodes);
    ask(node ? { op: "play", run, iteration: frame?.iteration, node } : null);
    if (!node) forget(state);
    if (!opened || bar.hidden) return;
    const total = counted(opened.nodes, "node");
    const centre = nodes.filter(({ id }) => id === focus).map((node) => `node ${labelOf(node)}`);
    setText(
      heading,
      !folded ? "Part of a larger game: " : focus ? `Down to ${centre}: ` : "The whole game, folded: ",
    );
    setText(
      where,
      folded
        ? `all ${total} are drawn or in piles. Click a pile to open it.`
        : `${nodes.length} of ${total}, around ${centre}. Click a node to go there.`,
    );
    upButton.hidden = !folded || !focus;
    backButton.disabled = !walk.trail.length;
    followButton.hidden = !node;
  }
  store.watch(["opened", "frame", "following", "view"], update);
  store.watch(["selection", "geometry"], () => queueMicrotask(light));
}
