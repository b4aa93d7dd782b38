// Paints a run's timeline: the counter's waveform, a row a bit; in other games, the algorithm's two levels.
/** @import { Timeline } from "../core/types.js" */

const [ROW_GAP, COUNTER_GAP] = [2, 5];
const MAX_ROWS = 10;

/**
 * The bits that get a row, highest first. Of a long counter these are the highest that ever change;
 * the lower ones flicker too fast to draw.
 * @param {Timeline} timeline
 */
export function shownBits({ waveform, counters = [] }) {
  const count = Math.max(counters.length, 1);
  const [length, most] = [waveform.length / count, Math.floor(MAX_ROWS / count)];
  const rows = waveform.map((letters, row) => {
    return { counter: Math.floor(row / length), bit: length - 1 - (row % length), letters };
  });
  const alive = rows.filter(({ letters }) => /[1~]/.test(letters)).map(({ bit }) => bit);
  const highest = Math.max(most - 1, ...alive);
  return rows.filter(({ bit }) => bit <= highest && bit > highest - most);
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Timeline | null} timeline
 * @param {number} total The number of iterations that the canvas's width stands for.
 * @param {number} nodes
 * @param {{valued: boolean}} [algorithm] With valuations, the levels are the switches and player 0's region.
 */
export function paintTimeline(canvas, timeline, total, nodes, { valued } = { valued: true }) {
  const ratio = devicePixelRatio;
  const [width, height] = [Math.round(canvas.clientWidth * ratio), Math.round(canvas.clientHeight * ratio)];
  Object.assign(canvas, { width, height });
  const pen = canvas.getContext("2d");
  if (!pen || !timeline) return;
  const style = getComputedStyle(canvas);
  const lefts = [...timeline.firsts.map(Number), Number(timeline.reached) + 1].map((iteration) =>
    Math.round(((iteration - 1) / total) * width),
  );
  /** @param {string} colour @param {number} from @param {number} to @param {number} top @param {number} tall */
  const bar = (colour, from, to, top, tall) => {
    pen.fillStyle = style.getPropertyValue(colour);
    pen.fillRect(lefts[from], top, lefts[to] - lefts[from], tall);
  };
  const spans = timeline.firsts.length;

  const bits = shownBits(timeline);
  const rows = bits.length;
  const gap = Math.round((rows <= 6 ? ROW_GAP : 1) * ratio);
  const between = COUNTER_GAP * ratio;
  const pitch = (height + gap - between * (bits.at(-1)?.counter ?? 0)) / rows;
  for (const [row, { counter, letters }] of bits.entries()) {
    const [top, bottom] = [row, row + 1].map((edge) => Math.round(edge * pitch + counter * between));
    bar("--wave-off", 0, spans, top, bottom - top - gap);
    for (const { 0: stretch, index } of letters.matchAll(/1+|~+/g)) {
      bar(
        stretch[0] === "1" ? "--wave-on" : "--wave-mixed",
        index,
        index + stretch.length,
        top,
        bottom - top - gap,
      );
    }
  }
  if (rows) return;

  const most = Math.max(1, ...timeline.switches);
  const band = Math.round(height * 0.3);
  const upper = height - band - ROW_GAP * ratio;
  bar("--wave-off", 0, spans, 0, upper);
  const full = Math.max(nodes, ...timeline.even);
  for (const [span, even] of timeline.even.entries()) {
    const share = Math.round((even / full) * band);
    const tall = Math.round((timeline.switches[span] / most) ** (valued ? 0.5 : 1) * upper);
    bar("--wave-switches", span, span + 1, upper - tall, tall);
    bar(valued ? "--wave-odd" : "--wave-off", span, span + 1, height - band, band - share);
    bar(valued ? "--wave-even" : "--wave-on", span, span + 1, height - share, share);
    if (width / total > 8 * ratio) pen.clearRect(lefts[span + 1] - ratio, 0, ratio, height);
  }
}
