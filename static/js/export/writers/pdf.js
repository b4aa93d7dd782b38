// A range as a PDF. A worker writes it, since packing the pages takes seconds.
/** @import { Shot } from "../../picture/graph.js" */
/** @import { Job } from "../job.js" */
/** @import { Sheet } from "../sheet/sheet.js" */

/** @param {Sheet} sheet @param {Shot[]} shots @param {Job} job @returns {Promise<Blob>} */
export async function toPdf(sheet, shots, job) {
  const { address } = await import("./pdf-worker.js");
  const worker = new Worker(address, { type: "module" });
  /** @param {import("../sheet/sheet.js").Picture | null} picture Null ends the file. @returns {Promise<Blob>} */
  const send = (picture) =>
    new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => (data instanceof Error ? reject(data) : resolve(data));
      worker.onerror = () => reject(new Error("the PDF writer could not be loaded"));
      job.signal.onabort = () => reject(job.signal.reason);
      worker.postMessage(picture);
    });
  try {
    for (const [place, shot] of shots.entries()) {
      await job.reach("Drawing", place, shots.length);
      await send(sheet.picture(shot));
    }
    await job.reach("Packing", 0, 0);
    return await send(null);
  } finally {
    worker.terminate();
  }
}
