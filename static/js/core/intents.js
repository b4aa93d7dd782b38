/** @import { LoadOptions, Player } from "./player.js" */
/** @import { WritableStore } from "./store.js" */
/** @import { Arrangement, Highlight, Layers, RunSpec, Scene, Selection, Solution, SpeakersView, State, View } from "./types.js" */
import { USUAL_POLICY, withAlgorithm } from "./algorithm.js";
import { readBranch, withSwitch, writeBranch } from "./branch.js";
import { playOf } from "./inspection.js";
import { DEFAULT_RUN, DEFAULT_SPEED, unlessSame } from "./store.js";
import { MAX_UNFOLDED } from "./view.js";

/** What a view may ask for, and what else must change with it. Moving through a run is the Player's part. */
export class Intents {
  #store;
  #player;
  #speakerInspects = false;

  /** @param {WritableStore} store @param {Player} player */
  constructor(store, player) {
    this.#store = store;
    this.#player = player;
  }

  /** Take on what an address or a talk's scene says besides its run. @param {Partial<State>} view */
  restoreView(view) {
    this.#store.set(view);
  }

  /** Show a run of the user's choice, which ends the tour. @param {RunSpec} run @param {LoadOptions} options */
  async openRun(run, options) {
    this.leaveTour();
    const outcome = await this.#player.load(run, options);
    // The controls that asked for it go back to the run on screen.
    if (outcome === "refused") this.#store.set({ run: { ...this.#store.state.run } });
    return outcome;
  }

  /** Show another game from its first iteration and in its own view. An algorithm or a policy that the user chose stays. @param {string} game */
  openGame(game, { playing = true } = {}) {
    const { run: present, opened } = this.#store.state;
    const run = {
      ...DEFAULT_RUN,
      game,
      algorithm: present.algorithm === opened?.ownAlgorithm ? "" : present.algorithm,
      order: present.algorithm === opened?.ownAlgorithm ? "" : present.order,
      policy: present.policy === (opened?.policy ?? USUAL_POLICY) ? "" : present.policy,
    };
    return this.openRun(run, { playing, arriving: { view: null, layout: null } });
  }

