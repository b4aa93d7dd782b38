/** @import { App } from "../app.js" */

/** @param {App} _app */
export function mountRoom(_app) {}
