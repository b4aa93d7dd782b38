/** @import { WritableStore } from "./store.js" */
/** @import { Highlight, Inspection, Source } from "./types.js" */
import { newestOnly } from "./requests.js";

/** @param {string[]} play @returns {[string, string][]} */
const edgesOf = (play) => play.slice(1).map((id, step) => [play[step], id]);

/** @param {{play: string[], detour?: string[]}} inspection @returns {Highlight} */
export const playOf = ({ play, detour = [] }) => ({
  tone: "play",
  nodes: play,
  edges: edgesOf(play),
  detour: edgesOf(detour),
});

/**
 * Keep `inspection`, and the play that lights up, true to the selection and the frame.
 * @param {WritableStore} store
 * @param {Source} source
 */
export function keepInspection(store, source) {
  /** @param {Inspection | null} inspection */
  function show(inspection, inspectionRefused = store.state.inspectionRefused) {
    const flaw = store.state.highlight?.tone === "flaw" ? store.state.highlight : null;
    store.set({ inspection, inspectionRefused, highlight: inspection ? playOf(inspection) : flaw });
  }
  const ask = newestOnly(source, show, ({ message }) => show(null, message));
  store.watch(["selection", "frame", "following"], ({ selection, frame, run, inspection, following }) => {
    const request = selection && frame && { op: "inspect", run, iteration: frame.iteration, ...selection };
    ask(following ? null : request);
    if (!selection && inspection) show(null);
  });
}
