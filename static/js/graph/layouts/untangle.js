// The finish of a drawing: nodes hop about on a lattice, by simulated annealing, until few edges cross
// and none runs through a node. The work is counted and never timed, so a game always looks the same.
/** @import { Point } from "../../core/types.js" */

/** No two nodes come nearer than this. */
export const CLOSEST = 96;
const EDGE_ROOM = 50;
const COST = { crossing: 1, throughNode: 3.5, length: 0.2, crowding: 2.5, slant: 0.12 };
const FIRST_HEAT = 1.2;
const LAST_HEAT = 0.03;
const SWAP_SHARE = 0.12;
const LEAP_SHARE = 0.25;

/**
 * @typedef {object} Area
 * @property {number} width From the middle, nodes keep within half of it.
 * @property {number} height
 * @property {number} step Of the lattice.
 * @property {number} spacing What an edge should measure.
 */

export class Tangle {
  /** @param {Point[]} points @param {number[][]} neighbours @param {Area} area */
  constructor(points, neighbours, area) {
    this.neighbours = neighbours;
    this.area = area;
    const pairs = neighbours.flatMap((others, node) =>
      others.filter((other) => other > node).map((other) => [node, other]),
    );
    this.firsts = Int32Array.from(pairs, ([first]) => first);
    this.seconds = Int32Array.from(pairs, ([, second]) => second);
    this.xs = new Float64Array(points.length).fill(Number.POSITIVE_INFINITY);
    this.ys = new Float64Array(points.length);
    for (const [node, point] of points.entries()) this.#seat(node, point);
  }

  /** @returns {Point[]} */
  get points() {
    return this.neighbours.map((_, node) => [this.xs[node], this.ys[node]]);
  }

  get cost() {
    return this.neighbours.reduce((sum, _, node) => sum + this.#costAt(node, Number.POSITIVE_INFINITY), 0);
  }

  /** About how many comparisons one move takes. */
  get workAMove() {
    const [nodes, edges] = [this.neighbours.length, this.firsts.length];
    return (1 + (2 * edges) / nodes) * (nodes + edges);
  }

  /** @param {number} moves @param {number} warmth From 0, which only improves, to 1. @param {() => number} random */
  anneal(moves, warmth, random) {
    const { xs, ys, neighbours, area } = this;
    /** @param {number} reach */
    const jitter = (reach) => (2 * random() - 1) * reach;
    for (let move = 0; move < moves; move++) {
      const heat = warmth * FIRST_HEAT * (LAST_HEAT / FIRST_HEAT) ** (move / moves);
      const allowed = -heat * Math.log(random());
      const node = Math.floor(random() * xs.length);
      const friend = neighbours[node][Math.floor(random() * neighbours[node].length)] ?? node;
      const kind = random();
      if (kind < SWAP_SHARE) {
        this.#trySwap(node, random() < 0.5 ? friend : Math.floor(random() * xs.length), allowed);
      } else {
        const [from, reach] =
          kind < SWAP_SHARE + LEAP_SHARE ? [friend, 1.5 * area.spacing] : [node, 0.7 * area.spacing];
        this.#tryMove(
          node,
          this.#snap(xs[from] + jitter(reach)),
          this.#snap(ys[from] + jitter(reach)),
          allowed,
        );
      }
    }
  }

