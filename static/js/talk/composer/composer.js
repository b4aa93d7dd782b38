/** @import { App } from "../../app/app.js" */
/** @import { Command } from "../../core/commands.js" */
/** @import { TalkPlayer } from "../player.js" */
import { Download, ListVideo, Play, Plus } from "lucide";
import { refusalOf } from "../../core/requests.js";
import { part } from "../../ui/dom.js";
import { recall, remember } from "../../ui/memory.js";
import { showBanner, showRefusal, toast } from "../../ui/toasts.js";
import { fetchGame } from "../games.js";
import { addressOnScreen } from "./capture.js";
import { Desk } from "./desk.js";
import { downloadTalk, mountFiles } from "./files.js";
import { withWord, wordOf } from "./manuscript.js";
import { AT_RISK, buildPanel } from "./panel.js";
import { Rehearsal } from "./rehearsal.js";

const WRITING = "writing-talk";
/** Past so many nodes, packing a game takes long enough to say so. */
const MOST_AT_ONCE = 10_000;
/** What a scene keeps when it is taken again on the same game. */
const KEPT_WORDS = ["spotlight", "figure", "chart"];

/** The user's own talks: writing them, keeping them, and their files. @param {App} app @param {TalkPlayer} talks */
export function mountComposer(app, talks) {
  const { store, player, intents, shell, commands } = app;
  const desk = new Desk();
  const rehearsal = new Rehearsal(app, talks, desk);
  const reopened = desk.reopen();
  /** Scenes are added in the order in which they were asked for, though a game takes time to fetch. */
  let captured = reopened;
  mountFiles(app, talks, desk, reopened);

  /** @param {(address: string) => void} use Called once the talk carries the game. */
  function capture(use) {
    const { frame, run, opened, following, solution } = store.state;
    if (!frame) return toast("notice", "There is no game on screen to make a scene of.");
    if (following) return toast("notice", "Explore alone to make a scene of your own.");
    if (solution)
      return toast("notice", "A scene cannot hold a dropped solution. Export it, or go back to the run.");
    player.pause();
    const address = addressOnScreen(app);
    const banner =
      opened && opened.nodes > MOST_AT_ONCE && showBanner("busy", "Adding the game to the talk…");
    captured = captured.then(async () => {
      try {
        if (run.game.startsWith("saved:") && !desk.games[run.game])
          await desk.carry(run.game, await fetchGame(run.game));
        use(address);
      } catch (error) {
        showRefusal("The scene cannot be made", refusalOf(error));
      } finally {
        if (banner) banner.remove();
      }
    });
  }

  /** @param {string} address */
  function add(address) {
    desk.add("New scene", address);
    // Showing the scene would close the editor, and the panel is not for an audience.
    if (store.state.tool === "edit" || store.state.presenting) {
      const risk = desk.storage.isAtRisk(desk.id) ? ` ${AT_RISK}` : "";
      toast("notice", `Added to your talk, as scene ${desk.place + 1}.${risk}`);
      return;
    }
    intents.openPanel("talk");
    rehearsal.preview();
    const heading = part("drawer").querySelector("[name=heading]");
    if (heading instanceof HTMLInputElement) {
      heading.focus();
      heading.select();
    }
  }

  /** @param {string} fresh */
  function retake(fresh) {
    const old = desk.entry?.address ?? "";
    const until = wordOf(old, "until");
    const goesOn = until === "end" || Number(until) > Number(wordOf(fresh, "iteration"));
    const kept = wordOf(old, "game") === wordOf(fresh, "game") ? KEPT_WORDS : [];
    let address = withWord(fresh, "until", goesOn ? until : "");
    for (const word of kept) address = withWord(address, word, wordOf(old, word));
    desk.revise({ address });
    rehearsal.preview();
  }

  function play() {
    intents.closePanel("talk");
    talks.play(desk.programme);
  }

  const isOpen = () => store.state.panel === "talk";
  const hasScenes = () => desk.programme.talk.scenes.length > 0;
  const obstacle = () => (desk.entries.length ? "" : "Your talk has no scene yet. Add one first.");
  /** @param {string} id @param {string} title @param {Omit<Command, "id" | "title" | "group">} rest */
  const offer = (id, title, rest) => commands.add({ id, title, group: "Talk", ...rest });
  const isWriting = () => isOpen() && store.state.tool !== "edit";

  offer("add-scene", "Add this scene", { keys: ["Ctrl+Enter"], icon: Plus, run: () => capture(add) });
  offer("play-talk", "Play your talk", { icon: Play, obstacle, run: play });
  offer("begin-talk", "Begin the talk in the panel", {
    keys: ["PageDown"],
    when: () => isOpen() && !talks.programme && hasScenes(),
    run: play,
  });
  offer("download-talk", "Download your talk", { icon: Download, obstacle, run: () => downloadTalk(desk) });
  offer("undo-talk", "Undo in the talk", { keys: ["Ctrl+Z"], when: isWriting, run: () => desk.undo() });
  offer("redo-talk", "Redo in the talk", {
    keys: ["Ctrl+Shift+Z", "Ctrl+Y"],
    when: isWriting,
    run: () => desk.redo(),
  });
  offer("stop-picking", "Stop picking the spotlight", {
    keys: ["Escape"],
    when: () => rehearsal.picking,
    run: () => rehearsal.pick(false),
  });
  shell.addPanel({
    id: "talk",
    title: "Your talk",
    icon: ListVideo,
    build: (body) => buildPanel(body, app, desk, rehearsal, () => capture(retake)),
  });
  // After a reload, the writing goes on.
  if (recall(WRITING, "sessionStorage") === location.search) intents.openPanel("talk");
  addEventListener("pagehide", () => remember(WRITING, isOpen() ? location.search : null, "sessionStorage"));
  addEventListener("beforeunload", (event) => desk.storage.isAtRisk() && event.preventDefault());
}
