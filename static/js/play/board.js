/** @import { App } from "../app/app.js" */
/** @import { Highlight } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { ListedNode } from "../inspector/chip.js" */
/** @import { Match } from "./match.js" */
import { boxAround, cornersOf } from "../geometry/boxes.js";
import { NODE_RADIUS } from "../geometry/geometry.js";
import { draw } from "../graph/marks.js";
import { arrowhead } from "../picture/edges.js";
import { circle, path } from "../picture/marks.js";
import { fill, mayAnimate, svg } from "../ui/dom.js";

const MOVE_MS = 520;
/** A long stretch of moves is shown faster, so that it takes about this long. */
const STRETCH_MS = 4000;
const QUICKEST_MS = 70;
/** Where the whole graph is smaller than this, the view keeps close to the token. */
const LEGIBLE_SCALE = 0.4;
/** To show the token's further moves too, it shrinks no more than this. */
const SMALLEST_SCALE = 0.3;
const CLOSE_MARGIN = 170;
/** Among more edges than this, the others fade so that the play stands out. */
const CROWD = 250;
const RING = NODE_RADIUS + 9;

/** @param {ListedNode[]} nodes @returns {[ListedNode, ListedNode][]} */
const movesOf = (nodes) => nodes.slice(1).map((node, step) => [nodes[step], node]);

/** A play on the graph: the token, its path, and where it may go. */
export class Board {
  #marks = svg("g");
  #token = svg("g", { class: "token" }, svg("circle", { r: RING }));
  #layer = svg("g", { class: "board" }, this.#marks, this.#token);
  #hasAimed = false;
  /** @type {Animation | undefined} */
  #flight;

  /** @param {App} app */
  constructor(app) {
    this.app = app;
  }

