// In a long counter, dozens of edges run along one rail to one node. Painting each of them whole is slow
// and shows nothing more, so only the longest is; the others end where they join it.
/** @import { Geometry } from "../geometry/geometry.js" */

import { pathData } from "../geometry/route.js";
import { setAttribute } from "../ui/dom.js";

/** @typedef {{rail: string, length: number, whole: string, spur: string}} Rider */

export class Rails {
  /** @type {(Rider | null)[]} By edge, on demand; null for an edge that is on no rail. */
  #riders = [];

  /** @param {Geometry} geometry */
  constructor(geometry) {
    this.geometry = geometry;
  }

  /** Only edges that look alike can stand in for each other. @param {Map<number, SVGPathElement>} paths Those that are drawn. */
  merge(paths) {
    if (!this.geometry.layout?.longRails) return;
    /** @type {Map<string, Rider>} */
    const longest = new Map();
    /** @type {[SVGPathElement, Rider, string][]} */
    const riding = [];
    for (const [edge, path] of paths) {
      if (this.#riders[edge] === undefined) this.#riders[edge] = this.#rider(edge);
      const rider = this.#riders[edge];
      if (!rider) continue;
      const key = rider.rail + path.parentElement?.getAttribute("class") + path.getAttribute("class");
      if (rider.length > (longest.get(key)?.length ?? 0)) longest.set(key, rider);
      riding.push([path, rider, key]);
    }
    for (const [path, rider, key] of riding) {
      const whole = longest.get(key) === rider;
      if (path.hasAttribute("marker-end") !== whole) continue;
      setAttribute(path, "d", whole ? rider.whole : rider.spur);
      setAttribute(path, "marker-end", whole ? null : "none");
    }
  }

  /** An edge on a rail leaves its node, turns a corner, and runs level. @param {number} edge @returns {Rider | null} */
  #rider(edge) {
    const { pieces, length, d } = this.geometry.route(edge);
    const [from, to] = pieces[2] ?? [];
    if (pieces.length < 5 || pieces[2].length !== 2 || Math.abs(from[1] - to[1]) > 0.01) return null;
    const rail = `${this.geometry.scene.edges[edge][1]} ${Math.round(to[0])} ${Math.round(to[1])} `;
    return { rail, length, whole: d, spur: pathData(pieces.slice(0, 2)) };
  }
}
