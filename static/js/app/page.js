/** @import { Store } from "../core/store.js" */
/** @import { Catalog, Opened, Refusal, RunSpec, Source } from "../core/types.js" */
import { algorithmOf, USUAL_POLICY } from "../core/algorithm.js";
import { Commands } from "../core/commands.js";
import { Intents } from "../core/intents.js";
import { Player } from "../core/player.js";
import { WritableStore } from "../core/store.js";
import { part } from "../ui/dom.js";
import { Shell } from "../ui/shell.js";
import { showRefusal } from "../ui/toasts.js";

/** What every page that plays a run has: the state, the ways to change it, and the bar. */
export class Page {
  /**
   * A feature may take over a refusal, by returning true; otherwise the user sees it.
   * @type {((refusal: Refusal) => boolean)[]}
   */
  refusalHandlers = [];
  /** @type {Catalog} */
  catalog = readCatalog();
  commands = new Commands();

  /** @param {Source} source */
  constructor(source, store = new WritableStore()) {
    this.source = source;
    /** @type {Store} */
    this.store = store;
    this.player = new Player(store, source, (refusal) => {
      if (!this.refusalHandlers.some((handle) => handle(refusal)))
        showRefusal("That cannot be shown", refusal);
    });
    this.intents = new Intents(store, this.player);
    this.shell = new Shell(store, this.intents, this.commands);
  }

  /** The run options that apply. */
  runOptions() {
    return Object.keys(algorithmOf(this.store.state.opened).options);
  }

  /** A run goes by its policy, or else by its algorithm. @param {RunSpec} run */
  runTitle(run, opened = this.store.state.opened) {
    const { options, title } = algorithmOf(opened);
    if (!options.policy) return title;
    return this.catalog.methods.find(({ name }) => name === run.policy)?.title ?? run.policy;
  }

  /** What heads an exported picture. @param {Opened} opened @param {RunSpec | null} run Null if it shows none. */
  pictureTitle(opened, run) {
    const how = run && run.policy !== USUAL_POLICY ? ` · ${this.runTitle(run, opened)}` : "";
    return (opened.title || "Game") + how;
  }
}

/** @returns {Catalog} What the server offers, which every page carries. */
export const readCatalog = () => JSON.parse(part("catalog").textContent ?? "");
