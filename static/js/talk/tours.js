// The tours: each is the file tour.md in a family's folder, and that of the opening game is the main one.
/** @import { Programme } from "./player.js" */
import { DEFAULT_RUN } from "../core/store.js";
import { FAMILIES, familyNamed, memberOf } from "../families/registry.js";

const MAIN = memberOf(DEFAULT_RUN.game, FAMILIES)?.family.name ?? "";
export const ONWARD = { title: "The atlas: every rule, and its trap", href: "/atlas" };

/** @param {string} family @returns {Promise<{default: string}> | null} */
function fileOf(family) {
  try {
    return import(`../families/${family}/tour.md`);
  } catch {
    // The bundler has listed the files, and refuses any other at once.
    return null;
  }
}

/**
 * What the address's `tour` names: `FAMILY.SCENE`, a family's first scene, or a scene of the main tour.
 * A family without a tour has the main one.
 * @param {string} word Empty for the main tour's first scene.
 * @returns {Promise<{programme: Programme, place: number}>} The place is -1 if there is no such scene.
 */
export async function findTour(word) {
  const [first, ...rest] = word.split(".");
  const [family, id] = familyNamed(first) ? [first, rest.join(".")] : [MAIN, word];
  const own = family === MAIN ? null : fileOf(family);
  const [file, { readTalk }] = await Promise.all([
    own ?? fileOf(MAIN),
    import("./file.js"),
    import("./typesetting.js"),
  ]);
  const talk = readTalk(file?.default ?? "");
  return {
    programme: { talk, prefix: own ? `${family}.` : "", onward: ONWARD },
    place: talk.scenes.findIndex((scene) => !id || scene.id === id),
  };
}
