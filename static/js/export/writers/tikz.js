// A picture as one tikzpicture that needs no package but tikz. It is written to be edited: looks are styles,
// nodes have names, and edges and labels refer to those, so that they follow a node that is moved.
/** @import { Box, Point } from "../../core/types.js" */
/** @import { Circle, Group, Mark, Paint, Path, Rectangle, Text } from "../../picture/marks.js" */
/** @import { Picture } from "../sheet/sheet.js" */
import { extentOf } from "../../geometry/boxes.js";
import { ARROW_LENGTH, between, distance } from "../../geometry/route.js";
import { circle, moved } from "../../picture/marks.js";
import { styled } from "../../picture/styles.js";
import { rounded } from "./numbers.js";
import { colourName, inTex, TEXT_MACROS } from "./tex.js";

/** @typedef {string | false | undefined} Option */
/** @typedef {{name: string, at: Point, radius: number}} Anchor A named node. */

/** One of the picture's units: the whole is 16 cm wide. */
const UNIT_CM = 0.01;
const UNIT_PT = (UNIT_CM * 72.27) / 2.54;
const ANCHORS = { start: "base west", middle: "base", end: "base east" };
/** An edge's end belongs to a node within so many of its radii, which covers a box's corners. */
const REACH = 1.5;
/** An arrow tip by its name, length, half width and notch. Those of arrows.meta would need that library. */
const TIP_MACRO = String.raw`\def\psTip#1#2#3#4{\pgfdeclarearrow{name=#1,parameters={#2,#3,#4},
  setup code={\pgfarrowssettipend{#2}\pgfarrowssetlineend{#4}\pgfarrowssetbackend{0pt}},
  drawing code={\pgfpathmoveto{\pgfqpoint{0pt}{#3}}\pgfpathlineto{\pgfqpoint{#2}{0pt}}
    \pgfpathlineto{\pgfqpoint{0pt}{-#3}}\pgfpathlineto{\pgfqpoint{#4}{0pt}}\pgfusepathqfill}}}`;

/** @param {number} length */
const points = (length) => `${rounded(length * UNIT_PT)}pt`;
/** In centimetres, with y upwards. @param {Point} point */
const coordinate = ([x, y]) => `(${rounded(x * UNIT_CM, 3)},${rounded(-y * UNIT_CM, 3)})`;
/** @param {Box} box */
const corners = ({ left, top, right, bottom }) =>
  `${coordinate([left, top])} rectangle ${coordinate([right, bottom])}`;
/** In degrees, anticlockwise. @param {Point} from @param {Point} to */
const bearing = (from, to) => (Math.atan2(from[1] - to[1], to[0] - from[0]) * 180) / Math.PI;
/** @param {number} degrees */
const smallest = (degrees) => ((degrees + 540) % 360) - 180;
/** @param {Option[]} options */
const listed = (options) => options.filter(Boolean).join(", ");

/** @param {Paint} paint @returns {Option[]} */
const painting = ({ fill, stroke, width = 1, dash, round }) => [
  fill && `fill=${colourName(fill)}`,
  stroke && `draw=${colourName(stroke)}`,
  stroke && `line width=${points(width)}`,
  dash && `dash pattern=on ${points(dash[0])} off ${points(dash[1])}`,
  round && "line cap=round",
];

/** Edges that share a rail share their gaps. @param {Paint} paint */
const phasing = ({ dash, phase }) =>
  dash && phase ? `dash phase=${points(phase % (dash[0] + dash[1]))}` : undefined;

/** @param {Path["pieces"]} pieces @param {string} [first] In place of the first point. @param {string} [last] */
function course(pieces, first = coordinate(pieces[0][0]), last = undefined) {
  const steps = pieces.map((piece, place) => {
    const stops = piece.slice(1).map(coordinate);
    const end = (place === pieces.length - 1 && last) || stops.at(-1);
    return piece.length === 4 ? ` .. controls ${stops[0]} and ${stops[1]} .. ${end}` : ` -- ${end}`;
  });
  return first + steps.join("");
}

