/** @import { App } from "../app/app.js" */
/** @import { State } from "../core/types.js" */
/** @import { Walk } from "./walk.js" */
import { CornerDownRight, Search, Undo2 } from "lucide";
import { playOf } from "../core/inspection.js";
import { newestOnly } from "../core/requests.js";
import { button } from "../ui/controls.js";
import { fill, html, icon, part, setText } from "../ui/dom.js";
import { counted } from "../ui/words.js";

/** @typedef {{id: string, name: string}} Named */
/** @typedef {{nodes: Named[], end: Named & {priority: string}, dead_end: boolean, winner: number}} Play */

const MAX_STEPS_LISTED = 5;

/** @param {Play} play @param {Walk} walk */
function tell({ nodes, end, dead_end: deadEnd, winner }, walk) {
  /** @param {Named} node */
  const link = ({ id, name }) =>
    html("button", { class: "node-link", title: name || null, onclick: () => walk.to(id) }, id);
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

/**
 * The bar that says that the graph is a part of a larger game, and where the centre's play leads.
 * @param {App} app
 * @param {Walk} walk
 * @param {() => void} find
 */
export function mountNeighbourhood({ store, source, intents, commands }, walk, find) {
  /** @type {Play | null} */
  let play = null;
  const move = () => (play?.nodes[0].id === walk.centre ? play.nodes[1]?.id : undefined);
  const follow = commands.add({
    id: "follow-move",
    title: "In a big game, follow the move",
    group: "Games",
    keys: ["M"],
    when: () => Boolean(walk.centre),
    run: () => walk.to(move()),
  });
  const back = commands.add({
    id: "walk-back",
    title: "In a big game, back a node",
    group: "Games",
    keys: ["Backspace"],
    when: () => Boolean(walk.centre),
    run: () => walk.back(),
  });
  const [backButton, followButton, findButton] = [
    { text: "Back", key: "Backspace", shape: Undo2, run: back.run },
    { text: "Follow the move", key: "M", shape: CornerDownRight, run: follow.run },
    { text: "Find a node", key: "N", shape: Search, run: find },
  ].map(({ text, key, shape, run }) =>
    button([icon(shape), html("span", { class: "label" }, text)], () => run(), {
      title: `${text} (${key})`,
      "aria-label": text,
    }),
  );
  const where = html("span");
  const story = html("p", { class: "centre-play", "data-testid": "play" });
  const bar = html(
    "div",
    { class: "part-bar", "data-testid": "neighbourhood" },
    html("div", { class: "grows" }, html("p", {}, html("b", {}, "Part of a larger game: "), where), story),
    html("div", { class: "row" }, backButton, followButton, findButton),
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

  /** @param {State} state */
  function update({ run, opened, frame, following }) {
    const node = opened?.scene.focus;
    bar.hidden = !node;
    ask(node && frame && !following ? { op: "play", run, iteration: frame.iteration, node } : null);
    if (!opened || !node) return;
    const total = counted(opened.nodes, "node");
    setText(
      where,
      `${opened.scene.nodes.length} of ${total}, around node ${node}. Click a node to go there.`,
    );
    backButton.disabled = !walk.trail.length;
  }
  store.watch(["opened", "frame", "following"], update);
  store.watch(["selection", "geometry"], () => queueMicrotask(light));
}