  /**
   * Start the run anew with other options, which drops its switches by hand. Only another policy keeps
   * them, and takes over from the last. The initial moves stay for as long as the graph does.
   * Another algorithm drops the options that do not apply to it.
   * @param {Partial<RunSpec>} patch
   */
  changeRun(patch, { playing } = { playing: this.#store.state.playing }) {
    const { run: present } = this.#player;
    const { order = present.order } = patch;
    const chosen = patch.algorithm || (patch.order && present.algorithm);
    const run = chosen ? withAlgorithm({ ...present, order }, chosen, this.#store.state.opened) : present;
    const kept = readBranch(patch.policy ? run.branch : "");
    const branch = writeBranch(kept.map((step) => ({ ...step, policy: step.policy ?? run.policy })));
    const iteration = String(BigInt(kept.at(-1)?.iteration ?? 0) + 1n);
    const { game = run.game, transform = run.transform } = patch;
    const strategy = game === run.game && transform === run.transform ? run.strategy : "";
    return this.openRun({ ...run, strategy, ...patch, branch }, { iteration, playing });
  }

  /** Read the game as max- or min-parity. If it was solved, it is solved again. @param {string} parity */
  readAs(parity) {
    const { run, opened, playing, frame } = this.#store.state;
    const options = { playing: playing || Boolean(frame?.outcome), focus: opened?.scene.focus };
    return this.openRun({ ...run, parity, branch: "" }, options);
  }

  /** @param {string} versus The second side of a race. If it is refused, the present one stays. */
  async raceAgainst(versus) {
    const { extras } = this.#store.state;
    this.#store.set({ extras: { ...extras, versus } });
    const outcome = await this.changeRun({});
    if (outcome === "refused") this.#store.set({ extras });
    return outcome;
  }

  /** A saved game has a new title, which shows if it is on screen. @param {string} game @param {string} title */
  renameGame(game, title) {
    const { run, opened } = this.#store.state;
    if (opened && run.game === game) this.#store.set({ opened: { ...opened, title } });
  }

  /** Branch the run at the frame on screen. @param {string} node @param {string} successor */
  switchByHand(node, successor) {
    const { run, frame } = this.#store.state;
    if (!frame) return;
    const iteration = String(BigInt(frame.iteration) + 1n);
    return this.#player.load(withSwitch(run, frame.iteration, `${node}-${successor}`), { iteration });
  }

  /** @param {number} keep How many steps by hand stay. */
  undoSwitches(keep) {
    const { run } = this.#store.state;
    const steps = readBranch(run.branch);
    const { iteration, policy = run.policy } = steps[keep];
    return this.#player.load({ ...run, policy, branch: writeBranch(steps.slice(0, keep)) }, { iteration });
  }

  /** @param {Selection | null} selection */
  select(selection) {
    this.#store.set({ selection });
  }

  /** Select, and open the inspector unless an audience looks on. Selecting nothing closes it. @param {Selection | null} selection */
  inspect(selection) {
    const { panel, presenting, embedded, view } = this.#store.state;
    const opens = selection && !presenting && !embedded && view !== "game";
    const closes = !selection && panel === "inspector";
    this.#store.set({ selection, panel: opens ? "inspector" : closes ? null : panel });
  }

  /** @param {string} panel */
  openPanel(panel) {
    this.#store.set({ panel });
  }

  /** @param {string | null} [panel] Only if it is this one. */
  closePanel(panel = this.#store.state.panel) {
    if (panel === this.#store.state.panel) this.#store.set({ panel: null });
  }

  /** The editor has only the graph, and the bare game nothing that explains the run. @param {View | null} view */
  showView(view) {
    const { tool, panel } = this.#store.state;
    if (view !== "game")
      return this.#store.set({ view, tool: tool === "edit" && view === "plays" ? "select" : tool });
    this.#player.pause();
    this.#store.set({
      view,
      tool: "select",
      tour: null,
      selection: null,
      highlight: null,
      panel: panel === "export" ? panel : null,
    });
  }

  /** @param {Arrangement | null} layout */
  arrange(layout) {
    this.#store.set({ layout });
  }

  /** Open a fold of the plays view. @param {string} id */
  unfold(id) {
    const others = this.#store.state.unfolded.filter((other) => other !== id);
    this.#store.set({ unfolded: [...others, id].slice(-MAX_UNFOLDED) });
  }

  /** Close the fold that was opened last. */
  foldAgain() {
    this.#store.set({ unfolded: this.#store.state.unfolded.slice(0, -1) });
  }

  /** @param {keyof Layers} name */
  toggleLayer(name, shown = !this.#store.state.layers[name]) {
    this.#store.set({ layers: { ...this.#store.state.layers, [name]: shown } });
  }

  /** @param {State["tool"]} tool */
  useTool(tool) {
    this.#store.set({ tool });
  }

  /** Switching by hand needs a run that stands still, and its improving edges in view. */
  toggleHand() {
    this.#player.pause();
    this.toggleLayer("improving", true);
    this.useTool(this.#store.state.tool === "hand" ? "select" : "hand");
  }

  /** The initial strategy is set on the run's first frame, with the unused edges in view. */
  chooseStart() {
    const { view } = this.#store.state;
    this.#player.goTo(1n);
    this.toggleLayer("idle", true);
    this.#store.set({ tool: "start", view: view === "game" ? null : view, selection: null, panel: null });
  }

  /** Pause, and give the graph to the editor, with no marks on it. @param {string | null} panel */
  edit(panel) {
    this.#player.pause();
    this.#store.set({
      tool: "edit",
      view: this.#store.state.view && "graph",
      layout: null,
      panel,
      selection: null,
      highlight: null,
      spotlight: null,
      tour: null,
    });
  }

