/** @import { Store } from "./store.js" */
/** @import { RunSpec, Source, State, Stream, Timeline } from "./types.js" */
import { isOpenedFor, nameOf } from "./algorithm.js";
import { WritableStore } from "./store.js";

const REFRESH_MS = 400;

/** How many iterations a timeline's width stands for. One of unknown length leaves space ahead. @param {State} state */
export function extentOf({ timeline, frame }) {
  const [reached, at] = [BigInt(timeline?.reached ?? 1), BigInt(frame?.iteration ?? 1)];
  return timeline?.complete ? reached : ((at > reached ? at : reached) * 11n) / 10n + 1n;
}

/**
 * Keep `timeline` true to the run on screen, and let it grow when playing passes what is known.
 * @param {WritableStore} store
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

/**
 * A store for one side of a race. It follows the page's, and keeps a timeline of its own.
 * @param {Store} page
 * @param {Source} source
 * @param {number} side
 * @returns {Store}
 */
export function sideStore(page, source, side) {
  const store = new WritableStore();
  keepTimeline(store, source);
  /** @type {State["opened"]} The page's, from which the side's was made. */
  let shared = null;
  page.watch(["opened", "geometry", "frame", "playing", "speed", "layers"], (state) => {
    const { geometry, frame, playing, speed, layers } = state;
    const own = frame?.sides?.[side];
    let { opened } = store.state;
    if (state.opened !== shared || (own && opened && !isOpenedFor(own.run, opened)))
      opened = state.opened && { ...state.opened, algorithm: nameOf(own?.run ?? state.run, state.opened) };
    shared = state.opened;
    store.set({ opened, geometry, playing, speed, layers, ...own });
  });
  return store;
}
