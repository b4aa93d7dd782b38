/** @import { Store } from "../core/store.js" */
/** @import { Frame, State } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Standing } from "../picture/standing.js" */
import { boxAround } from "../geometry/boxes.js";
import { describeNode } from "../geometry/labels.js";
import { distance } from "../geometry/route.js";
import { cycleMarks, haloMarks, revealedEdges } from "../picture/highlight.js";
import { nodeMarks, nodeStates } from "../picture/nodes.js";
import { fill, html, mayAnimate, setAttribute, svg } from "../ui/dom.js";
import { Camera } from "./camera.js";
import { CounterView } from "./counter.js";
import { Edges } from "./edges.js";
import { draw } from "./marks.js";

const MAX_ANIMATED_SPEED = 8;
const SWITCH_MS = 420;
/** How near, on screen, a click must be to mean an edge. */
const EDGE_REACH_PX = 9;
const EDGE_PREFERENCE = ["next", "improving", "strategy", "reply", "idle"];

/** A node's group, which carries its place and its hooks. @param {Geometry} geometry */
const nodeGroups = ({ scene, shapes }) =>
  scene.nodes.map((node, place) => {
    const transform = `translate(${shapes[place].x} ${shapes[place].y})`;
    const hooks = { "data-node": node.id, "data-name": node.name, "data-owner": node.owner };
    return svg("g", { transform, ...hooks, role: "button" }, svg("title", {}, describeNode(node)));
  });

/** Draws the store's geometry and frame. It changes nothing in the store. */
export class GraphView {
  /** @type {Geometry | null} */
  geometry = null;
  /** @type {Edges | null} */
  edges = null;
  /** @type {CounterView | null} */
  counter = null;
  /** @type {SVGGElement[]} */
  nodes = [];
  /** In the drawing's coordinates, above all else: for a tool's own marks. */
  overlay = svg("g", { class: "overlay" });
  /** Three drawings on top of each other, so that a switch repaints only the middle one. */
  #worlds = [svg("g"), svg("g"), svg("g")];
  #cycles = svg("g", { class: "cycles" });
  #halo = svg("g", { class: "halo" });
  /** @type {Frame | null} */
  #frame = null;
  /** @type {number | undefined} */
  #hovered;
  /** @type {Standing | undefined} */
  #standing;
  /** @type {string[]} The states in which the nodes are drawn. */
  #drawn = [];
  #region = "";
  #shownAt = 0;

