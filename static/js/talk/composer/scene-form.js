/** @import { Attributes } from "../../ui/dom.js" */
/** @import { Desk } from "./desk.js" */
/** @import { Rehearsal } from "./rehearsal.js" */
import { ArrowDown, ArrowUp, Camera, Copy, MousePointerClick, Trash2 } from "lucide";
import { button, iconButton, option } from "../../ui/controls.js";
import { fill, html, icon, setAttribute, setText } from "../../ui/dom.js";
import { LONGEST } from "../file.js";
import { withWord, wordOf } from "./manuscript.js";

/** @param {string} title @param {HTMLElement} control @param {string} [hint] */
const labelled = (title, control, hint) =>
  html(
    "label",
    { class: "field stacked" },
    html("span", {}, title, hint && html("small", {}, hint)),
    control,
  );

/**
 * Keeps a field on the desk's value. What is being typed into it stays, though the file may spell it otherwise.
 * @param {Desk} desk
 * @param {HTMLInputElement | HTMLTextAreaElement} control
 * @param {"input" | "change"} when
 * @param {() => string} read
 * @param {(value: string) => void} write
 */
export function bind(desk, control, when, read, write) {
  let [writing, known] = [false, ""];
  control.addEventListener(when, () => {
    writing = true;
    write(control.value);
    writing = false;
  });
  desk.watch(() => {
    const now = `${desk.place} ${read()}`;
    if (!writing && now !== known) control.value = read();
    known = now;
  });
  return control;
}

/** The fields of the scene that is open. @param {Desk} desk @param {Rehearsal} rehearsal @param {() => unknown} retake */
export function sceneForm(desk, rehearsal, retake) {
  const word = (/** @type {string} */ name) => wordOf(desk.entry?.address ?? "", name);
  /** @param {"heading" | "text" | "notes" | "address"} field @param {"input" | "textarea"} tag @param {Attributes} attributes */
  const typed = (field, tag, attributes) =>
    bind(
      desk,
      html(tag, { name: field, autocomplete: "off", ...attributes }),
      field === "address" ? "change" : "input",
      () => desk.entry?.[field] ?? "",
      (value) => {
        desk.revise({ [field]: field === "address" ? value.replace(/\s*\n\s*/g, "") : value }, field);
        rehearsal.preview();
      },
    );
  /** @param {string} name @param {string} placeholder @param {(value: string) => void} [write] */
  const worded = (name, placeholder, write) =>
    bind(
      desk,
      html("input", { name, placeholder, autocomplete: "off", spellcheck: "false" }),
      "change",
      () => word(name),
      (value) => {
        if (write) write(value.trim());
        else desk.revise({ address: withWord(desk.entry?.address ?? "", name, value.trim()) });
        rehearsal.preview();
      },
    );

  const closeUp = html("input", { type: "checkbox" });
  closeUp.addEventListener("change", () => {
    rehearsal.light(word("spotlight"), closeUp.checked);
    rehearsal.preview();
  });
  const spotlight = worded("spotlight", "a_*, c", (names) => rehearsal.light(names, closeUp.checked));
  const pick = button([icon(MousePointerClick), "Pick"], () => rehearsal.pick(!rehearsal.picking));
  const hint = html("small", { role: "status" });
  rehearsal.watch(() => {
    setAttribute(pick, "aria-pressed", String(rehearsal.picking));
    setText(hint, rehearsal.picking ? "Click nodes to put them in the spotlight, or to take them out." : "");
  });
  const up = iconButton("Move up (Alt+↑)", ArrowUp, () => desk.move(desk.place, desk.place - 1));
  const down = iconButton("Move down (Alt+↓)", ArrowDown, () => desk.move(desk.place, desk.place + 1));
  const address = html(
    "details",
    {},
    html("summary", {}, "Address"),
    html(
      "div",
      { class: "field" },
      typed("address", "textarea", { rows: 3, "aria-label": "Address", spellcheck: "false" }),
    ),
  );
  // Where the panel covers the card.
  const preview = html("div", { class: "scene-preview" });
  import("../typesetting.js").then(
    ({ typesetText }) => desk.watch(() => fill(preview, ...typesetText(desk.entry?.text ?? ""))),
    () => preview.remove(),
  );
  desk.watch(() => {
    closeUp.checked = word("closeup") === "1";
    closeUp.disabled = !word("spotlight");
    pick.disabled = Boolean(desk.entry?.fault);
    up.disabled = desk.place === 0;
    down.disabled = desk.place === desk.entries.length - 1;
    if (desk.entry?.fault) address.open = true;
  });

  return html(
    "div",
    { class: "scene-form" },
    labelled("Heading", typed("heading", "input", { maxlength: LONGEST.heading })),
    labelled(
      "Text",
      typed("text", "textarea", { rows: 3, maxlength: LONGEST.text }),
      "Markdown, and $a_3$ for TeX",
    ),
    preview,
    labelled("Notes", typed("notes", "textarea", { rows: 2 }), "for you alone"),
    html(
      "div",
      { class: "row" },
      labelled("From", worded("iteration", "1")),
      labelled("Play until", worded("until", "step, or end")),
      labelled("Speed", worded("speed", "2")),
    ),
    html("div", { class: "row" }, labelled("Spotlight", spotlight), pick, option(closeUp, "Zoom in")),
    hint,
    address,
    html(
      "div",
      { class: "row scene-tools" },
      button([icon(Camera), "Retake"], retake, { title: "Give this scene what is on screen now" }),
      up,
      down,
      iconButton("Duplicate the scene", Copy, () => desk.duplicate()),
      iconButton("Delete the scene", Trash2, () => desk.remove()),
    ),
  );
}
