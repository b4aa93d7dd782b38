/** @import { Store } from "../core/store.js" */
/** @import { Box, Frame, State } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Standing } from "../picture/standing.js" */
import { sameGame } from "../core/player.js";
import { isLaidOut, MAX_DRAWN_AT_ONCE, standingOf, viewOf } from "../core/view.js";
import { boxAround } from "../geometry/boxes.js";
import { clearance, distance } from "../geometry/route.js";
import { weightAt } from "../picture/edges.js";
import { cycleMarks, haloMarks, revealedEdges } from "../picture/highlight.js";
import { groundMarks } from "../picture/plays.js";
import { makeTabStop } from "../ui/arrows.js";
import { fill, html, mayAnimate, setAttribute, svg } from "../ui/dom.js";
import { atOnce, inTurns } from "../ui/turns.js";
import { Camera } from "./camera.js";
import { CounterView } from "./counter.js";
import { Edges } from "./edges.js";
import { draw } from "./marks.js";
import { Nodes } from "./nodes.js";
import { isRefitted, isWatchable, Pace } from "./pace.js";
import { Journey } from "./travel.js";
import { travellersOf } from "./travellers.js";

const SWITCH_MS = 420;
const TRAVEL_MS = 700;
const MAX_OVERTAKEN = 2;
/** How near, on screen, a click must be to mean an edge. */
const EDGE_REACH_PX = 9;
const EDGE_PREFERENCE = ["next", "improving", "strategy", "reply", "idle"];

/** Whether it is drawn in turns. @param {Geometry | null} geometry */
const isLarge = (geometry) => Boolean(geometry?.compact && geometry.scene.nodes.length > MAX_DRAWN_AT_ONCE);

/** Measuring has the browser lay out what is new in each turn, and not all of it at the next refresh. @param {Generator<void>} drawing @param {SVGGElement} element */
function* laidOut(drawing, element) {
  for (const _ of drawing) yield void element.getBBox();
}

/** Draws the store's geometry and frame. It changes nothing in the store. */
export class GraphView {
  /** @type {Geometry | null} */
  geometry = null;
  /** @type {Edges | null} */
  #edges = null;
  /** @type {CounterView | null} */
  counter = null;
  /** In the drawing's coordinates, above all else: for a tool's own marks. */
  overlay = svg("g", { class: "overlay" });
  /** Three drawings on top of each other, so that a switch repaints only the middle one. */
  #worlds = [svg("g"), svg("g"), svg("g")];
  #cycles = svg("g", { class: "cycles" });
  #halo = svg("g", { class: "halo" });
  #grounds = svg("g", { class: "grounds" });
  #titles = svg("g", { class: "titles" });
  #journey;
  /** @type {Nodes | null} */
  #nodes = null;
  /** @type {State | null} What was shown last. */
  #shown = null;
  /** The drawing on screen, if its nodes may travel to the next. @type {Geometry | null} */
  #seen = null;
  /** While the elements are not yet those of `geometry`. */
  #redrawing = false;
  #turns = new AbortController();
  /** What waits for the picture to catch up. @type {Map<string, () => void>} */
  #waiting = new Map();
  #pace;
  /** How many drawings in a row were replaced before they could set out. */
  #overtaken = 0;
  /** @type {number | undefined} */
  #hovered;
  /** @type {Standing | undefined} */
  #standing;
  /** What is shown in place of the run, on a scene of its own. @type {((geometry: Geometry) => Frame | undefined) | null} */
  guest = null;
  /** The part of the drawing to which the view keeps, while the rest is too small to read. @type {() => Box | null} */
  closeUp = () => null;
  #region = "";

