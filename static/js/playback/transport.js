/** @import { Page } from "../app/page.js" */
/** @import { Command } from "../core/commands.js" */

import {
  ChevronFirst,
  ChevronLast,
  ChevronLeft,
  ChevronRight,
  ChevronsLeft,
  ChevronsRight,
  Pause,
  Play,
  RotateCcw,
} from "lucide";
import { algorithmOf } from "../core/algorithm.js";
import { SPEEDS } from "../core/speeds.js";
import { fill, html, icon, part, setAttribute, setText } from "../ui/dom.js";
import { commandButton } from "../ui/shell.js";
import { speedName } from "../ui/words.js";

/** The playback buttons, the speed, and their keys. @param {Page} page */
export function mountTransport({ store, player, commands }) {
  /** @param {string} id @param {string} title @param {string[]} keys @param {() => unknown} run @param {Command["icon"]} [shape] */
  const add = (id, title, keys, run, shape) =>
    commands.add({ id, title, keys, run, icon: shape, group: "Playback" });
  /** @param {"next-tick" | "previous-tick"} tick */
  const seekTick = (tick) => store.state.frame?.counter && player.seek(tick);
  const buttons = [
    add("first", "First iteration", ["Home"], () => player.goTo(1n), ChevronFirst),
    add(
      "previous-tick",
      "Previous tick",
      ["Shift+ArrowLeft", "ArrowUp"],
      () => seekTick("previous-tick"),
      ChevronsLeft,
    ),
    add("back", "Step back", ["ArrowLeft", "PageUp"], () => player.back(), ChevronLeft),
    add("play", "Play or pause", [" "], () => player.toggle(), Play),
    add("forward", "Step forward", ["ArrowRight", "PageDown"], () => player.forward(), ChevronRight),
    add(
      "next-tick",
      "Next tick",
      ["Shift+ArrowRight", "ArrowDown"],
      () => seekTick("next-tick"),
      ChevronsRight,
    ),
    add("last", "Last iteration", ["End"], () => player.seek("last"), ChevronLast),
  ].map((command) => commandButton(command));
  add("faster", "Faster", ["+", "="], () => player.changeSpeed(1));
  add("slower", "Slower", ["-", "_"], () => player.changeSpeed(-1));
  const [first, previousTick, , play, , nextTick, last] = buttons;

  /** @type {HTMLInputElement} */
  const slider = html("input", {
    type: "range",
    min: 0,
    max: SPEEDS.length - 1,
    "aria-label": "Speed",
    oninput: () => player.setSpeed(SPEEDS[slider.valueAsNumber]),
  });
  const reading = html("span", { "data-testid": "speed" });
  fill(
    part("controls"),
    html("div", { class: "buttons" }, ...buttons),
    html("div", { class: "speed" }, slider, reading),
  );

  store.watch(["opened"], ({ opened }) => {
    for (const end of [first, last])
      for (const name of ["title", "aria-label"])
        setAttribute(end, name, end.getAttribute(name)?.replace(/ \w+/, ` ${algorithmOf(opened).step}`));
  });
  store.watch(["speed"], ({ speed }) => {
    const notch = SPEEDS.findIndex((each) => each >= speed);
    slider.value = String(notch);
    setText(reading, speedName(speed));
    setAttribute(slider, "aria-valuetext", speedName(speed));
  });
  store.watch(["playing", "frame"], ({ playing, frame }) => {
    const name = playing ? "Pause" : frame?.outcome ? "Play again" : "Play";
    if (play.getAttribute("aria-label") !== name) {
      play.setAttribute("aria-label", name);
      fill(play, icon(playing ? Pause : frame?.outcome ? RotateCcw : Play));
    }
    for (const button of [previousTick, nextTick]) setAttribute(button, "disabled", !frame?.counter);
  });
}
