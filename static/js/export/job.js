/** How long an export may keep the page from answering. */
const TURN_MS = 12;

/** An export under way. It works in short turns, tells how far it is, and can be cancelled. */
export class Job {
  #controller = new AbortController();
  #turnStarted = performance.now();
  /** Where it is in a talk. @type {{place: number, count: number} | null} */
  scene = null;

  /** @param {(stage: string, done: number, total: number) => void} report */
  constructor(report) {
    this.report = report;
    this.signal = this.#controller.signal;
  }

  cancel() {
    this.#controller.abort();
  }

  /** Let the page have its turn if one is due. Throws if the job is cancelled. */
  async rest() {
    if (performance.now() - this.#turnStarted > TURN_MS) {
      // Unlike a timer, a message is not held back while the tab is hidden.
      const { port1, port2 } = new MessageChannel();
      await new Promise((resume) => {
        port1.onmessage = resume;
        port2.postMessage(null);
      });
      port1.close();
      this.#turnStarted = performance.now();
    }
    this.signal.throwIfAborted();
  }

  /** @param {string} stage @param {number} done @param {number} total */
  reach(stage, done, total) {
    this.signal.throwIfAborted();
    this.report(stage, done, total);
    return this.rest();
  }
}
