import assert from "node:assert/strict";
import { test } from "node:test";
import { matching } from "../../../static/js/bar/matching.js";
import { Places } from "../../../static/js/bar/places.js";

const family = (name, title, maxSize) => ({ name, title, minSize: 1, maxSize });
const catalog = {
  families: [
    family("friedmann", "Friedmann's counter", 30),
    family("hardened", "Hardened Gₙ", 20),
    family("switch-all", "Switch-all", 20),
    family("zadeh", "Zadeh's counter", 10),
  ],
  methods: [{ name: "local", title: "locally optimizing", policy: "local" }],
  gallery: [
    { name: "friedmann:3", title: "G₃" },
    { name: "lane", title: "Deceleration lane" },
  ],
};
const places = new Places(catalog, { game: (name) => name, tour: (name) => `tour ${name}` });
places.saved = [{ game: "saved:0a1b", title: "Büchi arbiter 2", nodes: 4 }];
const found = (text) => [...places.sized(text), ...matching(places.named(), text)];

test("a game or a tour is found however its name is typed", () => {
  for (const [expected, ...texts] of [
    ["zadeh:5", "zadeh 5", "zadeh:5", " ZAD5 ", "Zadeh’s counter, n = 5"],
    ["zadeh:3", "zadeh", "zadehs"],
    ["friedmann:12", "G12", "G₁₂", "g_12", "friedmann:12"],
    ["switch-all:4", "switch-all:4", "switch all 4", "switchall 4"],
    ["lane", "lane", "deceleration"],
    ["random:200:7", "random 200 7", "random:200:7"],
    ["saved:0a1b", "buchi", "arbiter 2", "saved:0a1b"],
    ["tour zadeh", "tour zadeh", "zadeh tour"],
  ])
    for (const text of texts) assert.equal(found(text)[0]?.run(), expected, text);
  assert.deepEqual(found("nonesuch 3"), []);
});

test("a size that a family lacks is refused with the sizes that it has", () => {
  assert.equal(found("zadeh 11")[0].obstacle, "Its n goes from 1 to 10.");
  assert.equal(found("zadeh 10")[0].obstacle, "");
});

test("the whole name comes first, and what cannot be chosen last", () => {
  const entries = [
    { title: "Export", kind: "Editor", obstacle: "Not now" },
    { title: "Download", kind: "Export" },
    { title: "Export the talk", kind: "Talk" },
    { title: "Export", kind: "Panels" },
  ];
  assert.deepEqual(matching(entries, "export"), entries.toReversed());
});
