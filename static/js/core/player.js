/** @import { WritableStore } from "./store.js" */
/** @import { Frame, Opened, Refusal, RunSpec, Source, State, Stream } from "./types.js" */
import { algorithmOf, isOpenedFor, settled } from "./algorithm.js";
import { Reel } from "./reel.js";
import { MAX_FOLLOWED_SPEED, SHOWN_A_SECOND, SPEEDS, strideFor } from "./speeds.js";
import { unlessSame } from "./store.js";
import { concluded, foldedFor, openedAt, suits } from "./view.js";

/** While a jump is this young, a further one waits for it, so that scrubbing shows frames on the way. */
const JUMP_WAIT_MS = 120;
/** After this long without a word from the server, the page says that it is waiting. */
const SILENCE_MS = 300;
/** So that a key held down does not keep the page moving long after. */
const MAX_DEFERRED = 16;

/** @typedef {{start?: string, seek?: "next-tick" | "previous-tick" | "last" | "into" | "over" | "out"}} Destination */
/** @typedef {"shown" | "refused" | "superseded"} Loaded */
/** @typedef {{run: RunSpec, opened: Opened} & Partial<State>} Target */
/** @typedef {{iteration?: string, playing?: boolean, focus?: string | null, arriving?: Partial<State>}} LoadOptions `arriving` changes with the run's first frame. */

/** @param {RunSpec} first @param {RunSpec} second */
export const sameGame = (first, second) =>
  first.game === second.game && first.parity === second.parity && first.transform === second.transform;

/** Owns the cursor. It keeps one stream of frames open from the frame on screen. */
export class Player {
  /** Whether the page can show the folded plays of a big game. */
  folds = true;
  /** @type {Reel | null} */
  #reel = null;
  /** @type {{since: number, destination: Destination, target: Target, next?: Destination} | null} The jump under way. */
  #jump = null;
  /** @type {Stream | null} */
  #opening = null;
  /** Where to go once another scene of the run on screen is open. @type {Destination | null} */
  #afterwards = null;
  /** @type {((outcome: Loaded) => void) | null} */
  #loaded = null;
  /** Steps forward that were asked for before their frames arrived. */
  #owed = 0;
  /** @type {(() => void)[]} Moves that start from a frame which the server has yet to find. */
  #deferred = [];
  /** @type {RunSpec | null} */
  #loading = null;
  /** The view for which the scene was chosen, and the focus if one was asked for. @type {{view: State["view"], focus?: string | null}} */
  #chosen = { view: null };
  #due = 0;
  #ticking = false;
  #store;
  #source;
  #refused;