  /** @param {Match} match */
  show({ path: nodes, rest, begun }) {
    const { graph } = this.app;
    const { geometry } = graph;
    const here = nodes.at(-1);
    const place = here && geometry?.places.get(here.id);
    if (rest || !begun) this.#flight?.finish();
    if (!geometry || !here || place === undefined) {
      this.#layer.remove();
      if (this.#hasAimed && !begun) graph.fit();
      this.#hasAimed &&= begun;
      return;
    }
    /** @param {ListedNode} from @param {ListedNode} to @param {string} style */
    const arrow = (from, to, style) => {
      const edge = geometry.edge(from.id, to.id);
      const route = edge === undefined ? null : geometry.route(edge);
      return route ? [path(route.pieces, style), arrowhead(style, route)] : [];
    };
    const slip = rest?.ending?.slip;
    const offers = (rest?.choices ?? []).map((node) => {
      const at = geometry.places.get(node.id);
      const ring = at === undefined || at === place ? [] : [circle(geometry.centre(at), RING, "offered")];
      return draw(svg("g", { "data-offer": node.id }), [...arrow(here, node, "next"), ...ring]);
    });
    const trail = movesOf(nodes).flatMap(([from, to]) => arrow(from, to, from.owner ? "reply" : "strategy"));
    const better = slip ? arrow(nodes[slip.move - 1], slip.better, "next") : [];
    fill(
      this.#marks,
      draw(svg("g"), [...trail, ...better]),
      ...offers,
      slip && this.#cross(geometry, nodes, slip.move),
    );
    const [x, y] = geometry.centre(place);
    this.#token.style.translate = `${x}px ${y}px`;
    graph.surface.classList.toggle("crowded", geometry.scene.edges.length > CROWD);
    this.#token.dataset.token = here.id;
    if (this.#layer.parentNode !== graph.overlay) graph.overlay.append(this.#layer);
    const cycle = nodes.slice(rest?.ending?.cycle ?? -1);
    if (rest) this.#keepClose(geometry, [...cycle, ...rest.choices]);
  }

  /** The closed cycle, for the graph to light up. @param {Match} match @returns {Highlight | null} */
  static highlight({ path: nodes, rest }) {
    if (!rest?.ending) return null;
    const cycle = nodes.slice(rest.ending.cycle ?? -1);
    const edges = movesOf(cycle).map(([from, to]) => /** @type {[string, string]} */ ([from.id, to.id]));
    return { tone: "play", nodes: cycle.map(({ id }) => id), edges };
  }

  /** Move the token along an edge. In a big game the drawn part follows it. @param {ListedNode | undefined} from @param {ListedNode} to @param {number} moves */
  async travel(from, to, moves) {
    const { graph } = this.app;
    const edgeOf = () => from && graph.geometry?.edge(from.id, to.id);
    if (from && edgeOf() === undefined) await this.centreOn(from.id);
    const [{ geometry }, edge] = [graph, edgeOf()];
    if (!geometry || !from) return;
    const duration = Math.max(QUICKEST_MS, Math.min(MOVE_MS, STRETCH_MS / moves));
    this.#keepClose(geometry, [to, from]);
    const ends = edge === undefined ? [] : geometry.scene.edges[edge].map((place) => geometry.centre(place));
    const points =
      edge === undefined || !mayAnimate() ? [] : [ends[0], ...geometry.route(edge).points, ends[1]];
    const lengths = points.map(([x, y], at) =>
      at ? Math.hypot(x - points[at - 1][0], y - points[at - 1][1]) : 0,
    );
    const total = lengths.reduce((sum, length) => sum + length, 0);
    let come = 0;
    const keyframes = points.map(([x, y], at) => {
      come += lengths[at];
      const scale = at && at < points.length - 1 ? 0.4 : 1;
      return { translate: `${x}px ${y}px`, scale, offset: Math.min(come / total, 1) };
    });
    this.#flight = this.#token.animate(keyframes, { duration, easing: "ease-in-out" });
    await this.#flight.finished;
  }

  /** In a big game, draw this node's neighbourhood. @param {string} id */
  async centreOn(id) {
    const { store, player } = this.app;
    const focus = store.state.opened?.scene.focus;
    if (focus && focus !== id) await player.focus(id);
  }

  /** A cross on the move that threw the game away. @param {Geometry} geometry @param {ListedNode[]} nodes @param {number} move */
  #cross(geometry, nodes, move) {
    const edge = geometry.edge(nodes[move - 1].id, nodes[move].id);
    if (edge === undefined) return null;
    const line = svg("path", { d: geometry.route(edge).d });
    const { x, y } = line.getPointAtLength(line.getTotalLength() / 2);
    const shapes = [svg("circle", { r: 14 }), svg("path", { d: "M-6 -6 6 6M-6 6 6 -6" })];
    return svg("g", { class: "slip", transform: `translate(${x} ${y})` }, ...shapes);
  }

  /** @param {Geometry} geometry @param {ListedNode[]} nodes */
  #keepClose(geometry, nodes) {
    const { camera, surface } = this.app.graph;
    const { left, right, top, bottom } = geometry.bounds;
    const whole = Math.min(surface.clientWidth / (right - left), surface.clientHeight / (bottom - top));
    const centres = nodes.flatMap(({ id }) => geometry.places.get(id) ?? []).map((at) => geometry.centre(at));
    this.#hasAimed = true;
    if (whole >= LEGIBLE_SCALE || !centres.length) {
      // With room for a ring round the outermost nodes, unless the user has chosen the view.
      if (!camera.moved && !geometry.scene.focus)
        camera.frame(boxAround(cornersOf(geometry.activeRegion(null)), RING - NODE_RADIUS), true);
      return;
    }
    const margin = Math.max(CLOSE_MARGIN, Math.min(surface.clientWidth, surface.clientHeight) / 1.5);
    const [x, y] = centres[0];
    const near = centres.filter(
      (centre) =>
        Math.abs(centre[0] - x) < surface.clientWidth / SMALLEST_SCALE / 2 &&
        Math.abs(centre[1] - y) < surface.clientHeight / SMALLEST_SCALE / 2,
    );
    const [close, tight] = [boxAround([[x, y]], margin), boxAround(near, 2 * RING)];
    camera.frame(boxAround([close, tight].flatMap(cornersOf)), true);
  }
}
