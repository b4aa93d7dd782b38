/** @import { Page } from "../app/page.js" */

import { algorithmOf } from "../core/algorithm.js";
import { readBranch } from "../core/branch.js";
import { extentOf } from "../core/timeline.js";
import { fill, html, part, setAttribute, setText } from "../ui/dom.js";
import { grouped, stepName } from "../ui/words.js";
import { paintTimeline, shownBits } from "./waveform.js";

/** The scrubbable timeline. @param {Page} page */
export function mountTimeline({ store, player }) {
  const canvas = html("canvas");
  const cursor = html("div", { class: "cursor" });
  const marks = html("div", { class: "marks" });
  const tip = html("div", { class: "tip", hidden: true });
  const rows = html("div", { class: "rows", "aria-hidden": "true" });
  const track = html(
    "div",
    {
      class: "track",
      role: "slider",
      tabindex: 0,
      "aria-label": "Iteration",
      "aria-valuemin": 1,
      "aria-valuenow": 1,
      "data-testid": "timeline",
    },
    canvas,
    marks,
    cursor,
    tip,
  );
  fill(part("timeline"), rows, track);

  /** @param {string | bigint} iteration */
  const share = (iteration) => (Number(iteration) - 0.5) / Number(extentOf(store.state));

  /** @param {PointerEvent} event */
  function point(event) {
    const { left, width } = track.getBoundingClientRect();
    const total = extentOf(store.state);
    const fraction = Math.max(0, Math.min((event.clientX - left) / width, 1));
    const found = BigInt(Math.floor(fraction * Number(total))) + 1n;
    const iteration = found > total ? total : found;
    tip.hidden = false;
    tip.style.setProperty("--at", String(fraction));
    setText(tip, grouped(iteration));
    if (track.hasPointerCapture(event.pointerId)) player.goTo(iteration);
  }
  track.addEventListener("pointerdown", (event) => {
    if (event.button || !store.state.timeline) return;
    event.preventDefault();
    track.setPointerCapture(event.pointerId);
    point(event);
  });
  track.addEventListener("pointermove", point);
  track.addEventListener("pointerleave", () => {
    tip.hidden = true;
  });

  function paint() {
    const { timeline, opened, run } = store.state;
    const algorithm = algorithmOf(opened);
    setAttribute(track, "aria-label", stepName(algorithm));
    paintTimeline(canvas, timeline, Number(extentOf(store.state)), opened?.nodes ?? 1, algorithm);
    if (!timeline) return;
    const { counters = [] } = timeline;
    const names = counters.length ? counters : shownBits(timeline).map(({ bit }) => `bit ${bit}`);
    const bits = names.length;
    const shown = !bits ? algorithm.levels : bits > 4 ? [names[0], names[bits - 1]] : names;
    rows.classList.toggle("ends", !bits || bits > 4);
    fill(rows, ...shown.map((name) => html("span", {}, name)));
    fill(
      marks,
      ...readBranch(run.branch).map(({ iteration }) => {
        const mark = html("i");
        mark.style.setProperty("left", `${100 * share(iteration)}%`);
        return mark;
      }),
    );
  }
  store.watch(["timeline", "opened"], paint);
  new ResizeObserver(paint).observe(track);
  new MutationObserver(paint).observe(document.documentElement, { attributeFilter: ["data-theme"] });

  store.watch(["frame", "timeline"], (state) => {
    const iteration = state.frame?.iteration ?? "1";
    cursor.hidden = !state.timeline;
    cursor.style.setProperty("transform", `translateX(${100 * share(iteration)}%)`);
    setAttribute(track, "aria-valuenow", iteration);
    setAttribute(track, "aria-valuemax", String(extentOf(state)));
    setAttribute(track, "aria-valuetext", `${algorithmOf(state.opened).step} ${grouped(iteration)}`);
  });
}
