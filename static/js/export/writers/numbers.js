/** @param {number} value @param {number} [digits] */
export const rounded = (value, digits = 2) => +value.toFixed(digits);

/** @param {string} hex */
export const channels = (hex) => [1, 3, 5].map((place) => Number.parseInt(hex.slice(place, place + 2), 16));
