// What the speaker's window shows of the talk: the place, the notes, this scene and the next.
/** @import { Talk, TalkScene } from "../file.js" */
/** @import { Remote } from "./remote.js" */

import { fill, html, part, setAttribute, setText } from "../../ui/dom.js";
import { typesetHeading, typesetText } from "../typesetting.js";
import { post } from "./messages.js";

/** The notes' sizes, in rem. They get the largest at which they need no scrolling, or else the last. */
const SIZES = [2.3, 2.1, 1.95, 1.8, 1.7, 1.6, 1.5, 1.4, 1.3];

/** @param {string} words */
const hint = (words) => html("p", { class: "quiet" }, words);

/** @param {TalkScene} scene */
const wordsOf = ({ slide }) => [html("h3", {}, ...typesetHeading(slide.title)), ...typesetText(slide.text)];

/** @param {Talk | null} talk @param {TalkScene | undefined} scene */
function notesOf(talk, scene) {
  if (scene) return scene.notes ? typesetText(scene.notes) : [hint("This scene has no notes.")];
  if (talk?.scenes.length) return [hint("The talk is not playing. Start begins it at its first scene.")];
  return [hint("No talk is playing. Open one on the main page, or press T for the tour.")];
}

function fitNotes() {
  const notes = part("notes");
  for (const size of SIZES) {
    notes.style.fontSize = `${size}rem`;
    if (notes.scrollHeight <= notes.clientHeight) return;
  }
}

/** The picture is the real page, shrunk. */
function previewer() {
  const frame = /** @type {HTMLIFrameElement} */ (part("preview"));
  /** @type {{talk: Talk, place: number} | null} */
  let wanted = null;
  const send = () => wanted && frame.contentWindow && post(frame.contentWindow, "scene", wanted);
  frame.addEventListener("load", send);
  new ResizeObserver(([{ contentRect }]) => {
    frame.style.scale = String(contentRect.width / Number(frame.width));
  }).observe(part("picture"));
  return {
    /** @param {typeof wanted} scene */
    show(scene) {
      wanted = scene;
      part("picture").hidden = !scene;
      send();
    },
    /** @param {string} theme */
    paint: (theme) => frame.contentDocument?.documentElement?.setAttribute("data-theme", theme),
  };
}

/** @param {Remote} remote */
export function mountView(remote) {
  const preview = previewer();
  /** @type {{talk?: Talk | null, place: number}} */
  let shown = { place: -1 };

  /** @param {Talk | null} talk @param {number} place */
  function show(talk, place) {
    const scenes = talk?.scenes ?? [];
    const [scene, next] = [scenes[place], scenes[place + 1]];
    fill(part("talk"), ...typesetHeading(talk?.title || "Speaker's window"));
    setText(part("place"), scene ? `Scene ${place + 1} of ${scenes.length}` : "");
    fill(part("notes"), ...notesOf(talk, scene));
    fill(part("now"), ...(scene ? wordsOf(scene) : []));
    fill(part("next"), ...(next ? wordsOf(next) : [scene && hint("This is the last scene.")]));
    preview.show(talk && next ? { talk, place: place + 1 } : null);
    setText(part("forward"), scene ? "Next" : "Start");
    setAttribute(part("forward"), "disabled", !next);
    setAttribute(part("back"), "disabled", place < 1);
    setAttribute(part("replay"), "disabled", !scene);
    if (talk !== shown.talk) {
      const step = (/** @type {TalkScene} */ { id, slide }, /** @type {number} */ each) => {
        const title = `${each + 1}. ${slide.title || id}`;
        return html("button", { title, "aria-label": title, onclick: () => remote.order({ show: each }) });
      };
      fill(part("scenes"), ...scenes.map(step));
    }
    for (const [each, step] of [...part("scenes").children].entries())
      setAttribute(step, "aria-current", each === place && "step");
    shown = { talk, place };
    part("notes").scrollTop = 0;
    fitNotes();
  }

  remote.watch(() => {
    const { talk, report } = remote;
    if (!report) return;
    if (talk !== shown.talk || report.place !== shown.place) show(talk, report.place);
    setText(part("status"), report.status);
    part("status").classList.toggle("bad", report.hidden);
    setAttribute(document.documentElement, "data-theme", report.theme);
    preview.paint(report.theme);
  });
  for (const [id, by] of Object.entries({ back: -1, replay: 0, forward: 1 }))
    part(id).addEventListener("click", () => remote.order({ show: shown.place + by }));
  new ResizeObserver(fitNotes).observe(part("notes"));
  document.fonts.addEventListener("loadingdone", fitNotes);
}
