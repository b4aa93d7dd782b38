// Pictures as a looping GIF. Each frame holds only the pixels that changed.
/** @import { Shot } from "../../picture/graph.js" */
/** @import { Job } from "../job.js" */
/** @import { Sheet } from "../sheet/sheet.js" */
import { GIFEncoder, nearestColorIndex } from "gifenc";
import { paletteOf } from "../../graph/theme.js";
import { channels } from "./numbers.js";
import { paint } from "./raster.js";

/** Browsers slow down any frame that is shorter. */
const MIN_DELAY_MS = 20;
const LAST_FRAME_MS = 2000;
/** Up to this speed, each new move flows out of its node, in a few frames. */
const MAX_FLOWING_SPEED = 3;
const FLOW = { shares: [0.12, 0.36, 0.64, 0.88], milliseconds: 50 };
const UNCHANGED = 255;
const LEAVE_IN_PLACE = 1;
const INKS = "ink quiet strategy reply next improving forced carry digit digit-set".split(" ");
/** What the inks are drawn on, each with the number of shades that smooth their edges there. */
const GROUNDS = { paper: 7, "column-set": 4, lane: 4, ring: 2, play: 2 };

/** The theme's colours, exactly, and the shades between them. @param {Record<string, string>} palette */
function colourTable(palette) {
  /** @param {string} ground @param {string} ink @param {number} count */
  const shades = (ground, ink, count) => {
    const [from, to] = [channels(palette[ground]), channels(palette[ink])];
    return Array.from({ length: count }, (_, step) =>
      from.map((value, place) => Math.round(value + (to[place] - value) * ((step + 1) / (count + 1)))),
    );
  };
  return [
    ...Object.entries(palette).flatMap(([name, hex]) => (name.endsWith("-faded") ? [] : [channels(hex)])),
    ...Object.entries(GROUNDS).flatMap(([ground, count]) =>
      INKS.flatMap((ink) => shades(ground, ink, count)),
    ),
    ...["idle", "ring", "good", "play"].flatMap((ink) => shades("paper", ink, 3)),
  ];
}

/** @param {Shot[]} shots @param {number} speed @returns {{shot: Shot, delay: number}[]} */
function timed(shots, speed) {
  const interval = Math.max(MIN_DELAY_MS, 1000 / speed);
  const shares = speed <= MAX_FLOWING_SPEED ? FLOW.shares : [];
  return shots.flatMap((shot, place) => {
    const edges = shots[place + 1]?.frame.edges;
    if (edges === undefined) return [{ shot, delay: Math.max(interval, LAST_FRAME_MS) }];
    return [
      { shot, delay: interval - shares.length * FLOW.milliseconds },
      ...shares.map((share) => ({ shot: { ...shot, towards: { edges, share } }, delay: FLOW.milliseconds })),
    ];
  });
}

/**
 * @param {Sheet} sheet
 * @param {Shot[]} shots
 * @param {Job} job
 * @param {{speed: number, pixels: number}} options Iterations a second, and the length of the longer side.
 */
export async function toGif(sheet, shots, job, { speed, pixels }) {
  const table = colourTable(paletteOf(sheet.setting.theme));
  const palette = Array.from({ length: UNCHANGED + 1 }, (_, index) => table[index] ?? table[0]);
  /** @type {Map<number, number>} */
  const nearest = new Map();
  const canvas = document.createElement("canvas");
  const encoder = GIFEncoder();
  const frames = timed(shots, speed);
  /** @type {Int32Array} */
  let before = new Int32Array();

  for (const [place, { shot, delay }] of frames.entries()) {
    await job.reach("Drawing", Math.floor((place * shots.length) / frames.length), shots.length);
    const pen = paint(canvas, sheet.picture(shot), pixels / Math.max(sheet.width, sheet.height));
    const { data, width, height } = pen.getImageData(0, 0, canvas.width, canvas.height);
    await job.rest();
    const colours = new Int32Array(data.buffer);
    const indices = new Uint8Array(colours.length).fill(UNCHANGED);
    for (let pixel = 0; pixel < colours.length; pixel++) {
      const colour = colours[pixel];
      if (place && colour === before[pixel]) continue;
      let index = nearest.get(colour);
      if (index === undefined) {
        index = nearestColorIndex(table, [...data.subarray(4 * pixel, 4 * pixel + 3)]);
        nearest.set(colour, index);
      }
      indices[pixel] = index;
    }
    before = colours;
    encoder.writeFrame(indices, width, height, {
      palette: place ? undefined : palette,
      delay,
      transparent: place > 0,
      transparentIndex: UNCHANGED,
      dispose: LEAVE_IN_PLACE,
    });
  }
  encoder.finish();
  return new Blob([encoder.bytes()], { type: "image/gif" });
}
