// A talk as one HTML file: the talk's player, with a recording for each scene.
/** @import { Recording } from "../export/recording/recorded.js" */
/** @import { TalkScene } from "../talk/file.js" */
/** @import { TalkOrder, Staged } from "./staging.js" */
import { algorithmOf } from "../core/algorithm.js";
import { viewOf } from "../core/view.js";
import { FORMATS, mostInspected, mostIterations } from "../export/order.js";
import { RECORDING_VERSION } from "../export/recording/recorded.js";
import { record } from "../export/recording/recorder.js";
import { fetchPlayer, pack, packRecording } from "../export/writers/html.js";
import { layOutGraph } from "../graph/layouts/placing.js";
import { counted, grouped } from "../ui/words.js";
import { eachScene } from "./staging.js";

/**
 * @typedef {object} RecordedTalk
 * @property {number} version
 * @property {string} title
 * @property {(TalkScene & {recording: string})[]} scenes Each with its recording, packed by itself.
 */

const VERSION = 1;
/** In a scene of up to so many iterations any node can be inspected; in a longer one, only the scene's own. */
const MAX_INSPECTED = 12;
/** Likewise for its nodes: inspecting all of G₆₄ would take longer than the rest of a talk. */
const MAX_INSPECTED_NODES = 500;

/** The scene's range, or as much of it as a file holds. @param {TalkOrder} order @param {Staged} staged */
async function recordRange({ app, job }, { scene, opened, framing, first, selection, tell }) {
  const { until } = scene.directions;
  const drawn = first.scene ?? opened.scene;
  const most = mostIterations(FORMATS.html, drawn);
  const start = first.iteration;
  const wanted = until === "end" ? Infinity : Math.max(1, Number(BigInt(until || start) - BigInt(start)) + 1);
  const isSmall = drawn.nodes.length <= MAX_INSPECTED_NODES;
  const inspected = isSmall && wanted <= Math.min(MAX_INSPECTED, mostInspected(drawn));
  const ids = [selection?.node, selection?.successor].filter(Boolean);
  const request = { ...framing, start, count: Math.min(wanted, most), inspected, selection: ids };
  const takes = await record(app.source, request, job);
  const { iteration, outcome } = takes[takes.length - 1].frame;
  const { step } = algorithmOf(opened);
  if (wanted > most && !outcome)
    tell(
      `it stops at ${step} ${grouped(iteration)}, since a scene of this game holds at most ${counted(most, step)}`,
    );
  return takes;
}

/** @param {TalkOrder} order @param {Staged} staged @returns {Promise<RecordedTalk["scenes"][number]>} */
async function recordScene(order, staged) {
  const { job } = order;
  const { scene, look, opened, framing, first, selection } = staged;
  const takes = await recordRange(order, staged);
  const isForest = algorithmOf(opened).valued && viewOf({ ...look, opened, frame: first }) === "plays";
  /** @type {Recording} */
  const recording = {
    version: RECORDING_VERSION,
    run: framing.run,
    opened: staged.answer,
    placement: isForest ? null : (await layOutGraph(opened.scene, look.layout, job.signal)).placement,
    layers: look.layers,
    speed: look.speed,
    timeline: await staged.timeline(),
    frames: takes.map(({ frame }) => frame),
    inspections: takes.flatMap(({ inspections }) => inspections ?? []),
    uninspected: "in a long or large scene, this file can inspect only what the scene selects",
    selection,
    selected: takes.flatMap(({ selected }) => selected ?? []),
    table: staged.table,
    growth: staged.chart?.points,
  };
  const { search, until, select, hand } = scene.directions;
  if (hand) staged.tell("its picture is there, but switching by hand needs the server");
  const words = new URLSearchParams(search);
  words.set("game", framing.run.game);
  const directions = { search: String(words), until, select, hand: false };
  return { ...scene, directions, recording: await packRecording(recording, job) };
}

/** @param {TalkOrder} order */
export async function toTalkFile(order) {
  const { talk, job } = order;
  const fileWith = await fetchPlayer("/api/talk/player", job);
  const scenes = await eachScene(order, (staged) => recordScene(order, staged));
  return fileWith(await pack({ version: VERSION, title: talk.title }, { scenes }, job));
}
