// The worker that writes a PDF. The page imports it just to learn where the bundler has put it.
/** @import { Picture } from "../sheet/sheet.js" */

export const address = import.meta.url;

/** @type {import("./pdf-pages.js").Pages | undefined} */
let pages;

/** Each picture becomes a page, and null asks for the file. @param {MessageEvent<Picture | null>} message */
async function answer({ data: picture }) {
  if (!picture) return pages?.file.output("blob");
  const { Pages } = await import("./pdf-pages.js");
  pages ??= new Pages(picture);
  await pages.add(picture);
  return null;
}

if (!("document" in globalThis)) {
  addEventListener("message", async (message) =>
    postMessage(await answer(message).catch((error) => new Error(error.message))),
  );
}
