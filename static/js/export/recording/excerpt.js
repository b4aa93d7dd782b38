/** @import { App } from "../../app/app.js" */
/** @import { Recording } from "./recorded.js" */
import { algorithmOf } from "../../core/algorithm.js";
import { html, part, setAttribute } from "../../ui/dom.js";
import { grouped } from "../../ui/words.js";

/**
 * Shades what is not recorded on the timeline, and makes the transport stop at the recording's end.
 * @param {App} app
 * @param {() => Recording} present
 */
export function keepWithin({ store, player }, present) {
  const ends = () => [present().frames[0], present().frames[present().frames.length - 1]];
  const [earlier, later] = [html("div", { class: "unrecorded" }), html("div", { class: "unrecorded" })];
  const track = part("timeline").querySelector("[role=slider]");
  track?.querySelector("canvas")?.after(earlier, later);
  store.watch(["frame", "timeline"], () => {
    const [first, last] = ends().map(({ iteration }) => Number(iteration));
    const extent = Number(track?.getAttribute("aria-valuemax"));
    earlier.style.setProperty("inset-inline", `0 ${100 - (100 * (first - 1)) / extent}%`);
    later.style.setProperty("inset-inline", `${(100 * last) / extent}% 0`);
  });

  // The player knows the end of a run by its outcome, which the last frame may lack.
  const isCutOff = () => store.state.frame === ends()[1] && !store.state.frame.outcome;
  const [play, forward] = [player.play.bind(player), player.forward.bind(player)];
  player.play = () => {
    if (present().frames.length === 1) return;
    if (isCutOff()) player.goTo(BigInt(ends()[0].iteration));
    play();
  };
  player.forward = () => {
    if (!isCutOff()) forward();
  };
  store.watch(["frame"], () => isCutOff() && player.cancel());
}

/** For a file that holds only a part of its run: says which, and has a slider for it. @param {App} app @param {Recording} recording */
export function mountExcerpt(app, recording) {
  const { frames, opened } = recording;
  const { step } = algorithmOf(opened);
  const [first, last] = [BigInt(frames[0].iteration), BigInt(frames[frames.length - 1].iteration)];
  /** @type {HTMLInputElement} */
  const slider = html("input", {
    type: "range",
    min: 0,
    max: frames.length - 1,
    oninput: () => app.player.goTo(first + BigInt(slider.value)),
  });
  const words = `This file holds ${step}s ${grouped(first)} to ${grouped(last)}`;
  part("timeline").after(html("label", { class: "recorded", "data-testid": "recorded" }, words, slider));
  app.store.watch(["frame"], ({ frame }) => {
    if (!frame) return;
    slider.value = String(BigInt(frame.iteration) - first);
    setAttribute(slider, "aria-valuetext", `${step} ${grouped(frame.iteration)}`);
  });
  keepWithin(app, () => recording);
}
