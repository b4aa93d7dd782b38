/** @import { App } from "../app/app.js" */
/** @import { Format, Point, State } from "../core/types.js" */
import { Download } from "lucide";
import { button, cardWords, option } from "../ui/controls.js";
import { html, icon, setText } from "../ui/dom.js";
import { download } from "../ui/download.js";
import { showRefusal, toast } from "../ui/toasts.js";
import { counted, grouped } from "../ui/words.js";
import { Busy } from "./busy.js";

/** @param {State} state @param {string} ending */
function fileName({ run, opened }, ending) {
  const name = run.game.startsWith("saved:") ? opened?.title || "game" : run.game;
  return `${[name, run.transform].filter(Boolean).join("-")}.${ending}`;
}

/**
 * A neighbourhood is not the game, the plays stand for one frame only, and a transformation's beads have
 * no room for nodes of full size.
 * @param {State} state
 * @returns {Record<string, Point>}
 */
function positionsOnScreen({ geometry, opened }) {
  if (!geometry || geometry.compact) return {};
  const { nodes, focus } = geometry.scene;
  if (focus !== null || nodes.length !== opened?.nodes) return {};
  if (nodes.some(({ host }) => host !== undefined)) return {};
  /** @param {number} length */
  const rounded = (length) => Math.round(100 * length) / 100;
  return Object.fromEntries(
    geometry.shapes.map(({ x, y }, place) => [nodes[place].id, [rounded(x), rounded(y)]]),
  );
}

/** @param {State} state @param {Format} format @param {boolean} renumber */
async function downloadGame(state, { name: format, title, extensions, keeps }, renumber) {
  const { run, opened } = state;
  const name = fileName(state, extensions[0]);
  const busy = new Busy(`Writing ${name}…`);
  const positions = positionsOnScreen(state);
  const body = JSON.stringify({ run, format, renumber, title: opened?.title, positions });
  try {
    const response = await fetch("/api/download", { method: "POST", body });
    if (!response.ok) {
      showRefusal(`${name} cannot be written`, (await response.json()).error);
      return;
    }
    download(name, await response.blob());
    if (!keeps.includes("parity") && opened?.parity === "min" && !renumber)
      toast(
        "notice",
        `A ${title} file cannot say min-parity, so it has max-parity priorities, with the same winners. JSON keeps yours.`,
      );
  } catch {
    showRefusal(`${name} cannot be written`, { code: "network", message: "the server cannot be reached" });
  } finally {
    busy.end();
  }
}

/** The run may be exponential, so it goes over the socket, and can be given up. @param {App} app */
function solutionDownloader({ store, source }) {
  let cancel = () => {};
  /** @param {boolean} renumber */
  return (renumber) => {
    cancel();
    const name = fileName(store.state, "sol");
    /** @type {string[]} */
    const pieces = [];
    const busy = new Busy(`Solving for ${name}…`, () => cancel());
    const stream = source.stream(
      { op: "solution", run: store.state.run, renumber, credit: 2 },
      {
        progress: ({ iteration }) =>
          iteration && busy.say(`Solving for ${name}: iteration ${grouped(iteration)}…`),
        item({ number, text }) {
          pieces[number] = text;
          stream.grant();
        },
        end() {
          busy.end();
          download(name, new Blob(pieces, { type: "text/plain" }));
        },
        refused(refusal) {
          busy.end();
          showRefusal(`${name} cannot be written`, refusal);
        },
      },
    );
    cancel = () => {
      stream.cancel();
      busy.end();
    };
  };
}

/** The game on screen and its solution, as files. @param {App} app */
export function buildDownloads(app) {
  const { store, catalog } = app;
  const formats = catalog.formats.filter(({ writable }) => writable);
  const renumber = html("input", { type: "checkbox" });
  const downloadSolution = solutionDownloader(app);
  /** @param {string} title @param {string} about @param {() => unknown} onclick */
  const item = (title, about, onclick) =>
    html("li", {}, button([icon(Download), ...cardWords(title, about)], onclick, { class: "card file" }));
  const heading = html("h3");
  store.watch(["opened"], ({ opened }) => {
    const size = opened && `${counted(opened.nodes, "node")}, ${counted(opened.edges, "edge")}`;
    setText(heading, size ? `${opened.title || "This game"}: ${size}` : "This game");
  });
  return [
    heading,
    html(
      "ul",
      { class: "files" },
      ...formats.map((format) =>
        item(format.title, format.summary, () => downloadGame(store.state, format, renumber.checked)),
      ),
      item("Solution", "Both regions and strategies, as paritysol", () => downloadSolution(renumber.checked)),
    ),
    option(renumber, "Renumber for Oink and PGSolver"),
    html(
      "small",
      {},
      "Ids from 0 without gaps, max-parity, and a losing self-loop at each dead end. The winners stay.",
    ),
  ];
}
