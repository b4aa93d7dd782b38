/** @import { App } from "../app/app.js" */
/** @import { Address } from "../core/address.js" */
/** @import { State } from "../core/types.js" */
/** @import { Draft, DraftNode, Picked } from "./draft.js" */
/** @import { Beginning, StoredDraft } from "./session.js" */
import { http } from "../core/requests.js";
import { DEFAULT_RUN } from "../core/store.js";
import { viewOf } from "../core/view.js";
import { Watched } from "../core/watched.js";
import { isNarrow } from "../ui/dom.js";
import { toast } from "../ui/toasts.js";
import { counted } from "../ui/words.js";
import { contentOf, NOTHING, nodesOf, surviving } from "./draft.js";
import { Session } from "./session.js";
import { Sync } from "./sync.js";
import { EMPTY_DRAFT, firstDraft, rewritten } from "./text/writing.js";

/** @typedef {"move" | "box" | "even" | "odd" | "edge"} Mode What the pointer does. */
/** @typedef {{source: string, target: string}} Link An edge that the keys are drawing. */

const EDITED = " (edited)";

/** The editor's state, and the ways to change it. */
export class Editor extends Watched {
  /** The editing of the game on screen. It outlasts the editor, which may be closed. @type {Sync | null} */
  sync = null;
  /** Unsaved drafts of other games. @type {StoredDraft[]} */
  aside = [];
  /** @type {Picked} */
  picked = NOTHING;
  /** @type {Mode} */
  mode = "move";
  /** @type {Link | null} */
  link = null;
  /** Whether the editor opens as soon as the game on screen is laid out. */
  #wanted = false;

