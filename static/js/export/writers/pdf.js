// Pictures as a PDF. A worker writes it, since packing the pages takes seconds.
/** @import { Job } from "../job.js" */
/** @import { Picture } from "../sheet/sheet.js" */

/** @template Page @param {{picture(page: Page): Picture}} sheet @param {Page[]} pages @param {Job} job @returns {Promise<Blob>} */
export async function toPdf(sheet, pages, job) {
  const { address } = await import("./pdf-worker.js");
  const worker = new Worker(address, { type: "module" });
  /** @param {Picture | null} picture Null ends the file. @returns {Promise<Blob>} */
  const send = (picture) =>
    new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => (data instanceof Error ? reject(data) : resolve(data));
      worker.onerror = () => reject(new Error("the PDF writer could not be loaded"));
      job.signal.onabort = () => reject(job.signal.reason);
      worker.postMessage(picture);
    });
  try {
    for (const [place, page] of pages.entries()) {
      await job.reach("Drawing", place, pages.length);
      await send(sheet.picture(page));
    }
    await job.reach("Packing", 0, 0);
    return await send(null);
  } finally {
    worker.terminate();
  }
}
