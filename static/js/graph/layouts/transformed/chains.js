// Where the helper nodes of one chain stand: along the edge that it ends with, or else in a straight row that leads
// away from their host. That is the back of a comb: from each helper a tooth joins the course that the host's own edge had.
/** @import { Box, Point } from "../../../core/types.js" */
/** @import { Piece, Shape } from "../../../geometry/route.js" */
/** @import { Obstacles } from "./obstacles.js" */
import { boxAround, holds } from "../../../geometry/boxes.js";
import {
  between,
  bow,
  clearance,
  distance,
  flatten,
  KAPPA,
  lengthOf,
  makeRoute,
  nearestOn,
  through,
  turned,
} from "../../../geometry/route.js";
import { grazes } from "./obstacles.js";

/** @typedef {{pieces: Piece[], line: Point[], straight: boolean}} Way A course, and its points with no corner rounded. */
/** @typedef {{target: Shape, way: Way}} Exit An edge out of the chain, with the way that it took from the host. */
/** @typedef {{line: Point[], cost: number, isShort?: boolean, pieces: () => Piece[]}} Offer A way that a tooth could take. */
/** @typedef {{shape: Shape, exits: Exit[]}} Helper */
/** @typedef {{beads: Shape[], teeth: Piece[][][], cost: number, ridden?: Exit}} Row By helper: where it stands, and the courses of its exits. */

/** From the host's outline to the first helper's centre, and from each helper to the next, at least and at most. */
const [LEAD, PITCH, MAX_STEP] = [28, 33, 260];
/** On an edge, helpers share its length evenly, within these distances. */
const [CLOSEST, WIDEST, WIDEST_ON_LOOP] = [25, 62, 40];
/** The lead for each chain of a host that has many. */
const FAN = 8;
/** The room that an arrowhead needs before its node. */
const APPROACH = 24;
/** Level and upright ones first. */
const DIRECTIONS = Array.from(
  { length: 48 },
  (_, step) => ((step % 4) / 2 + Math.floor(step / 4) / 24) * Math.PI,
);
/** A tooth that is blocked first steps this far aside. */
const SIDESTEPS = [20, 34, 48, 62, 80, 100, 125, 155];
/** A tooth under this length is taken without looking further. */
const SHORT = 140;
/** A longer chain takes the first clear row, a level one if it can: the one with the least line may run across all the rails. */
const MOST_COMPARED = 7;
const BULGES = [0, 22, -22, 45, -45, 75, -75, 120, -120];
/** What each of these costs, as so much more line. */
const [SLANT, OFF_RAIL, JOG, OUT_OF_BOUNDS] = [70, 600, 60, 80];

/** @param {Shape} shape @returns {Point} */
const centre = ({ x, y }) => [x, y];

/** A course that `through` made gets its corners back. @param {Piece[]} pieces @returns {Way} */
export function wayOf(pieces) {
  const straight =
    pieces.length % 2 === 1 && pieces.every(({ length }, place) => length === (place % 2 ? 4 : 2));
  if (!straight) return { pieces, line: flatten(pieces), straight };
  const corners = pieces.filter((_, place) => place % 2).map(([from, to]) => between(from, to, 1 / KAPPA));
  return { pieces, line: [pieces[0][0], ...corners, pieces[pieces.length - 1][1]], straight };
}

/** @param {Way} way */
const isRail = ({ straight, line }) => straight && line.length > 2;

