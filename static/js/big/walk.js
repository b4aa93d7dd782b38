/** @import { App } from "../app/app.js" */

const MAX_TRAIL = 200;

/** Going from node to node in a big game, through its neighbourhoods or down into its folded plays, and back. */
export class Walk {
  /** @type {(string | null)[]} The centres that came before this one; null is the overview. */
  trail = [];
  #moves = 0;

  /** @param {App} app */
  constructor(app) {
    this.app = app;
    const { store, graph } = app;
    let game = "";
    store.watch(["run"], ({ run }) => {
      const shown = `${run.game} ${run.transform}`;
      if (shown !== game) this.trail = [];
      game = shown;
    });
    /** @param {Event} event */
    const step = (event) => {
      const id = event.defaultPrevented ? undefined : this.#destination(event);
      if (!id) return;
      event.preventDefault();
      event.stopPropagation();
      this.to(id);
    };
    graph.surface.addEventListener("click", step, true);
    graph.surface.addEventListener("keydown", (event) => event.key === "Enter" && step(event), true);
    store.watch(["selection", "frame"], () => queueMicrotask(() => this.#showSelection()));
  }

  /** The run's own scene, if that is on screen and only a part of the game. */
  get scene() {
    const { opened, geometry, tool } = this.app.store.state;
    const scene = tool !== "edit" && geometry?.scene === opened?.scene ? opened?.scene : undefined;
    return scene?.focus || scene?.folded ? scene : null;
  }

  /** The id at the centre of the neighbourhood, or to which the folded plays have gone down. */
  get centre() {
    return this.scene?.focus ?? null;
  }

  /** @param {string | null | undefined} id Null for the overview. */
  to(id) {
    const from = this.centre;
    if (id === undefined || id === from) return;
    if (this.scene && from !== this.trail.at(-1)) this.trail = [...this.trail, from].slice(-MAX_TRAIL);
    this.#move(id);
  }

  back() {
    const id = this.trail.pop();
    if (id !== undefined) this.#move(id);
  }

  /**
   * In a neighbourhood, a node other than the centre is first of all a place to go to. In the folded plays,
   * so is one that stands for others, and a move that passes over some.
   * @param {Event} event
   */
  #destination(event) {
    const { graph, store } = this.app;
    const { scene, centre } = this;
    if (!scene) return undefined;
    const node = scene.nodes[graph.nodeAt(event) ?? -1];
    if (node) return (scene.folded ? node.folded : node.id !== centre) ? node.id : undefined;
    const edge = event instanceof MouseEvent ? graph.edgeAt(event) : undefined;
    if (edge === undefined || !"sr".includes(store.state.frame?.edges[edge] ?? ".")) return undefined;
    const source = scene.nodes[scene.edges[edge][0]];
    return source.skipped ? source.id : undefined;
  }

  /** The selected node stays in view, though a link may name one that is folded away, and a step may fold it. */
  #showSelection() {
    const { opened, selection, following } = this.app.store.state;
    if (!selection || following || this.#moves || !opened?.scene.folded) return;
    if (!opened.scene.nodes.some(({ id }) => id === selection.node)) this.to(selection.node);
  }

  /** @param {string | null} id */
  async #move(id) {
    const { store, player, intents, graph } = this.app;
    const hadKeys = graph.surface.contains(document.activeElement);
    this.#moves += 1;
    const outcome = await player.focus(id);
    this.#moves -= 1;
    const { selection } = store.state;
    // Or it would be asked for again with every frame.
    if (outcome === "refused" && selection?.node === id) intents.select(null);
    if (outcome !== "shown" || !graph.geometry) return;
    if (selection && selection.node !== id) intents.select(id ? { node: id } : null);
    // Where the user had zoomed in, something else stands now.
    if (graph.camera.moved) graph.fit();
    if (hadKeys) graph.focus(id ?? "");
  }
}
