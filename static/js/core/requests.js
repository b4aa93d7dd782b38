/** @import { Refusal, Source, Stream } from "./types.js" */

/** The server's "no", as something that can be thrown. */
export class Refused extends Error {
  /** @param {Refusal} refusal */
  constructor(refusal) {
    super(refusal.message);
    this.refusal = refusal;
  }
}

/** The refusal that was caught. Any other error goes on its way. @param {unknown} error */
export function refusalOf(error) {
  if (error instanceof Refused) return error.refusal;
  throw error;
}

/**
 * Ask a question that has one answer.
 * @param {Source} source
 * @param {Record<string, unknown>} request
 * @returns {Promise<any>}
 */
export function ask(source, request) {
  return new Promise((end, reject) => {
    source.stream(request, { end, refused: (refusal) => reject(new Refused(refusal)) });
  });
}

/**
 * For a view that follows the run: one question is under way at a time, and of those that come up
 * meanwhile only the newest is asked. Asking `null` drops them all.
 * @param {Source} source
 * @param {(answer: any) => void} answered
 * @param {(refusal: Refusal) => void} [refused]
 * @returns {(request: Record<string, unknown> | null) => void}
 */
export function newestOnly(source, answered, refused) {
  /** @type {Stream | null} */
  let stream = null;
  /** @type {Record<string, unknown> | null} */
  let waiting = null;

  /** @param {Record<string, unknown> | null} request */
  function send(request) {
    waiting = null;
    stream =
      request &&
      source.stream(request, {
        end(answer) {
          send(waiting);
          answered(answer);
        },
        refused(refusal) {
          if (!waiting) refused?.(refusal);
          send(waiting);
        },
      });
  }

  return (request) => {
    if (!request) stream?.cancel();
    if (request && stream) waiting = request;
    else send(request);
  };
}

/**
 * Send a body over HTTP, and read the JSON answer.
 * @param {string} method
 * @param {string} address
 * @param {XMLHttpRequestBodyInit | null} [body]
 * @param {(fraction: number) => void} [onProgress]
 * @param {AbortSignal} [signal]
 * @returns {Promise<any>}
 */
export function http(method, address, body = null, onProgress, signal) {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    /** @param {string} message */
    const fail = (message) => reject(new Refused({ code: "network", message }));
    request.open(method, address);
    request.responseType = "json";
    request.upload.onprogress = (event) => onProgress?.(event.loaded / event.total);
    request.onerror = () => fail("the server cannot be reached");
    request.onabort = () => fail("the request was cancelled");
    signal?.addEventListener("abort", () => request.abort());
    request.onload = () => {
      if (request.response?.error) reject(new Refused(request.response.error));
      else if (request.status >= 400) fail(`the server answered ${request.status} ${request.statusText}`);
      else resolve(request.response);
    };
    request.send(body);
  });
}
