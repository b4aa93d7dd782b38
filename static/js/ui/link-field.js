import { Copy } from "lucide";
import { button } from "./controls.js";
import { html, icon } from "./dom.js";
import { toast } from "./toasts.js";

/** A link that can be selected, with a button that copies it. */
export class LinkField {
  #input;

  /**
   * @param {string} url
   * @param {string} label For screen readers.
   * @param {string} testid
   * @param {(words: string) => unknown} [say] Is told whether it was copied.
   */
  constructor(url, label, testid, say = (words) => toast("notice", words)) {
    this.say = say;
    this.#input = html("input", { type: "text", readonly: true, value: url, "data-testid": testid });
    this.#input.addEventListener("focus", () => this.#input.setSelectionRange(0, url.length, "backward"));
    this.element = html(
      "div",
      { class: "row link-field" },
      html("label", { class: "field" }, html("span", { class: "unseen" }, label), this.#input),
      button([icon(Copy), "Copy"], () => this.copy()),
    );
  }

  async copy() {
    this.#input.focus();
    // A page that comes over plain HTTP from another machine has no navigator.clipboard.
    const copied = await navigator.clipboard?.writeText(this.#input.value).then(
      () => true,
      () => false,
    );
    this.say(copied || document.execCommand("copy") ? "The link is copied." : "Press Ctrl+C to copy.");
  }
}
