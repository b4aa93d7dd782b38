import { button } from "../ui/controls.js";
import { html, setText } from "../ui/dom.js";
import { showBanner } from "../ui/toasts.js";

/** A banner over the graph for as long as some work takes. */
export class Busy {
  #text = html("span");
  #bar = html("progress", { "aria-label": "Progress" });
  #banner;
  #ending = new AbortController();
  /** Fires when the banner goes, so that a request can stop with it. */
  signal = this.#ending.signal;

  /** @param {string} text @param {() => void} [cancel] */
  constructor(text, cancel) {
    this.#banner = showBanner("busy", this.#text, this.#bar, cancel && button("Cancel", cancel));
    this.say(text);
  }

  get ended() {
    return this.signal.aborted;
  }

  /** @param {string} text @param {number} [fraction] How much is done, if that is known. */
  say(text, fraction) {
    setText(this.#text, text);
    this.#bar.hidden = fraction === undefined;
    this.#bar.value = fraction ?? 0;
  }

  end() {
    this.#banner.remove();
    this.#ending.abort();
  }
}
