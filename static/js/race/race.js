/** @import { RunSpec, Source } from "../core/types.js" */
import { Page } from "../app/page.js";
import { readAddress } from "../core/address.js";
import { DEFAULT_RUN } from "../core/store.js";
import { sideStore } from "../core/timeline.js";
import { part } from "../ui/dom.js";
import { tellIgnored } from "../ui/toasts.js";
import { Pairing } from "./pairing.js";
import { usualPair } from "./rivals.js";
import { Side } from "./side.js";

const DEFAULT_GAME = "friedmann:5";
/** A race takes hundreds of iterations, so it starts faster than a single run. */
const RACE_SPEED = 8;
const REFRESH_SECONDS = 1 / 60;
/** Seconds an iteration, until the server has measured them. */
const USUAL_PACE = 1e-4;

/** Two runs on one game, under one player. The store's `run` is the first, and `extras.versus` the second's policy. */
export class Race extends Page {
  /** @param {Source} source */
  constructor(source) {
    const versus = () => this.store.state.extras.versus;
    super(new Pairing(source, versus, () => this.#fullStride()));
    const { store, intents, catalog } = this;
    this.player.folds = false;
    this.sides = [
      new Side("First policy", catalog, sideStore(store, source, 0), (policy) =>
        intents.changeRun({ policy }),
      ),
      new Side("Second policy", catalog, sideStore(store, source, 1), (policy) =>
        intents.raceAgainst(policy),
      ),
    ];
    part("course").append(...this.sides.map(({ element }) => element));
  }

  /** Show the race that the address names. */
  async showAddress() {
    const { run, iteration, focus, view, ignored } = readAddress(location.search, DEFAULT_GAME);
    const { versus } = usualPair(this.catalog, run);
    const extras = { versus, ...view.extras };
    if (!this.catalog.policies.some(({ name }) => name === extras.versus)) {
      ignored.push(`versus=${extras.versus}`);
      extras.versus = versus;
    }
    if (run.branch) ignored.push(`branch=${run.branch}`);
    tellIgnored(ignored);
    const speed = new URLSearchParams(location.search).has("speed") || iteration ? view.speed : RACE_SPEED;
    this.intents.restoreView({ ...view, speed, extras, selection: null, tour: null });
    const outcome = await this.player.load({ ...run, branch: "" }, { iteration, focus, playing: !iteration });
    if (outcome === "refused" && !this.store.state.frame)
      await this.player.load({ ...DEFAULT_RUN, game: DEFAULT_GAME });
  }

  /** The bar's words for the run. Each side names its own policy. @param {RunSpec} run */
  policyTitle({ initial, strategy, policy }) {
    const { opened, extras } = this.store.state;
    if (initial === "random" || strategy) return "";
    const isOwn = !initial && opened?.ownStart && [policy, extras.versus].includes(opened.policy ?? "");
    return isOwn ? `the game's own start for ${opened.policy}` : "best-reward start";
  }

  #fullStride() {
    const [first, second] = this.sides.map(({ store }) => store.state.timeline?.pace ?? USUAL_PACE);
    return Math.ceil(REFRESH_SECONDS / (first + second));
  }
}
