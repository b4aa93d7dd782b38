// Long work is written as a generator, which yields wherever it may pause.

/** So short that a turn and a refresh together fit into a sixtieth of a second. */
const TURN_MS = 4;

/** @template T @param {Generator<void, T>} work @returns {T} */
export function atOnce(work) {
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

/** Await it to end one task and go on in the next. */
export const nextTask = () => inTurns((function* () {})());

/**
 * In short tasks, between which the page can paint and take input.
 * @template T
 * @param {Generator<void, T>} work
 * @param {AbortSignal} [signal] Once aborted, the work is dropped and the promise never settles.
 * @returns {Promise<T>}
 */
export function inTurns(work, signal) {
  return new Promise((resolve, reject) => {
    // Unlike a timer's, a message's task comes without delay, in a hidden tab too.
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      try {
        for (const due = performance.now() + TURN_MS; !signal?.aborted; ) {
          const { done, value } = work.next();
          if (done) resolve(value);
          if (done) break;
          if (performance.now() > due) return port2.postMessage(null);
        }
      } catch (error) {
        reject(error);
      }
      port1.close();
    };
    port2.postMessage(null);
  });
}
