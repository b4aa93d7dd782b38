// A picture as SVG 1.1 with plain attributes, which any editor reads. Browsers also use the fonts inside it.
/** @import { Group, Mark, Paint, Span } from "../../picture/marks.js" */
/** @import { Picture } from "../sheet/sheet.js" */

import { fontFaces, SANS, SERIF } from "../../graph/theme.js";
import { elementOf, INDEX_SIZE, printable, rectangle } from "../../picture/marks.js";
import { rounded } from "./numbers.js";

/** @typedef {Record<string, string | number | false | undefined>} Attributes */
/** @typedef {Picture["palette"]} Palette */

/** @param {string} words */
const escaped = (words) => printable(words).replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

/** @param {string} name @param {Attributes} attributes @param {string} [content] */
function element(name, attributes, content) {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined && value !== false)
    .map(([key, value]) => ` ${key}="${typeof value === "number" ? rounded(value) : escaped(String(value))}"`)
    .join("");
  return content === undefined ? `<${name}${written}/>` : `<${name}${written}>${content}</${name}>`;
}

/** @param {string[]} lines */
const block = (lines) => `\n${lines.join("\n")}\n`;

/** @param {Paint} paint @param {Palette} palette @returns {Attributes} */
const painted = ({ fill, stroke, width, dash, phase, round, data = {} }, palette) => ({
  fill: fill ? palette[fill] : "none",
  stroke: stroke && palette[stroke],
  "stroke-width": stroke && width,
  "stroke-dasharray": dash?.map((length) => rounded(length, 3)).join(" "),
  "stroke-dashoffset": dash && phase,
  "stroke-linecap": round && "round",
  ...Object.fromEntries(Object.entries(data).map(([key, value]) => [`data-${key}`, value])),
});

/** @param {Span} span @param {number} size @param {Palette} palette */
const tspan = ({ text, colour = "ink", weight = 400, symbol, drop }, size, palette) =>
  element(
    "tspan",
    {
      fill: palette[colour],
      // SVG 1.1 knows whole hundreds only.
      "font-weight": 100 * Math.floor(weight / 100),
      "font-family": symbol && SERIF,
      "font-style": symbol && "italic",
      "font-size": drop && size * INDEX_SIZE,
      dy: drop && size * drop,
    },
    escaped(text),
  );

/** @param {Mark} mark @param {Palette} palette */
function markElement(mark, palette) {
  const [name, attributes] = elementOf(mark);
  if (mark.kind !== "text") return element(name, { ...attributes, ...painted(mark.paint, palette) });
  const spans = mark.spans.map((span) => tspan(span, mark.size, palette));
  return element(name, { ...attributes, "xml:space": "preserve" }, spans.join(""));
}

/** @param {Group} group @param {Palette} palette */
function group({ name, marks, clip }, palette) {
  const id = name.replaceAll(" ", "-");
  const content = block(marks.map((mark) => markElement(mark, palette)));
  if (!clip) return element("g", { id }, content);
  const mask = element("clipPath", { id: `${id}-clip` }, element(...elementOf(rectangle(clip, 0, ""))));
  return mask + element("g", { id, "clip-path": `url(#${id}-clip)` }, content);
}

/** @param {Picture} picture */
export function toSvg({ width, height, title, subtitle, palette, groups }) {
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    viewBox: `0 0 ${width} ${height}`,
    width,
    height,
    "font-family": SANS,
    "text-rendering": "geometricPrecision",
  };
  const content = block([
    element("title", {}, escaped(`${title} · ${subtitle}`)),
    element("rect", { id: "paper", width, height, fill: palette.paper }),
    ...groups.map((each) => group(each, palette)),
    element("style", {}, `<![CDATA[${block(fontFaces())}]]>`),
  ]);
  const file = `<?xml version="1.0" encoding="UTF-8"?>\n${element("svg", attributes, content)}\n`;
  return new Blob([file], { type: "image/svg+xml" });
}
