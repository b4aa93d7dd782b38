// The algorithm's two levels, such as switches and region sizes by iteration: two plots over one axis.
/** @import { App } from "../app/app.js" */
/** @import { Algorithm, Timeline } from "../core/types.js" */

import { scaleLinear, scaleSymlog } from "d3-scale";
import { algorithmOf } from "../core/algorithm.js";
import { fill, html, setAttribute, setText, svg } from "../ui/dom.js";
import { grouped } from "../ui/words.js";

const [WIDTH, HEIGHT] = [360, 186];
const [LEFT, RIGHT] = [52, WIDTH - 10];
const SWITCHES = { top: 8, bottom: 70 };
const REGIONS = { top: 88, bottom: 150 };
/** Above this, the first few iterations would flatten all the others on a linear axis. */
const MAX_LINEAR = 50;
const MAX_SEPARATE_BARS = 70;
const SHORT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

/** @typedef {(value: number) => number} Scale */

/** Each iteration is a bar of width one, centred on its number. @param {Timeline} timeline */
const iterationScale = ({ reached }) => scaleLinear([0.5, Number(reached) + 0.5], [LEFT, RIGHT]);

/** @param {number} most @returns {{scale: Scale, ticks: number[]}} */
function switchAxis(most) {
  const range = [SWITCHES.bottom, SWITCHES.top];
  if (most <= MAX_LINEAR) {
    const scale = scaleLinear([0, most], range).nice(3);
    return { scale, ticks: scale.ticks(3).filter(Number.isInteger) };
  }
  const decades = Math.ceil(Math.log10(most));
  const powers = Array.from({ length: decades }, (_, below) => 10 ** (decades - below));
  const ticks = decades > 4 ? powers.filter((power, place) => place % 2 === 0 && power > 10) : powers;
  return { scale: scaleSymlog([0, 10 ** decades], range), ticks: [0, ...ticks] };
}

/** @param {string} title @param {{top: number, bottom: number}} plot @param {Scale} scale @param {number[]} ticks */
const valueAxis = (title, { top, bottom }, scale, ticks) => [
  svg("text", { class: "axis-title", transform: `translate(10 ${(top + bottom) / 2}) rotate(-90)` }, title),
  ...ticks.flatMap((tick) => [
    svg("path", { class: "grid", d: `M${LEFT - 3} ${scale(tick)}H${RIGHT}` }),
    svg("text", { class: "value-tick", x: LEFT - 5, y: scale(tick) + 3.5 }, SHORT.format(tick)),
  ]),
];

/** @param {Timeline} timeline @param {number} nodes @param {Algorithm} algorithm */
function plot(timeline, nodes, { valued, levels, step }) {
  const { firsts, reached, switches, even, complete } = timeline;
  const across = iterationScale(timeline);
  const lefts = [...firsts.map(Number), Number(reached) + 1].map((first) => across(first - 0.5));
  const gap = firsts.length <= MAX_SEPARATE_BARS ? 0.5 : 0;
  /** @param {string} name @param {number[]} tops @param {number} base */
  const bars = (name, tops, base) =>
    svg("path", {
      class: name,
      d: tops
        .map((y, span) => `M${lefts[span] + gap} ${base}V${y}H${lefts[span + 1] - gap}V${base}Z`)
        .join(""),
    });
  const { scale, ticks } = switchAxis(Math.max(1, ...switches));
  const share = scaleLinear([0, nodes], [REGIONS.bottom, REGIONS.top]);
  const borders = even.map((count) => share(count));
  return [
    ...valueAxis(levels[0], SWITCHES, scale, ticks),
    ...valueAxis(valued ? "nodes" : levels[1], REGIONS, share, [0, Math.floor(nodes / 2), nodes]),
    bars(
      "switches",
      switches.map((count) => scale(count)),
      SWITCHES.bottom,
    ),
    ...(valued ? [bars("odd", borders, REGIONS.top)] : []),
    bars(valued ? "even" : "level", borders, REGIONS.bottom),
    ...across
      .ticks(5)
      .filter(Number.isInteger)
      .flatMap((tick) => [
        svg("path", { class: "grid", d: `M${across(tick)} ${REGIONS.bottom}v4` }),
        svg("text", { x: across(tick), y: REGIONS.bottom + 15 }, SHORT.format(tick)),
      ]),
    svg(
      "text",
      { class: "axis-title", x: (LEFT + RIGHT) / 2, y: HEIGHT - 5 },
      complete ? step : `${step}, as far as computed`,
    ),
  ];
}

