/** @import { Store } from "../core/store.js" */
/** @import { Catalog, Refusal, RunSpec, Source } from "../core/types.js" */
import { algorithmOf } from "../core/algorithm.js";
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

  /** The run on screen goes by its policy, or else by its algorithm. @param {RunSpec} run */
  runTitle(run) {
    const { options, title } = algorithmOf(this.store.state.opened);
    return options.policy ? this.policyTitle(run) : title;
  }

  /** @param {RunSpec} run */
  policyTitle(run) {
    return this.catalog.policies.find(({ name }) => name === run.policy)?.title ?? run.policy;
  }
}

/** @returns {Catalog} What the server offers, which every page carries. */
export const readCatalog = () => JSON.parse(part("catalog").textContent ?? "");
