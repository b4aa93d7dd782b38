// An exported picture: the graph and its words on a sheet, from which every format is written.
/** @import { Algorithm, Box, Frame, Point } from "../../core/types.js" */
/** @import { Geometry } from "../../geometry/geometry.js" */
/** @import { Shot, Staging } from "../../picture/graph.js" */
/** @import { Group } from "../../picture/marks.js" */
/** @import { Theme } from "../../graph/theme.js" */
import { common, extentOf, holds, overlaps } from "../../geometry/boxes.js";
import { paletteOf, widthOf } from "../../graph/theme.js";
import { undrawnNote } from "../../graph/undrawn.js";
import { ASIDE_WIDTH, asideHeight, asideRows, hasAside } from "../../picture/aside.js";
import { needsStrip } from "../../picture/counter.js";
import { weightAt } from "../../picture/edges.js";
import { graphGroups } from "../../picture/graph.js";
import { legendOf } from "../../picture/legend.js";
import { moved, printable } from "../../picture/marks.js";
import { grouped, stepName } from "../../ui/words.js";
import { cropped, plated } from "./fitting.js";
import { CAPTION_ROW, captionMarks, legendMarks, STRIP_HEIGHT, statusMark, stripMarks } from "./words.js";

/**
 * What all pictures of one export share.
 * @typedef {object} Framing
 * @property {string} title
 * @property {Algorithm} algorithm
 * @property {string} parity
 * @property {number} edges How many the game has.
 * @property {string | null} total The run's length, if it is known.
 * @property {Theme} theme
 * @property {Box | null} view The part of the drawing to show; null for what the page shows by itself.
 * @property {boolean} worded Whether the status, the legend and the caption are there.
 */

/** @typedef {Staging & Framing} Setting */

/**
 * @typedef {object} Picture
 * @property {number} width
 * @property {number} height
 * @property {number} zoom How many of the picture's units one unit of the graph's drawing takes.
 * @property {string} title The game.
 * @property {string} subtitle The iteration.
 * @property {Record<string, string>} palette Each colour as #rrggbb.
 * @property {Group[]} groups From the bottom up.
 */

const WIDTH = 1600;
const MARGIN = 24;
const INNER_WIDTH = WIDTH - 2 * MARGIN;
const ROW = 34;
const MAX_ZOOM = 2;
/** A drawing is made no higher than a slide, unless that would shrink it below this zoom. */
const [SLIDE_HEIGHT, READABLE_ZOOM] = [760, 0.6];
const MAX_HEIGHT = 2000;
/** The column beside the graph is enlarged so much. */
const ASIDE_ZOOM = 1.15;

/** @param {Box} region @param {number} aside The width that something else takes. */
function zoomFor(region, aside) {
  const [, , width, height] = extentOf(region);
  const byHeight = Math.max(SLIDE_HEIGHT / height, Math.min(READABLE_ZOOM, MAX_HEIGHT / height));
  return Math.min(MAX_ZOOM, (INNER_WIDTH - aside) / width, byHeight);
}

