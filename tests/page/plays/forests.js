// Seeded forests of awkward shapes, each as a scene and a frame.
import { range } from "../scenes.js";

/** From where each node moves; null for a dead end. A cycle's top is its first node, and the priorities decide who wins. */
export function playsOf(parents, { priority = () => 0, switches = [], start = null } = {}) {
  const nodes = parents.map((parent, place) => {
    return {
      id: String(place),
      name: "",
      priority: String(priority(place)),
      owner: place % 2,
      degree: parent === null ? 0 : 1,
    };
  });
  const moves = parents.flatMap((parent, place) => (parent === null ? [] : [[place, parent]]));
  const tops = parents.map((_, from) => {
    const seen = new Set();
    let at = from;
    for (; !seen.has(at); at = parents[at] ?? at) seen.add(at);
    return Math.min(...[...seen].slice([...seen].indexOf(at)));
  });
  const reward = (top) => (priority(top) % 2 ? -priority(top) : priority(top));
  const frame = {
    edges: moves.map(([source]) => "sr"[source % 2]).join("") + "n".repeat(switches.length),
    winners: tops.map((top) => priority(top) % 2).join(""),
    cycles: [...new Set(tops)].sort((one, other) => reward(one) - reward(other)),
    start: start === null ? null : { id: String(start) },
  };
  return [{ nodes, edges: [...moves, ...switches], family: null, bits: 0, focus: null }, frame];
}

export function seeded(seed) {
  let state = seed * 7919 + 1;
  return (below) => {
    state = (state * 48271) % 2147483647;
    return state % below;
  };
}

/** Where each of `count` nodes moves, given a source of random numbers. */
export const SHAPES = {
  "any moves": (_, count, random) => random(count),
  "one chain": (place) => Math.max(place - 1, 0),
  "one cycle": (place, count) => (place + 1) % count,
  "one fan": () => 0,
  "only loops": (place) => place,
  "only dead ends": () => null,
  pairs: (place, count) => Math.min(place ^ 1, count - 1),
  "a binary tree": (place) => place >> 1,
  "a fan of chains": (place) => (place % 30 > 1 ? place - 1 : 0),
  "a fan of fans": (place) => (place % 12 ? place - (place % 12) : 0),
  "a long cycle with trees": (place, count, random) =>
    place < count >> 2 ? (place + 1) % (count >> 2) : random(place),
  "a deep tree": (place, _, random) => Math.max(0, place - 1 - random(4)),
  "a deep bush": (place, _, random) => Math.max(0, place - 1 - random(25)),
  hubs: (place, _, random) => random(1 + random(1 + random(place + 1))),
  "many small trees": (place, _, random) => place - random(1 + (place % 7)),
};

export function randomPlays(shape, count, seed) {
  const random = seeded(seed);
  const priorities = range(0, count).map(() => random(seed % 2 ? 4 : count));
  const parents = range(0, count).map((place) => SHAPES[shape](place, count, random));
  const switches = range(0, seed % 3 ? 10 : 60)
    .map(() => [random(count), random(count)])
    .filter(([source, target]) => parents[source] !== null && parents[source] !== target);
  return playsOf(parents, { priority: (place) => priorities[place], switches, start: random(count) });
}
