// What the plays view adds to the picture: a ground under each tree, and the pile and count of a fold.
/** @import { Point } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Ground } from "../plays/geometry.js" */
/** @import { Group, Mark } from "./marks.js" */
import { boxAround } from "../geometry/boxes.js";
import { priorityLabel } from "../geometry/labels.js";
import { titleUnit } from "../plays/fitting.js";
import { countAt, countOf } from "../plays/folds.js";
import { PlaysGeometry } from "../plays/geometry.js";
import { counted, grouped } from "../ui/words.js";
import { circle, label, rectangle } from "./marks.js";
import { styled } from "./styles.js";

/** A title's two lines, in pixels: their sizes and baselines. */
const LINES = [
  { size: 16, baseline: 23, style: "verdict" },
  { size: 14, baseline: 41, style: "tally" },
];
/** In pixels. */
const [INDENT, CORNER, PLATE_RIM] = [11, 10, 4];
/** A letter's width on average, as a share of its size: at most, and usually. */
const [LETTER, USUAL_LETTER] = [0.52, 0.46];

/** The wordings of a title's two lines, the longest first. @param {PlaysGeometry} geometry @param {Ground} ground @param {boolean} final */
function titlesOf({ scene }, { top, winner, plays, trees, alike }, final) {
  const node = scene.nodes[top];
  const [who, priority] = [`Player ${winner}`, priorityLabel(node)];
  const count = counted(plays, "play");
  const ending = `${count} ${plays === 1 ? "ends" : "end"}`;
  let tallies = [
    `${ending} in a cycle whose top priority, ${priority}, is ${winner ? "odd" : "even"}`,
    `${ending} in a cycle with top priority ${priority}`,
    `${count}, top priority ${priority}`,
  ];
  if (!node.degree) tallies = [`${ending} where player ${node.owner} cannot move`, `${count}, dead end`];
  if (trees > 1) tallies = [`${ending} in ${grouped(trees)} cycles`, `${count}, ${grouped(trees)} cycles`];
  if (trees > 1 && alike) tallies.unshift(`${tallies[0]} with top priority ${priority}`);
  const soFar = final ? "" : " so far";
  // On a narrow ground the verdict runs on into the second line.
  const rests = [`wins ${count}${soFar}`, `wins ${grouped(plays)}${soFar}`];
  return [
    ...[...tallies, count].map((tally) => [`${who} wins${soFar}`, tally]),
    ...rests.map((rest) => [who, rest]),
  ];
}

/** Each ground with its title, named by the id of its cycle's top. @param {Geometry} geometry @param {{outcome?: unknown}} [standing] @returns {Group[]} */
export function groundGroups(geometry, standing) {
  if (!(geometry instanceof PlaysGeometry)) return [];
  const unit = titleUnit(geometry.fit.scale);
  return geometry.grounds.map((ground) => {
    const { box, winner, top } = ground;
    const room = (box.right - box.left) / unit - INDENT - PLATE_RIM;
    /** @param {string} words @param {number} index */
    const widthOf = (words, index) => words.length * LINES[index].size * LETTER;
    const titles = titlesOf(geometry, ground, Boolean(standing?.outcome));
    const title = titles.find((lines) => lines.every((words, index) => widthOf(words, index) <= room));
    /** @param {number} across @param {number} down @returns {Point} */
    const at = (across, down) => [box.left + (INDENT + across) * unit, box.top + down * unit];
    const lines = (title ?? titles[titles.length - 1]).map((words, index) => {
      const { baseline, style } = LINES[index];
      const size = LINES[index].size * Math.min(1, room / widthOf(words, index));
      const width = words.length * size * USUAL_LETTER;
      const plate = boxAround([at(-PLATE_RIM, baseline - size), at(width + PLATE_RIM, baseline + PLATE_RIM)]);
      return [
        rectangle(plate, PLATE_RIM * unit, `ground-${winner}`),
        label({ at: at(0, baseline), size: size * unit }, words, `ground-${style} ground-ink-${winner}`),
      ];
    });
    return {
      name: geometry.scene.nodes[top].id,
      marks: [
        rectangle(box, CORNER * unit, `ground-${winner}`),
        ...lines.map(([plate]) => plate),
        ...lines.map(([, words]) => words),
      ],
    };
  });
}

/** The grounds lie under the edges. Their titles lie over them, on plates behind which a curve passes. @param {Geometry} geometry @param {{outcome?: unknown}} [standing] */
export function groundMarks(geometry, standing) {
  const groups = groundGroups(geometry, standing);
  return { under: groups.map(({ marks }) => marks[0]), over: groups.flatMap(({ marks }) => marks.slice(1)) };
}

/** Round the origin, to go behind the node: a pile with the count of what it stands for, and a note of a way cut short. @param {Geometry} geometry @param {number} place @returns {Mark[]} */
export function foldMarks(geometry, place) {
  if (!(geometry instanceof PlaysGeometry) || !geometry.folded[place]) return [];
  const { radius, square } = geometry.shapes[place];
  const pile = [11, 5.5].map((shift) =>
    square
      ? rectangle(boxAround([[shift, shift]], radius), radius / 5, "pile")
      : circle([shift, shift], radius, "pile"),
  );
  const isLeaf = !geometry.children[place].length;
  const style = styled(
    "fold-count",
    isLeaf && "fold-under",
    geometry.switching.has(place) && "fold-switching",
  );
  const count = label({ at: countAt(radius, isLeaf) }, countOf(geometry.folded[place]), style);
  const cut = label({ at: [10, -radius - 4] }, "…", "fold-dots");
  return [...pile, count, ...(geometry.scene.nodes[place].skipped ? [cut] : [])];
}
