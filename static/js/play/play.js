/** @import { App } from "../app/app.js" */
/** @import { RunSpec, View } from "../core/types.js" */
import { Swords } from "lucide";
import { sameGame } from "../core/player.js";
import { viewOf } from "../core/view.js";
import { button } from "../ui/controls.js";
import { icon, part } from "../ui/dom.js";
import { toast } from "../ui/toasts.js";
import { NUMBERED_CHOICES, PlayBar } from "./bar.js";
import { Board } from "./board.js";
import { Match } from "./match.js";

/** "Play it": move a token on the bare game, against the computer. @param {App} app */
export function mountPlay(app) {
  const { store, source, intents, graph, commands } = app;
  const isOn = () => store.state.tool === "play";
  const board = new Board(app);
  const match = new Match(
    source,
    () => store.state.run,
    (from, to, moves) => board.travel(from, to, moves),
  );
  /** @type {{view: View | null, run: RunSpec, start: string | undefined} | null} While playing: the view before, the game, and where to start. */
  let sitting = null;

  async function enter() {
    commands.find("leave-solution")?.run();
    const { view, run, opened, selection, following, tool } = store.state;
    if (!opened || following || tool === "edit") return;
    if (run.transform) {
      toast("notice", "The transformation is off, since you play the original game.");
      if ((await intents.changeRun({ transform: "" }, { playing: false })) === "shown") enter();
      return;
    }
    intents.showView("game");
    sitting = { view, run, start: selection?.node ?? opened.start ?? undefined };
    intents.useTool("play");
  }

  function leave() {
    intents.showView(sitting?.view ?? null);
    intents.useTool("select");
  }

  /** @param {string} id */
  const choose = (id) => (match.begun ? match.move(id) : match.begin(id));
  const bar = new PlayBar(app, match, { choose, leave });

  /** @param {MouseEvent | KeyboardEvent} event */
  function point(event) {
    const { geometry } = graph;
    if (!isOn() || !geometry) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    const { nodes, edges } = geometry.scene;
    const place = graph.nodeAt(event);
    if (!match.begun) return place === undefined || choose(nodes[place].id);
    const offer =
      event.target instanceof Element && event.target.closest("[data-offer]")?.getAttribute("data-offer");
    const edge = event instanceof MouseEvent ? graph.edgeAt(event) : undefined;
    const legal = geometry.leaving[geometry.places.get(match.path.at(-1)?.id ?? "") ?? -1] ?? [];
    const meant = legal.find((each) => (place === undefined ? each === edge : edges[each][1] === place));
    if (offer) choose(offer);
    else if (meant !== undefined) choose(nodes[edges[meant][1]].id);
  }
  graph.surface.addEventListener("click", point, true);
  graph.surface.addEventListener("keydown", (event) => event.key === "Enter" && point(event), true);

  const group = "Games";
  const title = "Play it, against the computer";
  const toggle = commands.add({
    id: "play-it",
    title,
    group,
    keys: ["A"],
    icon: Swords,
    isOn,
    run: () => (isOn() ? leave() : enter()),
  });
  commands.add({
    id: "undo-move",
    title: "In a play, undo your move",
    group,
    keys: ["U", "Ctrl+Z", "Backspace"],
    when: isOn,
    run: () => match.mayUndo && match.undo(),
  });
  commands.add({
    id: "stop-playing",
    title: "Stop playing",
    group,
    keys: ["Escape"],
    when: () => isOn() && !store.state.panel,
    run: () => (match.progress ? match.undo() : leave()),
  });
  // The buttons show these keys, so the help does not list them.
  addEventListener(
    "keydown",
    (event) => {
      const isPlain =
        !event.ctrlKey &&
        !event.metaKey &&
        !event.altKey &&
        !document.querySelector("input[type=search]:focus, dialog[open], .drawer:focus-within");
      const number = isOn() && isPlain ? Number(event.key) : 0;
      if (!(number >= 1 && number <= NUMBERED_CHOICES)) return;
      event.preventDefault();
      const node = match.rest?.choices[number - 1];
      if (node) choose(node.id);
    },
    true,
  );

  const offer = button([icon(Swords), "Play it"], toggle.run, {
    class: "button play-offer",
    title: `${title} (A)`,
  });
  part("story").append(offer);
  store.watch(["view", "frame", "tool", "following", "tour"], (state) => {
    const invites = viewOf(state) === "game" || state.frame?.outcome || state.tool === "hand";
    offer.hidden =
      !invites || state.following || Boolean(state.tour) || !["select", "hand"].includes(state.tool);
  });

  store.watch(["tool", "view", "run"], (state) => {
    if (isOn() && (state.view !== "game" || state.run.transform)) return intents.useTool("select");
    part("app").classList.toggle("playing-it", isOn());
    if (!sitting || (isOn() && match.begun && sameGame(sitting.run, state.run))) return;
    const start = state.run.game === sitting.run.game ? sitting.start : (state.opened?.start ?? undefined);
    sitting = isOn() ? { ...sitting, run: state.run, start } : null;
    match.begin(undefined);
  });
  let isLit = false;
  match.watch(() => {
    const [here, highlight] = [match.path.at(-1), Board.highlight(match)];
    if (highlight || isLit) intents.highlight(highlight);
    isLit = Boolean(highlight);
    if (sitting) sitting.start = match.path[0]?.id ?? sitting.start;
    if (here && match.rest) board.centreOn(here.id);
    board.show(match);
    bar.show(sitting?.start);
  });
  function redraw() {
    if (!isOn()) return;
    board.show(match);
    if (!match.begun) bar.show(sitting?.start);
  }
  // After the others, since they aim the camera too.
  store.watch(["geometry"], () => queueMicrotask(redraw));
}
