// The browser's storage, which may be full or, in a frame or a private window, forbidden.

/** @param {string} key @param {"localStorage" | "sessionStorage"} [where] */
export function recall(key, where = "localStorage") {
  try {
    return window[where].getItem(`parityscope.${key}`);
  } catch {
    return null;
  }
}

/**
 * @param {string} key
 * @param {string | null} value Null forgets it.
 * @param {"localStorage" | "sessionStorage"} [where]
 * @returns {boolean} Whether it was stored.
 */
export function remember(key, value, where = "localStorage") {
  try {
    if (value === null) window[where].removeItem(`parityscope.${key}`);
    else window[where].setItem(`parityscope.${key}`, value);
    return true;
  } catch {
    return false;
  }
}