  /** @param {number} value */
  #snap(value) {
    return Math.round(value / this.area.step) * this.area.step;
  }

  /** @param {number} node @param {number} x @param {number} y */
  #isFree(node, x, y) {
    const { xs, ys } = this;
    for (let other = 0; other < xs.length; other++)
      if (other !== node && (xs[other] - x) ** 2 + (ys[other] - y) ** 2 < CLOSEST ** 2) return false;
    return true;
  }

  /** Put a node on the nearest free point of the lattice, along a spiral. @param {number} node @param {Point} point */
  #seat(node, [left, top]) {
    for (let turn = 0; ; turn += 0.4) {
      const x = this.#snap(left + 3 * turn * Math.cos(turn));
      const y = this.#snap(top + 3 * turn * Math.sin(turn));
      if (!this.#isFree(node, x, y)) continue;
      this.xs[node] = x;
      this.ys[node] = y;
      return;
    }
  }

  /** @param {number} node @param {number} x @param {number} y @param {number} allowed How much worse it may get. */
  #tryMove(node, x, y, allowed) {
    const { xs, ys, area } = this;
    const [left, top] = [xs[node], ys[node]];
    const leaves =
      Math.abs(x) > Math.max(area.width / 2, Math.abs(left)) ||
      Math.abs(y) > Math.max(area.height / 2, Math.abs(top));
    if (leaves || !this.#isFree(node, x, y)) return;
    const most = this.#costAt(node, Number.POSITIVE_INFINITY) + allowed;
    [xs[node], ys[node]] = [x, y];
    if (this.#costAt(node, most) > most) [xs[node], ys[node]] = [left, top];
  }

  /** @param {number} one @param {number} other @param {number} allowed */
  #trySwap(one, other, allowed) {
    const { xs, ys } = this;
    const swap = () => {
      [xs[one], xs[other], ys[one], ys[other]] = [xs[other], xs[one], ys[other], ys[one]];
    };
    /** @param {number} most */
    const cost = (most) => this.#costAt(one, most) + this.#costAt(other, most);
    const most = cost(Number.POSITIVE_INFINITY) + allowed;
    swap();
    if (cost(most) > most) swap();
  }

  /** All that is wrong around a node. @param {number} node @param {number} enough Past this, it stops counting. */
  #costAt(node, enough) {
    const { xs, ys, firsts, seconds } = this;
    const { spacing } = this.area;
    const x = xs[node];
    const y = ys[node];
    let cost = 0;
    for (let other = 0; other < xs.length; other++) {
      const gap = ((xs[other] - x) ** 2 + (ys[other] - y) ** 2) / spacing ** 2;
      if (gap < 1 && other !== node) cost += COST.crowding * (1 - gap) ** 2;
    }
    for (let edge = 0; edge < firsts.length; edge++) cost += this.#grazing(node, firsts[edge], seconds[edge]);
    for (const end of this.neighbours[node]) {
      if (cost > enough) break;
      const across = Math.abs(xs[end] - x);
      const down = Math.abs(ys[end] - y);
      const length = Math.sqrt(across ** 2 + down ** 2) / spacing;
      cost += COST.length * length * Math.sqrt(length) + COST.crossing * this.#crossings(node, end);
      if (across && down) cost += across === down ? COST.slant / 2 : COST.slant;
      for (let other = 0; other < xs.length; other++) cost += this.#grazing(other, node, end);
    }
    return cost;
  }

  /** The cost of an edge's passing near a node. @param {number} node @param {number} from @param {number} to */
  #grazing(node, from, to) {
    const { xs, ys } = this;
    const across = xs[to] - xs[from];
    const down = ys[to] - ys[from];
    const right = xs[node] - xs[from];
    const below = ys[node] - ys[from];
    const square = across * across + down * down;
    const along = right * across + below * down;
    if (along <= 0 || along >= square) return 0;
    const off = (right * down - below * across) ** 2 / (square * EDGE_ROOM ** 2);
    return off < 1 ? COST.throughNode * (1 - off) : 0;
  }

  /** @param {number} from @param {number} to */
  #crossings(from, to) {
    const { xs, ys, firsts, seconds } = this;
    const x = xs[from];
    const y = ys[from];
    const across = xs[to] - x;
    const down = ys[to] - y;
    let count = 0;
    for (let edge = 0; edge < firsts.length; edge++) {
      const firstX = xs[firsts[edge]] - x;
      const firstY = ys[firsts[edge]] - y;
      const secondX = xs[seconds[edge]] - x;
      const secondY = ys[seconds[edge]] - y;
      const firstSide = firstX * down - firstY * across;
      const secondSide = secondX * down - secondY * across;
      if (firstSide * secondSide >= 0) continue;
      const fromSide = firstX * secondY - firstY * secondX;
      if (fromSide * (fromSide - firstSide + secondSide) < 0) count += 1;
    }
    return count;
  }
}
