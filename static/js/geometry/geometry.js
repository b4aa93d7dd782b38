// Where everything in a scene is drawn. It touches no DOM, so the page and the exports share it.
/** @import { Box, Counter, Placement, Point, Scene } from "../core/types.js" */
/** @import { Layout } from "./layout.js" */
/** @import { Piece, Route, Shape } from "./route.js" */

import { boxAround, cornersOf } from "./boxes.js";
import { direction, freeCourse, freeLoop } from "./free-routes.js";
import { outsideLabel } from "./labels.js";
import { ARROW_LENGTH, distance, makeRoute } from "./route.js";

export const NODE_RADIUS = 30;
const SQUARE_RADIUS = 27;
/** A transformation's helper nodes are beads on an orbit round the node that they serve. */
const BEAD_RADIUS = 5;
const ORBIT = 42;
/** Room round a drawing for the start arrow and for words beside its outermost nodes. */
const MARGIN = 36;

export class Geometry {
  /** Whether this is the plays view, whose nodes are small and whose idle edges are not drawn. */
  compact = false;
  /** Whether so many switches run across the plays that in bold they would bury them. */
  swarming = false;
  /** @type {Route[]} Filled on demand: G_64 has 14,097 edges, and few of them are ever drawn. */
  #routes = [];
  /** @type {Map<string, number> | undefined} */
  #edgesByEnds;
  /** @type {Shape[]} What edges steer round: all nodes but the beads. */
  #obstacles;

  /**
   * @param {Scene} scene
   * @param {Placement} placement
   * @param {Layout | null} layout
   * @param {Box} [bounds] Given with a placement that is complete, beads and all.
   */
  constructor(scene, placement, layout, bounds) {
    this.scene = scene;
    this.placement = placement;
    this.layout = layout;
    /** Each node's place in the scene, by id. */
    this.places = new Map(scene.nodes.map((node, place) => [node.id, place]));
    /** @type {Shape[]} */
    this.shapes = scene.nodes.map(({ owner, host }, place) => {
      const [x, y] = placement.positions[place];
      const radius = host !== undefined ? BEAD_RADIUS : owner ? SQUARE_RADIUS : NODE_RADIUS;
      return { x, y, radius, square: owner === 1 };
    });
    /** @type {number[][]} The edges that leave each node. */
    this.leaving = scene.nodes.map(() => []);
    for (const [edge, [source]] of scene.edges.entries()) this.leaving[source].push(edge);
    this.#obstacles = this.shapes.filter((shape) => shape.radius > BEAD_RADIUS);
    if (!bounds) this.#placeBeads();
    this.bounds = bounds ?? this.#measure();
  }

