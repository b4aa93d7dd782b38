/** @import { Layers, Point } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Standing } from "../picture/standing.js" */
import { distance, nearestOn } from "../geometry/route.js";
import { arrowhead, dropsIdle, EDGE_STATES, edgeLooks, edgeStyle, isFaded } from "../picture/edges.js";
import { memoryMarks } from "../picture/memory.js";
import { stepMarks } from "../picture/step.js";
import { LOOKS } from "../picture/styles.js";
import { setAttribute, svg } from "../ui/dom.js";
import { atOnce } from "../ui/turns.js";
import { draw } from "./marks.js";
import { Rails } from "./rails.js";

const MAX_ANIMATED = 80;
/** So many edges are drawn without a pause. */
const BATCH = 32;
const MOVES = ["strategy", "reply"];
const ANIMATED = [...MOVES, "next"];
const MARKER = { orient: "auto", markerUnits: "userSpaceOnUse", overflow: "visible" };

let drawings = 0;

/** An edge of one geometry, in another. @param {Geometry} from @param {number} edge @param {Geometry} to */
function sameEdge({ scene }, edge, to) {
  const [source, target] = scene.edges[edge];
  return scene === to.scene ? edge : to.edge(scene.nodes[source].id, scene.nodes[target].id);
}

/** The edges of one scene. Each is a path that moves between layers as its state changes. */
export class Edges {
  /** @type {(SVGPathElement | undefined)[]} */
  #paths = [];
  #rails;
  /** @type {Map<number, SVGPathElement>} Those that are in the page. */
  #attached = new Map();
  #states = "";
  /** @type {string[]} */
  #looks = [];
  /** @type {Set<number>} Idle edges that are shown clearly for now. */
  #revealed = new Set();
  /** @type {Set<string> | null} */
  #lit = null;
  /** @type {Record<string, SVGGElement>} */
  #layers = {};
  /** The same layers for the edges outside a spotlight, which fade as one so that shared rails do too. @type {Record<string, SVGGElement>} */
  #dimmed = {};
  #ghosts = svg("g", { class: "ghosts" });
  /** The ghosts of one look fade in one group. @type {Map<Element, SVGGElement>} */
  #holders = new Map();
  /** A policy's memory or an algorithm's sets and labels, under the edges and over them. */
  #memory = { under: svg("g", { class: "memory" }), over: svg("g", { class: "memory" }) };
  /** @type {[Standing, Layers] | null} */
  #shown = null;
  /** @type {Animation[]} */
  #animations = [];

