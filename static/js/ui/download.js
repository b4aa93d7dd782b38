// Hands a file that the page has made to the browser's downloads.
import { html } from "./dom.js";

/** The browser reads the file some time after the click, and does not say when it is done. */
const KEEP_MS = 60_000;
const UNFIT_IN_FILE_NAMES = /[\\/:*?"<>|\p{Cc}]+/gu;

/**
 * @param {string} name the file's name; characters that file systems refuse become "-"
 * @param {Blob} blob
 */
export function download(name, blob) {
  const href = URL.createObjectURL(blob);
  html("a", { href, download: name.replace(UNFIT_IN_FILE_NAMES, "-") }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}