  /** Enter or leave presenter mode. Only a tour's panel stays open. @param {boolean} presenting */
  present(presenting, { keepPanel } = { keepPanel: Boolean(this.#store.state.tour) }) {
    this.#store.set({ presenting, panel: keepPanel ? this.#store.state.panel : null });
  }

  leaveTour() {
    this.#store.set({ tour: null });
  }

  /** Let a room's speaker supply the frames. */
  followSpeaker() {
    const { alone: _, ...extras } = this.#store.state.extras;
    this.#player.detach();
    this.#speakerInspects = false;
    this.#store.set({ following: true, extras, solution: null, panel: null, tool: "select" });
  }

  /** @param {Partial<SpeakersView>} view The parts that have changed. */
  showSpeakersView({ run, opened, timeline, look, frame, inspection, solution }) {
    const { state } = this.#store;
    const inspects = look?.inspecting ?? this.#speakerInspects;
    // A follower who has closed the inspector keeps it closed, until the speaker opens it anew.
    const panel = inspects === this.#speakerInspects ? state.panel : inspects ? "inspector" : null;
    this.#speakerInspects = inspects;
    this.#store.set({
      run: unlessSame(run ?? state.run, state.run),
      ...(opened && { opened: unlessSame(opened, state.opened) }),
      timeline: timeline ?? state.timeline,
      frame: frame ?? state.frame,
      panel,
      ...(inspection !== undefined && { inspection, highlight: inspection && playOf(inspection) }),
      ...(solution !== undefined && { solution }),
      ...(look && {
        selection: unlessSame(look.selection, state.selection),
        view: look.view,
        layout: look.layout,
        unfolded: unlessSame(look.unfolded, state.unfolded),
        layers: unlessSame(look.layers, state.layers),
        tour: look.tour,
        slide: unlessSame(look.slide ?? (look.tour === state.tour ? state.slide : null), state.slide),
        playing: look.speed > 0,
        speed: look.speed || DEFAULT_SPEED,
      }),
    });
  }

  /** Stop following. @param {string | null} room It stays in the address, to be rejoined. */
  exploreAlone(room) {
    const { room: _room, alone: _alone, ...others } = this.#store.state.extras;
    const extras = room ? { ...others, room, alone: "1" } : others;
    this.#store.set({ following: false, playing: false, speed: DEFAULT_SPEED, extras });
  }

  /** Stop, and put away all that explains the run, so that something else can be shown. */
  clearStage() {
    this.#player.cancel();
    this.#store.set({ selection: null, tool: "select", tour: null, panel: null });
  }

  /** Show somebody's solution in place of the run, or with null the run again. @param {Solution | null} solution */
  showSolution(solution) {
    this.#store.set({ solution });
  }

  /** Show no run, while the editor has no game for one. @param {RunSpec} [run] What the next builds on. */
  closeRun(run = this.#store.state.run) {
    this.#player.detach();
    this.#store.set({ run, opened: null, frame: null, timeline: null });
  }

  /** @param {State["geometry"]} geometry Frames are painted on it only while its scene is the run's. */
  draw(geometry) {
    this.#store.set({ geometry });
  }

  /** Paint the run's frames on an equal scene, which is drawn already. @param {Scene} scene */
  adoptScene(scene) {
    const { opened, frame } = this.#store.state;
    if (opened) this.#store.set({ opened: { ...opened, scene }, frame: frame && { ...frame } });
  }

  /** @param {Highlight | null} highlight */
  highlight(highlight) {
    this.#store.set({ highlight });
  }

  /** @param {string[] | null} spotlight The ids of the nodes that stay bright. */
  spotlight(spotlight) {
    this.#store.set({ spotlight });
  }

  /** Make the timeline a bare axis, which several runs share. @param {string} reached */
  setAxis(reached) {
    const timeline = {
      reached,
      complete: true,
      pace: null,
      firsts: [],
      waveform: [],
      switches: [],
      even: [],
    };
    if (reached !== this.#store.state.timeline?.reached) this.#store.set({ timeline });
  }
}
