/** @import { App } from "../app.js" */

/** @param {App} _app */
export function mountPaper(_app) {}