/** A node, or the point of its border where a line meets it off centre. @param {Anchor} node @param {Point} border @param {Point} outside */
function port({ name, at }, border, outside) {
  const isRadial = Math.abs(smallest(bearing(at, border) - bearing(border, outside))) < 2;
  return isRadial ? `(${name})` : `(${name}.${rounded(bearing(at, border), 0)})`;
}

/** An edge between two named nodes. @param {Path["pieces"]} pieces @param {{from: Anchor, to: Anchor}} ends @param {number} zoom */
function connection(pieces, { from, to }, zoom) {
  const [source, target] = [`(${from.name})`, `(${to.name})`];
  if (pieces.length > 1) {
    const [stops, reach] = [pieces.flat(), ARROW_LENGTH * zoom];
    const [start, base] = [stops[0], stops[stops.length - 1]];
    const ahead = stops.find((stop) => distance(stop, start) > 0.1) ?? base;
    const behind = stops.findLast((stop) => distance(stop, base) > 0.1) ?? start;
    const tip = between(behind, base, 1 + reach / distance(behind, base));
    return course(pieces, port(from, start, ahead), port(to, tip, behind));
  }
  if (pieces[0].length === 2) return `${source} to ${target}`;
  const [start, first, second, end] = pieces[0];
  const [leaves, arrives] = [bearing(from.at, start), bearing(to.at, end)];
  const [out, back] = [distance(start, first), Math.max(distance(to.at, second) - to.radius, 0)];
  const bend = smallest(leaves - bearing(from.at, to.at));
  const isBow = from !== to && Math.abs(bend + smallest(arrives - bearing(to.at, from.at))) < 4;
  const shape = isBow
    ? `bend ${bend > 0 ? "left" : "right"}=${rounded(Math.abs(bend), 0)}, distance=${points((out + back) / 2)}`
    : `out=${rounded(leaves, 0)}, in=${rounded(arrives, 0)}, out distance=${points(out)}, in distance=${points(back)}`;
  return `${source} to[${shape}] ${target}`;
}

/** @param {Mark} mark @returns {mark is Circle | Rectangle} */
const isNode = (mark) => mark.paint.data?.node !== undefined;

/** @param {Circle | Rectangle} outline @returns {Anchor} */
function anchorOf(outline) {
  const name = `v${outline.paint.data?.node}`;
  if (outline.kind === "circle") return { name, at: outline.at, radius: outline.radius };
  const [x, y, width, height] = extentOf(outline.box);
  return { name, at: [x + width / 2, y + height / 2], radius: width / 2 };
}

/** Writes statements, and gathers the styles and the arrow tips that they use. */
class Drawing {
  /** @type {Map<string, Option[]>} */
  styles = new Map();
  /** @type {Map<string, string>} */
  tips = new Map();
  /** @type {Map<string | undefined, Anchor>} By id. */
  #anchors = new Map();
  #zoom;

  /** @param {number} zoom */
  constructor(zoom) {
    this.#zoom = zoom;
  }