/** The chart, and its legend, which reads the iteration on screen or under the pointer. @param {App} app */
export function buildChart({ store, player }) {
  const [marks, cursor] = [svg("g"), svg("path", { class: "chart-cursor" })];
  const label = "The run, from its first step to its last";
  const chart = svg(
    "svg",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": label, "data-testid": "chart" },
    marks,
    cursor,
  );
  const readings = ["switches", "even", "odd"].map((name) => html("li", { class: name }));
  const legend = html("ul", { class: "chart-legend", "data-testid": "chart-legend" }, ...readings);
  const absent = html(
    "small",
    {},
    "This run is read from the appendix's formula, which gives no such counts.",
  );
  /** @type {Timeline | null} */
  let drawn = null;

  /** @param {number} iteration */
  function read(iteration) {
    if (!drawn) return;
    const { firsts, reached, switches, even } = drawn;
    const at = Math.min(iteration, Number(reached));
    const span = Math.max(
      0,
      firsts.findLastIndex((first) => Number(first) <= at),
    );
    const exact = firsts.length === Number(reached);
    cursor.setAttribute("d", `M${iterationScale(drawn)(at)} ${SWITCHES.top}V${REGIONS.bottom}`);
    const { valued, levels } = algorithmOf(store.state.opened);
    readings[1].className = valued ? "even" : "level";
    readings[2].hidden = !valued;
    if (!valued) {
      setText(readings[0], `${levels[0]}: ${exact ? "" : "up to "}${grouped(switches[span])}`);
      setText(readings[1], `${levels[1]}: ${grouped(even[span])}`);
      return;
    }
    const count = `${grouped(switches[span])} switch${switches[span] === 1 ? "" : "es"}`;
    setText(readings[0], exact ? `after ${count}` : `up to ${count}`);
    setText(readings[1], `player 0: ${grouped(even[span])}`);
    setText(
      readings[2],
      `player 1: ${grouped(store.state.opened ? store.state.opened.nodes - even[span] : 0)}`,
    );
  }

  /** @param {MouseEvent} event */
  function iterationAt({ clientX }) {
    const { left, width } = chart.getBoundingClientRect();
    const found = drawn ? iterationScale(drawn).invert(((clientX - left) / width) * WIDTH) : 1;
    return Math.max(1, Math.min(Math.round(found), Number(drawn?.reached ?? 1)));
  }
  const readFrame = () => read(Number(store.state.frame?.iteration ?? 1));
  chart.addEventListener("pointermove", (event) => read(iterationAt(event)));
  chart.addEventListener("pointerleave", readFrame);
  chart.addEventListener("click", (event) => player.goTo(BigInt(iterationAt(event))));

  store.watch(["timeline", "frame", "panel"], ({ timeline, opened, panel }) => {
    if (panel !== "nodes") return;
    const counted = timeline?.switches.length ? timeline : null;
    absent.hidden = !timeline || Boolean(counted);
    for (const element of [chart, legend]) setAttribute(element, "hidden", !absent.hidden);
    if (counted !== drawn)
      fill(marks, ...(counted && opened ? plot(counted, opened.nodes, algorithmOf(opened)) : []));
    drawn = counted;
    readFrame();
  });
  return [chart, legend, absent];
}