  get #edgeAt() {
    this.#edgesByEnds ??= new Map(
      this.scene.edges.map(([source, target], edge) => [`${source} ${target}`, edge]),
    );
    return this.#edgesByEnds;
  }

  /** The drawn node that stands for a node: itself, unless it is folded away. @param {number} place */
  shownAs(place) {
    return place;
  }

  /** Whether an edge has a line of its own, and is not inside a fold. @param {number} _edge */
  draws(_edge) {
    return true;
  }

  /**
   * The edge between two nodes, by their ids.
   * @param {string} source
   * @param {string} target
   */
  edge(source, target) {
    return this.#edgeAt.get(`${this.places.get(source)} ${this.places.get(target)}`);
  }

  /** @param {number} edge */
  route(edge) {
    const [source, target] = this.scene.edges[edge];
    const arrow = this.scene.nodes[target].host === undefined ? ARROW_LENGTH : -1;
    this.#routes[edge] ??= makeRoute(this.course(edge), this.shapes[source], this.shapes[target], arrow);
    return this.#routes[edge];
  }

  /** @param {number} place @returns {Point} */
  centre(place) {
    return [this.shapes[place].x, this.shapes[place].y];
  }

  /** What to keep in view: the active part of a long counter, or else everything. @param {Counter | null} counter */
  activeRegion(counter) {
    if (!this.layout?.follows) return this.bounds;
    const head = this.places.get(counter?.head ?? "");
    return this.layout.activeRegion(counter, head === undefined ? null : this.centre(head));
  }

  /** From centre to centre. @protected @param {number} edge @returns {Piece[]} */
  course(edge) {
    const { nodes, edges } = this.scene;
    const [source, target] = edges[edge];
    const [from, to] = [this.centre(source), this.centre(target)];
    const { host } = nodes[source];
    if (nodes[target].host !== undefined) return [[from, to]];
    if (host !== undefined) {
      // From the bead to where the host's own edge would pass the orbit, and on along that edge.
      const orbit = { ...this.shapes[host], radius: ORBIT + 8, square: false };
      const { pieces } = makeRoute(this.#direct(host, target), orbit, this.shapes[target], 0);
      return [[from, pieces[0][0]], ...pieces];
    }
    return this.#direct(source, target);
  }

  /** @param {number} source @param {number} target @returns {Piece[]} */
  #direct(source, target) {
    const { nodes, edges } = this.scene;
    if (source === target) {
      const neighbours = edges.flatMap((ends) =>
        ends.includes(source) ? ends.filter((end) => end !== source) : [],
      );
      const taken = neighbours.map((place) => this.centre(nodes[place].host ?? place));
      const { x, y } = this.shapes[source];
      if (outsideLabel(nodes[source])) taken.push([x, y + 1]);
      return freeLoop(
        this.shapes[source],
        taken.filter((point) => distance(point, [x, y]) > 0),
      );
    }
    const [from, to] = [this.roleAtHome(source), this.roleAtHome(target)];
    const twin = this.#edgeAt.has(`${target} ${source}`);
    return (
      (from && to && this.layout?.course(from, to)) ||
      freeCourse(this.shapes[source], this.shapes[target], this.#obstacles, twin)
    );
  }

  /** A node's role, unless it was dragged from its place. @param {number} place */
  roleAtHome(place) {
    const { role } = this.scene.nodes[place];
    const home = role && this.layout?.position(role);
    return home && distance(home, this.centre(place)) < 1 ? role : undefined;
  }

  /** Each host's beads go round it in order, from the direction in which the first one's edge leaves. */
  #placeBeads() {
    const { nodes, edges } = this.scene;
    /** @type {Map<number, number[]>} */
    const beads = new Map();
    for (const [place, { host }] of nodes.entries()) {
      if (host !== undefined) beads.set(host, [...(beads.get(host) ?? []), place]);
    }
    for (const [host, own] of beads) {
      const { x, y, square } = this.shapes[host];
      const orbit = { x, y, radius: ORBIT, square: false };
      const gap = Math.min(0.36, (2 * Math.PI) / (own.length + 1));
      /** @type {number[]} */
      const taken = [];
      for (const bead of own) {
        const exit = this.leaving[bead]
          .map((edge) => edges[edge][1])
          .find((end) => nodes[end].host === undefined);
        const way = exit !== undefined && makeRoute(this.#direct(host, exit), orbit, this.shapes[exit], 0);
        const wanted = way ? direction(orbit, way.points[0]) : (taken.at(-1) ?? 0);
        /** @param {number} angle */
        const crowded = (angle) => taken.some((other) => Math.cos(other - angle) > Math.cos(gap * 0.95));
        let angle = wanted;
        for (let tries = 1; tries < 99 && crowded(angle); tries++)
          angle = wanted + (Math.ceil(tries / 2) * gap * (tries % 2 ? 1 : -1)) / 2;
        taken.push(angle);
        const reach = square ? ORBIT + 3 : ORBIT;
        Object.assign(this.shapes[bead], { x: x + reach * Math.cos(angle), y: y + reach * Math.sin(angle) });
      }
    }
  }

  #measure() {
    const points = this.shapes.flatMap(({ x, y, radius }, place) => {
      const label = outsideLabel(this.scene.nodes[place]);
      const [reach, bottom] = [Math.max(radius, 4.5 * label.length), y + radius + (label ? 26 : 0)];
      return cornersOf({ left: x - reach, top: y - radius, right: x + reach, bottom });
    });
    if (this.layout) points.push(...cornersOf(this.layout.bounds));
    else if (this.scene.edges.length <= 2000) {
      for (const edge of this.scene.edges.keys()) points.push(...this.route(edge).points);
    }
    return boxAround(points, this.layout ? 8 : MARGIN);
  }
}
