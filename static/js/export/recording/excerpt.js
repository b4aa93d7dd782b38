/** @import { App } from "../../app/app.js" */
/** @import { Recording } from "./recorded.js" */
import { algorithmOf } from "../../core/algorithm.js";
import { html, part, setAttribute } from "../../ui/dom.js";
import { grouped } from "../../ui/words.js";

/**
 * For a file that holds only a part of its run: says which, and makes the transport stop at its end.
 * @param {App} app
 * @param {Recording} recording
 */
export function mountExcerpt({ store, player }, { frames, opened }) {
  const { step } = algorithmOf(opened);
  const final = frames[frames.length - 1];
  const [first, last] = [BigInt(frames[0].iteration), BigInt(final.iteration)];
  /** @type {HTMLInputElement} */
  const slider = html("input", {
    type: "range",
    min: 0,
    max: frames.length - 1,
    oninput: () => player.goTo(first + BigInt(slider.value)),
  });
  const words = `This file holds ${step}s ${grouped(first)} to ${grouped(last)}`;
  part("timeline").after(html("label", { class: "recorded", "data-testid": "recorded" }, words, slider));

  const [earlier, later] = [html("div", { class: "unrecorded" }), html("div", { class: "unrecorded" })];
  const track = part("timeline").querySelector("[role=slider]");
  track?.querySelector("canvas")?.after(earlier, later);
  store.watch(["frame", "timeline"], ({ frame }) => {
    const extent = Number(track?.getAttribute("aria-valuemax"));
    earlier.style.setProperty("inset-inline", `0 ${100 - (100 * Number(first - 1n)) / extent}%`);
    later.style.setProperty("inset-inline", `${(100 * Number(last)) / extent}% 0`);
    if (!frame) return;
    slider.value = String(BigInt(frame.iteration) - first);
    setAttribute(slider, "aria-valuetext", `${step} ${grouped(frame.iteration)}`);
  });

  // The player knows the end of a run by its outcome, which this last frame lacks.
  if (final.outcome) return;
  const [play, forward] = [player.play.bind(player), player.forward.bind(player)];
  player.play = () => {
    if (store.state.frame === final) player.goTo(first);
    play();
  };
  player.forward = () => {
    if (store.state.frame !== final) forward();
  };
  store.watch(["frame"], ({ frame }) => frame === final && player.cancel());
}
