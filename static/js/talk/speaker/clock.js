import { part, setText } from "../../ui/dom.js";
import { recall, remember } from "../../ui/memory.js";

const KEY = "speaker-clock-1";
const TICK_MS = 250;

/** As 7:05, or 1:07:05. @param {number} milliseconds */
function durationOf(milliseconds) {
  const seconds = Math.max(0, Math.floor(milliseconds / 1000));
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const two = (/** @type {number} */ count) => String(count).padStart(2, "0");
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(seconds % 60)}`;
}

/** The time of day, and the time since the window was opened or the clock was reset. A reload keeps it. */
export function mountClock() {
  const timeOfDay = new Intl.DateTimeFormat(undefined, { hour: "numeric", minute: "2-digit" });
  let start = 0;
  function show() {
    setText(part("elapsed"), durationOf(Date.now() - start));
    setText(part("time"), timeOfDay.format(Date.now()));
  }
  /** @param {number} time */
  function startAt(time) {
    start = time;
    remember(KEY, String(start), "sessionStorage");
    show();
  }
  startAt(Number(recall(KEY, "sessionStorage")) || Date.now());
  part("reset").addEventListener("click", () => startAt(Date.now()));
  setInterval(show, TICK_MS);
}
