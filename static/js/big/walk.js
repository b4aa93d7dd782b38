/** @import { App } from "../app/app.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
import { makeTabStop } from "../ui/arrows.js";
import { mayAnimate } from "../ui/dom.js";

const GLIDE_MS = 320;
const MAX_TRAIL = 200;

/** Going from node to node in a big game, and back. */
export class Walk {
  /** @type {string[]} The centres that came before this one. */
  trail = [];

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
    // In a neighbourhood, a node other than the centre is first of all a place to go to.
    /** @param {Event} event */
    const step = (event) => {
      const id = graph.geometry?.scene.nodes[graph.nodeAt(event) ?? -1]?.id;
      if (!id || !this.centre || id === this.centre || event.defaultPrevented) return;
      event.preventDefault();
      event.stopPropagation();
      this.to(id);
    };
    graph.surface.addEventListener("click", step, true);
    graph.surface.addEventListener("keydown", (event) => event.key === "Enter" && step(event), true);
  }

  /** The id at the centre, if the run's own neighbourhood is on screen. */
  get centre() {
    const { opened, geometry, tool } = this.app.store.state;
    return (tool !== "edit" && geometry?.scene === opened?.scene && opened?.scene.focus) || null;
  }

  /** @param {string | undefined} id */
  to(id) {
    const from = this.centre;
    if (!id || id === from) return;
    if (from && from !== this.trail.at(-1)) this.trail = [...this.trail, from].slice(-MAX_TRAIL);
    this.#move(id);
  }

  back() {
    const id = this.trail.pop();
    if (id) this.#move(id);
  }

  /** @param {string} id */
  async #move(id) {
    const { store, player, intents, graph } = this.app;
    const hadKeys = graph.surface.contains(document.activeElement);
    const before = this.#placesOnScreen();
    if ((await player.focus(id)) !== "shown" || !graph.geometry) return;
    if (store.state.selection) intents.select({ node: id });
    if (mayAnimate()) this.#glide(graph.geometry, before);
    if (hadKeys) makeTabStop(graph.nodes, graph.nodes[graph.geometry.places.get(id) ?? 0]);
  }

  #placesOnScreen() {
    return new Map(
      this.app.graph.nodes.map((node) => {
        const { e: clientX = 0, f: clientY = 0 } = node.getScreenCTM() ?? {};
        return [node.dataset.node, { clientX, clientY }];
      }),
    );
  }

  /**
   * Nodes that stay in view slide to their new places, so that the eye can follow; the rest fades in.
   * @param {Geometry} geometry
   * @param {Map<string | undefined, {clientX: number, clientY: number}>} before
   */
  #glide(geometry, before) {
    const { graph } = this.app;
    const timing = { duration: GLIDE_MS, easing: "ease-in-out" };
    const fade = { opacity: [0, 0, 1] };
    for (const [place, node] of graph.nodes.entries()) {
      const old = before.get(node.dataset.node);
      const [from, to] = [old && graph.camera.locate(old), geometry.centre(place)];
      node.animate(from ? { translate: [`${from[0] - to[0]}px ${from[1] - to[1]}px`, "0 0"] } : fade, timing);
    }
    for (const layer of graph.surface.querySelectorAll(".edges, .halo, .overlay"))
      layer.animate(fade, timing);
  }
}
