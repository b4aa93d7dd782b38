// The export panel's controls. They say what to export, and know nothing of how.
/** @import { App } from "../app/app.js" */
/** @import { Box, State, View } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Theme } from "../graph/theme.js" */
/** @import { Format, Order } from "./order.js" */

import { algorithmOf } from "../core/algorithm.js";
import { isLaidOut, standingOf, viewOf } from "../core/view.js";
import { pageTheme } from "../graph/theme.js";
import { field, menu, option, Segments } from "../ui/controls.js";
import { html, setText } from "../ui/dom.js";
import { counted, grouped, speedName } from "../ui/words.js";
import { FORMATS, mostInspected, mostIterations, readRange } from "./order.js";

const GIF_SPEEDS = [0.5, 1, 2, 3, 5, 10, 25];
const GIF_PIXELS = [800, 1280, 1600, 1920];
/** Where the whole run does not fit a PDF or a GIF, this many iterations are proposed. */
const PROPOSED = 20;
/** With more digits than this, each end of a range gets a row of its own. */
const MAX_SHORT_NUMBER = 9;

const numberField = () => html("input", { type: "text", inputmode: "numeric", autocomplete: "off" });

/** @param {HTMLInputElement} input @param {bigint} value */
function setValue(input, value) {
  if (input.value !== String(value)) input.value = String(value);
}

/** @param {State} state */
const totalOf = ({ timeline }) => (timeline?.complete ? BigInt(timeline.reached) : null);

/** What the graph shows: the run's frame, or a dropped solution. Null while it is being laid out. @param {App} app */
function pictureOn({ store: { state }, graph }) {
  const { opened, geometry, solution } = state;
  if (!opened || !geometry) return null;
  if (solution) {
    const frame = graph.guest?.(geometry);
    /** @type {View} */
    const view = geometry.compact ? "plays" : "graph";
    return frame ? { opened: { ...opened, scene: geometry.scene }, frame, view } : null;
  }
  const [view, frame] = [viewOf(state), standingOf(state)];
  return frame && isLaidOut(state) && geometry.compact === (view === "plays")
    ? { opened, frame, view }
    : null;
}

