/** Hands a file that the page has made to the browser's downloads. */

/** The browser reads the file some time after the click, and does not say when it is done. */
const KEEP_MS = 60_000;
const UNFIT_IN_FILE_NAMES = /[\\/:*?"<>|\p{Cc}]+/gu;

/**
 * @param {string} name the file's name; characters that file systems refuse become "-"
 * @param {Blob} blob
 */
export function download(name, blob) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob);
  link.download = name.replace(UNFIT_IN_FILE_NAMES, "-");
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}
