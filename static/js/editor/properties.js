/** @import { Actions } from "./actions.js" */
/** @import { Editor } from "./editor.js" */
import { option, radio, segments } from "../ui/controls.js";
import { html, setAttribute } from "../ui/dom.js";

const NATURAL = /^\d{1,4000}$/;

/** The fields for the owner, the priority and the name of the selected nodes. */
export class Properties {
  /** @param {Editor} editor @param {Actions} actions */
  constructor(editor, actions) {
    this.editor = editor;
    this.owners = [0, 1].map((owner) => radio("owner", null, () => actions.patch(() => ({ owner }))));
    const plain = { type: "text", autocomplete: "off", spellcheck: "false" };
    /** @type {HTMLInputElement} */
    this.priority = html("input", {
      ...plain,
      inputmode: "numeric",
      oninput: () => {
        const digits = this.priority.value.trim();
        const valid = NATURAL.test(digits);
        this.#complain(valid || !digits ? "" : "A priority is a natural number: 0, 1, 2, …");
        if (valid) actions.patch(() => ({ priority: String(BigInt(digits)) }), "priority");
      },
    });
    /** @type {HTMLInputElement} */
    this.name = html("input", {
      ...plain,
      oninput: () => {
        const name = this.name.value;
        actions.patch(() => ({ name }), "name");
      },
    });
    const choices = this.owners.map((input, owner) => option(input, `Player ${owner}`));
    for (const [owner, choice] of choices.entries())
      choice.lastElementChild?.classList.add(`player-${owner}`);
    this.element = html(
      "div",
      { class: "properties", onfocusout: () => setTimeout(() => this.#show()) },
      segments({ "aria-label": "Owner" }, choices),
      html("label", { class: "field priority-field" }, "Priority", this.priority),
      html("label", { class: "field name-field" }, "Name", this.name),
    );
    this.element.addEventListener("keydown", ({ key, target }) => {
      if (key === "Enter" && target instanceof HTMLElement) setTimeout(() => target.blur());
    });
    addEventListener("keydown", (event) => this.#typeAhead(event), { capture: true });
    editor.watch(() => this.#show());
  }

  /** @param {"priority" | "name"} field */
  focus(field) {
    this[field].focus();
    this[field].select();
  }

  /** A digit, typed on a selected node, begins its priority. @param {KeyboardEvent} event */
  #typeAhead(event) {
    const onGraph = event.target === document.body || event.target instanceof SVGElement;
    const digit = /^\d$/.test(event.key) && !event.ctrlKey && !event.metaKey && !event.altKey;
    if (!digit || !onGraph || this.element.hidden || !this.editor.isOpen) return;
    event.stopPropagation();
    this.focus("priority");
  }

  /** @param {string} message */
  #complain(message) {
    this.priority.setCustomValidity(message);
    setAttribute(this.priority, "aria-invalid", message && "true");
    if (message) this.priority.reportValidity();
  }

  #show() {
    const chosen = new Set(this.editor.picked.nodes);
    const nodes = this.editor.draft.nodes.filter(({ id }) => chosen.has(id));
    this.element.hidden = !nodes.length || Boolean(this.editor.link);
    for (const [owner, input] of this.owners.entries())
      input.checked = nodes.every((node) => node.owner === owner);
    for (const field of /** @type {const} */ (["priority", "name"])) {
      if (document.activeElement === this[field]) continue;
      const values = [...new Set(nodes.map((node) => node[field]))];
      this[field].value = values.length === 1 ? values[0] : "";
      this[field].placeholder = values.length > 1 ? "mixed" : "";
    }
    if (document.activeElement !== this.priority) this.#complain("");
  }
}
