/** @import { App } from "../app/app.js" */

import { Table2 } from "lucide";
import { readAddress } from "../core/address.js";
import { algorithmOf } from "../core/algorithm.js";
import { MAX_FOLLOWED_SPEED } from "../core/speeds.js";
import { viewOf } from "../core/view.js";
import { html, isNarrow, setText } from "../ui/dom.js";
import { capitalised } from "../ui/words.js";
import { mountBar } from "./bar.js";
import { mountStubs } from "./stubs.js";
import { NodeTable } from "./table.js";
import { Walk } from "./walk.js";

/** @param {import("../core/types.js").Algorithm} algorithm */
const chartTitle = ({ levels, step }) => capitalised(`${levels.join(" and ")} by ${step}`);

/** A step that acts outside the neighbourhood takes it along. Between steps the user walks freely. @param {App} app @param {Walk} walk */
function keepToStep({ store, player }, walk) {
  /** The step that was last followed. A link may name a neighbourhood of its own for the first. */
  let followed = readAddress(location.search, "").focus ? null : "";
  function follow() {
    const { run, frame, opened, playing, speed, following, tool, selection } = store.state;
    if (!frame?.at || !walk.centre || !opened || (playing && speed > MAX_FOLLOWED_SPEED) || player.isMoving)
      return;
    const step = JSON.stringify([run, frame.iteration]);
    const isNew = followed !== null && followed !== step;
    followed = step;
    const isFree = !following && !selection && tool === "select" && viewOf(store.state) === "graph";
    if (isNew && isFree && !opened.scene.nodes.some(({ id }) => id === frame.at)) player.focus(frame.at);
  }
  store.watch(["frame", "playing", "geometry"], () => queueMicrotask(follow));
}

/** The table of nodes with its chart, and all that shows a part of a big game. @param {App} app */
export function mountNodes(app) {
  const { intents, shell } = app;
  const walk = new Walk(app);
  const table = new NodeTable(app, walk);

  /** @param {HTMLElement} body */
  async function build(body) {
    const summary = html("summary", {}, "");
    app.store.watch(["opened"], ({ opened }) => setText(summary, chartTitle(algorithmOf(opened))));
    const chart = html("details", { class: "run-chart", open: !isNarrow() }, summary);
    body.append(chart, ...table.elements);
    const { buildChart } = await import("./chart.js");
    chart.append(...buildChart(app));
  }

  /** @param {string} [query] Without one, the user is about to type it. */
  function find(query) {
    intents.openPanel("nodes");
    table.search(query);
  }

  shell.addPanel({ id: "nodes", title: "Nodes", key: "N", icon: Table2, build });
  mountBar(app, walk, find);
  mountStubs(app, find);
  keepToStep(app, walk);
}
