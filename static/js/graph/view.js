/** @import { Store } from "../core/store.js" */
/** @import { Frame, Point, State } from "../core/types.js" */
/** @import { Geometry } from "./geometry.js" */

import { Columns } from "../families/friedmann/columns.js";
import { activeRegion } from "../families/friedmann/following.js";
import { fill, html, mayAnimate, setAttribute, svg } from "../ui/dom.js";
import { Camera } from "./camera.js";
import { Edges } from "./edges.js";
import { boxAround, NODE_RADIUS } from "./geometry.js";
import { drawNode } from "./nodes.js";
import { distance, nearestOn } from "./route.js";

const MAX_ANIMATED_SPEED = 8;
const SWITCH_MS = 420;
/** How near, on screen, a click must be to mean an edge. */
const EDGE_REACH_PX = 9;
const EDGE_PREFERENCE = ["next", "improving", "strategy", "reply", "idle"];

/** Draws the store's geometry and frame. It changes nothing in the store. */
export class GraphView {
  /** @type {Geometry | null} */
  geometry = null;
  /** @type {Edges | null} */
  edges = null;
  /** @type {Columns | null} */
  columns = null;
  /** @type {SVGGElement[]} */
  nodes = [];
  /** In the drawing's coordinates, above all else: for a tool's own marks. */
  overlay = svg("g", { class: "overlay" });
  /** Three drawings on top of each other, so that a switch repaints only the middle one. */
  #worlds = [svg("g"), svg("g"), svg("g")];
  #halo = svg("g", { class: "halo" });
  /** @type {Frame | null} */
  #frame = null;
  /** @type {number | undefined} */
  #hovered;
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
    store.watch(["geometry", "selection", "highlight"], (state) => this.#showMarks(state));
    store.watch(["geometry", "spotlight"], (state) => this.#showSpotlight(state));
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
    const region = activeRegion(geometry, this.store.state.frame?.counter ?? null);
    this.#region = JSON.stringify(region);
    this.camera.frame(region ?? geometry.bounds, glide);
  }

  /**
   * Bring these nodes into view, and on G_n the digits above them.
   * @param {string[]} ids
   * @param {number} [margin]
   */
  frameNodes(ids, margin = 5 * NODE_RADIUS) {
    const { geometry } = this;
    const centres = ids
      .flatMap((id) => geometry?.places.get(id) ?? [])
      .flatMap((place) => (geometry ? [geometry.centre(place)] : []));
    if (!centres.length) return;
    const box = boxAround(centres, margin);
    this.camera.frame(geometry?.counter ? { ...box, top: geometry.bounds.top } : box, true);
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
    const near = [...geometry.scene.edges.keys()]
      .filter((edge) => edges.isAttached(edge))
      .map((edge) => ({ edge, gap: distance(nearestOn(geometry.route(edge).points, point), point) }))
      .filter(({ edge, gap }) => gap < reach && edges.isDrawn(edge));
    /** @param {{edge: number, gap: number}} candidate */
    const cost = ({ edge, gap }) =>
      gap / reach +
      EDGE_PREFERENCE.indexOf(edges.state(edge)) / 3 +
      distance(geometry.route(edge).points[0], point) / 1e5;
    const { from = "", to = "" } = event.target instanceof SVGElement ? event.target.dataset : {};
    return near.sort((first, second) => cost(first) - cost(second))[0]?.edge ?? geometry.edge(from, to);
  }

  /** @param {State} state */
  #build({ geometry, tool }) {
    const first = !this.geometry;
    this.geometry = geometry;
    this.#frame = null;
    this.#hovered = undefined;
    this.edges = geometry && new Edges(geometry);
    this.columns = geometry?.counter ? new Columns(geometry.counter) : null;
    this.nodes = geometry?.scene.nodes.map((node, place) => drawNode(node, geometry.shapes[place])) ?? [];
    this.nodes[geometry?.places.get(geometry.scene.focus ?? "") ?? -1]?.classList.add("focus");
    this.nodes[0]?.setAttribute("tabindex", "0");
    this.surface.classList.toggle("counting", Boolean(this.columns));
    const nodes = svg("g", { class: "nodes" }, ...this.nodes);
    // Fitting measures the page, which is cheap only before the new drawing is in it.
    if (first || tool !== "edit") this.fit(false);
    const [back, middle, front] = this.#worlds;
    fill(back, this.columns?.element, this.#halo, this.edges?.quiet);
    fill(middle, this.edges?.live);
    fill(front, nodes, this.overlay);
  }

  /** @param {State} state */
  #showFrame({ frame, opened, playing, speed }) {
    const { geometry, edges } = this;
    if (!frame || !geometry || !edges || geometry.scene !== opened?.scene) return;
    const before = this.#frame;
    this.#frame = frame;
    const step = before ? BigInt(frame.iteration) - BigInt(before.iteration) : 0n;
    const watchable = !playing || speed <= MAX_ANIMATED_SPEED;
    // An animation should be over before the next step comes, by the clock or by an impatient key.
    const interval = playing ? 1000 / speed : performance.now() - this.#shownAt;
    this.#shownAt = performance.now();
    const animated = (step === 1n || step === -1n) && watchable && mayAnimate();
    const milliseconds = animated ? Math.min(SWITCH_MS, 0.6 * interval) : 0;
    edges.show(frame.edges, milliseconds);
    if (frame.counter) this.columns?.show(frame.counter, milliseconds);
    this.surface.classList.toggle("still", !animated);
    if (frame.outcome || before?.outcome) {
      for (const [place, node] of this.nodes.entries())
        setAttribute(node, "data-winner", frame.outcome?.winners[place]);
    }
    const region = JSON.stringify(activeRegion(geometry, frame.counter));
    if (region !== this.#region && watchable && !this.camera.moved) this.fit(Boolean(before));
  }

  /** @param {State} state */
  #showMarks(state) {
    const { geometry } = this;
    if (!geometry) return;
    const { selection, highlight } = state;
    for (const [place, node] of this.nodes.entries()) {
      const { id } = geometry.scene.nodes[place];
      node.classList.toggle("selected", id === selection?.node);
    }
    /** @param {[string, string]} ends @param {string} name */
    const band = (ends, name) => {
      const edge = geometry.edge(...ends);
      return edge === undefined ? null : svg("path", { class: name, d: geometry.route(edge).d });
    };
    /** @param {Point} centre */
    const disc = ([cx, cy]) => svg("circle", { cx, cy, r: NODE_RADIUS + 12 });
    const places = highlight?.nodes.flatMap((id) => geometry.places.get(id) ?? []) ?? [];
    setAttribute(this.#halo, "data-tone", highlight?.tone);
    fill(
      this.#halo,
      ...(highlight?.detour?.map((ends) => band(ends, "band chosen")) ?? []),
      ...(highlight?.edges.map((ends) => band(ends, "band")) ?? []),
      ...places
        .filter((place) => geometry.scene.nodes[place].host === undefined)
        .map((place) => disc(geometry.centre(place))),
      selection?.successor && band([selection.node, selection.successor], "band chosen"),
    );
    this.#reveal(state);
  }

  /** @param {State} state */
  #reveal({ selection, highlight }) {
    const { geometry } = this;
    if (!geometry) return;
    const nodes = [this.#hovered, geometry.places.get(selection?.node ?? "")];
    this.edges?.reveal([
      ...nodes.flatMap((place) => (place === undefined ? [] : geometry.leaving[place])),
      ...(highlight?.tone === "flaw" ? highlight.edges.flatMap((ends) => geometry.edge(...ends) ?? []) : []),
    ]);
  }

  /** @param {State} state */
  #showSpotlight({ spotlight }) {
    const lit = spotlight && new Set(spotlight);
    this.surface.classList.toggle("spotlit", Boolean(lit));
    this.edges?.light(lit);
    for (const node of this.nodes) node.classList.toggle("lit", Boolean(lit?.has(node.dataset.node ?? "")));
  }
}
