// The editor's bar above the graph: its tools, the selection's fields, and a hint at what to do next.
/** @import { IconNode } from "lucide" */
/** @import { Command } from "../core/commands.js" */
/** @import { Child } from "../ui/dom.js" */
/** @import { Actions } from "./actions.js" */
/** @import { Editor, Mode } from "./editor.js" */
/** @import { Properties } from "./properties.js" */

import { CirclePlus, FileCode, MousePointer2, MoveUpRight, SquareDashed, SquarePlus } from "lucide";
import { familyNamed } from "../families/registry.js";
import { button, iconButton } from "../ui/controls.js";
import { fill, html, part, setAttribute } from "../ui/dom.js";
import { commandButton } from "../ui/shell.js";
import { counted, labelsOf, sentence, typeset } from "../ui/words.js";
import { NOTHING } from "./draft.js";
import { askToSave } from "./saving.js";

/** @type {{mode: Mode, title: string, label: string, shape: IconNode, hint: string}[]} */
const MODES = [
  {
    mode: "move",
    title: "Select and move",
    label: "Move",
    shape: MousePointer2,
    hint: "Double-click or [A] adds a node. Drag from a node's rim for an edge. Click, [Shift]-drag or [Enter] selects.",
  },
  {
    mode: "box",
    title: "Select several",
    label: "Select",
    shape: SquareDashed,
    hint: "Drag a box round nodes, or click them one by one.",
  },
  {
    mode: "even",
    title: "Add a node of player 0",
    label: "Node",
    shape: CirclePlus,
    hint: "Click wherever player 0 should have a node.",
  },
  {
    mode: "odd",
    title: "Add a node of player 1",
    label: "Node",
    shape: SquarePlus,
    hint: "Click wherever player 1 should have a node.",
  },
  {
    mode: "edge",
    title: "Add an edge",
    label: "Edge",
    shape: MoveUpRight,
    hint: "Drag from node to node, or click one and then the other. The same node twice makes a loop.",
  },
];
const LAYOUTS = /** @type {const} */ ([
  ["counter", "Counter"],
  ["layered", "Layered"],
  ["force", "Force"],
  ["circular", "Circular"],
]);

/** Words, with those in square brackets set as keys. @param {string} text */
const withKeys = (text) =>
  text.split(/[[\]]/).map((piece, place) => (place % 2 ? html("kbd", {}, piece) : piece));

/** What is selected, and what can be done next. @param {Editor} editor @returns {[Child[], string]} */
function situation({ draft, picked, link, mode }) {
  /** @param {string} id */
  const named = (id) =>
    typeset(labelsOf(draft.nodes)[draft.nodes.findIndex((node) => node.id === id)] ?? `#${id}`);
  const { nodes, edges } = picked;
  if (link)
    return [
      ["New edge ", named(link.source), " → ", named(link.target)],
      "Click its target, or choose it with [←][↑][↓][→] and press [Enter]. [Esc] cancels.",
    ];
  if (nodes.length === 1 && !edges.length)
    return [["Node ", named(nodes[0])], "For an edge, drag its rim or press [C]"];
  if (nodes.length)
    return [[counted(nodes.length, "node"), edges.length > 0 && `, ${counted(edges.length, "edge")}`], ""];
  if (edges.length)
    return [
      edges.length > 1
        ? [counted(edges.length, "edge")]
        : ["Edge ", named(edges[0][0]), " → ", named(edges[0][1])],
      "[Delete] removes it. [J] selects the node's next edge.",
    ];
  return [[], MODES.find((each) => each.mode === mode)?.hint ?? ""];
}

/**
 * @param {Editor} editor
 * @param {Actions} actions
 * @param {Properties} properties
 * @param {Record<string, Command>} commands
 */
export function mountBar(editor, actions, properties, commands) {
  const { store, shell } = editor.app;
  const modes = MODES.map(({ mode, title, label, shape }) => {
    const tool = iconButton(title, shape, () => editor.set({ mode, link: null, picked: NOTHING }));
    tool.append(html("span", { class: "label" }, label));
    return tool;
  });
  const steps = ["undo", "redo", "copy", "paste", "delete"].map((id) => commands[id]);
  const stepButtons = steps.map((command) => commandButton(command));
  const layouts = LAYOUTS.map(([kind, title]) =>
    html("button", { class: "tool", title: `${title} layout`, onclick: () => actions.layOut(kind) }, title),
  );
  const text = iconButton("Text", FileCode, () => shell.toggle("text"), { title: "The game as text" });
  text.append(html("span", { class: "wide" }, "Text"));
  const save = button("Save…", () => askToSave(editor), { class: "button primary", title: "Save (Ctrl+S)" });
  const done = button("Done", () => editor.close(), { title: "Close the editor (E)" });
  const subject = html("b", { "data-testid": "picked", role: "status" });
  const hint = html("span", { class: "hint" });
  /** @param {string} label @param {...Child} content */
  const group = (label, ...content) =>
    html("div", { class: "tools", role: "group", "aria-label": label }, ...content);
  const bar = html(
    "section",
    { class: "edit-bar", "aria-label": "Editor" },
    html(
      "div",
      { class: "edit-tools" },
      group("Pointer", ...modes),
      group("Changes", ...stepButtons),
      group("Layout", ...layouts),
      group("View", text),
      html("div", { class: "edit-ends" }, save, done),
    ),
    html("div", { class: "edit-details" }, subject, properties.element, hint),
  );
  const invitation = html(
    "div",
    { class: "invitation" },
    html("b", {}, "An empty game"),
    html("span", {}, ...withKeys("Double-click or press [A] to add a node, or type the game as text.")),
  );
  part("canvas").before(bar);
  part("canvas").append(invitation);

  function show() {
    const empty = editor.isOpen && !editor.draft.nodes.length;
    bar.hidden = !editor.isOpen;
    invitation.hidden = !empty;
    part("app").classList.toggle("no-game", empty);
    if (!editor.isOpen) return;
    for (const [place, { mode }] of MODES.entries())
      setAttribute(modes[place], "aria-pressed", String(mode === editor.mode));
    for (const [place, { when }] of steps.entries()) stepButtons[place].disabled = !when?.();
    for (const [place, [kind]] of LAYOUTS.entries()) {
      layouts[place].hidden = kind === "counter" && !familyNamed(editor.draft.family);
      layouts[place].disabled = empty;
      setAttribute(layouts[place], "aria-busy", actions.arranging?.kind === kind && "true");
    }
    setAttribute(text, "aria-pressed", String(store.state.panel === "text"));
    save.disabled = empty;
    const [words, advice] = situation(editor);
    const fresh = html("span", {}, ...words);
    if (fresh.textContent !== subject.textContent) fill(subject, ...words);
    const fault =
      store.state.panel !== "text" && (editor.sync?.trouble || editor.sync?.reading?.problem?.message);
    hint.classList.toggle("fault", Boolean(fault));
    fill(hint, ...(fault ? [sentence(fault)] : withKeys(advice)));
  }
  editor.watch(show);
  store.watch(["panel"], show);
}
