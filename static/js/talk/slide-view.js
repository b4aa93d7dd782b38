/** @import { App } from "../app/app.js" */
/** @import { Slide } from "../core/types.js" */
/** @import { TalkPlayer } from "./player.js" */
import { slideOf } from "../core/view.js";
import { memberOf } from "../families/registry.js";
import { figureView } from "../paper/figure.js";
import { growthPreview } from "../paper/growth-preview.js";
import { html, part } from "../ui/dom.js";
import { closeUpOf, seenBy } from "./close-up.js";
import { spotlit } from "./names.js";

const FIGURES = [2, 5, 8];
/** On a narrow screen a panel and the card would leave the graph no room. */
const wide = matchMedia("(min-width: 1000px)");

/**
 * What a slide adds to the picture: its spotlight, its table or its chart. It follows from the state
 * alone, so an audience that follows a speaker sees it too.
 * @param {App} app
 * @param {TalkPlayer} talks
 */
export function mountSlideView(app, talks) {
  const { store, intents, shell, graph } = app;
  for (const figure of FIGURES) {
    shell.addPanel({
      id: `figure-${figure}`,
      title: `Figure ${figure}, from the real run`,
      build: (body) => body.append(figureView(app, figure)),
    });
  }
  const cover = html("div", { class: "cover", hidden: true });
  part("canvas").append(cover);
  /** @type {ReturnType<typeof growthPreview> | null} */
  let chart = null;
  /** @type {Slide | null} */
  let shown = null;
  /** @type {string | null} The panel that the slide asks for. */
  let own = null;

  store.watch(["tour", "slide"], (state) => {
    if (slideOf(state) === shown) return;
    shown = slideOf(state);
    chart?.stop();
    chart = shown?.chart ? growthPreview(app, memberOf(shown.game, app.catalog.families)?.family.name) : null;
    cover.replaceChildren(...(chart ? [chart.element] : []));
    cover.hidden = !chart;
    part("app").classList.toggle("touring", Boolean(shown));
    part("app").classList.toggle("covered", Boolean(chart));
    // While a talk is being written, its panel stays.
    if (state.panel === "talk") return;
    const before = own;
    // A follower's inspector opens and closes with the speaker's.
    const inspects = state.following ? state.panel === "inspector" : shown && talks.scene?.directions.select;
    own = shown?.figure ? `figure-${shown.figure}` : inspects ? "inspector" : null;
    if (own && wide.matches) intents.openPanel(own);
    else intents.closePanel(shown ? state.panel : before);
  });

  /** What the last slide asked of the camera. */
  let aimed = "";
  /** @type {Slide | null} */
  let framed = null;
  store.watch(["tour", "slide", "geometry", "run"], (state) => {
    const { geometry, run, spotlight } = state;
    const slide = slideOf(state);
    const own = slide?.game === run.game && run.branch === slide.branch ? slide : null;
    const { ids } = spotlit(own?.spotlight ?? "", geometry?.scene.nodes ?? []);
    const before = aimed;
    aimed = own?.camera || (own?.closeUp ? String(ids) : "");
    intents.spotlight(ids.length ? ids : null);
    const isNew = own && own !== framed;
    framed = own;
    if (talks.revising && aimed === before) return;
    graph.whenDrawn("slide", () => {
      const box = own && graph.geometry && seenBy(graph.geometry, own.camera);
      const near = own?.closeUp && graph.geometry && closeUpOf(graph.geometry, ids);
      if (box) graph.camera.hold(box);
      else if (near && !graph.closeUp()) graph.camera.frame(near, true);
      else if (ids.length || spotlight || before || (isNew && graph.camera.moved)) graph.fit();
    });
  });
}