  /**
   * The first mark with a style defines it. Another says only where it differs.
   * @param {string} name Empty for a mark without a style.
   * @param {Option[]} options
   */
  #styled(name, options) {
    if (name && !this.styles.has(name)) this.styles.set(name, options);
    const defined = this.styles.get(name) ?? [];
    return [name, ...options.filter((option) => !defined.includes(option))];
  }

  /** A text's options and its content. @param {Text} mark @param {Option[]} more */
  #text({ style, size, spans }, more) {
    const { font, colour, text } = inTex(spans);
    const options = [`text=${colour}`, `font=\\psSize{${points(size)}}${font}`, ...more];
    return { options, text, name: style && `${style} text` };
  }

  /** A named node, with the first text that belongs to it inside. @param {Circle | Rectangle} outline @param {Text} [inside] */
  node(outline, inside) {
    const anchor = anchorOf(outline);
    this.#anchors.set(outline.paint.data?.node, anchor);
    const shape =
      outline.kind === "box" ? ["rectangle", `rounded corners=${points(outline.corner)}`] : ["circle"];
    const player = `player${outline.kind === "box" ? 1 : 0}`;
    const plain = painting(moved(circle([0, 0], 0, "outline"), this.#zoom, [0, 0]).paint);
    const options = this.#styled(player, [...shape, `minimum size=${points(2 * anchor.radius)}`, ...plain]);
    const special = painting(outline.paint).filter((option) => !plain.includes(option));
    if (special.length)
      options.push(...this.#styled(outline.style.replace(/outline | initial/g, ""), special));
    // With a set height, the text stands on its baseline whatever its letters.
    const lowered = inside && `lowered=${points(inside.at[1] - anchor.at[1])}`;
    const words = inside && this.#text(inside, [lowered]);
    if (words) options.push(...this.#styled(words.name.replace(/text$/, "inside"), words.options));
    return `\\node[${listed(options)}] (${anchor.name}) at ${coordinate(anchor.at)} {${words?.text ?? ""}};`;
  }

  /** The nodes at a line's ends, unless it was cut short at the picture's border. @param {Mark} mark */
  #endsOf(mark) {
    const [from, to] = mark.paint.ends?.map((id) => this.#anchors.get(id)) ?? [];
    if (mark.kind !== "path" || !from || !to) return null;
    const stops = mark.pieces.flat();
    const leaves = distance(stops[0], from.at) <= REACH * from.radius;
    const arrives =
      distance(stops[stops.length - 1], to.at) <= REACH * (to.radius + ARROW_LENGTH * this.#zoom);
    return leaves && arrives ? { from, to } : null;
  }

  /** @param {string} style @param {Path} head */
  #tip(style, { pieces }) {
    const [left, point, right, notch] = pieces.map(([corner]) => corner);
    const base = between(left, right, 0.5);
    const lengths = [distance(base, point), distance(base, left), notch ? distance(base, notch) : 0];
    const name = `${style} tip`.replaceAll(" ", "_");
    if (!this.tips.has(name)) this.tips.set(name, `\\psTip{${name}}{${lengths.map(points).join("}{")}}`);
    return `-{${name}}`;
  }

  /** @param {Mark} given */
  #statement(given) {
    const anchor = this.#anchors.get(given.paint.of);
    const mark = anchor ? moved(given, 1, [-anchor.at[0], -anchor.at[1]]) : given;
    if (mark.kind === "text") {
      const plate = mark.paint.halo ? [`fill=${colourName("paper")}`, "inner sep=0.4pt"] : [];
      const { options, text, name } = this.#text(mark, [`anchor=${ANCHORS[mark.anchor]}`, ...plate]);
      const at = anchor ? `([shift={${coordinate(mark.at)}}]${anchor.name}.center)` : coordinate(mark.at);
      return `\\node[${listed(this.#styled(name, options))}] at ${at} {${text}};`;
    }
    const options = [
      ...this.#styled(mark.style && `${mark.style} mark`, painting(mark.paint)),
      phasing(mark.paint),
      mark.kind === "box" && mark.corner > 0 && `rounded corners=${points(mark.corner)}`,
      anchor && `shift={(${anchor.name}.center)}`,
    ];
    const outline =
      mark.kind === "circle"
        ? `${coordinate(mark.at)} circle[radius=${points(mark.radius)}]`
        : mark.kind === "box"
          ? corners(mark.box)
          : course(mark.pieces);
    return `\\path[${listed(options)}] ${outline};`;
  }

  /** @param {Group} group */
  scope({ name, marks, clip }) {
    /** @type {string[]} */
    const lines = [];
    for (let place = 0; place < marks.length; place++) {
      const [mark, next] = [marks[place], marks.at(place + 1)];
      const ends = this.#endsOf(mark);
      if (ends && mark.kind === "path") {
        const head = next?.kind === "path" && next.style.startsWith("arrow") && next;
        const style = styled(mark.style, mark.paint.data && !head && !mark.paint.headless && "to bead");
        const options = this.#styled(style, [...painting(mark.paint), head && this.#tip(style, head)]);
        const phase = mark.pieces.length > 1 && phasing(mark.paint);
        lines.push(`\\draw[${listed([...options, phase])}] ${connection(mark.pieces, ends, this.#zoom)};`);
        if (head) place += 1;
        // A text brings its own plate here, which then moves with it.
      } else if (mark.style || !next?.paint.halo) lines.push(this.#statement(mark));
    }
    return lines.length ? [`% ${name}`, ...clipped(lines, clip)] : [];
  }
}

/** @param {string[]} lines @param {Box} [clip] */
const clipped = (lines, clip) =>
  clip ? [`\\begin{scope}\\clip ${corners(clip)};`, ...lines, "\\end{scope}"] : lines;

/** The nodes come first, so that all else can name them. They lie on a layer in front. @param {Drawing} drawing @param {Group} group */
function nodeLayer(drawing, { name, marks, clip }) {
  /** @type {Mark[][]} */
  const [behind, before] = [[], []];
  /** @type {string | undefined} */
  let latest;
  /** @type {string[]} */
  const lines = [];
  for (let place = 0; place < marks.length; place++) {
    const [mark, next] = [marks[place], marks.at(place + 1)];
    if (isNode(mark)) {
      const inside = next?.kind === "text" && next.paint.of === mark.paint.data?.node ? next : undefined;
      latest = mark.paint.data?.node;
      lines.push(drawing.node(mark, inside));
      if (inside) place += 1;
    } else if (mark.kind === "text" || !mark.paint.of || mark.paint.of === latest) before.push(mark);
    else behind.push(mark);
  }
  const front = [
    `% ${name}`,
    "\\begin{pgfonlayer}{psFront}",
    ...clipped([...lines, ...drawing.scope({ name: "their labels", marks: before })], clip),
    "\\end{pgfonlayer}",
  ];
  return { front, rest: { name: `behind the ${name}`, marks: behind, clip } };
}

/** @param {Picture} picture */
export function toTikz({ width, height, zoom, title, subtitle, palette, groups }) {
  const drawing = new Drawing(zoom);
  const layers = groups.map((group) =>
    group.marks.some(isNode) ? nodeLayer(drawing, group) : { front: [], rest: group },
  );
  const body = [
    `\\path[use as bounding box, fill=${colourName("paper")}] ${corners({ left: 0, top: 0, right: width, bottom: height })};`,
    ...layers.flatMap(({ front }) => front),
    ...layers.flatMap(({ rest }) => drawing.scope(rest)),
  ];
  const styles = [...drawing.styles].map(([name, options]) => `  ${name}/.style={${listed(options)}},`);
  const used = new Set([...styles, ...body].join().match(/ps-[\w-]+/g));
  const colours = Object.entries(palette).filter(([name]) => used.has(colourName(name)));
  const lines = [
    `% ${[title, subtitle].filter(Boolean).join(". ")}. Drawn by ParityScope.`,
    "% Needs \\usepackage{tikz}. To fit the text: \\resizebox{\\linewidth}{!}{\\input{FILE}}",
    "% The node with id 3 is (v3). Move it, and its edges and labels follow.",
    "\\begin{tikzpicture}[inner sep=0pt, outer sep=0pt]",
    "\\pgfdeclarelayer{psFront}\\pgfsetlayers{main,psFront}",
    TEXT_MACROS,
    TIP_MACRO,
    ...drawing.tips.values(),
    ...colours.map(
      ([name, hex]) => `\\definecolor{${colourName(name)}}{HTML}{${hex.slice(1).toUpperCase()}}`,
    ),
    "\\tikzset{",
    "  lowered/.style={text height=2*#1, text depth=0pt},",
    ...styles,
    "}",
    ...body,
    "\\end{tikzpicture}%\n",
  ];
  return new Blob([lines.join("\n")], { type: "text/x-tex" });
}
