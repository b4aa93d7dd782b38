/** @import { Listener, Source } from "./types.js" */
import { io } from "socket.io-client";

const MAX_RETRIES = 8;

/**
 * The websocket. Every request is a pure question, so those still open are simply asked again after a
 * reconnect, whichever server answers then.
 * @implements {Source}
 */
export class Connection {
  /**
   * A server forgets drafts. Whoever can bring a game back returns a promise, after which the request that
   * named it is made again, and its listener never hears of the refusal.
   * @type {((game: string) => Promise<unknown> | null)[]}
   */
  suppliers = [];
  /** @type {Map<number, {request: Record<string, any>, listener: Listener, retries: number}>} */
  #open = new Map();
  /** @type {((online: boolean) => void)[]} */
  #statusListeners = [];
  #lastId = 0;

  constructor() {
    this.socket = io({ transports: ["websocket"], reconnectionDelay: 250, reconnectionDelayMax: 2000 });
    this.socket.on("connect", () => {
      const waiting = [...this.#open.keys()];
      this.#announce(true);
      for (const id of waiting) this.#send(id);
    });
    this.socket.on("disconnect", () => this.#announce(false));
    this.socket.on("connect_error", () => this.#announce(false));
    for (const event of /** @type {const} */ (["item", "progress", "end", "refused"])) {
      this.socket.on(event, (/** @type {{id: number, data: any}} */ { id, data }) => {
        if (event === "refused" && data.code === "unknown-game" && this.#retry(id)) return;
        const listener = this.#open.get(id)?.listener;
        if (event === "end" || event === "refused") this.#open.delete(id);
        listener?.[event]?.(data);
      });
    }
  }

  /** @type {Source["stream"]} */
  stream(request, listener) {
    const id = ++this.#lastId;
    this.#open.set(id, { request, listener, retries: 0 });
    this.#send(id);
    return {
      grant: (count = 1) => {
        if (this.#open.has(id)) this.tell("grant", { id, count });
      },
      cancel: () => {
        if (this.#open.delete(id)) this.tell("cancel", { id });
      },
    };
  }

  /**
   * Send an event that has no answer. Without a connection it is dropped, since the next one starts afresh.
   * @param {string} event
   * @param {Record<string, unknown>} message
   */
  tell(event, message) {
    if (this.socket.connected) this.socket.emit(event, message);
  }

  /**
   * Hear an event that the server sends of its own accord.
   * @param {string} event
   * @param {(message: any) => void} listener
   */
  on(event, listener) {
    this.socket.on(event, listener);
  }

  /** @type {Source["onStatus"]} */
  onStatus(listener) {
    this.#statusListeners.push(listener);
  }

  /** @param {boolean} online */
  #announce(online) {
    for (const listener of this.#statusListeners) listener(online);
  }

  /** @param {number} id @returns {boolean} Whether the request will be made again. */
  #retry(id) {
    const [open, socketId] = [this.#open.get(id), this.socket.id];
    if (!open || open.retries++ >= MAX_RETRIES) return false;
    // A new connection has asked again by itself.
    const again = () => this.socket.id === socketId && this.#send(id);
    return this.suppliers.some((supply) => supply(open.request.run?.game)?.then(again, again));
  }

  /** @param {number} id */
  #send(id) {
    const open = this.#open.get(id);
    if (open) this.tell("ask", { ...open.request, id });
  }
}
