// The example talk, example.md: to play, to make one's own, or to download.
/** @import { App } from "../app/app.js" */
/** @import { TalkPlayer } from "./player.js" */
import { BookOpenText, Download, Pencil, Play } from "lucide";
import { button } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { html, icon } from "../ui/dom.js";
import { download } from "../ui/download.js";
import { toast } from "../ui/toasts.js";
import { ONWARD } from "./tours.js";

const NAME = "example";

/** Null if the server is away. */
async function fetchExample() {
  try {
    const [{ default: text }, { readTalk }] = await Promise.all([
      import(`./${NAME}.md`),
      import("./file.js"),
    ]);
    return {
      file: new File([text], "example-talk.md", { type: "text/markdown" }),
      programme: { talk: readTalk(text), prefix: `${NAME}.`, onward: ONWARD, stays: true },
    };
  } catch {
    toast("error", "The example talk could not be fetched from the server. Reload the page to try again.");
    return null;
  }
}

/** @param {App} app @param {TalkPlayer} talks */
export function mountExample({ commands, fileHandlers, intents }, talks) {
  talks.finders.push(async (word) => {
    const [name, id] = word.split(".");
    const { programme } = (name === NAME && (await fetchExample())) || {};
    if (!programme) return null;
    return { programme, place: programme.talk.scenes.findIndex((scene) => !id || scene.id === id) };
  });

  async function offer() {
    const example = await fetchExample();
    if (!example) return;
    const { file, programme } = example;
    /** @param {import("lucide").IconNode} shape @param {string} title @param {() => unknown} act */
    const choice = (shape, title, act, attributes = {}) =>
      button([icon(shape), title], () => [dialog.close(), act()], attributes);
    function play() {
      intents.closePanel("talk");
      talks.play(programme);
    }
    async function adopt() {
      for (const open of fileHandlers) if (await open([file])) break;
      intents.openPanel("talk");
    }
    const about = `“${programme.talk.title}” presents Friedmann's paper in ten minutes. Each of its ${programme.talk.scenes.length} scenes has notes, which the speaker's window shows.`;
    const dialog = openDialog(
      "The example talk",
      html("p", { class: "about-example" }, about),
      html(
        "div",
        { class: "row" },
        choice(Play, "Play it", play, { class: "button primary", autofocus: true }),
        choice(Pencil, "Open as your own", adopt),
        choice(Download, "Download", () => download(file.name, file)),
      ),
    );
  }
  commands.add({ id: "example-talk", title: "Example talk", group: "Talk", icon: BookOpenText, run: offer });
}
