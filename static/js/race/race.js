/** @import { Method, RunSpec, Source } from "../core/types.js" */
import { Page } from "../app/page.js";
import { readAddress } from "../core/address.js";
import { DEFAULT_RUN } from "../core/store.js";
import { sideStore } from "../core/timeline.js";
import { part } from "../ui/dom.js";
import { tellIgnored } from "../ui/toasts.js";
import { Pairing } from "./pairing.js";
import { methodNamed, methodOf, suited, usualPair, wordsOf } from "./rivals.js";
import { Side } from "./side.js";

const DEFAULT_GAME = "friedmann:5";
/** A race takes hundreds of iterations, so it starts faster than a single run. */
const RACE_SPEED = 8;
const REFRESH_SECONDS = 1 / 60;
/** Seconds an iteration, until the server has measured them. */
const USUAL_PACE = 1e-4;

/** Two runs on one game, under one player. The store's `run` is the first, with the options that either takes, and `extras.versus` names the second. */
export class Race extends Page {
  /** @param {Source} source */
  constructor(source) {
    super(
      new Pairing(
        source,
        (run) => this.runsOf(run),
        () => this.#fullStride(),
      ),
    );
    const { store, catalog } = this;
    this.player.folds = false;
    this.sides = [
      new Side("First policy or algorithm", catalog, sideStore(store, source, 0), (method) =>
        this.#raceAs(method),
      ),
      new Side("Second policy or algorithm", catalog, sideStore(store, source, 1), ({ name }) =>
        this.intents.raceAgainst(name),
      ),
    ];
    part("course").append(...this.sides.map(({ element }) => element));
  }

  /** Show the race that the address names. */
  async showAddress() {
    const { run, iteration, focus, view, ignored } = readAddress(location.search, DEFAULT_GAME);
    const { catalog } = this;
    const usual = usualPair(catalog, run);
    const first = methodNamed(catalog, usual.first);
    const named = view.extras?.versus ?? usual.versus;
    const second = methodNamed(catalog, named, run.order);
    if (!second) ignored.push(`versus=${named}`);
    const extras = { versus: "", ...view.extras };
    extras.versus = second?.name ?? usual.versus;
    if (first && !first.policy) run.algorithm = first.algorithm;
    if (second?.order && !first?.order) run.order = "";
    if (run.branch) ignored.push(`branch=${run.branch}`);
    tellIgnored(ignored);
    const speed = new URLSearchParams(location.search).has("speed") || iteration ? view.speed : RACE_SPEED;
    this.intents.restoreView({ ...view, speed, extras, selection: null, tour: null });
    const outcome = await this.player.load({ ...run, branch: "" }, { iteration, focus, playing: !iteration });
    if (outcome === "refused" && !this.store.state.frame)
      await this.player.load({ ...DEFAULT_RUN, game: DEFAULT_GAME });
  }

  /** The run options that either side takes. */
  runOptions() {
    const { run, extras } = this.store.state;
    const methods = [methodOf(this.catalog, run), methodNamed(this.catalog, extras.versus)];
    return methods.flatMap((method) => method?.options ?? []);
  }

  /** The bar's words for the run. Each side names its own method. @param {RunSpec} run */
  runTitle({ initial, strategy, policy }) {
    const { opened, extras } = this.store.state;
    if (!this.runOptions().includes("initial")) return "options";
    if (initial === "random" || strategy) return "";
    const isOwn = !initial && opened?.ownStart && [policy, extras.versus].includes(opened.policy ?? "");
    return isOwn ? `the game's own start for ${opened.policy}` : "best-reward start";
  }

  /** Change the first side, and keep what the second may need. @param {Method} method */
  #raceAs(method) {
    const { initial, strategy, seed } = this.player.run;
    return this.intents.changeRun({ ...wordsOf(method), initial, strategy, seed });
  }

  /** What makes no sense is passed on, for the server to refuse. @param {RunSpec} run */
  runsOf(run) {
    const first = methodOf(this.catalog, run);
    const second = methodNamed(this.catalog, this.store.state.extras.versus);
    return [first ? suited(run, first) : run, second ? suited({ ...run, ...wordsOf(second) }, second) : run];
  }

  #fullStride() {
    const [first, second] = this.sides.map(({ store }) => store.state.timeline?.pace ?? USUAL_PACE);
    return Math.ceil(REFRESH_SECONDS / (first + second));
  }
}
