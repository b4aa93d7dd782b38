/** @import { App } from "../app/app.js" */
/** @import { Slide } from "./slides.js" */
import { figureView } from "../paper/figure.js";
import { growthPreview } from "../paper/growth-preview.js";
import { html, part } from "../ui/dom.js";
import { SLIDES } from "./slides.js";

const CLOSE_UP_MARGIN = 100;
/** On a narrow screen a panel would cover the graph. */
const wide = matchMedia("(min-width: 1000px)");

/** @param {Slide | undefined} slide */
const panelOf = (slide) => (slide?.figure ? `figure-${slide.figure}` : slide?.select ? "inspector" : null);

/**
 * What a slide adds to the picture: its spotlight, its table or its chart. It follows from the slide's
 * id alone, so an audience that follows a speaker sees it too.
 * @param {App} app
 */
export function mountSlideView(app) {
  const { store, intents, shell, graph } = app;
  for (const { figure } of SLIDES) {
    if (!figure) continue;
    shell.addPanel({
      id: `figure-${figure}`,
      title: "From the real run",
      build: (body) => body.append(figureView(app, figure)),
    });
  }
  const cover = html("div", { class: "cover", hidden: true });
  part("canvas").append(cover);
  /** @type {ReturnType<typeof growthPreview> | null} */
  let chart = null;
  /** @type {Slide | undefined} */
  let shown;

  store.watch(["tour"], ({ tour, panel }) => {
    const before = shown;
    shown = SLIDES.find(({ id }) => id === tour);
    if (shown === before) return;
    chart?.stop();
    chart = shown?.growth ? growthPreview(app) : null;
    cover.replaceChildren(...(chart ? [chart.element] : []));
    cover.hidden = !chart;
    part("app").classList.toggle("touring", Boolean(shown));
    part("app").classList.toggle("plain", Boolean(shown?.plain));
    part("app").classList.toggle("covered", Boolean(chart));
    const wanted = wide.matches && panelOf(shown);
    if (wanted) intents.openPanel(wanted);
    else intents.closePanel(shown ? panel : panelOf(before));
  });

  store.watch(["tour", "geometry", "run"], ({ geometry, run, spotlight }) => {
    const names = shown?.game === run.game && !run.branch ? shown.spotlight : undefined;
    const lit = names && geometry?.scene.nodes.filter(({ name }) => names.test(name)).map(({ id }) => id);
    intents.spotlight(lit ?? null);
    if (lit && shown?.closeUp) graph.frameNodes(lit, CLOSE_UP_MARGIN);
    else if (lit || spotlight) graph.fit();
  });
}