  /** @param {HTMLElement} container @param {Store} store */
  constructor(container, store) {
    this.store = store;
    this.#pace = new Pace(store);
    const sheets = this.#worlds.map((world) => svg("svg", { class: "sheet", role: "none" }, world));
    this.surface = html(
      "div",
      { class: "graph", role: "group", "aria-label": "The game's graph" },
      ...sheets,
    );
    container.append(this.surface);
    this.camera = new Camera(this.surface, this.#worlds);
    this.camera.waits = () => {
      const { geometry, camera } = this;
      if (this.#isSettingOut) return true;
      const rescales =
        geometry && isLarge(geometry) && !this.closeUp() && camera.scaleFor(geometry.bounds) !== camera.scale;
      if (rescales) this.#redraw(geometry, this.#standing, this.#journey.left);
      return Boolean(rescales);
    };
    this.camera.onLook = (box) => {
      if (!this.#nodes || !this.geometry?.layout?.follows) return;
      this.#nodes.inView = box;
      if (!this.#redrawing) this.#nodes.show(this.#standing, store.state);
    };
    this.#journey = new Journey(this.surface, () => !this.#redrawing);
    this.surface.addEventListener("pointerover", (event) => {
      const hovered = this.nodeAt(event);
      if (hovered === this.#hovered) return;
      this.#hovered = hovered;
      this.#reveal(store.state);
    });
    store.watch(["geometry", "frame", "view", "tool"], (state) => {
      this.#show(state);
      this.#noteProgress();
    });
    store.watch(["playing", "speed"], (state) =>
      this.surface.classList.toggle("racing", !isWatchable(state)),
    );
    store.watch(["selection", "highlight"], (state) => this.#showHalo(state));
    store.watch(["spotlight"], (state) => this.#light(state));
    store.watch(["layers"], () => this.#standing && this.showStates(this.#standing));
    store.watch(
      ["selection", "spotlight"],
      (state) => this.#redrawing || this.#nodes?.show(this.#standing, state),
    );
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

  /** Whether the drawing on screen is still the one before. */
  get #isSettingOut() {
    return Boolean(this.#seen && this.#seen !== this.geometry);
  }

  /** None while they are being redrawn. */
  get edges() {
    return this.#redrawing ? null : this.#edges;
  }

  /** Act as soon as the elements show the store's frame, which mostly is now. @param {string} name A later act of this name takes its place. @param {() => void} act */
  whenDrawn(name, act) {
    this.#waiting.set(name, act);
    this.#noteProgress();
  }

  /** Give the keys to a node, or else to the first. @param {string} id */
  focus(id) {
    this.whenDrawn("focus", () => {
      const place = this.geometry?.shownAs(this.geometry.places.get(id) ?? 0);
      if (place !== undefined) makeTabStop(this.nodes, this.nodes[place]);
    });
  }

  /**
   * Bring into view what matters: the close-up, the active part of a long counter, or else everything.
   * @param {boolean} [glide]
   */
  fit(glide = true) {
    const { geometry } = this;
    if (!geometry) return;
    const region = this.#home(geometry);
    this.#region = JSON.stringify(region);
    this.camera.roam(Boolean(geometry.layout?.sweeps && this.closeUp()));
    this.camera.frame(region, glide);
  }

  /** @param {Geometry} geometry */
  #home(geometry) {
    const { state } = this.store;
    return (
      this.closeUp() ??
      geometry.activeRegion(geometry.scene === state.opened?.scene ? standingOf(state) : null)
    );
  }

  /**
   * Bring these nodes into view, and a counter's digits above them.
   * @param {string[]} ids
   * @param {number} margin
   */
  frameNodes(ids, margin) {
    const { geometry } = this;
    const centres = geometry?.centresOf(ids) ?? [];
    if (!geometry || !centres.length) return;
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
    if (this.#redrawing) return;
    this.edges?.show(standing, state.layers, milliseconds);
    this.#nodes?.show(standing, state);
    if (this.geometry) draw(this.#cycles, cycleMarks(this.geometry, standing));
  }

  /** The place in the scene of the node that an event is on, be it on its way. @param {Event} event */
  nodeAt(event) {
    const [{ target }, { geometry }] = [event, this];
    if (geometry && event instanceof MouseEvent && target === this.surface) {
      const point = this.camera.locate(event);
      const seen = this.#journey.nodes?.findLast(({ id, at, size }) => {
        const shape = geometry.shapes[geometry.places.get(id) ?? -1];
        return shape && clearance({ ...shape, x: at[0], y: at[1], radius: size * shape.radius }, point) < 0;
      });
      return seen && geometry.places.get(seen.id);
    }
    const id = target instanceof Element && target.closest("[data-node]")?.getAttribute("data-node");
    return id ? geometry?.places.get(id) : undefined;
  }

  /**
   * The edge that an event is on or near. On a shared rail it is the one in the liveliest state, and of
   * those the one from the nearest node.
   * @param {MouseEvent} event
   */
  edgeAt(event) {
    const { geometry, edges } = this;
    if (!geometry || !edges || this.#journey.nodes) return undefined;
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
    // Plays that lag behind are drawn with their own frame.
    const late = geometry?.moves && !isLaidOut(state) ? geometry.moves : null;
    if (late && geometry === before) return;
    const isRun = geometry?.scene === opened?.scene;
    // While another game is laid out, the drawing still is that of the one before.
    this.#shown = isRun ? state : { ...state, run: shown.run };
    const allowed = this.#pace.allowed(state, shown);
    const painted = isRun && !late ? standingOf(state) : null;
    const standing = painted ?? (geometry && this.guest?.(geometry)) ?? late ?? undefined;
    const step = frame && shown.frame ? BigInt(frame.iteration) - BigInt(shown.frame.iteration) : 0n;
    const switchMs = geometry === before && (step === 1n || step === -1n) ? Math.min(SWITCH_MS, allowed) : 0;

    if (geometry !== before) {
      const travels = sameGame(shown.run, run) && state.tool !== "edit";
      if (!travels) this.#seen = null;
      // Plays that are only refitted set out on no journey of their own.
      const wanted = isRefitted(state, shown) ? this.#journey.left : TRAVEL_MS;
      this.#redraw(geometry, standing, Math.min(wanted, allowed));
    } else if (standing) this.showStates(standing, switchMs);
    if (!painted || !geometry) return;
    this.counter?.show(painted.counter, switchMs);
    this.surface.classList.toggle("still", !switchMs);
    const { follows, withoutFigures } = geometry.layout ?? {};
    const strayed = (follows || withoutFigures) && JSON.stringify(this.#home(geometry)) !== this.#region;
    if (strayed && (isWatchable(state) || geometry !== before) && !this.camera.moved)
      this.fit(geometry === before);
  }

  /** @param {Geometry | null} geometry @param {Standing | undefined} standing @param {number} milliseconds */
  async #redraw(geometry, standing, milliseconds) {
    const isFirst = !this.#seen;
    const goesOn = this.#seen?.compact && this.geometry?.compact && geometry?.compact;
    const refits = goesOn ? !this.camera.moved : !this.geometry || this.store.state.tool !== "edit";
    const focused = this.#seen && this.nodes.find((node) => node === document.activeElement)?.dataset.node;
    this.#overtaken = this.#isSettingOut ? this.#overtaken + 1 : 0;
    this.geometry = geometry;
    this.#hovered = undefined;
    this.surface.classList.toggle("forest", Boolean(geometry?.compact));
    this.#standing = standing ?? { edges: ".".repeat(geometry?.scene.edges.length ?? 0) };
    this.counter = geometry?.layout ? new CounterView(geometry.layout) : null;
    if (geometry && goesOn) this.#nodes?.moveTo(geometry);
    else this.#nodes = geometry && new Nodes(geometry);

    this.#turns.abort();
    [this.#turns, this.#redrawing] = [new AbortController(), true];
    const { signal } = this.#turns;
    if (focused) this.focus(focused);
    const [settingOut, settling] = [
      this.#settingOut(this.#standing, milliseconds, refits),
      this.#settling(this.#standing),
    ];
    if (!isLarge(geometry)) return [settingOut, settling].forEach(atOnce);
    this.#noteProgress();
    // Or drawings that come faster than they set out would leave the picture standing.
    if (this.#overtaken > MAX_OVERTAKEN) atOnce(settingOut);
    else await inTurns(settingOut, signal);
    const { left } = this.#journey;
    // While the nodes move, the refreshes are theirs alone.
    await new Promise((resume) => setTimeout(resume, left));
    if (left && this.#pace.isHurried) {
      await inTurns(this.#journey.resting(), signal);
      await this.#pace.calm();
    }
    await inTurns(laidOut(settling, this.overlay), signal);
    // The first step need not wait for the stamps and the canvases.
    if (isFirst && mayAnimate()) inTurns(this.#packing(this.#standing, TRAVEL_MS, false), signal);
  }

  /** Large plays always make a journey, if only of no time, so that nobody sees them half drawn. @param {Standing} standing @param {number} milliseconds @param {boolean} refits */
  *#settingOut(standing, milliseconds, refits) {
    const { geometry, camera } = this;
    const travellers =
      milliseconds || isLarge(geometry) ? yield* this.#packing(standing, milliseconds, refits) : null;
    const carry = camera.carrier();
    if (travellers) camera.leave();
    // Fitting measures the page, which is cheap only before the new drawing is in it.
    if (refits) this.fit(false);
    if (!this.#nodes?.layer.parentNode) for (const world of this.#worlds) fill(world);
    if (travellers) this.#journey.start(travellers, this.#pace.left(milliseconds), carry());
    else this.#journey.end();
    this.#seen = geometry;
  }

  /** Make the elements those of `geometry`. @param {Standing} standing */
  *#settling(standing) {
    const { geometry, store } = this;
    const [back, middle, front] = this.#worlds;
    if (isLarge(geometry) && this.camera.rescales)
      for (const part of [this.#nodes, this.#edges]) yield part?.withdraw();
    yield this.camera.place();
    if (geometry && this.#nodes?.layer.parentNode) this.#edges?.moveTo(geometry);
    else {
      this.#edges = geometry && new Edges(geometry);
      this.surface.classList.toggle("counting", Boolean(this.counter));
      fill(back, this.#grounds, this.counter?.element, this.#cycles, this.#halo, this.#edges?.quiet);
      fill(middle, this.#edges?.live);
      fill(front, this.#titles, this.#edges?.labels, this.#nodes?.layer, this.overlay);
    }
    const grounds = geometry && groundMarks(geometry, standing);
    draw(this.#grounds, grounds?.under ?? []);
    draw(this.#titles, grounds?.over ?? []);
    yield;
    yield* this.#edges?.showing(standing, store.state.layers) ?? [];
    yield* this.#nodes?.settling(standing, store.state) ?? [];
    this.#redrawing = false;
    this.showStates(this.#standing ?? standing);
    this.#light(store.state);
    this.#showHalo(store.state);
    this.#noteProgress();
  }

  #noteProgress() {
    const { state } = this.store;
    const busy = this.#redrawing || (viewOf(state) === "plays" && !this.guest && !isLaidOut(state));
    setAttribute(this.surface, "aria-busy", busy && "true");
    for (const [name, act] of busy ? [] : this.#waiting) {
      this.#waiting.delete(name);
      act();
    }
  }

  /** What travels from the drawing on screen, if anything may. @param {Standing} standing @param {number} milliseconds @param {boolean} refits */
  *#packing(standing, milliseconds, refits) {
    const { geometry, camera } = this;
    const { highlight, ...state } = this.store.state;
    if (!geometry || !this.#seen) return null;
    // If the page has to be laid out for this, that takes a turn of its own.
    const aim = camera.aimedAt(refits ? this.#home(geometry) : null);
    yield;
    const travellers = travellersOf(
      this.#seen,
      { ...state, geometry },
      { frame: standing, highlight },
      weightAt(aim.k),
    );
    return yield* this.#journey.pack(travellers, geometry.scene.nodes.length, aim, !milliseconds);
  }

  /** @param {State} state */
  #light({ spotlight }) {
    this.edges?.light(spotlight && new Set(spotlight));
  }

  /** @param {State} state */
  #showHalo(state) {
    if (!this.geometry || this.#redrawing) return;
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
