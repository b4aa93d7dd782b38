// For tests/families/test_layouts.py: reads a list of scenes, and prints what it finds in each one's drawing.
import { json } from "node:stream/consumers";
import { boxAround, extentOf, holds } from "../../../static/js/geometry/boxes.js";
import { nodeMarks } from "../../../static/js/picture/nodes.js";
import { collisions, placed } from "../scenes.js";

/** The camera's, on the left and right and half of it above and below. */
const MARGIN = 14;
const MOST_JUDGED_BITS = 5;
/** What presenter mode leaves of 1920×1080, under a legend of two lines. */
const STAGE = [1920, 800];

/** In pixels, when the drawing fills the stage of a 1920×1080 screen. */
function smallestName(geometry) {
  const [, , width, height] = extentOf(geometry.activeRegion(null));
  const scale = Math.min((STAGE[0] - 2 * MARGIN) / width, (STAGE[1] - MARGIN) / height);
  const names = geometry.shapes
    .flatMap((_, place) => nodeMarks(geometry, place, "", { priorities: true }))
    .filter(({ style }) => /\b(long-)?name\b/.test(style));
  return scale * Math.min(...names.map(({ size }) => size));
}

/** The nodes that are out of view at a step that acts on them alone. */
function missed(geometry) {
  return geometry.scene.nodes
    .filter(({ id }, place) => {
      const edges = `${".".repeat(geometry.leaving[place][0])}n`;
      const node = boxAround([geometry.centre(place)]);
      return [{ edges }, { edges: "", at: id }].some((step) => !holds(geometry.activeRegion(step), node));
    })
    .map(({ name }) => name);
}

function judge(scene) {
  const geometry = placed(scene);
  const { layout } = geometry;
  const isPlaced = (role) => role && layout.position(role)?.every(Number.isFinite);
  return {
    unplaced: scene.nodes.filter(({ role, host }) => host === undefined && !isPlaced(role)),
    digits: layout.digits.length,
    outlines: layout.outlines.length,
    collisions: scene.bits <= MOST_JUDGED_BITS ? collisions(geometry) : null,
    follows: layout.follows,
    missed: missed(geometry),
    smallestName: smallestName(geometry),
  };
}

console.log(JSON.stringify((await json(process.stdin)).map(judge)));
