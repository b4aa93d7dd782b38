/** @import { App } from "../../app/app.js" */
/** @import { TalkPlayer } from "../player.js" */
/** @import { Desk } from "./desk.js" */
import { Watched } from "../../core/watched.js";
import { toggled } from "./capture.js";
import { withWord, wordOf } from "./manuscript.js";

/** Keeps the panel's open scene on the stage, as its preview, and lets clicks there pick its spotlight. */
export class Rehearsal extends Watched {
  picking = false;
  #app;
  #talks;
  #desk;

  /** @param {App} app @param {TalkPlayer} talks @param {Desk} desk */
  constructor(app, talks, desk) {
    super();
    this.#app = app;
    this.#talks = talks;
    this.#desk = desk;
    let last = desk.programme;
    desk.watch(() => {
      const before = last;
      last = desk.programme;
      if (last === before) return;
      // An edit keeps the talk's games, and another talk brings its own.
      if (talks.programme === before && last.talk.games === before.talk.games) this.preview();
      talks.choose(last.talk.scenes.length ? last : null);
    });
    talks.watch(() => {
      const place = desk.entries.findIndex(({ playable }) => playable === talks.place);
      if (talks.programme !== desk.programme) this.pick(false);
      else if (place !== desk.place) desk.choose(place);
    });
    app.store.watch(["panel"], () => this.pick(false));
    app.graph.surface.addEventListener("click", (event) => this.#point(event), true);
    app.graph.surface.addEventListener(
      "keydown",
      (event) => event.key === "Enter" && this.#point(event),
      true,
    );
  }

  /** Show the open scene from its start. */
  show() {
    const { programme, entry } = this.#desk;
    if (entry && entry.playable >= 0) this.#talks.play(programme, entry.playable, { quietly: true });
    else {
      this.#app.player.pause();
      this.#app.intents.leaveTour();
    }
  }

  /** Show the open scene as it now is. If only its words or its spotlight differ, the run stays where it is. */
  preview() {
    const { programme, entry } = this.#desk;
    const scenes = [this.#talks.scene, programme.talk.scenes[entry?.playable ?? -1]];
    const [shown, wanted] = scenes.map((scene) => JSON.stringify(scene?.directions));
    if (entry && shown && shown === wanted) this.#talks.revise(programme, entry.playable);
    else this.show();
  }

  /** @param {boolean} picking */
  pick(picking) {
    if (picking === this.picking) return;
    if (picking) this.preview();
    this.picking = picking;
    this.#app.graph.surface.classList.toggle("picking", picking);
    this.changed();
  }

  /** A close-up needs a spotlight, and takes the place of the camera. @param {string} spotlight @param {boolean} closeUp */
  light(spotlight, closeUp) {
    let address = withWord(this.#desk.entry?.address ?? "", "spotlight", spotlight);
    address = withWord(address, "closeup", spotlight && closeUp ? "1" : "");
    this.#desk.revise({ address: spotlight && closeUp ? withWord(address, "camera", "") : address });
  }

  /** @param {Event} event */
  #point(event) {
    const { graph } = this.#app;
    const nodes = graph.geometry?.scene.nodes;
    if (!this.picking || !nodes) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    const node = nodes[graph.nodeAt(event) ?? -1];
    const address = this.#desk.entry?.address ?? "";
    if (node)
      this.light(toggled(wordOf(address, "spotlight"), node, nodes), wordOf(address, "closeup") === "1");
  }
}