  /** @param {HTMLElement} container @param {Store} store */
  constructor(container, store) {
    this.store = store;
    const sheets = this.#worlds.map((world) => svg("svg", { class: "sheet", role: "none" }, world));
    this.surface = html(
      "div",
      { class: "graph", role: "group", "aria-label": "The game's graph" },
      ...sheets,
    );
    container.append(this.surface);
    this.camera = new Camera(this.surface, this.#worlds);
    this.surface.addEventListener("pointerover", (event) => {
      const hovered = this.nodeAt(event);
      if (hovered === this.#hovered) return;
      this.#hovered = hovered;
      this.#reveal(store.state);
    });
    store.watch(["geometry"], (state) => this.#build(state));
    store.watch(["geometry", "frame"], (state) => this.#showFrame(state));
    store.watch(["geometry", "selection", "highlight"], (state) => this.#showHalo(state));
    store.watch(["geometry", "spotlight"], ({ spotlight }) =>
      this.edges?.light(spotlight && new Set(spotlight)),
    );
    store.watch(["spotlight"], ({ spotlight }) =>
      this.surface.classList.toggle("spotlit", Boolean(spotlight)),
    );
    store.watch(["layers"], () => {
      if (this.#standing) this.showStates(this.#standing);
      this.#showNodes(true);
    });
    store.watch(["selection", "spotlight"], () => this.#showNodes());
    store.watch(["layers", "tool"], ({ layers, tool }) => {
      for (const [name, shown] of Object.entries(layers))
        this.surface.classList.toggle(`hide-${name}`, !shown);
      this.surface.dataset.tool = tool;
    });
  }

  /**
   * Bring into view what matters: the active part of a long counter, or else everything.
   * @param {boolean} [glide]
   */
  fit(glide = true) {
    const { geometry } = this;
    if (!geometry) return;
    const region = geometry.activeRegion(this.store.state.frame?.counter ?? null);
    this.#region = JSON.stringify(region);
    this.camera.frame(region, glide);
  }

  /**
   * Bring these nodes into view, and a counter's digits above them.
   * @param {string[]} ids
   * @param {number} margin
   */
  frameNodes(ids, margin) {
    const { geometry } = this;
    const places = ids.flatMap((id) => geometry?.places.get(id) ?? []);
    if (!geometry || !places.length) return;
    const centres = places.map((place) => geometry.centre(place));
    const box = boxAround(centres, margin);
    this.camera.frame(geometry.layout ? { ...box, top: geometry.bounds.top } : box, true);
  }

  /**
   * Show how the game stands, until the next frame comes.
   * @param {Standing} standing
   * @param {number} [milliseconds] How long a switch may take to animate.
   */
  showStates(standing, milliseconds = 0) {
    const { geometry } = this;
    const before = this.#standing;
    this.#standing = standing;
    this.edges?.show(standing, this.store.state.layers, milliseconds);
    const ends = standing.outcome || before?.outcome;
    if (geometry && ends) {
      fill(this.#cycles);
      draw(this.#cycles, cycleMarks(geometry, standing));
    }
    if (ends || standing.winners !== before?.winners) this.#showNodes();
  }

  /** The place in the scene of the node that an event is on. @param {Event} event */
  nodeAt({ target }) {
    const id = target instanceof Element && target.closest("[data-node]")?.getAttribute("data-node");
    return id ? this.geometry?.places.get(id) : undefined;
  }

  /**
   * The edge that an event is on or near. On a shared rail it is the one in the liveliest state, and of
   * those the one from the nearest node.
   * @param {MouseEvent} event
   */
  edgeAt(event) {
    const { geometry, edges } = this;
    if (!geometry || !edges) return undefined;
    const point = this.camera.locate(event);
    const reach = EDGE_REACH_PX / this.camera.scale;
    const near = edges.near(point, reach);
    /** @param {{edge: number, gap: number}} candidate */
    const cost = ({ edge, gap }) =>
      gap / reach +
      EDGE_PREFERENCE.indexOf(edges.state(edge)) / 3 +
      distance(geometry.route(edge).points[0], point) / 1e5;
    const { from = "", to = "" } = event.target instanceof SVGElement ? event.target.dataset : {};
    return near.sort((first, second) => cost(first) - cost(second))[0]?.edge ?? geometry.edge(from, to);
  }

  /** @param {State} state */
  #build({ geometry, tool, layers }) {
    const first = !this.geometry;
    this.geometry = geometry;
    this.#frame = null;
    this.#hovered = undefined;
    this.edges = geometry && new Edges(geometry, layers);
    this.#standing = undefined;
    fill(this.#cycles);
    this.counter = geometry?.layout ? new CounterView(geometry.layout) : null;
    this.nodes = geometry ? nodeGroups(geometry) : [];
    this.nodes[0]?.setAttribute("tabindex", "0");
    this.#showNodes(true);
    this.surface.classList.toggle("counting", Boolean(this.counter));
    const nodes = svg("g", { class: "nodes" }, ...this.nodes);
    // Fitting measures the page, which is cheap only before the new drawing is in it.
    if (first || tool !== "edit") this.fit(false);
    const [back, middle, front] = this.#worlds;
    fill(back, this.counter?.element, this.#cycles, this.#halo, this.edges?.quiet);
    fill(middle, this.edges?.live);
    fill(front, nodes, this.overlay);
  }

  /** @param {State} state */
  #showFrame({ frame, opened, playing, speed }) {
    const { geometry } = this;
    if (!frame || !geometry || geometry.scene !== opened?.scene) return;
    const before = this.#frame;
    this.#frame = frame;
    const step = before ? BigInt(frame.iteration) - BigInt(before.iteration) : 0n;
    const watchable = !playing || speed <= MAX_ANIMATED_SPEED;
    // An animation should be over before the next step comes, by the clock or by an impatient key.
    const interval = playing ? 1000 / speed : performance.now() - this.#shownAt;
    this.#shownAt = performance.now();
    const animated = (step === 1n || step === -1n) && watchable && mayAnimate();
    const milliseconds = animated ? Math.min(SWITCH_MS, 0.6 * interval) : 0;
    this.showStates(frame, milliseconds);
    if (frame.counter) this.counter?.show(frame.counter, milliseconds);
    this.surface.classList.toggle("still", !animated);
    const region = JSON.stringify(geometry.activeRegion(frame.counter));
    const strayed = geometry.layout?.follows && region !== this.#region;
    if (strayed && watchable && !this.camera.moved) this.fit(Boolean(before));
  }

  /** @param {boolean} [all] Also those whose states have not changed. */
  #showNodes(all = false) {
    const { geometry } = this;
    if (!geometry) return;
    const { state } = this.store;
    const before = all ? [] : this.#drawn;
    this.#drawn = nodeStates(geometry, this.#standing, state);
    for (const [place, states] of this.#drawn.entries()) {
      if (states === before[place]) continue;
      const node = draw(this.nodes[place], nodeMarks(geometry, place, states, state.layers));
      setAttribute(node, "class", `node ${states}`.trim());
      setAttribute(
        node,
        "data-winner",
        this.#standing?.outcome ? this.#standing.winners?.[place] : undefined,
      );
    }
  }

  /** @param {State} state */
  #showHalo(state) {
    if (!this.geometry) return;
    setAttribute(this.#halo, "data-tone", state.highlight?.tone);
    fill(this.#halo);
    draw(this.#halo, haloMarks(this.geometry, state));
    this.#reveal(state);
  }

  /** @param {State} state */
  #reveal(state) {
    const { geometry, edges } = this;
    if (geometry)
      edges?.reveal([...(geometry.leaving[this.#hovered ?? -1] ?? []), ...revealedEdges(geometry, state)]);
  }
}
