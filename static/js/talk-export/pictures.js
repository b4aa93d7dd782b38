// A scene's pictures, as the single exports would draw them: its frame, or the first and last of its range.
/** @import { Frame, Point } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Picture, Setting } from "../export/sheet/sheet.js" */
/** @import { TalkOrder, Staged } from "./staging.js" */
import { algorithmOf } from "../core/algorithm.js";
import { playOf } from "../core/inspection.js";
import { refusalOf } from "../core/requests.js";
import { bared, viewOf } from "../core/view.js";
import { follow } from "../export/recording/recorder.js";
import { pictureOf } from "../export/sheet/sheet.js";
import { layOutGraph } from "../graph/layouts/placing.js";
import { layOutPlays } from "../plays/geometry.js";
import { closeUpOf, seenBy } from "../talk/close-up.js";
import { spotlit } from "../talk/names.js";

/** @type {Point} What the plays are laid out to fill. */
const STAGE = [1300, 640];

/** @param {Staged} staged @returns {Promise<Frame[]>} */
async function endsOf({ scene, look, first, frameAt, tell }) {
  const { until } = scene.directions;
  if (!until || first.outcome || look.view === "game") return [first];
  try {
    return [first, await frameAt(until === "end" ? { seek: "last" } : { start: until })];
  } catch (error) {
    tell(`its last picture is left out, since ${refusalOf(error).message}`);
    return [first];
  }
}

/** @param {TalkOrder} order @param {Staged} staged @returns {Promise<Picture[]>} */
export async function picturesOf({ app, job }, staged) {
  const {
    scene,
    look,
    opened,
    framing: { run },
    selection,
  } = staged;
  const { slide } = scene;
  const frames = await endsOf(staged);
  const timeline = await staged.timeline();
  const kept = [selection?.node, selection?.successor].flatMap((id) => id ?? []);
  const folding = { stage: STAGE, opened: look.unfolded, kept };
  /** @type {Geometry | null} */
  let geometry = null;
  const pictures = [];
  for (const frame of frames) {
    await job.reach("Drawing", pictures.length, frames.length);
    const view = viewOf({ ...look, opened, frame });
    if (view === "plays")
      geometry = layOutPlays(frame.scene ?? opened.scene, frame, { ...folding, previous: geometry });
    else geometry ??= await layOutGraph(opened.scene, look.layout, job.signal);
    const { ids } = spotlit(slide.spotlight, geometry.scene.nodes);
    /** @type {Setting} */
    const setting = {
      geometry,
      layers: look.layers,
      selection,
      spotlight: ids.length ? ids : null,
      title: app.pictureTitle(opened, view === "game" ? null : run),
      algorithm: algorithmOf(opened),
      parity: opened.parity,
      edges: opened.edges,
      total: timeline?.complete ? timeline.reached : null,
      theme: "light",
      view: seenBy(geometry, slide.camera) ?? (slide.closeUp ? closeUpOf(geometry, ids) : null),
      worded: true,
    };
    const request = selection &&
      view !== "game" && { op: "inspect", run, iteration: frame.iteration, ...selection };
    const highlight = request ? playOf(await follow(app.source, request, job)) : null;
    pictures.push(pictureOf(setting, { frame: view === "game" ? bared(frame) : frame, highlight }));
  }
  return pictures;
}
