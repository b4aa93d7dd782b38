// The plays view: where everything is drawn at one iteration, as a forest in which no two moves cross.
/** @import { Box, Point, Scene } from "../core/types.js" */
/** @import { Piece } from "../geometry/route.js" */
/** @import { Fit, Fitted, Memory } from "./fitting.js" */
/** @import { Forest, Moves } from "./forest.js" */
/** @import { Size } from "./grounds.js" */
import { gentleCourse } from "../geometry/free-routes.js";
import { Geometry, NODE_RADIUS } from "../geometry/geometry.js";
import { loop, through } from "../geometry/route.js";
import { atOnce } from "../ui/turns.js";
import { fit, insetsAt, LEGIBLE, titleDiscs } from "./fitting.js";
import { countDiscs, FOLDINGS, fold } from "./folds.js";
import { below, forestOf } from "./forest.js";
import { plant } from "./planting.js";

/** @typedef {{top: number, winner: number, plays: number, trees: number, alike: boolean, box: Box}} Ground With whether all its trees have the same top priority. */

/** @type {Size} What a screen of 1920×1080 leaves for the picture. */
const USUAL_STAGE = [1920, 820];
/** @type {Size} */
const LEAST_STAGE = [240, 200];
/** The widths from which on a stage is taken for a projector's, and for a whole screen of 1920×1080. */
const [PROJECTED, FULL_WIDTH] = [1200, 1800];
/** Of more switches than this, the ends may be folded away. */
const MAX_KEPT_SWITCHES = 40;
/** A forest that did not fit is tried again once folding has left at most this share of its nodes. */
const WORTH_A_TRY = 0.88;
const MAX_BOLD_SWITCHES = 16;
const BEAD_RADIUS = 12;

/** @param {Scene} scene @param {Moves} frame */
const switchesOf = (scene, frame) => scene.edges.filter((_, edge) => frame.edges[edge] === "n");

/** The scale under which nodes are folded. A projector with fewer pixels is no smaller, so it folds about as little. @param {Size} stage */
function leastScale([width, height]) {
  if (width >= FULL_WIDTH) return LEGIBLE;
  return LEGIBLE * (width < PROJECTED ? 0.78 : Math.min(width / USUAL_STAGE[0], height / USUAL_STAGE[1]));
}

export class PlaysGeometry extends Geometry {
  compact = true;
  /** The stage, and the place in FOLDINGS, to which another layout of the same frame keeps. @type {{stage: Size, folding: number} | undefined} */
  terms;
  #shownAs;
  #bends;
  #obstacles;
  #seats;

