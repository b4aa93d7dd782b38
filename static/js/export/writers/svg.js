// A picture as SVG 1.1 with plain attributes, which any editor reads. Browsers also use the fonts inside it.
/** @import { Box } from "../../core/types.js" */
/** @import { Layer, Mark, Paint, Picture, Span, Text } from "../../picture/marks.js" */
import { fontFaces, SANS, SERIF } from "../../picture/look.js";
import { INDEX, pathData, printable, rounded } from "../../picture/marks.js";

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

/** @param {Box} box */
const extent = ({ left, top, right, bottom }) => ({
  x: left,
  y: top,
  width: right - left,
  height: bottom - top,
});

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

/** @param {Text} mark @param {Palette} palette */
function textElement({ at: [x, y], size, anchor, spans }, palette) {
  /** @param {Span} span */
  const tspan = ({ text, colour, weight = 400, symbol, index }) =>
    element(
      "tspan",
      {
        fill: palette[colour],
        // SVG 1.1 knows whole hundreds only.
        "font-weight": symbol ? 500 : 100 * Math.floor(weight / 100),
        "font-family": symbol && SERIF,
        "font-style": symbol && "italic",
        "font-size": index && size * INDEX.size,
        dy: index && size * INDEX.drop,
      },
      escaped(text),
    );
  const attributes = { x, y, "font-size": size, "text-anchor": anchor, "xml:space": "preserve" };
  return element("text", attributes, spans.map(tspan).join(""));
}

/** @param {Mark} mark @param {Palette} palette */
function markElement(mark, palette) {
  if (mark.kind === "text") return textElement(mark, palette);
  const paint = painted(mark.paint, palette);
  if (mark.kind === "path") return element("path", { d: pathData(mark.pieces), ...paint });
  if (mark.kind === "box") return element("rect", { ...extent(mark.box), rx: mark.corner, ...paint });
  return element("circle", { cx: mark.at[0], cy: mark.at[1], r: mark.radius, ...paint });
}

/** @param {Layer} layer @param {Palette} palette */
function group({ name, marks, clip }, palette) {
  const id = name.replaceAll(" ", "-");
  const content = block(marks.map((mark) => markElement(mark, palette)));
  if (!clip) return element("g", { id }, content);
  const mask = element("clipPath", { id: `${id}-clip` }, element("rect", extent(clip)));
  return mask + element("g", { id, "clip-path": `url(#${id}-clip)` }, content);
}

/** @param {Picture} picture */
export function toSvg({ width, height, title, subtitle, palette, layers }) {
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
    ...layers.map((layer) => group(layer, palette)),
    element("style", {}, `<![CDATA[${block(fontFaces())}]]>`),
  ]);
  const file = `<?xml version="1.0" encoding="UTF-8"?>\n${element("svg", attributes, content)}\n`;
  return new Blob([file], { type: "image/svg+xml" });
}
