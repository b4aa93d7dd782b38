/** @import { Store } from "../core/store.js" */
/** @import { State } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Standing } from "../picture/standing.js" */
import { sameGame } from "../core/player.js";
import { standingOf, viewOf } from "../core/view.js";
import { boxAround } from "../geometry/boxes.js";
import { distance } from "../geometry/route.js";
import { cycleMarks, haloMarks, revealedEdges } from "../picture/highlight.js";
import { groundGroups } from "../picture/plays.js";
import { makeTabStop } from "../ui/arrows.js";
import { fill, html, mayAnimate, setAttribute, svg } from "../ui/dom.js";
import { Camera } from "./camera.js";
import { CounterView } from "./counter.js";
import { Edges } from "./edges.js";
import { Grounds } from "./grounds.js";
import { draw } from "./marks.js";
import { Nodes } from "./nodes.js";
import { Journey } from "./travel.js";

const MAX_ANIMATED_SPEED = 8;
const SWITCH_MS = 420;
const TRAVEL_MS = 700;
/** How near, on screen, a click must be to mean an edge. */
const EDGE_REACH_PX = 9;
const EDGE_PREFERENCE = ["next", "improving", "strategy", "reply", "idle"];

/** @param {State} state */
const isWatchable = ({ playing, speed }) => !playing || speed <= MAX_ANIMATED_SPEED;

