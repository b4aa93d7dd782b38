/** @import { Address } from "../core/address.js" */
/** @import { Source, State } from "../core/types.js" */
/** @import { LayOut } from "../graph/keeper.js" */
import { keepInspection } from "../core/inspection.js";
import { WritableStore } from "../core/store.js";
import { keepTimeline } from "../core/timeline.js";
import { GeometryKeeper } from "../graph/keeper.js";
import { GraphView } from "../graph/view.js";
import { part } from "../ui/dom.js";
import { Page } from "./page.js";

/** A page with one run and one graph, live or in an exported file. Every feature is given it. */
export class App extends Page {
  /**
   * A feature may open an address itself, by returning true; otherwise the run that it names is loaded.
   * @type {((address: Address) => boolean | Promise<boolean>)[]}
   */
  addressHandlers = [];
  /**
   * A feature may take the files that are opened together, by returning true; otherwise they are games.
   * @type {((files: File[]) => Promise<boolean>)[]}
   */
  fileHandlers = [];

  /** @param {Source} source @param {Partial<State>} initial @param {LayOut} layOut */
  constructor(source, initial, layOut) {
    const store = new WritableStore(initial);
    super(source, store);
    // Before the graph, which so finds each frame's geometry ready.
    this.keeper = new GeometryKeeper(store, this.intents, layOut, part("canvas"));
    this.graph = new GraphView(part("canvas"), store);
    keepTimeline(store, source);
    keepInspection(store, source);
  }
}
