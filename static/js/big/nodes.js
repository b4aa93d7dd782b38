/** @import { App } from "../app/app.js" */
import { Table2 } from "lucide";
import { html, isNarrow } from "../ui/dom.js";
import { mountBar } from "./bar.js";
import { mountStubs } from "./stubs.js";
import { NodeTable } from "./table.js";
import { Walk } from "./walk.js";

/** The table of nodes with its chart, and all that shows a part of a big game. @param {App} app */
export function mountNodes(app) {
  const { intents, shell } = app;
  const walk = new Walk(app);
  const table = new NodeTable(app, walk);

  /** @param {HTMLElement} body */
  async function build(body) {
    const summary = html("summary", {}, "Switches and regions by iteration");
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

  shell.addPanel({ id: "nodes", title: "Nodes", key: "N", icon: Table2, slot: "explore", build });
  mountBar(app, walk, find);
  mountStubs(app, find);
}
