// Unsaved drafts in the browser's storage. A tab keeps its own, and hands them on when it is closed.
/** @import { Editor } from "./editor.js" */
/** @import { StoredDraft } from "./session.js" */
import { recall, remember } from "../ui/memory.js";
import { toast } from "../ui/toasts.js";

const OWN = "drafts.1";
const LEFT = "left-drafts.1";
const STORE_DELAY_MS = 300;

/**
 * @typedef {object} Stored
 * @property {StoredDraft | null} current The unsaved draft on screen.
 * @property {StoredDraft[]} aside
 * @property {string | null} editing The game that the address names, if the editor is open.
 */

/** A draft that names no family was stored when G_n was the only one. @param {string} key @param {any} value */
const withFamily = (key, value) =>
  key === "draft" ? { family: value.bits ? "friedmann" : null, ...value } : value;

/** @param {string} key @param {"localStorage" | "sessionStorage"} where */
function read(key, where) {
  try {
    return JSON.parse(recall(key, where) ?? "null", withFamily);
  } catch {
    return null;
  }
}

/** @returns {StoredDraft[]} */
const readLeft = () => read(LEFT, "localStorage") ?? [];

/** @param {Editor} editor @returns {Stored} */
function snapshot({ session, aside, isOpen }) {
  const worthKeeping = session && (session.unsaved || !session.draft.nodes.length);
  return {
    current: worthKeeping ? session.kept : null,
    aside,
    editing: (isOpen && session?.address) || null,
  };
}

/** @param {Editor} editor */
export function keepDrafts(editor) {
  const { app } = editor;
  /** @type {Stored | null} Until the address is opened. */
  let before = read(OWN, "sessionStorage");
  let timer = 0;
  let warned = false;
  /** What this tab has left behind, in case it is closed. @type {StoredDraft[]} */
  let handedOn = [];

  function store() {
    const stored = remember(OWN, JSON.stringify(snapshot(editor)), "sessionStorage");
    if (!stored && !warned && editor.session?.unsaved) {
      toast("error", "This browser will not store your edit, so a reload would lose it. Save it to keep it.");
      warned = true;
    }
    return stored;
  }

  function handOn() {
    handedOn = editor.allUnsaved();
    const stamps = new Set(handedOn.map(({ stamp }) => stamp));
    const others = readLeft().filter(({ stamp }) => !stamps.has(stamp));
    const stored = store();
    return !handedOn.length || (remember(LEFT, JSON.stringify([...others, ...handedOn])) && stored);
  }

  /** Take back what this tab left, and take over what closed tabs did. @param {(StoredDraft | null)[]} own */
  function takeOver(own) {
    if (app.store.state.embedded) return [];
    const stamps = new Set(own.map((kept) => kept?.stamp));
    const left = readLeft().filter(({ stamp }) => !stamps.has(stamp));
    remember(LEFT, null);
    return left;
  }

  const own = before?.aside ?? [];
  editor.set({ aside: [...own, ...takeOver([before?.current ?? null, ...own])] });
  editor.watch(() => {
    clearTimeout(timer);
    timer = setTimeout(store, STORE_DELAY_MS);
  });
  addEventListener("beforeunload", (event) => handOn() || event.preventDefault());
  addEventListener("pagehide", handOn);
  addEventListener(
    "pageshow",
    ({ persisted }) => persisted && editor.set({ aside: [...editor.aside, ...takeOver(handedOn)] }),
  );

  app.addressHandlers.push((address) => {
    const { current, editing } = before ?? {};
    const { game } = address.run;
    before = null;
    const kept = current?.address === game ? current : editor.aside.find((other) => other.held === game);
    if (current && current !== kept && (current.draft.typed ?? current.draft.text))
      editor.set({ aside: [current, ...editor.aside] });
    if (kept) editor.resume(kept, { address, editing: editing === game });
    else if (editing === game) editor.openWhenShown();
    return Boolean(kept);
  });
}
