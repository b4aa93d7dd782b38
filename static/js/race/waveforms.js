/** @import { Race } from "./race.js" */
/** @import { Side } from "./side.js" */
import { Flag } from "lucide";
import { algorithmOf } from "../core/algorithm.js";
import { extentOf } from "../core/timeline.js";
import { paintTimeline } from "../playback/waveform.js";
import { html, icon, part, setText } from "../ui/dom.js";
import { methodOf } from "./rivals.js";

/** How far a side reaches on the axis. @param {Side} side */
const extent = ({ store: { state } }) =>
  state.frame?.outcome ? BigInt(state.frame.iteration) : extentOf(state);

/**
 * Put both runs' waveforms, with a flag at each finish, into the timeline. The race's own `timeline` is
 * only their common axis.
 * @param {Race} race
 */
export function mountWaveforms({ store, intents, sides, catalog }) {
  const lanes = sides.map((side) => ({
    side,
    name: html("span"),
    canvas: html("canvas"),
    flag: html("i", { class: "flag", hidden: true }, icon(Flag)),
  }));
  const waves = html(
    "div",
    { class: "waves" },
    ...lanes.map(({ canvas, flag }) => html("div", {}, canvas, flag)),
  );
  part("timeline").prepend(
    html("div", { class: "names", "aria-hidden": "true" }, ...lanes.map(({ name }) => name)),
  );
  part("timeline").querySelector(".track")?.prepend(waves);

  function paint() {
    const total = Number(store.state.timeline?.reached ?? 1);
    const alike = sides[0].store.state.run.algorithm === sides[1].store.state.run.algorithm;
    for (const { side, name, canvas, flag } of lanes) {
      const { timeline, opened, run } = side.store.state;
      setText(name, opened ? run.policy || (alike && methodOf(catalog, run)?.order) || run.algorithm : "");
      paintTimeline(canvas, timeline, total, opened?.nodes ?? 1, algorithmOf(opened));
      flag.hidden = !timeline?.complete;
      flag.style.setProperty("--at", String(Number(timeline?.reached ?? 0) / total));
    }
  }

  function fitAxis() {
    if (!store.state.frame) return;
    const reached = String(sides.map(extent).sort((first, second) => Number(second - first))[0]);
    intents.setAxis(reached);
  }

  for (const side of sides) {
    side.store.watch(["frame", "timeline"], fitAxis);
    side.store.watch(["timeline"], paint);
  }
  store.watch(["timeline"], paint);
  new ResizeObserver(paint).observe(waves);
  new MutationObserver(paint).observe(document.documentElement, { attributeFilter: ["data-theme"] });
}
