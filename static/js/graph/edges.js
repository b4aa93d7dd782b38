/** @import { Geometry } from "../geometry/geometry.js" */
import {
  arrowhead,
  dashPhase,
  dropsIdle,
  EDGE_STATES,
  edgeLooks,
  edgeStyle,
  isFaded,
} from "../picture/edges.js";
import { EDGE_STYLES } from "../picture/styles.js";
import { setAttribute, svg } from "../ui/dom.js";
import { draw } from "./marks.js";
import { Rails } from "./rails.js";

const MAX_ANIMATED = 120;
const MOVES = ["strategy", "reply"];

let drawings = 0;

/** The edges of one scene. Each is a path that moves between layers as its state changes. */
export class Edges {
  /** @type {(SVGPathElement | undefined)[]} */
  #paths = [];
  #dropsIdle;
  #rails;
  /** @type {Set<number>} */
  #attached = new Set();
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
  /** @type {Animation[]} */
  #animations = [];

  /** @param {Geometry} geometry */
  constructor(geometry) {
    this.geometry = geometry;
    const count = geometry.scene.edges.length;
    this.#rails = new Rails(geometry);
    this.#dropsIdle = dropsIdle(geometry);
    const markers = svg("defs");
    const shade = svg("g", { class: "dimmed" });
    /** The edges that seldom change. */
    this.quiet = svg("g", { class: "edges" }, markers, shade);
    this.live = svg("g", { class: "edges" });
    drawings += 1;
    for (const name of Object.keys(EDGE_STYLES)) {
      const [id, style] = [`arrow-${name}-${drawings}`, edgeStyle(geometry, name)];
      const marker = svg("marker", {
        id,
        orient: "auto",
        markerUnits: "userSpaceOnUse",
        overflow: "visible",
      });
      markers.append(draw(marker, [arrowhead(style)]));
      this.#layers[name] = svg("g", { class: `layer ${style}`, "marker-end": `url(#${id})` });
      this.#dimmed[name] = shade.appendChild(/** @type {SVGGElement} */ (this.#layers[name].cloneNode()));
      if (name === "reply") this.live.append(this.#ghosts);
      (name === "idle" || name === "forced" ? this.quiet : this.live).append(this.#layers[name]);
    }
    this.show(".".repeat(count), 0);
  }

  /** @param {number} edge */
  state(edge) {
    return EDGE_STATES[this.#states[edge]];
  }

  /** @param {number} edge */
  isAttached(edge) {
    return this.#attached.has(edge);
  }

  /** Whether a user can see the edge, and so may mean it by a click. @param {number} edge */
  isDrawn(edge) {
    const path = this.#paths[edge];
    return path !== undefined && this.isAttached(edge) && getComputedStyle(path).visibility === "visible";
  }

  /**
   * @param {string} states A letter an edge.
   * @param {number} milliseconds How long a switch may take to animate.
   */
  show(states, milliseconds) {
    const [before, looked] = [this.#states, this.#looks];
    if (states === before) return;
    for (const animation of this.#animations.splice(0)) animation.cancel();
    this.#ghosts.replaceChildren();
    this.#states = states;
    this.#looks = edgeLooks(this.geometry, states);
    for (const [edge, look] of this.#looks.entries()) {
      if (states[edge] === before[edge] && look === looked[edge]) continue;
      const animated = milliseconds > 0 && this.#animations.length < MAX_ANIMATED;
      const taken = looked[edge] === "next" && look === "strategy";
      if (animated && (taken || MOVES.includes(looked[edge]))) this.#leaveGhost(edge, milliseconds, taken);
      this.#place(edge);
      if (animated) this.#enter(edge, milliseconds);
    }
    this.#mergeRails();
  }

  /** Show these edges clearly even if they are idle. @param {number[]} edges */
  reveal(edges) {
    const touched = [...this.#revealed, ...edges];
    this.#revealed = new Set(edges);
    for (const edge of touched) this.#place(edge);
    this.#mergeRails();
  }

  /** @param {Set<string> | null} ids The nodes in the spotlight. */
  light(ids) {
    this.#lit = ids;
    for (const edge of this.#attached) this.#place(edge);
    this.#mergeRails();
  }

  /** @param {number} edge */
  #isFaded(edge) {
    return isFaded(this.geometry, edge, this.#lit);
  }

  #mergeRails() {
    /** @param {number} edge */
    const appearance = (edge) => `${this.#looks[edge]} ${this.#isFaded(edge)} ${this.#revealed.has(edge)}`;
    this.#rails.merge(this.#attached, this.#paths, appearance);
  }

  /** @param {number} edge */
  #place(edge) {
    const state = this.state(edge);
    const revealed = this.#revealed.has(edge);
    if (this.#dropsIdle && this.#looks[edge] === "idle" && !revealed) {
      this.#paths[edge]?.remove();
      this.#attached.delete(edge);
      return;
    }
    const path = this.#paths[edge] ?? this.#create(edge);
    this.#attached.add(edge);
    const layer = (this.#isFaded(edge) ? this.#dimmed : this.#layers)[this.#looks[edge]];
    setAttribute(path, "data-state", state);
    path.classList.toggle("revealed", revealed && this.#looks[edge] === "idle");
    if (path.parentNode !== layer) layer.append(path);
  }

  /** @param {number} edge */
  #create(edge) {
    const { nodes, edges } = this.geometry.scene;
    const [source, target] = [nodes[edges[edge][0]], nodes[edges[edge][1]]];
    const route = this.geometry.route(edge);
    const path = svg("path", {
      class: "edge",
      d: route.d,
      "data-from": source.id,
      "data-to": target.id,
      "stroke-dashoffset": dashPhase(route).toFixed(2),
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
    if (!path || !layer || this.#isFaded(edge)) return;
    const ghost = /** @type {SVGPathElement} */ (path.cloneNode());
    for (const name of ["data-from", "data-to", "data-state"]) ghost.removeAttribute(name);
    const holder = /** @type {SVGGElement} */ (layer.cloneNode());
    if (!taken) holder.removeAttribute("marker-end");
    holder.append(ghost);
    this.#ghosts.append(holder);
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
    if (!path || !(MOVES.includes(look) || look === "next")) return;
    const { length } = this.geometry.route(edge);
    const keyframes = MOVES.includes(look)
      ? { strokeDasharray: [`0 ${length + 1}`, `${length} ${length + 1}`], strokeDashoffset: ["0", "0"] }
      : { strokeOpacity: [0, 0, 1] };
    this.#animations.push(
      path.animate({ ...keyframes, markerEnd: ["none", "none"] }, { duration, easing: "ease-in-out" }),
    );
  }
}