  /** @param {Geometry} geometry */
  constructor(geometry) {
    this.geometry = geometry;
    this.#rails = new Rails(geometry);
    const markers = svg("defs");
    const shade = svg("g", { class: "dimmed" });
    /** The edges that are never animated. */
    this.quiet = svg("g", { class: "edges" }, markers, this.#memory.under, shade);
    this.live = svg("g", { class: "edges" });
    /** Apart from the live edges, so that their texts are not set anew while a switch flows. */
    this.labels = svg("g", { class: "edges" }, this.#memory.over);
    drawings += 1;
    for (const name of LOOKS) {
      const [id, style] = [`arrow-${name}-${drawings}`, edgeStyle(geometry, name)];
      markers.append(draw(svg("marker", { id, ...MARKER }), [arrowhead(style)]));
      /** @param {string} names */
      const layer = (names) => svg("g", { class: `layer ${names}`, "marker-end": `url(#${id})` });
      this.#layers[name] = layer(style);
      this.#dimmed[name] = shade.appendChild(layer(`${style} faded`));
      if (name === "reply") this.live.append(this.#ghosts);
      (ANIMATED.includes(name) ? this.live : this.quiet).append(this.#layers[name]);
    }
  }

  /** Go on with the next forest of the same game. Edges that are drawn in both keep their elements. @param {Geometry} geometry */
  moveTo(geometry) {
    const [before, paths] = [this.geometry, this.#paths];
    this.geometry = geometry;
    this.#paths = [];
    this.#attached = new Map();
    this.#states = "";
    this.#shown = null;
    this.#revealed.clear();
    const next = `layer ${edgeStyle(geometry, "next")}`;
    setAttribute(this.#layers.next, "class", next);
    setAttribute(this.#dimmed.next, "class", `${next} faded`);
    for (const [was, path] of paths.entries()) {
      if (!path?.parentNode) continue;
      const edge = sameEdge(before, was, geometry);
      if (edge === undefined) path.remove();
      else this.#paths[edge] = path;
    }
  }

  /** At a new scale the browser would restyle them all at once. After this, `moveTo` leaves that to `showing`. */
  withdraw() {
    for (const path of this.#paths) path?.remove();
  }

  /** @param {number} edge */
  state(edge) {
    return EDGE_STATES[this.#states[edge]];
  }

  /** The edges that a user can see near a point, and so may mean by a click. @param {Point} point @param {number} reach */
  near(point, reach) {
    return [...this.#attached].flatMap(([edge, path]) => {
      const gap = distance(nearestOn(this.geometry.route(edge).points, point), point);
      return gap < reach && getComputedStyle(path).visibility === "visible" ? [{ edge, gap }] : [];
    });
  }

  /**
   * @param {Standing} standing
   * @param {Layers} layers
   * @param {number} milliseconds How long a switch may take to animate.
   */
  show(standing, layers, milliseconds) {
    atOnce(this.showing(standing, layers, milliseconds));
  }

  /** The same, in turns. @param {Standing} standing @param {Layers} layers */
  *showing(standing, layers, milliseconds = 0) {
    this.#shown = [standing, layers];
    this.#showMemory();
    const [states, looks] = [standing.edges, edgeLooks(this.geometry, standing, layers)];
    const [before, looked] = [this.#states, this.#looks];
    if (states === before && looks.every((look, edge) => look === looked[edge])) return;
    for (const animation of this.#animations.splice(0)) animation.cancel();
    this.#ghosts.replaceChildren();
    this.#holders.clear();
    this.#states = states;
    this.#looks = looks;
    for (let edge = 0; edge < looks.length; edge++) {
      const look = looks[edge];
      if (states[edge] === before[edge] && look === looked[edge]) continue;
      const animated = milliseconds > 0 && this.#animations.length < MAX_ANIMATED;
      const taken = looked[edge] === "next" && look === "strategy";
      // Every edge leaves its ghost, or spurs would fade without their rail.
      if (milliseconds > 0 && (taken || MOVES.includes(looked[edge])))
        this.#leaveGhost(edge, milliseconds, taken);
      this.#place(edge);
      if (animated) this.#enter(edge, milliseconds);
      if (this.#attached.has(edge) && this.#attached.size % BATCH === 0) yield;
    }
    this.#rails.merge(this.#attached, this.#revealed);
  }

  /** Show these edges clearly even if they are idle. @param {number[]} edges */
  reveal(edges) {
    const touched = [...this.#revealed, ...edges];
    this.#revealed = new Set(edges);
    for (const edge of touched) this.#place(edge);
    this.#rails.merge(this.#attached, this.#revealed);
  }

  /** @param {Set<string> | null} ids The nodes in the spotlight. */
  light(ids) {
    if (!ids && !this.#lit) return;
    this.#lit = ids;
    this.#showMemory();
    for (const edge of this.#attached.keys()) this.#place(edge);
    this.#rails.merge(this.#attached, this.#revealed);
  }

  #showMemory() {
    if (!this.#shown) return;
    const { under, over } = memoryMarks(this.geometry, ...this.#shown, this.#lit);
    const step = stepMarks(this.geometry, this.#shown[0], this.#lit);
    draw(this.#memory.under, [...under, ...step.under]);
    draw(this.#memory.over, [...over, ...step.over]);
  }

  /** @param {number} edge */
  #place(edge) {
    const revealed = this.#revealed.has(edge);
    if (
      (this.#looks[edge] === "idle" && dropsIdle(this.geometry) && !revealed) ||
      !this.geometry.draws(edge)
    ) {
      this.#paths[edge]?.remove();
      this.#attached.delete(edge);
      return;
    }
    const path = this.#paths[edge] ?? this.#create(edge);
    if (!this.#attached.has(edge)) {
      const { d, phase } = this.geometry.route(edge);
      if (!this.#rails.rider(edge)) setAttribute(path, "d", d);
      setAttribute(path, "stroke-dashoffset", phase.toFixed(2));
    }
    this.#attached.set(edge, path);
    const layer = (isFaded(this.geometry, edge, this.#lit, this.#states) ? this.#dimmed : this.#layers)[
      this.#looks[edge]
    ];
    setAttribute(path, "data-state", this.state(edge));
    path.classList.toggle("pointed", revealed);
    path.classList.toggle("revealed", revealed && this.#looks[edge] === "idle");
    if (path.parentNode !== layer) layer.append(path);
  }

  /** @param {number} edge */
  #create(edge) {
    const { nodes, edges } = this.geometry.scene;
    const [source, target] = [nodes[edges[edge][0]], nodes[edges[edge][1]]];
    const path = svg("path", {
      class: "edge",
      "data-from": source.id,
      "data-to": target.id,
      "marker-end": target.host === undefined ? null : "none",
    });
    this.#paths[edge] = path;
    return path;
  }

  /**
   * What the edge looked like fades away, or if it was just taken, stays until the move has flowed over it.
   * Strokes are animated rather than `opacity`, which would give each edge a compositor layer of its own.
   * @param {number} edge
   * @param {number} duration
   * @param {boolean} taken
   */
  #leaveGhost(edge, duration, taken) {
    const path = this.#paths[edge];
    const layer = path?.parentElement;
    if (!path || !layer || isFaded(this.geometry, edge, this.#lit)) return;
    const ghost = /** @type {SVGPathElement} */ (path.cloneNode());
    for (const name of ["data-from", "data-to", "data-state"]) ghost.removeAttribute(name);
    if (this.#holders.get(layer)?.appendChild(ghost)) return;
    const holder = /** @type {SVGGElement} */ (layer.cloneNode());
    if (!taken) holder.removeAttribute("marker-end");
    holder.append(ghost);
    this.#ghosts.append(holder);
    this.#holders.set(layer, holder);
    const fade = taken
      ? holder.animate(null, duration)
      : holder.animate({ strokeOpacity: [1, 0] }, { duration: duration / 2, fill: "forwards" });
    fade.onfinish = () => holder.remove();
    this.#animations.push(fade);
  }

  /** A move flows out of its node; what comes next lights up after it. @param {number} edge @param {number} duration */
  #enter(edge, duration) {
    const path = this.#paths[edge];
    const look = this.#looks[edge];
    if (!path || !ANIMATED.includes(look)) return;
    const { length } = this.geometry.route(edge);
    const keyframes = MOVES.includes(look)
      ? { strokeDasharray: [`0 ${length + 1}`, `${length} ${length + 1}`], strokeDashoffset: ["0", "0"] }
      : { strokeOpacity: [0, 0, 1] };
    this.#animations.push(
      path.animate({ ...keyframes, markerEnd: ["none", "none"] }, { duration, easing: "ease-in-out" }),
    );
  }
}
