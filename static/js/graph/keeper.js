/** @import { Intents } from "../core/intents.js" */
/** @import { Store } from "../core/store.js" */
/** @import { Arrangement, Frame, Point, Scene } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */

import { MAX_DRAWN_AT_ONCE, viewOf } from "../core/view.js";
import { layingOutPlays } from "../plays/geometry.js";
import { atOnce, inTurns } from "../ui/turns.js";
import { geometryOf } from "./layouts/placing.js";

/** @typedef {(scene: Scene, layout: Arrangement | null, signal?: AbortSignal) => Geometry | Promise<Geometry>} LayOut How a page comes by the geometry of a graph. */
/** @typedef {{scene: Scene, moves: Pick<Frame, "edges" | "winners" | "cycles" | "start"> | null, kept?: string[], twin?: Scene}} Subject With the ids of nodes that no fold may hide, and an equal scene whose layout it shares. */

/** The plays are not laid out anew for a change in the stage's size by less than this share. */
const SLACK = 0.02;
/** Nor for this much more height, which a shorter caption leaves only for a while. */
const SPARE_HEIGHT = 0.08;

/** @param {unknown[]} one @param {unknown[]} other */
const areSame = (one, other) => one.length === other.length && one.every((each, at) => each === other[at]);

/** With the routes of its moves and switches, so that drawing it is quick. @param {Generator<void, Geometry>} layingOut */
export function* routed(layingOut) {
  const geometry = yield* layingOut;
  for (const edge of geometry.scene.edges.keys()) {
    if (!"srn".includes(geometry.moves?.edges[edge] ?? ".") || !geometry.draws(edge)) continue;
    geometry.route(edge);
    yield;
  }
  return geometry;
}

/** Keeps `geometry` true to the scene, the view and, in the plays view, the frame. The editor draws its own. */
export class GeometryKeeper {
  /** @type {Subject | null} */
  #guest = null;
  /** What the geometry on screen, or on its way there, was made from. @type {Record<"graph" | "plays", unknown[]>} */
  #asked = { graph: [], plays: [] };
  /** The graphs that are laid out, so that going back to one is instant. @type {WeakMap<Scene, Map<Arrangement | null, Geometry>>} */
  #graphs = new WeakMap();
  #running = new AbortController();
  #waits = false;
  /** The plays that are being laid out in turns, and for which run, guest and stage. @type {{task: AbortController, setting: unknown[]} | null} */
  #pending = null;
  /** @type {Point | undefined} In pixels. */
  stage;

