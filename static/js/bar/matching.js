/** @import { Entry } from "./entries.js" */

/** Lower case, without accents or punctuation, and with subscripts as plain letters. @param {string} text */
const wordsOf = (text) =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}'’]/gu, "")
    .match(/[\p{L}\p{N}]+/gu) ?? [];

/** How well an entry fits, from 0, the best; negative if it lacks one of the words. @param {Entry} entry @param {string[]} wanted */
function rank({ title, words = "", kind }, wanted) {
  const [own, all] = [wordsOf(title), wordsOf(`${title} ${words} ${kind}`)];
  /** @param {string[]} among */
  const begin = (among) => wanted.every((word) => among.some((each) => each.startsWith(word)));
  const phrase = wanted.join(" ");
  return [
    own.join(" ") === phrase,
    wordsOf(words).join(" ") === phrase,
    own.join(" ").startsWith(phrase),
    begin(own),
    begin(all),
    wanted.every((word) => own.join("").includes(word)),
  ].indexOf(true);
}

/** The entries that have all the words, best first; those that cannot be chosen come last. @param {Entry[]} entries @param {string} text */
export function matching(entries, text) {
  const wanted = wordsOf(text);
  return entries
    .map((entry) => ({ entry, blocked: Number(Boolean(entry.obstacle)), fit: rank(entry, wanted) }))
    .filter(({ fit }) => fit >= 0)
    .sort((first, second) => first.blocked - second.blocked || first.fit - second.fit)
    .map(({ entry }) => entry);
}
