// What every exported HTML file does as it opens.
/** @import { App } from "../../app/app.js" */
import { keepAddress } from "../../core/address.js";
import { showRefusal } from "../../ui/toasts.js";

/** Inside some viewers a file has no address that it may change. @param {App} app @param {() => Promise<unknown>} open */
export const openFile = ({ store }, open) =>
  /^(file|https?):$/.test(location.protocol) ? keepAddress(store, open) : open();

export const tellDamaged = () =>
  showRefusal("This file cannot be played", {
    code: "damaged",
    message: "its recording is damaged, or the browser is too old to unpack it",
  });