  /**
   * @param {Store} store
   * @param {Intents} intents
   * @param {LayOut} layOut
   * @param {HTMLElement} [canvas] Without one, there is no plays view.
   */
  constructor(store, intents, layOut, canvas) {
    this.store = store;
    this.intents = intents;
    this.layOut = layOut;
    this.canvas = canvas;
    if (canvas) new ResizeObserver(() => this.#measure(canvas) && this.#update()).observe(canvas);
    store.watch(["opened", "frame", "tool", "view", "layout", "unfolded", "selection"], () => this.#update());
  }

  /** Draw something in place of the run, or with null the run again. @param {Subject | null} guest */
  host(guest) {
    this.#guest = guest;
    this.#update();
  }

  /** A scene as a graph, in the chosen layout. @param {Scene} scene @param {AbortSignal} [signal] */
  graphOf(scene, signal) {
    const { layout } = this.store.state;
    const known = this.#graphs.get(scene) ?? new Map();
    this.#graphs.set(scene, known);
    /** @param {Geometry} geometry */
    const keep = (geometry) => {
      known.set(layout, geometry).set(geometry.placement.layout ?? layout, geometry);
      return geometry;
    };
    const found = known.get(layout) ?? this.layOut(scene, layout, signal);
    return found instanceof Promise ? found.then(keep) : keep(found);
  }

  /** The panel that exports the picture moves no tree in it: the camera steps back. @param {HTMLElement} canvas */
  #measure({ clientWidth, clientHeight }) {
    if (this.store.state.panel === "export" && this.stage) return false;
    /** @type {Point} */
    const stage = [clientWidth, clientHeight];
    const [across, down] = stage.map((size, axis) => (size - (this.stage?.[axis] ?? 0)) / size);
    const differs = Math.abs(across) > SLACK || down < -SLACK || down > SPARE_HEIGHT;
    if (differs) this.stage = stage;
    return differs;
  }

  #update() {
    const { state } = this.store;
    const { opened, frame, tool, layout, geometry } = state;
    if (!opened || tool === "edit") {
      this.#running.abort();
      this.#dropPlays();
      this.#asked.graph = [];
      return;
    }
    const subject = this.#guest ?? { scene: opened.scene, moves: frame };
    const { scene } = subject;
    const view = viewOf({ ...state, opened: { ...opened, scene } });
    const asPlays = view === "plays" && this.canvas && this.#guest?.moves !== null;
    const asked = asPlays ? [] : [scene, layout];
    if (!areSame(asked, this.#asked.graph)) {
      const leavesEditor = !this.#asked.graph.length && geometry?.scene === scene && !geometry.compact;
      if (leavesEditor) this.#graphs.set(scene, new Map([[layout, geometry]]));
      this.#running.abort();
      this.#asked.graph = asked;
      this.#waits = false;
      if (!asPlays) this.#drawGraph(subject);
    }
    // Until the graph is laid out, the plays go on.
    if (asPlays || (this.#waits && geometry?.compact && geometry.scene === scene)) this.#drawPlays(subject);
  }

  /** @param {Subject} subject */
  #drawGraph({ scene, twin }) {
    this.#running = new AbortController();
    const { signal } = this.#running;
    /** @param {Geometry} geometry */
    const draw = (geometry) => {
      if (signal.aborted) return;
      this.#waits = false;
      this.#dropPlays();
      this.intents.draw(twin ? geometryOf(scene, geometry.placement) : geometry);
    };
    const found = this.graphOf(twin ?? scene, signal);
    this.#waits = found instanceof Promise;
    // Routing the edges and drawing them are a task each, so that input gets its turn between them.
    if (found instanceof Promise) found.then((geometry) => setTimeout(draw, 0, geometry));
    else draw(found);
  }

  #dropPlays() {
    this.#pending?.task.abort();
    this.#pending = null;
    this.#asked.plays = [];
  }

  /** @param {Subject} subject */
  #drawPlays({ scene, moves, kept = [] }) {
    const { geometry: previous, unfolded: opened, selection, run } = this.store.state;
    if (!moves) return;
    if (!previous?.compact && this.canvas) this.#measure(this.canvas);
    // A layout that is only late is finished first, or frames that come faster would leave the picture standing.
    const setting = [run, this.#guest, this.stage];
    if (this.#pending && areSame(setting, this.#pending.setting)) return;
    if (this.#pending) this.#dropPlays();
    const selected = [selection?.node, selection?.successor].flatMap((id) => id ?? []);
    const hidden = selected.some((id) => {
      const place = previous?.places.get(id);
      return place !== undefined && previous?.shownAs(place) !== place;
    });
    const asked = [scene, moves, opened, this.stage];
    if (!hidden && areSame(asked, this.#asked.plays)) return;
    this.#asked.plays = asked;
    const options = { stage: this.stage, opened, kept: [...kept, ...selected], previous };
    const work = layingOutPlays(scene, moves, options);
    if (scene.nodes.length <= MAX_DRAWN_AT_ONCE) return this.intents.draw(atOnce(work));
    this.#pending = { task: new AbortController(), setting };
    inTurns(routed(work), this.#pending.task.signal)
      .finally(() => {
        this.#pending = null;
      })
      .then((geometry) => {
        this.intents.draw(geometry);
        this.#update();
      });
  }
}