  /**
   * @param {WritableStore} store
   * @param {Source} source
   * @param {(refusal: Refusal) => void} refused
   */
  constructor(store, source, refused) {
    this.#store = store;
    this.#source = source;
    this.#refused = refused;
    source.onStatus((online) => {
      store.set({ online });
      if (online && !this.#jump) this.#follow();
      else if (online && this.#jump) this.#jumpTo(this.#jump.destination, this.#jump.target);
    });
    store.watch(["view"], () => this.#heedView());
  }

  /** The run on screen, or the one on its way there: what a further change should build on. */
  get run() {
    return this.#loading ?? this.#store.state.run;
  }

  /** Whether another frame than the one on screen was asked for, and has yet to come. */
  get isMoving() {
    return Boolean(this.#loading || this.#jump || this.#owed);
  }

  /**
   * Show a run. If the server refuses it, what is on screen stays.
   * @param {RunSpec} run Without a policy, it takes the game's own.
   * @param {LoadOptions} [options]
   * @returns {Promise<Loaded>}
   */
  load(run, { iteration = "1", playing = false, focus, arriving } = {}) {
    const { run: present, opened, frame } = this.#store.state;
    this.#abandon();
    this.#loading = run;
    this.#store.set({ playing });
    const shown = new Promise((resolve) => {
      this.#loaded = resolve;
    });
    const loaded = this.#loaded;
    setTimeout(() => {
      if (this.#loaded !== loaded || this.#store.state.progress) return;
      this.#store.set({ progress: { stage: "preparing", iteration: null, target: null } });
    }, SILENCE_MS);
    const view = this.folds ? { ...this.#store.state, ...arriving }.view : "graph";
    const stays = opened && frame && sameGame(run, present);
    if (stays && focus === undefined && !suits(view, opened)) focus = this.#chosen.focus;
    const isSame = stays && isOpenedFor(run, opened);
    const isOpen = isSame && suits(view, opened) && (focus === undefined || focus === opened.scene.focus);
    this.#chosen = { view, focus: isOpen ? this.#chosen.focus : focus };
    if (isOpen) {
      this.#jumpTo({ start: iteration }, { ...arriving, run: settled(run, opened), opened });
    } else {
      this.#afterwards = run === present && frame ? { start: iteration } : null;
      this.#opening = this.#source.stream(
        { op: "open", run, focus },
        {
          end: (answer) => {
            this.#opening = null;
            const fresh =
              stays && !isSame ? { ...answer, scene: unlessSame(answer.scene, opened.scene) } : answer;
            const destination = this.#afterwards ?? { start: iteration };
            this.#afterwards = null;
            this.#jumpTo(destination, {
              ...arriving,
              run: settled(run, answer),
              opened: foldedFor(view, fresh, focus),
            });
          },
          refused: (refusal) => this.#refuse(refusal),
        },
      );
    }
    return shown;
  }

  /**
   * Go to another node of a big game: to its neighbourhood, or down to it in the folded plays.
   * @param {string | null} focus Null for the overview, or the start's neighbourhood.
   */
  focus(focus) {
    const { run, frame, playing } = this.#store.state;
    return this.load(run, { iteration: frame?.iteration, playing, focus });
  }

  /** A big game needs another scene for another view. */
  #heedView() {
    const { view, opened, frame, selection, following } = this.#store.state;
    if (!this.folds || !opened || !frame || following || this.#loading || view === this.#chosen.view) return;
    if (suits(view, opened)) this.#chosen.view = view;
    else this.focus(selection?.node ?? this.#chosen.focus ?? null);
  }

  play() {
    const { frame } = this.#store.state;
    if (frame ? frame.outcome : !this.#jump) this.#go({ start: "1" });
    this.#store.set({ playing: true });
    this.#due = performance.now();
    this.#restream();
    this.#startClock();
  }

  pause() {
    this.#store.set({ playing: false });
    this.#restream();
  }

  toggle() {
    if (this.#store.state.playing) this.pause();
    else this.play();
  }

  /** @param {number} speed */
  setSpeed(speed) {
    this.#store.set({ speed });
    this.#due = Math.min(this.#due, performance.now() + 1000 / speed);
    this.#restream();
  }

  /** @param {number} notches */
  changeSpeed(notches) {
    const notch = SPEEDS.findIndex((speed) => speed >= this.#store.state.speed) + notches;
    this.setSpeed(SPEEDS[Math.max(0, Math.min(notch, SPEEDS.length - 1))]);
  }

  forward() {
    this.pause();
    this.#fromHere(() => {
      if (!this.#jump && !this.#store.state.frame) return this.#go({ start: "1" });
      if (this.#jump || !this.#store.state.frame?.outcome) this.#owed += 1;
      this.#payOwed();
    });
  }

  back() {
    this.pause();
    const known = !this.isMoving && this.#reel?.takeBack();
    if (known) this.#show(known);
    else this.#fromHere((here) => this.#go({ start: String(here > 1n ? here - 1n : 1n) }));
  }

  /** @param {bigint} iteration */
  goTo(iteration) {
    this.#deferred = [];
    this.#store.set({ playing: false });
    this.#go({ start: String(iteration < 1n ? 1n : iteration) });
  }

  /** @param {NonNullable<Destination["seek"]>} seek */
  seek(seek) {
    if (seek === "last") this.#deferred = [];
    this.#store.set({ playing: false });
    if (seek === "last") this.#go({ seek });
    else this.#fromHere((here) => this.#go({ start: String(here), seek }));
  }

  /**
   * Make a move from where the moves so far will end, as soon as that is known.
   * @param {(here: bigint) => void} move
   */
  #fromHere(move) {
    const { frame, timeline } = this.#store.state;
    const destination = this.#afterwards ?? this.#jump?.next ?? this.#jump?.destination;
    if (destination?.seek) {
      if (this.#deferred.length < MAX_DEFERRED) this.#deferred.push(() => this.#fromHere(move));
      return;
    }
    const here = BigInt(destination?.start ?? frame?.iteration ?? 1) + BigInt(this.#owed);
    const last = timeline?.complete && !this.#loading ? BigInt(timeline.reached) : here;
    move(here < last ? here : last);
  }

  /** Give up a long seek or a long step, and stay on the frame that is shown. */
  cancel() {
    const inLongStep = this.#store.state.progress?.stage === "computing";
    this.detach();
    // Asking for frames would start that step again, so it waits for the next move.
    if (inLongStep) return;
    if (this.#store.state.frame) this.#follow();
    else this.#go({ start: "1" });
  }

  /** Stop asking for frames, while something else supplies them. Any jump starts it again. */
  detach() {
    this.#abandon();
    this.#store.set({ playing: false });
  }

  /** @param {Destination} destination */
  #go(destination) {
    const { run, opened } = this.#store.state;
    this.#owed = 0;
    this.#afterwards &&= destination;
    if (this.#opening || !opened) return;
    if (this.#jump && performance.now() - this.#jump.since < JUMP_WAIT_MS) {
      const jump = this.#jump;
      jump.next = destination;
      setTimeout(() => {
        if (this.#jump === jump && jump.next) this.#jumpTo(jump.next, jump.target);
      }, JUMP_WAIT_MS);
    } else {
      this.#jumpTo(destination, this.#jump?.target ?? { run, opened });
    }
  }

  /** @param {Destination} destination @param {Target} target */
  #jumpTo(destination, target) {
    this.#jump = { since: performance.now(), destination, target };
    this.#open(destination, target, (frame) => {
      const [next, loaded] = [this.#jump?.next, this.#loaded];
      this.#jump = this.#loaded = this.#loading = null;
      this.#due = performance.now() + 1000 / this.#store.state.speed;
      this.#show(frame, this.#arrival(target));
      loaded?.("shown");
      if (next) this.#jumpTo(next, target);
      else this.#restream();
      for (const move of this.#deferred.splice(0)) move();
      this.#heedView();
    });
  }

  /** Open the stream anew from the frame on screen. */
  #follow() {
    const { run, opened, frame } = this.#store.state;
    if (opened && frame && !this.#opening && !this.#store.state.following) {
      this.#open({ start: frame.iteration }, { run, opened }, () => this.#store.set({ progress: null }));
    }
  }

  #restream() {
    if (!this.#jump && this.#reel?.stride !== this.#wantedStride()) this.#follow();
  }

  #wantedStride() {
    const { playing, speed } = this.#store.state;
    return playing ? strideFor(speed) : 1;
  }

  /** @param {Destination} destination @param {Target} target @param {(frame: Frame) => void} onFirst */
  #open(destination, target, onFirst) {
    this.#reel?.cancel();
    this.#reel = new Reel(this.#source, target, destination, this.#wantedStride(), {
      first: onFirst,
      further: () => {
        if (this.#store.state.progress) this.#store.set({ progress: null });
        // A tab in the background has no animation frames, but a run that is flat out should go on.
        if (document.hidden && !this.#reel?.stride) this.#tick(performance.now());
        this.#payOwed();
        this.#startClock();
      },
      progress: (progress) =>
        this.#store.set({
          ...(this.#store.state.opened || target.opened.scene.folded ? {} : target),
          progress,
        }),
      refused: (refusal) => this.#refuse(refusal),
    });
  }

  /**
   * What changes in the state when a run comes on screen.
   * @param {Target} target
   * @returns {Partial<State>}
   */
  #arrival(target) {
    const { run, opened, tool } = this.#store.state;
    const losesTool = ["hand", "start"].includes(tool) && !algorithmOf(target.opened).valued;
    const fresh =
      !opened || sameGame(run, target.run)
        ? {}
        : { selection: null, inspection: null, highlight: null, unfolded: [] };
    return { ...fresh, ...(losesTool && { tool: "select" }), ...target, progress: null };
  }

  /** @param {Frame} frame @param {Partial<State>} [more] */
  #show(frame, more = {}) {
    if (frame.outcome) this.#owed = 0;
    const { opened, playing } = { ...this.#store.state, ...more };
    this.#store.set({
      ...more,
      opened: opened && openedAt(opened, frame),
      frame: concluded(frame, opened),
      playing: playing && !frame.outcome,
    });
  }

  #payOwed() {
    const count = Math.min(this.#owed, this.#reel?.ahead ?? 0);
    this.#owed -= count;
    if (this.#reel && count) this.#show(this.#reel.take(count));
  }

  /** It runs only while there is a frame to show, since even an empty refresh has its cost. */
  #startClock() {
    if (this.#ticking || !this.#store.state.playing || !this.#reel?.ahead) return;
    this.#ticking = true;
    requestAnimationFrame(() => {
      this.#ticking = false;
      this.#tick(performance.now());
      this.#startClock();
    });
  }

  /** @param {number} now */
  #tick(now) {
    const { playing, speed, opened, geometry } = this.#store.state;
    const reel = this.#reel;
    if (!reel) return;
    const interval = (1000 * reel.stride) / speed;
    if (geometry?.scene !== opened?.scene) this.#due = now + interval;
    // A little early is better than a whole screen refresh late.
    else if (playing && reel.ahead && now > this.#due - 4) {
      const behind = interval ? Math.floor(Math.max(now - this.#due, 0) / interval) : reel.ahead;
      const count = speed > SHOWN_A_SECOND ? Math.min(1 + behind, reel.ahead) : 1;
      this.#due = Math.max(this.#due + count * interval, now + (behind >= count ? interval / 2 : 0));
      this.#show(reel.take(count, speed > MAX_FOLLOWED_SPEED));
    }
  }

  #abandon() {
    this.#opening?.cancel();
    this.#reel?.cancel();
    this.#loaded?.("superseded");
    this.#opening = this.#afterwards = this.#reel = this.#jump = this.#loaded = this.#loading = null;
    this.#deferred = [];
    this.#owed = 0;
    this.#store.set({ progress: null });
  }

  /** @param {Refusal} refusal */
  #refuse(refusal) {
    this.#loaded?.("refused");
    this.detach();
    this.#refused(refusal);
  }
}