/** @param {Point[]} lead @param {Exit} exit @returns {Offer[]} After the lead, squarely onto the line of each of the course's stretches. */
function joining(lead, { target, way: { line: stops, straight } }) {
  const from = lead[lead.length - 1];
  return (straight ? stops.slice(1) : []).flatMap((end, place) => {
    const start = stops[place];
    const reach = (from[0] - start[0]) * (end[0] - start[0]) + (from[1] - start[1]) * (end[1] - start[1]);
    const share = reach / distance(start, end) ** 2;
    const foot = between(start, end, share);
    if (place === stops.length - 2 && (share > 1 || clearance(target, foot) < APPROACH)) return [];
    const line = [...lead, foot, ...stops.slice(place + 1)];
    const jogs = [distance(from, foot), distance(foot, end)].filter((length) => length > 0.5 && length < 16);
    const extension = Math.max(0, -share, share - 1) * distance(start, end);
    const cost = lengthOf([...lead, foot]) + (extension + lengthOf(line)) / 4 + JOG * jogs.length;
    return {
      line,
      cost,
      isShort: lead.length === 1 && distance(from, foot) < SHORT,
      pieces: () => through(line),
    };
  });
}

/** The ways from a helper to an exit's target, the best first. @param {Point} from @param {Exit} exit @returns {Generator<Offer>} */
function* waysOut(from, exit) {
  /** @param {Offer[]} offers */
  const sorted = (offers) => offers.sort((first, second) => first.cost - second.cost);
  const to = centre(exit.target);
  if (isRail(exit.way)) {
    const direct = joining([from], exit);
    yield* sorted(direct.filter(({ isShort }) => isShort));
    const steps = SIDESTEPS.flatMap((aside) =>
      DIRECTIONS.slice(0, 4).map((angle) => turned(from, angle, [aside, 0])),
    );
    yield* sorted([...direct, ...steps.flatMap((step) => joining([from, step], exit))]);
  }
  const penalty = isRail(exit.way) ? OFF_RAIL + lengthOf(exit.way.line) : 0;
  for (const bulge of BULGES) {
    const pieces = bow(from, to, bulge);
    yield {
      line: flatten(pieces),
      cost: distance(from, to) + 2 * Math.abs(bulge) + penalty,
      pieces: () => pieces,
    };
  }
}

/** From one node of a chain to the next, bent like the edge that they stand on, if any. @param {Point} from @param {Point} to @param {Row} row */
export function link(from, to, { ridden }) {
  const middle = between(from, to, 0.5);
  const [x, y] = ridden && !ridden.way.straight ? nearestOn(ridden.way.line, middle) : middle;
  const left = (x - middle[0]) * (to[1] - from[1]) - (y - middle[1]) * (to[0] - from[0]);
  return bow(from, to, left / distance(from, to));
}

export class Chain {
  /** @param {Shape} host @param {Helper[]} helpers In order. @param {Obstacles} obstacles @param {Box} bounds @param {number} rivals How many chains the host has. */
  constructor(host, helpers, obstacles, bounds, rivals) {
    /** Many chains fan out, and need a wider orbit. */
    this.lead = Math.max(LEAD, FAN * rivals);
    this.host = host;
    this.helpers = helpers;
    this.obstacles = obstacles;
    this.bounds = bounds;
  }

  /** The row that takes the least line; null if none is clear. */
  clearRow() {
    const riding = this.#onItsEdge();
    if (riding) return riding;
    const isLong = this.helpers.length > MOST_COMPARED;
    let best = /** @type {Row | null} */ (null);
    for (const angle of DIRECTIONS) {
      best = this.#along(angle, best?.cost ?? Infinity) ?? best;
      if (best && isLong) break;
    }
    return best;
  }