/** Draws the store's geometry and frame. It changes nothing in the store. */
export class GraphView {
  /** @type {Geometry | null} */
  geometry = null;
  /** @type {Edges | null} */
  edges = null;
  /** @type {CounterView | null} */
  counter = null;
  /** In the drawing's coordinates, above all else: for a tool's own marks. */
  overlay = svg("g", { class: "overlay" });
  /** Three drawings on top of each other, so that a switch repaints only the middle one. */
  #worlds = [svg("g"), svg("g"), svg("g")];
  #cycles = svg("g", { class: "cycles" });
  #halo = svg("g", { class: "halo" });
  #grounds = new Grounds();
  #journey;
  /** @type {Nodes | null} */
  #nodes = null;
  /** @type {State | null} What was shown last. */
  #shown = null;
  #steppedAt = 0;
  /** @type {number | undefined} */
  #hovered;
  /** @type {Standing | undefined} */
  #standing;
  /** What is shown in place of the run, on a scene of its own. @type {((geometry: Geometry) => Standing | undefined) | null} */
  guest = null;
  #region = "";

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
    this.#journey = new Journey(this.surface);
    this.surface.addEventListener("pointerover", (event) => {
      const hovered = this.nodeAt(event);
      if (hovered === this.#hovered) return;
      this.#hovered = hovered;
      this.#reveal(store.state);
    });
    store.watch(["geometry", "frame", "view", "tool"], (state) => this.#show(state));
    store.watch(["geometry", "selection", "highlight"], (state) => this.#showHalo(state));
    store.watch(["geometry", "spotlight"], ({ spotlight }) => {
      this.edges?.light(spotlight && new Set(spotlight));
      this.surface.classList.toggle("spotlit", Boolean(spotlight));
    });
    store.watch(["layers"], () => this.#standing && this.showStates(this.#standing));
    store.watch(["selection", "spotlight"], (state) => this.#nodes?.show(this.#standing, state));
    store.watch(["layers", "tool"], ({ layers, tool }) => {
      for (const [name, shown] of Object.entries(layers))
        this.surface.classList.toggle(`hide-${name}`, !shown);
      this.surface.dataset.tool = tool;
    });
  }

  /** The nodes' elements, by place. Those that are folded away are not in the page. */
  get nodes() {
    return this.#nodes?.groups ?? [];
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
    const { state } = this.store;
    this.#standing = standing;
    this.edges?.show(standing, state.layers, milliseconds);
    this.#nodes?.show(standing, state);
    if (this.geometry) draw(this.#cycles, cycleMarks(this.geometry, standing));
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
  #show(state) {
    const { geometry, opened, run, frame } = state;
    const [before, shown, view] = [this.geometry, this.#shown ?? state, viewOf(state)];
    if (geometry === before && frame === shown.frame && view === viewOf(shown)) return;
    const isRun = geometry?.scene === opened?.scene;
    // While another game is laid out, the drawing still is that of the one before.
    this.#shown = isRun ? state : { ...state, run: shown.run };
    const allowed = this.#timeAllowed(state, shown);
    const painted = isRun ? standingOf(state) : null;
    const standing = painted ?? (geometry && this.guest?.(geometry)) ?? undefined;
    const step = frame && shown.frame ? BigInt(frame.iteration) - BigInt(shown.frame.iteration) : 0n;
    const switchMs = geometry === before && (step === 1n || step === -1n) ? Math.min(SWITCH_MS, allowed) : 0;

    if (geometry !== before) {
      const travels = sameGame(shown.run, run) && state.tool !== "edit";
      this.#redraw(state, travels ? before : null, standing, Math.min(TRAVEL_MS, allowed));
    } else if (standing) this.showStates(standing, switchMs);
    if (!painted || !geometry) return;
    this.counter?.show(painted.counter, switchMs);
    this.surface.classList.toggle("still", !switchMs);
    const strayed =
      geometry.layout?.follows &&
      JSON.stringify(geometry.activeRegion(frame?.counter ?? null)) !== this.#region;
    if (strayed && (isWatchable(state) || geometry !== before) && !this.camera.moved)
      this.fit(geometry === before);
  }

  /** An animation should be over before the next step comes, by the clock or by an impatient key. @param {State} state @param {State} shown */
  #timeAllowed(state, shown) {
    const [now, last] = [performance.now(), this.#steppedAt];
    if (state.frame !== shown.frame) this.#steppedAt = now;
    if (!isWatchable(state) || !mayAnimate()) return 0;
    if (state.frame !== shown.frame) return 0.6 * (state.playing ? 1000 / state.speed : now - last);
    // Plays that are only fitted to a window of another size set out on no journey of their own.
    const isRefitted =
      state.geometry?.compact &&
      shown.geometry?.compact &&
      state.unfolded === shown.unfolded &&
      state.selection === shown.selection &&
      state.panel === shown.panel &&
      state.geometry.scene === shown.geometry.scene;
    return isRefitted ? this.#journey.left : TRAVEL_MS;
  }

  /**
   * @param {State} state
   * @param {Geometry | null} before The drawing from which the nodes travel, if any.
   * @param {Standing | undefined} standing
   * @param {number} milliseconds
   */
  #redraw({ geometry, tool }, before, standing, milliseconds) {
    const focused = this.nodes.find((node) => node === document.activeElement)?.dataset.node;
    const [first, reached, carry] = [!this.geometry, this.#journey.end(), this.camera.carrier()];
    const goesOn = Boolean(before?.compact && geometry?.compact);
    this.geometry = geometry;
    this.#hovered = this.#standing = undefined;
    // Fitting measures the page, which is cheap only before the new drawing is in it.
    const outgrown = !this.camera.moved && JSON.stringify(geometry?.bounds) !== this.#region;
    if (goesOn ? outgrown : first || tool !== "edit") this.fit(false);

    const [back, middle, front] = this.#worlds;
    if (!before) this.#grounds.show([]);
    const grounds = this.#grounds.show(geometry ? groundGroups(geometry, standing) : []);
    if (geometry && goesOn) {
      this.#nodes?.moveTo(geometry);
      this.edges?.moveTo(geometry);
    } else {
      this.#nodes = geometry && new Nodes(geometry);
      this.edges = geometry && new Edges(geometry);
      this.counter = geometry?.layout ? new CounterView(geometry.layout) : null;
      this.surface.classList.toggle("counting", Boolean(this.counter));
      this.surface.classList.toggle("forest", Boolean(geometry?.compact));
      fill(back, this.#grounds.layer, this.counter?.element, this.#cycles, this.#halo, this.edges?.quiet);
      fill(middle, this.edges?.live);
      fill(front, this.#nodes?.layer, this.overlay);
    }
    this.showStates(standing ?? { edges: ".".repeat(geometry?.scene.edges.length ?? 0) });
    if (!before || !geometry || !this.#nodes || !this.edges) return;

    const place = geometry.places.get(focused ?? "");
    if (place !== undefined) makeTabStop(this.nodes, this.nodes[geometry.shownAs(place)]);
    if (!milliseconds) return;
    const travellers = [...grounds, ...this.#nodes.travellers(before), ...this.edges.travellers(before)];
    this.#journey.start(travellers, milliseconds, carry(), reached);
  }

  /** @param {State} state */
  #showHalo(state) {
    if (!this.geometry) return;
    setAttribute(this.#halo, "data-tone", state.highlight?.tone);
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