  /** @param {Scene} scene @param {Forest} forest @param {Fitted} fitted @param {Moves} frame */
  constructor(scene, forest, fitted, frame) {
    const { figures, xs, ...fit } = fitted;
    const { room, boxes, scale } = fit;
    const planted = plant(forest, fitted, insetsAt(scale).top);
    const positions = forest.shownAs.map((shown) => planted.positions[shown]);
    super(scene, { positions }, null, { left: 0, top: 0, right: room[0], bottom: room[1] });
    for (const [place, { host }] of scene.nodes.entries())
      if (host !== undefined) this.shapes[place].radius = BEAD_RADIUS;
    this.#shownAs = forest.shownAs;
    this.#bends = planted.bends;
    this.#seats = planted.seats;
    this.#obstacles = [
      ...this.shapes.flatMap((shape, place) => {
        if (forest.shownAs[place] !== place) return [];
        const further = forest.folded[place];
        return further ? [shape, ...countDiscs(shape, further, !forest.children[place].length)] : shape;
      }),
      ...boxes.flatMap((box) => titleDiscs(box, scale)),
    ];
    /** @type {Fit} */
    this.fit = fit;
    this.moves = frame;
    this.parents = forest.parents;
    this.children = forest.children;
    /** How many further nodes each drawn node stands for. */
    this.folded = forest.folded;
    const switches = switchesOf(scene, frame);
    this.swarming = switches.length > MAX_BOLD_SWITCHES;
    /** The folds in which some node switches next. */
    this.switching = new Set([
      ...[...scene.nodes.keys()]
        .filter((place) => scene.nodes[place].switches)
        .map((place) => forest.shownAs[place]),
      ...switches.flatMap(([source]) => (forest.shownAs[source] === source ? [] : forest.shownAs[source])),
    ]);
    /** @type {Ground[]} */
    this.grounds = forest.tops.map((place, index) => ({
      top: place,
      winner: Number(frame.winners[place]),
      plays: below(forest, [place]).reduce((sum, each) => sum + 1 + forest.folded[each], 0),
      trees: forest.trees[place],
      alike: frame.cycles
        .filter((top) => forest.shownAs[top] === place)
        .map((top) => scene.nodes[top])
        .every(({ priority, trees, alike }) => priority === scene.nodes[place].priority && (!trees || alike)),
      box: boxes[index],
    }));
  }

  /** What a later forest, perhaps of another scene, can keep to. @param {Scene} scene @param {Forest} forest */
  memoryFor({ nodes }, { parents }) {
    /** @type {Memory} */
    const memory = { fit: this.fit, seats: [], positions: [], tops: [] };
    const boxes = new Map(this.grounds.map(({ top, box }) => [top, box]));
    for (const [place, { id }] of nodes.entries()) {
      const own = this.places.get(id);
      if (own === undefined) continue;
      if (this.scene.nodes[this.parents[own]].id === nodes[parents[place]].id)
        [memory.seats[place], memory.positions[place]] = [this.#seats[own], this.centre(own)];
      const box = boxes.get(own);
      if (box) memory.tops[place] = { x: this.shapes[own].x, box };
    }
    return memory;
  }

  /** @param {number} place */
  shownAs(place) {
    return this.#shownAs[place];
  }

  /** @param {number} edge */
  draws(edge) {
    const [source, target] = this.scene.edges[edge];
    const [from, to] = [this.shownAs(source), this.shownAs(target)];
    if (from === source && to === target) return true;
    return from !== to && this.parents[source] !== target;
  }

  /** @param {number} edge @returns {Piece[]} */
  course(edge) {
    const [source, target] = this.scene.edges[edge];
    const [from, to] = [this.shownAs(source), this.shownAs(target)];
    const isMove = this.parents[from] === to;
    if (from === to) return loop(this.shapes[from], isMove ? Math.PI : -Math.PI / 4);
    if (isMove && from === source && to === target)
      return through([this.centre(from), ...this.#bends[from], this.centre(to)]);
    const underTitles = { ...this.bounds, top: insetsAt(this.fit.scale).top - 2 * NODE_RADIUS };
    return gentleCourse(this.shapes[from], this.shapes[to], this.#obstacles, underTitles);
  }
}

/**
 * @param {Scene} scene
 * @param {Moves} frame
 * @param {object} [options]
 * @param {Size} [options.stage] In pixels.
 * @param {Iterable<string>} [options.opened] The ids of the folds that were opened.
 * @param {Iterable<string>} [options.kept] The ids of nodes that must not be folded away.
 * @param {Geometry | null} [options.previous] What was shown before, to which this keeps where it can.
 */
export function* layingOutPlays(
  scene,
  frame,
  { stage = USUAL_STAGE, opened = [], kept = [], previous } = {},
) {
  /** @type {Size} */
  const size = [Math.max(stage[0], LEAST_STAGE[0]), Math.max(stage[1], LEAST_STAGE[1])];
  const whole = forestOf(scene, frame);
  const memory = previous instanceof PlaysGeometry ? previous.memoryFor(scene, whole) : undefined;
  /** @param {Iterable<string | null | undefined>} ids */
  const placesOf = (ids) => {
    const wanted = new Set(ids);
    return [...scene.nodes.keys()].filter((place) => wanted.has(scene.nodes[place].id));
  };
  const switches = switchesOf(scene, frame);
  const spared = {
    kept: placesOf([frame.start?.id, scene.focus]),
    ends: switches.length > MAX_KEPT_SWITCHES ? [] : switches.flat(),
    opened: [],
  };
  const terms = { least: leastScale(size), growing: switches.length > 0, memory };

  // How much to fold is settled first, so that opening one fold never closes another.
  let [folding, forest, tooMany] = [FOLDINGS[0], whole, Infinity];
  let fitted = null;
  const isSame =
    previous instanceof PlaysGeometry && previous.moves === frame && previous.terms?.stage === stage;
  for (folding of FOLDINGS.slice(isSame ? previous.terms?.folding : 0)) {
    if (folding.size) forest = fold(scene, whole, folding, spared);
    const drawn = below(forest, forest.tops).length;
    if (drawn > WORTH_A_TRY * tooMany) continue;
    [fitted, tooMany] = [yield* fit(forest, size, terms), drawn];
    if (fitted) break;
  }
  const asked = { ...spared, kept: [...spared.kept, ...placesOf(kept)], opened: placesOf(opened) };
  if (asked.opened.length || asked.kept.some((place) => forest.shownAs[place] !== place)) {
    forest = fold(scene, whole, folding, asked);
    fitted = null;
  }
  fitted ??= yield* fitAnyway(forest, size, { ...terms, least: 0 });
  yield;
  const geometry = new PlaysGeometry(scene, forest, fitted, frame);
  geometry.terms = { stage, folding: FOLDINGS.indexOf(folding) };
  return geometry;
}

/** @param {Parameters<typeof layingOutPlays>} given */
export const layOutPlays = (...given) => atOnce(layingOutPlays(...given));

/** Very many opened folds need a larger stage than there is. @param {Forest} forest @param {Size} stage @param {Parameters<typeof fit>[2]} terms @returns {Generator<void, Fitted>} */
function* fitAnyway(forest, stage, terms) {
  return (
    (yield* fit(forest, stage, terms)) ?? (yield* fitAnyway(forest, [stage[0] * 1.2, stage[1] * 1.2], terms))
  );
}
