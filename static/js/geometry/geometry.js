// Where everything in a scene is drawn. It touches no DOM, so the page and the exports share it.
/** @import { Box, Frame, Placement, Point, Scene } from "../core/types.js" */
/** @import { Moves } from "../plays/forest.js" */
/** @import { Layout } from "./layout.js" */
/** @import { Piece, Route, Shape } from "./route.js" */

import { boxAround, cornersOf, extentOf, holds, shifted, wayTo } from "./boxes.js";
import { freeCourse, freeLoop } from "./free-routes.js";
import { outsideLabel } from "./labels.js";
import { ARROW_LENGTH, distance, makeRoute } from "./route.js";

/** @typedef {Pick<Frame, "edges" | "counter" | "at" | "memory">} Step */

export const NODE_RADIUS = 30;
const SQUARE_RADIUS = 27;
/** A transformation's helper nodes are beads, with nothing written in them. */
const BEAD_RADIUS = 8;
/** Room round a drawing for the start arrow and for words beside its outermost nodes. */
const MARGIN = 36;

export class Geometry {
  /** Whether this is the plays view, whose nodes are small and whose idle edges are not drawn. */
  compact = false;
  /** Whether so many switches run across the plays that in bold they would bury them. */
  swarming = false;
  /** In the plays view, the frame that this is the layout of. @type {Moves | null} */
  moves = null;
  /** @type {Route[]} Filled on demand: G_64 has 14,097 edges, and few of them are ever drawn. */
  #routes = [];
  /** @type {Shape[]} What edges steer round: all nodes but the beads. */
  #obstacles;

  /**
   * @param {Scene} scene
   * @param {Placement} placement
   * @param {Layout | null} layout
   * @param {Box} [bounds] Otherwise they are measured.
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
    this.bounds = bounds ?? this.measure();
  }

  /** @param {number} source @param {number} target */
  #edgeAt(source, target) {
    return this.leaving[source]?.find((edge) => this.scene.edges[edge][1] === target);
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
    return this.#edgeAt(this.places.get(source) ?? -1, this.places.get(target) ?? -1);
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

  /** Where these nodes are drawn, or the folds that hide them. @param {(string | null | undefined)[]} ids */
  centresOf(ids) {
    return ids
      .flatMap((id) => this.places.get(id ?? "") ?? [])
      .map((place) => this.centre(this.shownAs(place)));
  }

  /** Where a step acts: at the node that it names, or else at those that switch next, the middle one first. @param {Step | null} step */
  acting(step) {
    if (step?.at) return this.centresOf([step.at]);
    const switching = this.scene.edges
      .filter((_, edge) => step?.edges[edge] === "n")
      .map(([source]) => this.centre(this.shownAs(source)))
      .sort(([first], [second]) => first - second);
    return [...switching.splice(switching.length >> 1), ...switching];
  }

  /** All of the drawing, or of a long counter its active bits. It always holds a node at which the step acts. @param {Step | null} step */
  activeRegion(step) {
    if (!this.layout?.follows)
      return (step && !step.memory?.facts && this.layout?.withoutFigures) || this.bounds;
    const counter = step?.counter ?? null;
    const region = this.layout.activeRegion(counter, this.centresOf([counter?.head])[0] ?? null);
    const acting = this.acting(step).map((centre) => boxAround([centre], NODE_RADIUS));
    if (!acting.length || acting.some((node) => holds(region, node))) return region;
    // It moves by halves of its size, so that the picture mostly stands still.
    const [, , ...size] = extentOf(region);
    const [x, y] = wayTo(region, acting[0]).map(
      (way, axis) => (Math.sign(way) * Math.ceil((2 * Math.abs(way)) / size[axis]) * size[axis]) / 2,
    );
    const [there, reach] = [shifted(region, [x, y]), boxAround([region, this.bounds].flatMap(cornersOf))];
    const [right, down] = wayTo(reach, there);
    return shifted(there, [-right, -down]);
  }

  /** From centre to centre. @protected @param {number} edge @returns {Piece[]} */
  course(edge) {
    const [source, target] = this.scene.edges[edge];
    return this.direct(source, target);
  }

  /** The course that an edge between two nodes has, or would have. @protected @param {number} source @param {number} target @returns {Piece[]} */
  direct(source, target) {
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
    const twin = this.#edgeAt(target, source) !== undefined;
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

  /** @protected */
  measure() {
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