export class ExportForm {
  #format = new Segments(
    "export-format",
    "Format",
    Object.entries(FORMATS).map(([name, { title }]) => [name, title]),
  );
  #theme = new Segments("export-theme", "Colours", [
    ["light", "Light"],
    ["dark", "Dark"],
  ]);
  #whole = html("span");
  #area = new Segments("export-area", "Area", [
    ["fit", this.#whole],
    ["view", "As in view"],
  ]);
  #worded = html("input", { type: "checkbox", checked: true });
  #wording = html("span");
  #inspected = html("input", { type: "checkbox", checked: true });
  #first = numberField();
  #last = numberField();
  #speed = menu(GIF_SPEEDS, 1, speedName);
  #pixels = menu(GIF_PIXELS, 1280, (pixels) => `${pixels} px`);
  #summary = html("p", { class: "quiet" });
  #extent = html("small", { "data-testid": "export-extent" });
  #inspectorOption = option(this.#inspected, "With the inspector");
  #inspectorNote = html("small");
  #range = html(
    "div",
    { class: "export-options" },
    html("div", { class: "row" }, field("From", this.#first), field("to", this.#last)),
    this.#extent,
  );
  #motion = html("div", { class: "row" }, field("Speed", this.#speed), field("Size", this.#pixels));
  #look = html(
    "div",
    { class: "export-options" },
    this.#theme.element,
    this.#area.element,
    option(this.#worded, this.#wording),
  );
  #player = html("div", { class: "export-options" }, this.#inspectorOption, this.#inspectorNote);
  /** Until the user sets these, they follow the page. */
  #typed = { range: false, theme: false };

  /** @param {App} app */
  constructor(app) {
    this.app = app;
    this.elements = [
      this.#format.element,
      this.#summary,
      this.#range,
      this.#motion,
      this.#look,
      this.#player,
    ];
    this.#range.addEventListener("input", () => Object.assign(this.#typed, { range: true }));
    this.#theme.element.addEventListener("input", () => Object.assign(this.#typed, { theme: true }));
    app.store.watch(["run"], () => Object.assign(this.#typed, { range: false }));
  }

  /** @returns {Format} */
  get format() {
    return FORMATS[/** @type {keyof typeof FORMATS} */ (this.#format.value)];
  }

  /**
   * Bring the controls up to date, and read them.
   * @returns {{order: Order | null, problem: string}} With a problem, the order is good only for a preview.
   */
  read() {
    const { app, format } = this;
    const { state } = app.store;
    const { run, geometry, highlight, layers, selection, spotlight, unfolded, solution } = state;
    const shown = pictureOn(app);
    if (!shown || !geometry) return { order: null, problem: "" };
    const { opened, frame, view } = shown;
    const algorithm = algorithmOf(opened);
    const bare = view === "game";
    // Without valuations only the last frame has plays.
    const isSingle =
      bare || Boolean(solution) || (view === "plays" && !algorithm.valued && format !== FORMATS.html);
    const total = totalOf(state);
    if (!this.#typed.theme) this.#theme.value = pageTheme();
    if (!this.#typed.range && !this.#range.matches(":focus-within"))
      this.#propose(BigInt(frame.iteration), total, mostIterations(format, opened.scene));
    const { start, count, problem } =
      format.limit && !isSingle
        ? readRange([this.#first.value, this.#last.value], total, format, opened.scene, algorithm.step)
        : { start: frame.iteration, count: 1, problem: "" };
    this.#explain(geometry, count, total, bare);
    this.#range.hidden = !format.limit || isSingle;

    const drawn = format !== FORMATS.html;
    const setting = {
      geometry,
      layers,
      selection,
      spotlight,
      title: app.pictureTitle(opened, bare || solution ? null : run),
      algorithm,
      parity: opened.parity,
      edges: opened.edges,
      total: total ? String(total) : null,
      theme: drawn ? /** @type {Theme} */ (this.#theme.value) : pageTheme(),
      view: drawn && this.#area.value === "view" ? this.#inView() : null,
      worded: !drawn || this.#worded.checked,
    };
    const speed = drawn ? Number(this.#speed.value) : state.speed;
    const [pixels, inspected] = [Number(this.#pixels.value), this.#inspected.checked];
    const shot = { frame, highlight };
    const kept = [selection?.node, selection?.successor].flatMap((id) => id ?? []);
    const folding = { stage: app.keeper.stage, opened: unfolded, kept };
    const placement = async () =>
      opened.scene.folded
        ? null
        : (geometry.compact ? await app.keeper.graphOf(opened.scene) : geometry).placement;
    const subject = { run, opened, setting, shot, view, folding, placement, solution };
    return { order: { format, ...subject, start, count, speed, pixels, inspected }, problem };
  }

  /** The whole run if it fits, or else a stretch from the frame on screen. @param {bigint} at @param {bigint | null} total @param {number} most */
  #propose(at, total, most) {
    const length = BigInt(this.format === FORMATS.html ? most : Math.min(most, PROPOSED));
    const [first, last] = total && total <= most ? [1n, total] : [at, at + length - 1n];
    setValue(this.#first, first);
    setValue(this.#last, total && last > total ? total : last);
  }

  /** @param {Geometry} geometry @param {number} count @param {bigint | null} total @param {boolean} bare */
  #explain({ scene, layout, compact }, count, total, bare) {
    const { format } = this;
    const { opened, solution } = this.app.store.state;
    const { step } = algorithmOf(opened);
    const [summary, wording] = solution
      ? [
          `What ${solution.name} claims${solution.flaw ? ", with its flaw marked" : ""}.`,
          "Claim, verdict and legend",
        ]
      : bare
        ? ["The bare game, with nothing of the run or the solution.", "Title and legend"]
        : [format.summary.replace("STEP", step), `Caption, ${step} and legend`];
    this.#range.classList.toggle("long", this.#last.value.length > MAX_SHORT_NUMBER);
    this.#motion.hidden = format !== FORMATS.gif;
    this.#look.hidden = format === FORMATS.html;
    this.#player.hidden = format !== FORMATS.html || bare || Boolean(solution);
    setText(this.#summary, summary);
    setText(this.#wording, wording);
    setText(this.#whole, layout?.follows ? "The active bits" : compact ? "All plays" : "The whole graph");

    const most = mostIterations(format, scene);
    const chosen =
      total === BigInt(count) ? `The whole run, ${counted(count, step)}.` : `${counted(count, step)}.`;
    const tooLong =
      !total || total > most
        ? ` One file holds at most ${grouped(most)}${total ? ` of the run's ${grouped(total)}` : ""}.`
        : "";
    setText(this.#extent, count ? chosen + tooLong : "");
    const fitting = mostInspected(scene);
    this.#inspectorOption.hidden = count > fitting;
    setText(
      this.#inspectorNote,
      count > fitting
        ? `The inspector is left out: for this game, it fits into a file of at most ${counted(fitting, step)}.`
        : "",
    );
  }

  /** The part of the drawing that the page shows. @returns {Box} */
  #inView() {
    const { camera, surface } = this.app.graph;
    const screen = surface.getBoundingClientRect();
    const [left, top] = camera.locate({ clientX: screen.left, clientY: screen.top });
    const [right, bottom] = camera.locate({ clientX: screen.right, clientY: screen.bottom });
    return { left, top, right, bottom };
  }
}
