// CodeMirror, which is loaded when the text is first shown.
/** @import { Diagnostic } from "@codemirror/lint" */
/** @import { Refusal } from "../../core/types.js" */
import { defaultKeymap } from "@codemirror/commands";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { Annotation, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  EditorView,
  keymap,
  lineNumbers,
  MatchDecorator,
  placeholder,
  ViewPlugin,
} from "@codemirror/view";

/**
 * @typedef {object} Intents
 * @property {(text: string, kind: string) => void} typed
 * @property {(at: number) => void} pointed The user put the caret here.
 * @property {() => void} undo
 * @property {() => void} redo
 * @property {() => void} save
 */

const EXAMPLE = '# For example:\nparity 1;\n0 2 0 0,1 "a";\n1 3 1 0 "b";';
const fromDraft = Annotation.define();
/** @type {import("@codemirror/state").StateEffectType<[number, number][]>} */
const setPicked = StateEffect.define();

const THEME = EditorView.theme({
  "&": { height: "100%", color: "var(--ink)", fontSize: "0.92rem" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.55" },
  ".cm-content": { caretColor: "var(--ink)" },
  ".cm-gutters": { border: "0", background: "var(--sunken)", color: "var(--quiet)" },
  ".cm-placeholder, .comment": { color: "var(--quiet)", fontStyle: "italic" },
  ".cm-tooltip": { border: "1px solid var(--line)", background: "var(--raised)", fontFamily: "var(--sans)" },
  ".cm-lintRange-error": { backgroundColor: "var(--odd-wash)" },
  ".cm-gutter-lint": { width: "1.2em" },
  ".id": { fontWeight: "700" },
  ".keyword": { color: "var(--even-ink)" },
  ".name": { color: "var(--good)" },
  ".picked": {
    borderRadius: "0.2em",
    background: "var(--carry-wash)",
    boxShadow: "0 0 0 2px var(--carry-wash)",
  },
});

/** Colour only: what the text means is for the server's reader to say. */
const tints = new MatchDecorator({
  regexp:
    /(?<name>e?".*?"(?=\s*(?:[;#%/]|$)))|(?<comment>(?:[#%]|\/\/).*|\/\*.*?\*\/)|(?<keyword>^(?:parity(?: m(?:in|ax))?|start)\b)|(?<id>^\d+)/g,
  decoration: ({ groups = {} }) =>
    Decoration.mark({ class: Object.keys(groups).find((name) => groups[name]) }),
});
const tinting = ViewPlugin.define(
  (view) => ({
    marks: tints.createDeco(view),
    update(update) {
      this.marks = tints.updateDeco(update, this.marks);
    },
  }),
  { decorations: (plugin) => plugin.marks },
);

const picking = StateField.define({
  create: () => Decoration.none,
  update(marks, { changes, effects }) {
    const stretches = effects.find((effect) => effect.is(setPicked))?.value;
    const mark = Decoration.mark({ class: "picked" });
    return stretches
      ? Decoration.set(stretches.map(([from, to]) => mark.range(from, to)))
      : marks.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});

export class Code {
  /** @param {ShadowRoot} root In a shadow root CodeMirror needs no inline styles. @param {Intents} intents */
  constructor(root, intents) {
    /** @param {string} key @param {() => void} act */
    const bind = (key, act) => ({
      key,
      run() {
        act();
        return true;
      },
    });
    const listener = EditorView.updateListener.of(({ state, docChanged, transactions }) => {
      if (transactions.some((each) => each.annotation(fromDraft))) return;
      const pasted = transactions.some((each) => each.isUserEvent("input.paste"));
      if (docChanged) intents.typed(state.doc.toString(), pasted ? "" : "typing");
      else if (transactions.some((each) => each.isUserEvent("select")) && this.view.hasFocus)
        intents.pointed(state.selection.main.head);
    });
    this.view = new EditorView({
      root,
      parent: root,
      extensions: [
        THEME,
        tinting,
        picking,
        listener,
        lineNumbers(),
        lintGutter(),
        placeholder(EXAMPLE),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "The game in PGSolver's format", tabindex: "0" }),
        EditorView.domEventHandlers({
          // A dropped file is the page's to open.
          drop: (event) => Boolean(event.dataTransfer?.files.length),
          beforeinput({ inputType, data }, view) {
            // Left to replace coloured text, the browser adds inline styles, which the page's policy forbids.
            if (inputType === "insertText" && data && !view.state.selection.main.empty) {
              view.dispatch(view.state.replaceSelection(data), {
                userEvent: "input.type",
                scrollIntoView: true,
              });
              return true;
            }
            if (inputType === "historyUndo") intents.undo();
            if (inputType === "historyRedo") intents.redo();
            return inputType.startsWith("history");
          },
        }),
        keymap.of([
          bind("Mod-z", intents.undo),
          bind("Mod-Shift-z", intents.redo),
          bind("Mod-y", intents.redo),
          bind("Mod-s", intents.save),
          bind("Escape", () => this.view.contentDOM.blur()),
          ...defaultKeymap,
        ]),
      ],
    });
  }

  /** Show this text, and leave the caret on its line and column. @param {string} text */
  setText(text) {
    const { state } = this.view;
    const old = state.doc.toString();
    if (old === text) return;
    const shorter = Math.min(old.length, text.length);
    let [from, tail] = [0, 0];
    while (from < shorter && old[from] === text[from]) from += 1;
    while (from + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail += 1;
    const to = old.length - tail;
    const changes = state.changes({ from, to, insert: text.slice(from, text.length - tail) });
    const { head } = state.selection.main;
    const line = state.doc.lineAt(head);
    const doc = changes.apply(state.doc);
    const same = doc.line(Math.min(line.number, doc.lines));
    const swept = from < head && head < to;
    const selection = swept ? { anchor: Math.min(same.from + head - line.from, same.to) } : undefined;
    this.view.dispatch({ changes, selection, annotations: fromDraft.of(true) });
  }

  /** Tint these stretches, and scroll to the last. @param {[number, number][]} stretches */
  setPicked(stretches) {
    const last = stretches.at(-1);
    const scroll = last && !this.view.hasFocus ? [EditorView.scrollIntoView(last[0])] : [];
    this.view.dispatch({ effects: [setPicked.of(stretches), ...scroll], annotations: fromDraft.of(true) });
  }

  /** @param {Refusal | undefined} problem */
  mark(problem) {
    /** @type {Diagnostic[]} */
    const marks = problem?.line
      ? [{ ...this.#stretch(problem), severity: "error", message: problem.message }]
      : [];
    this.view.dispatch(setDiagnostics(this.view.state, marks));
  }

  /** @param {Refusal} problem */
  goTo(problem) {
    this.view.dispatch({ selection: { anchor: this.#stretch(problem).from }, scrollIntoView: true });
    this.view.focus();
  }

  /** The word at a problem's place, or at a line's end the character before it. @param {Refusal} problem */
  #stretch({ line: number = 1, column = 1 }) {
    const { doc } = this.view.state;
    const line = doc.line(Math.min(number, doc.lines));
    const at = [...line.text].slice(0, column - 1).join("").length;
    const length = /^(?:[^\s,;]+|.)/.exec(line.text.slice(at))?.[0].length ?? 0;
    return { from: line.from + (length ? at : Math.max(at - 1, 0)), to: line.from + at + length };
  }
}
