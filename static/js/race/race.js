/** @import { Catalog, RunSpec, Source } from "../core/types.js" */
/** @import { RaceFrame } from "./pairing.js" */
import { readAddress } from "../core/address.js";
import { Commands } from "../core/commands.js";
import { Player } from "../core/player.js";
import { DEFAULT_RUN, Store } from "../core/store.js";
import { part } from "../ui/dom.js";
import { Shell } from "../ui/shell.js";
import { showRefusal, tellIgnored } from "../ui/toasts.js";
import { Pairing } from "./pairing.js";
import { Side } from "./side.js";

const DEFAULT_GAME = "friedmann:5";
/** A race takes hundreds of iterations, so it starts faster than a single run. */
const RACE_SPEED = 8;
const REFRESH_SECONDS = 1 / 60;
/** Seconds an iteration, until the server has measured them. */
const USUAL_PACE = 1e-4;

/** The policy to race against, where none is named. @param {string} policy */
const usualRival = (policy) => (policy === "local" ? "memo" : "local");

/** Two runs on one game, under one player. It has those parts of an App that the shared panels use. */
export class Race {
  /** Its `run` is the first side's, and `extras.versus` the second side's policy. */
  store = new Store();
  commands = new Commands();
  shell = new Shell(this.store, this.commands);

  /** @param {Source} source @param {Catalog} catalog */
  constructor(source, catalog) {
    const { store } = this;
    this.catalog = catalog;
    this.sides = [
      new Side("First policy", catalog, source, (policy) => this.#restart({ policy })),
      new Side("Second policy", catalog, source, (versus) => {
        store.set({ extras: { ...store.state.extras, versus } });
        this.#restart({});
      }),
    ];
    part("course").append(...this.sides.map(({ element }) => element));
    this.source = new Pairing(
      source,
      () => store.state.extras.versus,
      () => this.#fullStride(),
    );
    this.player = new Player(store, this.source, (refusal) => showRefusal("That cannot be shown", refusal));
    /** Stands in for one graph, where the zoom's buttons want one. The second camera follows the first. */
    this.graph = {
      camera: this.sides[0].graph.camera,
      fit: () => {
        for (const { graph } of this.sides) graph.fit();
      },
    };
    store.watch(["opened", "geometry", "frame", "playing", "speed", "layers"], (state) => {
      const { opened, geometry, playing, speed, layers } = state;
      const race = /** @type {RaceFrame | null} */ (state.frame);
      for (const [place, side] of this.sides.entries())
        side.store.set({ opened, geometry, playing, speed, layers, ...race?.sides[place] });
    });
  }

  /** Show the race that the address names. */
  async showAddress() {
    const { run, iteration, focus, view, ignored } = readAddress(location.search, DEFAULT_GAME);
    const extras = { versus: usualRival(run.policy), ...view.extras };
    if (!this.catalog.policies.some(({ name }) => name === extras.versus)) {
      ignored.push(`versus=${extras.versus}`);
      extras.versus = usualRival(run.policy);
    }
    if (run.branch) ignored.push(`branch=${run.branch}`);
    tellIgnored(ignored);
    const speed = new URLSearchParams(location.search).has("speed") || iteration ? view.speed : RACE_SPEED;
    this.store.set({ ...view, speed, extras, selection: null, tour: null });
    const outcome = await this.player.load({ ...run, branch: "" }, { iteration, focus, playing: !iteration });
    if (outcome === "refused" && !this.store.state.frame)
      await this.player.load({ ...DEFAULT_RUN, game: DEFAULT_GAME });
  }

  /** @param {string} game */
  openGame(game) {
    return this.player.load({ ...this.store.state.run, game, parity: "" }, { playing: true });
  }

  /** The bar's words for the run. Each side names its own policy. @param {RunSpec} run */
  policyTitle({ initial }) {
    return initial === "random" ? "" : "best-reward start";
  }

  /** @param {Partial<RunSpec>} patch */
  #restart(patch) {
    const { run, playing } = this.store.state;
    this.player.load({ ...run, ...patch }, { playing });
  }

  #fullStride() {
    const [first, second] = this.sides.map(({ store }) => store.state.timeline?.pace ?? USUAL_PACE);
    return Math.ceil(REFRESH_SECONDS / (first + second));
  }
}
