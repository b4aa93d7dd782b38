// What the main page and the speaker's window tell each other. It goes from window to window, never by the server.
/** @import { Talk } from "../file.js" */

/**
 * From the main page.
 * @typedef {object} Report
 * @property {Talk | null} [talk] Only when it is new to the window.
 * @property {number} place That of the scene on screen; -1 if the talk is not playing.
 * @property {string} status The frame on screen, or what hides it.
 * @property {boolean} hidden Whether something hides it.
 * @property {boolean} presenting
 * @property {string} screen The one that the main page is on.
 * @property {string} theme
 */

/**
 * From the speaker's window. It also sends one with no order now and then, by which a reloaded main page finds it.
 * @typedef {object} Order
 * @property {boolean} knowsTalk
 * @property {KeyboardEventInit} [key] A key that was pressed there.
 * @property {number} [show] The place of a scene to go to.
 */

/** @typedef {{report: Report, order: Order, scene: {talk: Talk, place: number}}} Messages */

/** @template {keyof Messages} Kind @param {Window} to @param {Kind} kind @param {Messages[Kind]} content */
export const post = (to, kind, content) => to.postMessage({ [kind]: content }, location.origin);

/**
 * Only this server's pages are heard.
 * @template {keyof Messages} Kind
 * @param {Kind} kind
 * @param {(content: Messages[Kind], from: Window) => void} take
 */
export function listen(kind, take) {
  addEventListener("message", ({ origin, data, source }) => {
    if (origin === location.origin && source && data?.[kind])
      take(data[kind], /** @type {Window} */ (source));
  });
}

/** Tells this window's screen from the others. */
export function screenName() {
  const { availLeft, availTop, width, height } = /** @type {Screen & Record<string, number>} */ (screen);
  return String([availLeft, availTop, width, height]);
}