  /** The chain stands on the edge that it ends with, if that is long enough and no other edge shares it. @returns {Row | null} */
  #onItsEdge() {
    const { host, helpers, obstacles } = this;
    const { exits } = helpers[helpers.length - 1];
    for (const exit of [...exits].sort(
      (first, second) => Number(isRail(first.way)) - Number(isRail(second.way)),
    )) {
      if (isRail(exit.way) && helpers.length > 1) continue;
      /** @type {Shape[]} */
      const beads = [];
      let rest = exit.way.pieces;
      const share = (makeRoute(rest, host, exit.target).length - 8) / (helpers.length + 0.7);
      const widest = isRail(exit.way) ? CLOSEST : exit.target === host ? WIDEST_ON_LOOP : WIDEST;
      const pitch = Math.min(Math.max(share, CLOSEST), widest);
      for (const { shape } of helpers) {
        const last = beads.at(-1);
        const orbit = last
          ? { ...last, radius: pitch, square: false }
          : { ...host, radius: host.radius + pitch - 2 };
        rest = makeRoute(rest, orbit, { ...exit.target, radius: 0 }, -1).pieces;
        beads.push({ ...shape, x: rest[0][0][0], y: rest[0][0][1] });
      }
      const hasRoom =
        exit.target === host || clearance(exit.target, rest[0][0]) >= APPROACH + beads[0].radius;
      const row =
        hasRoom && beads.every((bead) => obstacles.admits(bead)) && this.#row(beads, 0, Infinity, exit, rest);
      if (row) return row;
    }
    return null;
  }

  /** A row in this direction, which steps over the edges that it crosses. @param {number} angle @param {number} limit On its cost. @returns {Row | null} */
  #along(angle, limit) {
    const { host, helpers, obstacles } = this;
    /** @type {Shape[]} */
    const beads = [];
    let along = host.radius + this.lead - PITCH;
    for (const { shape } of helpers) {
      const farthest = along + MAX_STEP;
      for (along += PITCH; ; along += 3) {
        if (along > farthest) return null;
        const [x, y] = turned(centre(host), angle, [along, 0]);
        if (obstacles.admits({ ...shape, x, y }) && beads.push({ ...shape, x, y })) break;
      }
    }
    if (!obstacles.passes([centre(host), centre(beads[beads.length - 1])], host)) return null;
    const isSlanted = Math.abs(Math.sin(2 * angle)) > 0.01;
    const outside = beads.filter((bead) => !holds(this.bounds, boxAround([centre(bead)]))).length;
    return this.#row(
      beads,
      2 * along + (isSlanted ? SLANT * beads.length : 0) + OUT_OF_BOUNDS * outside,
      limit,
    );
  }

  /**
   * These beads with their teeth, unless one finds no way or the cost reaches the limit.
   * @param {Shape[]} beads
   * @param {number} cost So far.
   * @param {number} limit
   * @param {Exit} [ridden] The exit on whose edge they stand.
   * @param {Piece[]} [rest] What is left of that edge.
   * @returns {Row | null}
   */
  #row(beads, cost, limit, ridden, rest) {
    /** @type {Row} */
    const row = { beads, teeth: this.helpers.map(() => []), cost, ridden };
    for (const [place, { exits }] of this.helpers.entries()) {
      for (const exit of exits) {
        const tooth =
          rest && exit === ridden ? { pieces: () => rest, cost: 0 } : this.#tooth(beads[place], exit, beads);
        row.cost += tooth?.cost ?? Infinity;
        if (!tooth || row.cost >= limit) return null;
        row.teeth[place].push(tooth.pieces());
      }
    }
    return row;
  }

  /** The best way out that passes no node. @param {Shape} bead @param {Exit} exit @param {Shape[]} beads Of its row. */
  #tooth(bead, exit, beads) {
    for (const offer of waysOut(centre(bead), exit)) {
      const isClear = !beads.some((other) => other !== bead && grazes(offer.line, other));
      if (isClear && this.obstacles.passes(offer.line, exit.target)) return offer;
    }
    return undefined;
  }

  /** A level row, whatever is in its way. @returns {Row} */
  anyRow() {
    const { host, helpers } = this;
    const beads = helpers.map(({ shape }, place) => ({
      ...shape,
      x: host.x + host.radius + LEAD + PITCH * place,
      y: host.y + LEAD,
    }));
    const teeth = helpers.map(({ exits }, place) =>
      exits.map((exit) => waysOut(centre(beads[place]), exit).next().value.pieces()),
    );
    return { beads, teeth, cost: Infinity };
  }
}
