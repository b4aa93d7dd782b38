// In a long counter, dozens of edges run along one rail, to one node or from one. Painting each of them whole
// is slow and shows nothing more, so only the longest is; the others end where they join it, or begin where they leave it.
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Piece } from "../geometry/route.js" */

import { pathData } from "../geometry/route.js";
import { setAttribute } from "../ui/dom.js";

/** @typedef {{rail: string, length: number, spur: string}} Ride The spur is the part of an edge that is off the rail. */
/** @typedef {{whole: string, headless: boolean, joins: Ride, leaves: Ride}} Rider */

/** @param {Piece} piece */
const isLevel = ([from, to, bend]) => !bend && Math.abs(from[1] - to[1]) <= 0.01;

/** @param {Piece} run Along the rail. @param {Piece[]} shared What lies beyond it. @param {Piece[]} spur @returns {Ride} */
function rideOf([from, to], shared, spur) {
  const across = to[0] - from[0];
  return { rail: `${pathData(shared)} ${across > 0}`, length: Math.abs(across), spur: pathData(spur) };
}

/** An edge may join a rail where it first runs level between two corners, and leave one where it last does. @param {Geometry} geometry @param {number} edge @returns {Rider | null} */
export function riderOf(geometry, edge) {
  const [{ pieces, d }, { nodes, edges }] = [geometry.route(edge), geometry.scene];
  const runs = [...pieces.keys()].slice(2, -2).filter((at) => isLevel(pieces[at]));
  if (!runs.length) return null;
  const [first, last] = [runs[0], runs[runs.length - 1]];
  return {
    whole: d,
    headless: nodes[edges[edge][1]].host !== undefined,
    joins: rideOf(pieces[first], pieces.slice(first + 1), pieces.slice(0, first)),
    leaves: rideOf(pieces[last], pieces.slice(0, last), pieces.slice(last + 1)),
  };
}

/**
 * Which of these edges another stands in for, and along which kind of rail.
 * @param {Rider[]} riders They must look alike.
 */
export function carried(riders) {
  /** @type {Map<Rider, "joins" | "leaves">} */
  const found = new Map();
  for (const kind of /** @type {const} */ (["joins", "leaves"])) {
    /** @type {Map<string, Rider>} */
    const longest = new Map();
    for (const rider of riders) {
      const ride = rider[kind];
      if (found.has(rider)) continue;
      const rival = longest.get(ride.rail);
      const isLonger = ride.length > (rival?.[kind].length ?? -1);
      if (isLonger) longest.set(ride.rail, rider);
      if (rival) found.set(isLonger ? rival : rider, kind);
    }
  }
  return found;
}

export class Rails {
  /** @type {(Rider | null)[]} By edge, on demand; null for an edge that runs on no rail. */
  #riders = [];

  /** @param {Geometry} geometry */
  constructor(geometry) {
    this.geometry = geometry;
  }

  /** Null unless `merge` says how much of the edge is drawn. @param {number} edge */
  rider(edge) {
    if (!this.geometry.layout?.longRails) return null;
    if (this.#riders[edge] === undefined) this.#riders[edge] = riderOf(this.geometry, edge);
    return this.#riders[edge];
  }

  /** @param {Map<number, SVGPathElement>} paths Those that are drawn. @param {Set<number>} revealed */
  merge(paths, revealed) {
    if (!this.geometry.layout?.longRails) return;
    /** By their layers; the revealed ones have a look of their own. @type {Map<unknown, Map<Rider, SVGPathElement>>} */
    const alike = new Map();
    for (const [edge, path] of paths) {
      const rider = this.rider(edge);
      if (!rider) continue;
      const look = revealed.has(edge) ? path.parentElement?.getAttribute("class") : path.parentNode;
      alike.set(look, (alike.get(look) ?? new Map()).set(rider, path));
    }
    for (const group of alike.values()) {
      const kinds = carried([...group.keys()]);
      for (const [rider, path] of group) {
        const kind = kinds.get(rider);
        setAttribute(path, "d", (kind && rider[kind].spur) || rider.whole);
        setAttribute(path, "marker-end", (kind === "joins" || rider.headless) && "none");
      }
    }
  }
}
