import assert from "node:assert/strict";
import { test } from "node:test";
import { parseHeading, parseText } from "../../../static/js/talk/markdown.js";

const inline = (text) => parseText(text)[0].children;
const branches = (pieces) =>
  pieces.flatMap((piece) => (piece.tag ? [piece, ...branches(piece.children)] : []));

test("formulas keep their stars and underscores", () => {
  assert.deepEqual(inline("$a_3 * b_3$ is *best*,\n$$2^n$$"), [
    { tex: "a_3 * b_3", display: false },
    " is ",
    { tag: "em", children: ["best"] },
    ",",
    " ",
    { tex: "2^n", display: true },
  ]);
  assert.deepEqual(parseHeading("1. On $G_n$"), ["1. On ", { tex: "G_n", display: false }]);
});

test("other dollar signs are text", () => {
  assert.deepEqual(inline("$5 or $6"), ["$5 or $6"]);
  assert.deepEqual(inline("\\$a\\$"), ["$a$"]);
  assert.deepEqual(inline("`$a$`"), [{ tag: "code", children: ["$a$"] }]);
});

test("HTML stays text, and a picture becomes its description", () => {
  for (const text of ["<script>alert(1)</script>", "<img src=x onerror=alert(1)>", "a <b>b</b>"])
    assert.deepEqual(parseText(text), [{ tag: "p", children: [text] }]);
  assert.deepEqual(inline("![a cat](https://a.example/cat.png)"), ["a cat"]);
});

test("only links to pages and mail are links", () => {
  const links = (href) => branches(parseText(`[x](${href}) <${href}>`)).flatMap(({ href }) => href ?? []);
  for (const href of ["https://a.example/", "mailto:a@a.example", "/atlas"])
    assert.equal(links(href)[0], href);
  for (const href of [
    "javascript:alert(1)",
    "JaVa&#83;cript:alert(1)",
    "data:image/png;base64,AA",
    "file:///a",
  ])
    assert.deepEqual(links(href), []);
});

test("lists nest, and headings stay below the scene's", () => {
  const tags = branches(parseText("# Big\n- a\n  1. b\n\n> c")).map(({ tag }) => tag);
  assert.equal(tags.join(" "), "h3 ul li p ol li p blockquote p");
});
