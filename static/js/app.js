/** @import { Catalog, Refusal, RunSpec, Source, State } from "./core/types.js" */
import { Commands } from "./core/commands.js";
import { Player } from "./core/player.js";
import { DEFAULT_RUN, Store } from "./core/store.js";
import { keepTimeline } from "./core/timeline.js";
import { GraphView } from "./graph/view.js";
import { part } from "./ui/dom.js";
import { Shell } from "./ui/shell.js";
import { showRefusal } from "./ui/toasts.js";

/** What every feature is given: the state, the ways to change it, and the places to show it. */
export class App {
  /**
   * A feature may take over a refusal, by returning true; otherwise the user sees it.
   * @type {((refusal: Refusal) => boolean)[]}
   */
  refusalHandlers = [];
  /**
   * A feature may open an address itself, by returning true; otherwise the run that it names is loaded.
   * @type {((address: import("./core/address.js").Address) => boolean | Promise<boolean>)[]}
   */
  addressHandlers = [];
  /**
   * Branch the run by one switch. An exported file has no engine, and so lacks this.
   * @type {((node: string, successor: string) => void) | null}
   */
  switchByHand = null;

  /**
   * @param {Source} source
   * @param {Catalog} catalog
   * @param {Partial<State>} initial
   */
  constructor(source, catalog, initial) {
    this.source = source;
    this.catalog = catalog;
    this.store = new Store(initial);
    this.player = new Player(this.store, source, (refusal) => {
      if (!this.refusalHandlers.some((handle) => handle(refusal)))
        showRefusal("That cannot be shown", refusal);
    });
    this.commands = new Commands();
    this.shell = new Shell(this.store, this.commands);
    this.graph = new GraphView(part("canvas"), this.store);
    keepTimeline(this.store, source);
  }

  /**
   * Show another game from its first iteration, under the same policy.
   * @param {string} game
   * @param {{playing?: boolean}} [options]
   */
  openGame(game, { playing = true } = {}) {
    this.store.set({ tour: null });
    return this.player.load({ ...DEFAULT_RUN, game, policy: this.store.state.run.policy }, { playing });
  }

  /** @param {RunSpec} run */
  policyTitle(run) {
    return this.catalog.policies.find(({ name }) => name === run.policy)?.title ?? run.policy;
  }
}

/** @returns {Catalog} What the server offers, which every page carries. */
export const readCatalog = () => JSON.parse(part("catalog").textContent ?? "");
