// The plays view: where everything is drawn at one iteration, as a forest in which no two moves cross.
/** @import { Box, Point, Scene } from "../core/types.js" */
/** @import { Piece } from "../geometry/route.js" */
/** @import { Fit, Fitted } from "./fitting.js" */
/** @import { Forest, Moves } from "./forest.js" */
/** @import { Size } from "./grounds.js" */
import { gentleCourse } from "../geometry/free-routes.js";
import { Geometry } from "../geometry/geometry.js";
import { loop, through } from "../geometry/route.js";
import { plant } from "./figures.js";
import { fit, insetsAt, LEGIBLE } from "./fitting.js";
import { FOLDINGS, fold } from "./folds.js";
import { below, forestOf } from "./forest.js";

/** @typedef {{top: number, winner: number, plays: number, trees: number, box: Box}} Ground */

/** @type {Size} What a screen of 1920×1080 leaves for the picture. */
const USUAL_STAGE = [1920, 840];
/** @type {Size} */
const LEAST_STAGE = [240, 200];
/** Nodes are folded rather than drawn too small to read, but on a stage narrower than this they may be a little smaller. */
const SMALL_STAGE = 1400;
/** Of more switches than this, the ends may be folded away. */
const MAX_KEPT_SWITCHES = 40;
const BEAD_RADIUS = 12;

/** @param {Scene} scene @param {Moves} frame */
const switchesOf = (scene, frame) => scene.edges.filter((_, edge) => frame.edges[edge] === "n");

export class PlaysGeometry extends Geometry {
  compact = true;
  #shownAs;
  #bends;
  #drawn;

  /** @param {Scene} scene @param {Forest} forest @param {Fitted} fitted @param {Moves} frame @param {PlaysGeometry} [previous] */
  constructor(scene, forest, { scale, share, room, figures, boxes }, frame, previous) {
    /** @type {{positions: Point[], bends: Point[][]}} */
    const planted = { positions: [], bends: [] };
    const { side, top } = insetsAt(scale);
    for (const [index, figure] of figures.entries()) {
      const box = boxes[index];
      const [least, most] = [box.left + side - figure.min, box.right - side - figure.max];
      const id = scene.nodes[forest.tops[index]].id;
      const stood = previous?.topAt(id, scale);
      const x = stood !== undefined && stood >= least && stood <= most ? stood : (least + most) / 2;
      plant(figure, [x, box.top + top], forest, planted);
    }
    const positions = forest.shownAs.map((shown) => planted.positions[shown]);
    super(scene, { positions }, null, { left: 0, top: 0, right: room[0], bottom: room[1] });
    for (const [place, { host }] of scene.nodes.entries())
      if (host !== undefined) this.shapes[place].radius = BEAD_RADIUS;
    this.#shownAs = forest.shownAs;
    this.#bends = planted.bends;
    this.#drawn = this.shapes.filter((_, place) => forest.shownAs[place] === place);
    /** @type {Fit} */
    this.fit = { scale, share };
    this.parents = forest.parents;
    /** How many further nodes each drawn node stands for. */
    this.folded = forest.folded;
    /** The folds in which some node switches next. */
    this.switching = new Set([
      ...[...scene.nodes.keys()]
        .filter((place) => scene.nodes[place].switches)
        .map((place) => forest.shownAs[place]),
      ...switchesOf(scene, frame).flatMap(([source]) =>
        forest.shownAs[source] === source ? [] : forest.shownAs[source],
      ),
    ]);
    /** @type {Ground[]} */
    this.grounds = forest.tops.map((place, index) => ({
      top: place,
      winner: Number(frame.winners[place]),
      plays: below(forest, [place]).reduce((sum, each) => sum + 1 + forest.folded[each], 0),
      trees: forest.trees[place],
      box: boxes[index],
    }));
  }

  /** @param {string} id @param {number} scale @returns {number | undefined} Its x at that scale, if it tops a tree. */
  topAt(id, scale) {
    const place = this.places.get(id);
    return place !== undefined && this.grounds.some(({ top }) => top === place)
      ? (this.shapes[place].x * this.fit.scale) / scale
      : undefined;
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
    return gentleCourse(this.shapes[from], this.shapes[to], this.#drawn, this.bounds);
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
export function layOutPlays(scene, frame, { stage = USUAL_STAGE, opened = [], kept = [], previous } = {}) {
  /** @type {Size} */
  const size = [Math.max(stage[0], LEAST_STAGE[0]), Math.max(stage[1], LEAST_STAGE[1])];
  const before = previous instanceof PlaysGeometry ? previous : undefined;
  const whole = forestOf(scene, frame);
  /** @param {Iterable<string | null | undefined>} ids */
  const placesOf = (ids) => {
    const wanted = new Set(ids);
    return [...scene.nodes.keys()].filter((place) => wanted.has(scene.nodes[place].id));
  };
  const switches = switchesOf(scene, frame);
  const ends = switches.length > MAX_KEPT_SWITCHES ? [] : switches.flat();
  const spared = {
    winners: frame.winners,
    kept: [...placesOf([frame.start?.id, scene.focus]), ...ends],
    opened: [],
  };
  const least = size[0] < SMALL_STAGE ? 0 : LEGIBLE;

  // How much to fold is settled first, so that opening one fold never closes another.
  let [folding, forest] = [FOLDINGS[0], whole];
  let fitted = null;
  for (folding of FOLDINGS) {
    if (folding.size) forest = fold(scene, whole, folding, spared);
    fitted = fit(forest, size, least, before?.fit);
    if (fitted) break;
  }
  const asked = { ...spared, kept: [...spared.kept, ...placesOf(kept)], opened: placesOf(opened) };
  if (asked.opened.length || asked.kept.some((place) => forest.shownAs[place] !== place)) {
    forest = fold(scene, whole, folding, asked);
    fitted = null;
  }
  fitted ??= fitAnyway(forest, size, before?.fit);
  return new PlaysGeometry(scene, forest, fitted, frame, before);
}

/** Titles keep their size in pixels, so very many grounds need a larger stage than there is. @param {Forest} forest @param {Size} stage @param {Fit} [before] @returns {Fitted} */
const fitAnyway = (forest, stage, before) =>
  fit(forest, stage, 0, before) ?? fitAnyway(forest, [stage[0] * 1.2, stage[1] * 1.2], before);
