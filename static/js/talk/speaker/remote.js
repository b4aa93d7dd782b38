/** @import { Talk } from "../file.js" */
/** @import { Order, Report } from "./messages.js" */
import { Watched } from "../../core/watched.js";
import { listen, post } from "./messages.js";

const CALL_MS = 500;
/** After so many calls with no answer, the main page is taken to be away. */
const PATIENCE = 8;

/** Whether a key is for the browser or for this window's buttons. @param {KeyboardEvent} event */
function staysHere({ key, ctrlKey, metaKey, altKey, target }) {
  if (ctrlKey || metaKey || (altKey && !/^[[\]<>]$/.test(key))) return true;
  if (/^(Tab|Shift|Control|Alt|AltGraph|Meta|F\d+)$/.test(key)) return true;
  return [" ", "Enter"].includes(key) && target instanceof Element && target.matches("button, a");
}

/** The speaker's window's hold on the page that opened it, which lasts through a reload of either. */
export class Remote extends Watched {
  /** @type {Talk | null} */
  talk = null;
  /** @type {Report | null} The last one. */
  report = null;
  #unanswered = 0;

  constructor() {
    super();
    listen("report", (report, from) => {
      if (from !== window.opener) return;
      if (report.talk !== undefined) this.talk = report.talk;
      this.report = report;
      this.#unanswered = 0;
      this.changed();
    });
    addEventListener("keydown", (event) => {
      if (staysHere(event)) return;
      event.preventDefault();
      this.order({ key: { key: event.key, shiftKey: event.shiftKey } });
    });
    // A button that was clicked gives Space back to the talk.
    addEventListener("click", ({ detail }) => {
      if (detail && document.activeElement instanceof HTMLElement) document.activeElement.blur();
    });
    setInterval(() => {
      this.#unanswered += 1;
      this.order({});
      if (this.isAway) this.changed();
    }, CALL_MS);
    this.order({});
  }

  /** Whether the main page was closed, or there never was one. */
  get isAlone() {
    return !window.opener || window.opener.closed;
  }

  get isAway() {
    return this.isAlone || this.#unanswered > PATIENCE;
  }

  /** @param {Omit<Order, "knowsTalk">} order */
  order(order) {
    if (!this.isAlone) post(window.opener, "order", { ...order, knowsTalk: Boolean(this.report) });
  }
}