  /** @param {App} app */
  constructor(app) {
    super();
    this.app = app;
    const { store } = app;
    store.watch(["opened"], (state) => this.#noticeGame(state));
    store.watch(["opened", "geometry"], () => this.#wanted && this.open());
    store.watch(["tool"], ({ tool }) => tool !== "edit" && this.#closed());
    store.watch(["presenting"], ({ presenting }) => presenting && this.isOpen && this.close());
    // Another policy may have overtaken an edit on its way to the screen.
    store.watch(["run"], () => queueMicrotask(() => this.sync?.send()));
  }

  get session() {
    return this.sync?.session ?? null;
  }

  get draft() {
    return this.session?.draft ?? EMPTY_DRAFT;
  }

  get isOpen() {
    return this.app.store.state.tool === "edit";
  }

  /** @returns {StoredDraft[]} */
  allUnsaved() {
    const { session, aside } = this;
    return session?.unsaved ? [session.kept, ...aside] : aside;
  }

  /** @param {Partial<Pick<Editor, "picked" | "mode" | "link" | "aside">>} [patch] */
  set(patch = {}) {
    Object.assign(this, patch);
    this.picked = surviving(this.picked, this.draft.nodes);
    this.changed();
  }

  /** Select these nodes, and nothing else. @param {string[]} nodes */
  pick(nodes) {
    this.set({ picked: { nodes, edges: [] } });
  }

  /** Open the editor on the game on screen. */
  open() {
    const { store, player, commands } = this.app;
    commands.find("leave-solution")?.run();
    const { run, opened, geometry, following } = store.state;
    this.#wanted = false;
    if (following) {
      toast("notice", "This page follows a talk. Leave the talk to edit its game.");
    } else if (opened && run.transform) {
      toast("notice", "The transformation is off, since edits go to the original game.");
      player
        .load({ ...run, transform: "", branch: "", strategy: "" })
        .then((outcome) => outcome === "shown" && this.open());
    } else if (opened?.scene.folded && opened.scene.family) {
      toast("notice", "These plays are folded. Switch to the graph to edit the game.");
    } else if (opened && (opened.scene.focus !== null || opened.scene.folded)) {
      const size = `${counted(opened.nodes, "node")} and ${counted(opened.edges, "edge")}`;
      toast("notice", `This game cannot be edited here: with ${size}, it is too big to be drawn whole.`);
    } else if (this.session) {
      this.#enter();
    } else if (opened && viewOf(store.state) === "plays") {
      this.#wanted = true;
      this.app.intents.showView("graph");
    } else if (opened && geometry?.scene === opened.scene && !geometry.compact) {
      const nodes = nodesOf(opened.scene, geometry.placement.positions);
      const draft = firstDraft(nodes, opened.scene, opened.start, opened.parity);
      const title = (opened.title || "Game").replace(EDITED, "") + EDITED;
      const sync = this.#begin({ title, origin: run.game, parity: opened.parity, draft });
      sync.session.markSaved(run.game, draft);
      sync.shown = run.game;
      this.#enter();
    } else {
      this.#wanted = true;
    }
  }

  /** Open the editor once a game is on screen. */
  openWhenShown() {
    this.#wanted = true;
  }

  close() {
    this.app.intents.useTool("select");
  }

  startNew() {
    const origin = this.session?.origin ?? this.app.store.state.run.game;
    this.resume({ title: "Untitled game", origin, parity: "max", draft: EMPTY_DRAFT });
  }

  /**
   * Put a draft on screen.
   * @param {Beginning} kept
   * @param {{address?: Address, editing?: boolean}} [options] Where in its run, and whether in the editor.
   */
  resume(kept, { address, editing = true } = {}) {
    const { store, intents } = this.app;
    const { algorithm, order, policy } = store.state.run;
    const run = address?.run ?? { ...DEFAULT_RUN, algorithm, order, policy };
    this.aside = this.aside.filter((other) => other !== kept);
    this.#putAside();
    intents.closeRun({ ...run, game: store.state.run.game });
    const sync = this.#begin({ ...kept, address: address?.run.game ?? store.state.run.game });
    sync.resume(run, address?.iteration, false);
    if (editing || !kept.draft.nodes.length) this.#enter();
    else this.set();
  }

  /**
   * Change the nodes, as one step. A change to the game waits until what was typed is read.
   * @param {(nodes: DraftNode[]) => DraftNode[]} change
   * @param {string} [kind] Quick changes of one kind are undone together.
   * @returns {Promise<boolean>} Whether it could be made.
   */
  async change(change, kind) {
    const { sync } = this;
    if (!sync) return false;
    const attempt = () => rewritten(this.draft, change(this.draft.nodes));
    const clashes = (/** @type {Draft} */ { text, typed }) => typed !== null && text !== this.draft.text;
    let draft = attempt();
    if (clashes(draft)) {
      await sync.send();
      if (sync !== this.sync) return false;
      draft = attempt();
    }
    if (clashes(draft)) {
      toast("error", "The text cannot be read as it stands. Correct it or revert it first.");
      this.app.intents.openPanel("text");
      return false;
    }
    if (contentOf(draft.nodes) !== contentOf(this.draft.nodes))
      this.#step((session) => session.push(draft, kind));
    return true;
  }

  /** @param {string} text @param {string} [kind] */
  type(text, kind) {
    const typed = text === this.draft.text ? null : text;
    this.#step((session) => session.push({ ...session.draft, typed }, kind));
  }

  undo() {
    this.#step((session) => session.undo());
  }

  redo() {
    this.#step((session) => session.redo());
  }

  /**
   * Save the draft as it is drawn. Throws `Refused`.
   * @param {string} wanted Its title, which gains "(copy)" if another saved game has it.
   * @param {string} entry The saved game to update; empty to make another.
   */
  async save(wanted, entry) {
    const { sync, session } = this;
    if (!sync || !session) return;
    await sync.send();
    const { draft } = session;
    const body = session.body(draft.typed ?? draft.text, wanted);
    const { game, title } = await http("POST", `/api/drafts/save?entry=${entry}`, body);
    session.title = title;
    session.markSaved(game, draft);
    await sync.showAnew();
    this.app.intents.renameGame(game, title);
    this.set();
  }

  /** Drop the draft on screen, and go back to the game that it was made from. */
  discard() {
    const origin = this.session?.origin;
    this.#end();
    this.close();
    this.app.intents.openGame(origin || this.app.catalog.game, { playing: false });
    this.set();
  }

  /** Bring back a game that the server does not know, if it is being edited. @param {string} game */
  supply(game) {
    return this.sync && (this.isOpen || this.sync.session.unsaved) ? this.sync.supply(game) : null;
  }

  /** @param {(session: Session) => void} step */
  #step(step) {
    if (!this.sync) return;
    step(this.sync.session);
    this.set({ link: null });
    this.sync.send();
  }

  /** @param {Beginning} kept */
  #begin(kept) {
    this.sync = new Sync(this.app, new Session(kept), () => this.set());
    return this.sync;
  }

  #end() {
    this.sync?.stop();
    this.sync = null;
    this.picked = NOTHING;
  }

  #putAside() {
    const { session } = this;
    this.aside = this.allUnsaved();
    this.#end();
    if (session?.unsaved)
      toast("notice", `“${session.title}” is not saved. It waits among your unsaved edits, above.`);
  }

  #enter() {
    this.mode = "move";
    this.app.intents.edit(isNarrow() ? null : "text");
    this.set();
    this.sync?.send();
  }

  #closed() {
    this.app.intents.closePanel("text");
    if (this.session && !this.draft.nodes.length) {
      const { origin } = this.session;
      this.#putAside();
      this.app.intents.openGame(origin || this.app.catalog.game, { playing: false });
    }
    this.set({ picked: NOTHING, link: null });
  }

  /** @param {State} state */
  #noticeGame({ run, opened }) {
    const { sync } = this;
    if (!sync || !opened) return;
    const ours = run.game === sync.shown || run.game === sync.loading;
    if (ours) sync.session.parity = opened.parity;
    else this.#putAside();
    if (!ours || run.transform) this.close();
    this.set();
  }
}
