// A family's game after a transformation: its layout is spread until every helper node has a place of its own.
/** @import { Placement, Point, Scene } from "../../../core/types.js" */
/** @import { Layout } from "../../../geometry/layout.js" */
/** @import { Piece } from "../../../geometry/route.js" */
import { boxAround, cornersOf } from "../../../geometry/boxes.js";
import { Geometry } from "../../../geometry/geometry.js";
import { clearance, through } from "../../../geometry/route.js";
import { Chain, link, wayOf } from "./chains.js";
import { Obstacles } from "./obstacles.js";
import { scaled, spread } from "./spread.js";

/**
 * The first spread to try. Up to five helpers then fit on a quarter of a cycle; more need only room for a row.
 * @param {number} longest The longest chain's length.
 */
const firstSpread = (longest) => Math.max(1.2, 0.95 + 0.18 * Math.min(longest, 5), longest / 5);
/** Then it is widened by these factors. At the last, a chain that finds no clear place takes any. */
const WIDENINGS = [1, 1.1, 1.25, 1.5, 1.8];

/** For each chain, the longest first, the edges into its helpers. A relay is a chain of one. @param {Scene} scene */
function chainsOf({ nodes, edges }) {
  /** @type {Map<number, number[]>} By its last helper so far. An edge into a helper comes after the edge into its source. */
  const chains = new Map();
  for (const [edge, [source, target]] of edges.entries()) {
    if (nodes[target].host === undefined) continue;
    chains.set(target, [...(chains.get(source) ?? []), edge]);
    chains.delete(source);
  }
  return [...chains.values()].sort((first, second) => second.length - first.length);
}

class TransformedGeometry extends Geometry {
  /** @type {Piece[][]} By edge. */
  #courses = [];

  /** @param {Scene} scene @param {Placement} placement @param {Layout | null} layout @param {number} factor */
  constructor(scene, placement, layout, factor) {
    const positions = placement.positions.map((position) => scaled(position, factor));
    const wider = layout && spread(layout, factor);
    super(scene, { positions }, wider, wider?.bounds ?? boxAround(positions));
    this.placement = placement;
  }

  /** @override @param {number} edge */
  course(edge) {
    return this.#courses[edge];
  }

  /** Whether every chain has found a place. @param {boolean} anyhow */
  placeHelpers(anyhow) {
    const { nodes, edges } = this.scene;
    const obstacles = this.#obstacles();
    /** @param {number} edge */
    const entersHelper = (edge) => nodes[edges[edge][1]].host !== undefined;
    /** @param {number} edge @param {Piece[]} pieces */
    const settle = (edge, pieces) => {
      this.#courses[edge] = pieces;
      obstacles.setLine(edge, wayOf(pieces).line);
    };
    // Until its helper has a place, an edge keeps the course that it had from the host.
    for (const [edge, [source, target]] of edges.entries())
      if (!entersHelper(edge)) settle(edge, this.#fromHost(nodes[source].host ?? source, target));

    for (const links of chainsOf(this.scene)) {
      const places = links.map((edge) => edges[edge][1]);
      const exits = places.map((place) => this.leaving[place].filter((edge) => !entersHelper(edge)));
      const helpers = places.map((place, step) => ({
        shape: this.shapes[place],
        exits: exits[step].map((edge) => ({
          target: this.shapes[edges[edge][1]],
          way: wayOf(this.#courses[edge]),
        })),
      }));
      for (const edge of exits.flat()) obstacles.setLine(edge, []);
      const [host] = edges[links[0]];
      const rivals = this.leaving[host].filter(entersHelper).length;
      const chain = new Chain(this.shapes[host], helpers, obstacles, this.bounds, rivals);
      const row = chain.clearRow() ?? (anyhow && chain.anyRow());
      if (!row) return false;
      for (const [step, place] of places.entries()) {
        obstacles.addShape(Object.assign(this.shapes[place], row.beads[step]));
        settle(links[step], link(this.centre(edges[links[step]][0]), this.centre(place), row));
        for (const [tooth, edge] of exits[step].entries()) settle(edge, row.teeth[step][tooth]);
      }
    }
    const points = [...cornersOf(this.measure()), ...this.#courses.flatMap((pieces) => wayOf(pieces).line)];
    this.bounds = boxAround(points, 8);
    return true;
  }

  /** The game's own nodes, and the digits. */
  #obstacles() {
    const obstacles = new Obstacles();
    for (const [place, { host }] of this.scene.nodes.entries())
      if (host === undefined) obstacles.addShape(this.shapes[place]);
    for (const { at, size } of this.layout?.digits.map(({ digit }) => digit) ?? [])
      obstacles.addShape({ x: at[0], y: at[1] - 0.36 * size, radius: 0.3 * size, square: true });
    return obstacles;
  }

  /** A course that starts or ends beside a node's centre may be spread past its outline, and is led back. @param {number} host @param {number} target */
  #fromHost(host, target) {
    const pieces = this.direct(host, target);
    const { line, straight } = wayOf(pieces);
    if (!straight) return pieces;
    /** @param {number} place @param {Point} end */
    const leadBack = (place, end) => (clearance(this.shapes[place], end) > 0 ? [this.centre(place)] : []);
    return through([...leadBack(host, line[0]), ...line, ...leadBack(target, line[line.length - 1])]);
  }
}

/** @param {Scene} scene @param {Placement} placement @param {Layout | null} layout @returns {Geometry} */
export function transformedGeometry(scene, placement, layout) {
  const first = firstSpread(chainsOf(scene)[0].length);
  for (let attempt = 0; ; attempt++) {
    const geometry = new TransformedGeometry(scene, placement, layout, first * WIDENINGS[attempt]);
    if (geometry.placeHelpers(attempt === WIDENINGS.length - 1)) return geometry;
  }
}
