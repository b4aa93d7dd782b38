// Base 64, in which recordings and a talk's games stand inside a text.

/** @param {string} raw A character a byte, as `atob` gives it. */
export function bytesOf(raw) {
  const bytes = new Uint8Array(raw.length);
  for (let place = 0; place < raw.length; place++) bytes[place] = raw.charCodeAt(place);
  return bytes;
}

/** @param {Blob} blob */
export async function base64Of(blob) {
  const reader = new FileReader();
  reader.readAsDataURL(blob);
  await new Promise((loaded) => reader.addEventListener("loadend", loaded));
  return String(reader.result).split(",")[1];
}

/** JSON, from gzip in base 64. @param {string} packed @returns {Promise<any>} */
export async function unpack(packed) {
  const bytes = bytesOf(atob(packed));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}
