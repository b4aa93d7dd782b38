/** @import { Store } from "./store.js" */
/** @import { RunSpec, Source, Stream, Timeline } from "./types.js" */

const REFRESH_MS = 400;

/**
 * Keep `timeline` true to the run on screen, and let it grow when playing passes what is known.
 * @param {Store} store
 * @param {Source} source
 */
export function keepTimeline(store, source) {
  /** @type {Stream | null} */
  let stream = null;
  /** @type {RunSpec | null} */
  let requested = null;
  let busy = false;

  /** @param {RunSpec} run @param {boolean} ahead */
  function request(run, ahead) {
    stream?.cancel();
    busy = true;
    const asked = source.stream(
      { op: "timeline", run, ahead, credit: 2 },
      {
        item(/** @type {Timeline} */ timeline) {
          store.set({ timeline });
          asked.grant();
        },
        end: () => setTimeout(() => rest(asked), REFRESH_MS),
      },
    );
    stream = asked;
  }

  /** @param {Stream} finished */
  function rest(finished) {
    if (stream !== finished) return;
    busy = false;
    update();
  }

  function update() {
    const { run, frame, timeline, following } = store.state;
    if (following) {
      stream?.cancel();
      requested = null;
    }
    if (!frame || following) return;
    if (JSON.stringify(run) !== JSON.stringify(requested)) {
      requested = run;
      store.set({ timeline: null });
      request(run, true);
    } else if (
      !busy &&
      timeline &&
      !timeline.complete &&
      BigInt(frame.iteration) > BigInt(timeline.reached)
    ) {
      request(run, false);
    }
  }

  store.watch(["run", "frame", "following"], update);
}