/** Lays out a sheet on which each of some frames fits, so that nothing jumps from one to the next. */
export class Sheet {
  /** @param {Setting} setting @param {Frame[]} frames @param {Map<Frame, Geometry>} [forests] In the plays view, each frame's own geometry. */
  constructor(setting, frames, forests) {
    const { geometry, worded, layers } = setting;
    this.setting = setting;
    this.forests = forests;
    /** The width of the column beside the graph. */
    this.aside = frames.some(hasAside) ? ASIDE_ZOOM * ASIDE_WIDTH + MARGIN : 0;
    const sizes = frames.map((frame) => {
      const region = this.#region(frame);
      return extentOf(region).map((length) => length * zoomFor(region, this.aside));
    });
    const [drawingWidth, drawingHeight] = [2, 3].map((axis) => Math.max(...sizes.map((size) => size[axis])));
    this.hasStrip = Boolean(frames[0].counter) && needsStrip(geometry.layout);
    this.width = worded || this.hasStrip ? WIDTH : Math.ceil(drawingWidth + this.aside + 2 * MARGIN);

    const statuses = frames.map((frame) => this.#status(frame));
    const statusEnd = MARGIN + Math.max(...statuses.map(({ spans, size }) => widthOf(spans, size)));
    const legends = [frames[0], frames[frames.length - 1]].map((frame) =>
      legendOf(this.#geometry(frame), frame, layers, setting.algorithm.legend),
    );
    const crowded = legends.some(
      (legend) => statusEnd + MARGIN > legendMarks(legend, [WIDTH - MARGIN, 0]).left,
    );
    this.legendBaseline = crowded ? 2 * ROW : ROW;
    this.stripTop = worded ? this.legendBaseline + 12 : 0;
    const top = this.stripTop + (this.hasStrip ? STRIP_HEIGHT : 0);
    const column = ASIDE_ZOOM * Math.max(...frames.map(asideHeight));
    /** @type {Box} Where the graph is seen. */
    this.stage = {
      left: 0,
      top,
      right: this.width - this.aside,
      bottom: top + Math.max(drawingHeight, this.aside && Math.min(column, SLIDE_HEIGHT)) + MARGIN,
    };
    const lines = Math.max(...frames.map((frame) => captionMarks(frame, INNER_WIDTH, [0, 0]).length));
    this.height = Math.ceil(this.stage.bottom + (worded ? lines * CAPTION_ROW + MARGIN : 0));
  }

  /** @param {Shot} shot @returns {Picture} */
  picture(shot) {
    const { frame } = shot;
    const { title, theme, worded, algorithm } = this.setting;
    const { zoom, groups } = this.#graph(shot);
    if (this.hasStrip && frame.counter)
      groups.push({
        name: "digits",
        marks: stripMarks(frame.counter, [WIDTH / 2, this.stripTop], INNER_WIDTH),
      });
    if (this.aside) groups.push({ name: "aside", marks: this.#column(frame) });
    if (worded) groups.push(...this.#words(frame));
    return {
      width: this.width,
      height: this.height,
      zoom,
      title: printable(title),
      subtitle: frame.bare
        ? "The game"
        : frame.claim
          ? "A solution"
          : `${stepName(algorithm)} ${grouped(frame.iteration)}`,
      palette: paletteOf(theme),
      groups: groups.filter(({ marks }) => marks.length),
    };
  }

  /** @param {Frame} frame */
  #column(frame) {
    const { top, right, bottom } = this.stage;
    return asideRows(frame, (bottom - top - MARGIN) / ASIDE_ZOOM)
      .flatMap(({ marks }) => marks.filter((mark) => mark.kind !== "text" || mark.spans.length))
      .map((mark) => moved(mark, ASIDE_ZOOM, [right, top + MARGIN / 2]));
  }

  /** @param {Frame} frame */
  #geometry(frame) {
    return this.forests?.get(frame) ?? this.setting.geometry;
  }

  /** @param {Frame} frame */
  #status(frame) {
    const { layers, edges } = this.setting;
    return statusMark(this.setting, frame, undrawnNote(this.#geometry(frame), frame, layers, edges), [
      MARGIN,
      ROW,
    ]);
  }

  /** @param {Frame} frame */
  #region(frame) {
    const [geometry, { view }] = [this.#geometry(frame), this.setting];
    if (view && overlaps(view, geometry.bounds)) return common(view, geometry.bounds);
    return geometry.activeRegion(frame);
  }

  /** @param {Shot} shot @returns {{zoom: number, groups: Group[]}} */
  #graph(shot) {
    const { stage } = this;
    const region = this.#region(shot.frame);
    const zoom = zoomFor(region, this.aside);
    /** @type {Point} */
    const shift = [
      (stage.left + stage.right - zoom * (region.left + region.right)) / 2,
      (stage.top + stage.bottom - zoom * (region.top + region.bottom)) / 2,
    ];
    const geometry = this.#geometry(shot.frame);
    const whole = holds(region, geometry.bounds);
    // The next frame of a big game's overview has other edges.
    const drawn = geometry.scene.folded ? { ...shot, towards: undefined } : shot;
    const [left, right] = [stage.left, stage.right].map((x) => (x - shift[0]) / zoom);
    const [top, bottom] = [stage.top, stage.bottom].map((y) => (y - shift[1]) / zoom);
    const view = { left, top, right, bottom };
    const groups = graphGroups({ ...this.setting, geometry }, drawn, weightAt(zoom)).map(
      ({ name, marks }) => {
        const seen = marks.flatMap(plated).flatMap((mark) => (whole ? mark : cropped(mark, view)));
        return { name, clip: whole ? undefined : stage, marks: seen.map((mark) => moved(mark, zoom, shift)) };
      },
    );
    return { zoom, groups };
  }

  /** @param {Frame} frame @returns {Group[]} */
  #words(frame) {
    const [geometry, status, { layers, algorithm }] = [
      this.#geometry(frame),
      this.#status(frame),
      this.setting,
    ];
    const legend = legendMarks(
      legendOf(geometry, frame, layers, algorithm.legend),
      [WIDTH - MARGIN, this.legendBaseline],
      MARGIN,
    ).marks;
    const caption = captionMarks(frame, INNER_WIDTH, [WIDTH / 2, (this.stage.bottom + this.height) / 2]);
    return Object.entries({ status: [status], legend, caption }).map(([name, marks]) => ({ name, marks }));
  }
}

/** @param {Setting} setting @param {Shot} shot */
export const pictureOf = (setting, shot) => new Sheet(setting, [shot.frame]).picture(shot);
