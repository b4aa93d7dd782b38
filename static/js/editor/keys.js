// The editor's commands. They take their keys only while it is open.
/** @import { Command } from "../core/commands.js" */
/** @import { Actions } from "./actions.js" */
/** @import { Editor } from "./editor.js" */
/** @import { Gestures } from "./canvas/gestures.js" */
/** @import { Properties } from "./properties.js" */
import { ClipboardPaste, Copy, Redo2, Trash2, Undo2 } from "lucide";
import { DIRECTIONS, makeTabStop } from "../ui/arrows.js";
import { NOTHING } from "./draft.js";
import { askToSave } from "./saving.js";

/**
 * @param {Editor} editor
 * @param {Actions} actions
 * @param {Gestures} gestures
 * @param {Properties} properties
 * @returns {Record<string, Command>} The commands, by their ids without the prefix.
 */
export function addCommands(editor, actions, gestures, properties) {
  const { commands, store, intents } = editor.app;
  /** @type {Record<string, Command>} */
  const added = {};
  /**
   * @param {string} id
   * @param {string} title
   * @param {string[]} keys
   * @param {() => unknown} possible
   * @param {() => unknown} run
   * @param {Command["icon"]} [icon]
   */
  function add(id, title, keys, possible, run, icon) {
    const when = () => editor.isOpen && Boolean(possible());
    added[id] = commands.add({ id: `edit-${id}`, title, keys, when, run, icon, group: "Editor" });
  }
  const always = () => true;
  const someNode = () => editor.picked.nodes.length;
  const anything = () => editor.picked.nodes.length + editor.picked.edges.length;

  function link() {
    if (editor.link) actions.connect([editor.link.source, editor.link.target]);
    else if (actions.cursor) actions.beginLink(actions.cursor.id);
  }
  function backOut() {
    if (gestures.cancel()) return;
    if (editor.link) editor.set({ link: null });
    else if (anything() || editor.mode !== "move") editor.set({ picked: NOTHING, mode: "move" });
    else if (store.state.panel && store.state.panel !== "text") intents.closePanel();
    else editor.close();
  }
  function cut() {
    actions.copy();
    actions.remove();
  }
  const pickFirst = () => editor.pick([editor.draft.nodes[0].id]);
  const flip = () => actions.patch(({ owner }) => ({ owner: 1 - owner }));
  const enter = () => (editor.link ? link() : someNode() ? properties.focus("priority") : pickFirst());

  add("add", "Add a node", ["A"], always, () => actions.addNode());
  add("link", "Draw an edge from the node", ["C"], () => actions.cursor, link);
  add(
    "next-edge",
    "Select the node's next edge",
    ["J"],
    () => actions.cursor,
    () => actions.nextEdge(),
  );
  add("owner", "Give it to the other player", ["W"], someNode, flip);
  add("priority", "Select a node; set its priority", ["Enter"], () => editor.draft.nodes.length, enter);
  add("name", "Set its name", ["F2"], someNode, () => properties.focus("name"));
  add("delete", "Delete the selection", ["Delete", "Backspace"], anything, () => actions.remove(), Trash2);
  add("all", "Select all", ["Ctrl+A"], always, () => editor.pick(editor.draft.nodes.map(({ id }) => id)));
  add("copy", "Copy", ["Ctrl+C"], someNode, () => actions.copy(), Copy);
  add("cut", "Cut", ["Ctrl+X"], someNode, cut);
  add(
    "paste",
    "Paste",
    ["Ctrl+V"],
    () => actions.copied.length,
    () => actions.paste(),
    ClipboardPaste,
  );
  add(
    "undo",
    "Undo",
    ["Ctrl+Z"],
    () => editor.session?.canUndo,
    () => editor.undo(),
    Undo2,
  );
  add(
    "redo",
    "Redo",
    ["Ctrl+Shift+Z", "Ctrl+Y"],
    () => editor.session?.canRedo,
    () => editor.redo(),
    Redo2,
  );
  add("escape", "Clear the selection; leave", ["Escape"], always, backOut);
  commands.add({
    id: "edit-save",
    title: "Save the edited game",
    group: "Editor",
    keys: ["Ctrl+S"],
    when: () => editor.isOpen || Boolean(editor.session?.unsaved),
    run: () => askToSave(editor),
  });

  // A command is not told its key, so the arrow that was pressed is noted just before.
  let direction = DIRECTIONS.ArrowRight;
  addEventListener(
    "keydown",
    (event) => {
      direction = DIRECTIONS[event.key] ?? direction;
    },
    { capture: true },
  );
  /** @param {string} prefix */
  const arrows = (prefix) => Object.keys(DIRECTIONS).map((key) => prefix + key);
  add(
    "walk",
    "Go to the next node",
    arrows(""),
    () => actions.cursor,
    () => actions.walk(direction, false),
  );
  add("extend", "Select it too", arrows("Shift+"), someNode, () => actions.walk(direction, true));
  add("nudge", "Move the selection", arrows("Ctrl+"), someNode, () => actions.nudge(direction));
  return added;
}

/**
 * The selection follows the focus into the graph, and the focus then follows the selection, through
 * every redrawing.
 * @param {Editor} editor
 * @param {Actions} actions
 */
export function keepFocus(editor, actions) {
  const { graph, store } = editor.app;
  let inGraph = false;
  let following = false;
  addEventListener("pointerdown", () => {
    inGraph = false;
  });
  addEventListener("focusin", (event) => {
    if (following) return;
    const id = graph.geometry?.scene.nodes[graph.nodeAt(event) ?? -1]?.id;
    inGraph = editor.isOpen && id !== undefined;
    if (inGraph && id && id !== actions.cursor?.id) editor.pick([id]);
  });

  function follow() {
    const node = graph.nodes[graph.geometry?.places.get(actions.cursor?.id ?? "") ?? -1];
    if (!editor.isOpen || !node) return;
    following = true;
    makeTabStop(graph.nodes, node, { focus: inGraph });
    following = false;
  }
  editor.watch(follow);
  store.watch(["geometry"], follow);
}
