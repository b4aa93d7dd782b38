// From one drawing of a game to the next, whatever is in both travels: grounds, the edges in use, and nodes.
/** @import { Point } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Piece } from "../geometry/route.js" */
/** @import { Staging } from "../picture/graph.js" */
/** @import { Mark, Path } from "../picture/marks.js" */
import { boxAround, cornersOf } from "../geometry/boxes.js";
import { between, distance, lengthOf } from "../geometry/route.js";
import { arrowhead } from "../picture/edges.js";
import { edgeGroups, isShown } from "../picture/graph.js";
import { cycleMarks, haloMarks } from "../picture/highlight.js";
import { nodeMarks, nodeStates } from "../picture/nodes.js";
import { foldMarks, groundGroups } from "../picture/plays.js";

/**
 * @typedef {object} Traveller
 * @property {string} name The same in every drawing.
 * @property {Point[] | null} from In the earlier drawing. What was not there fades in.
 * @property {Point[]} to
 * @property {Mark[]} marks As they are in the end; a node's are round the origin.
 * @property {boolean} [ground]
 * @property {boolean} [restless] Whether it is painted with those that move even if it stays, since they would cover it.
 * @property {string} [thread] The colour of a line that has very many like it, which is all that it keeps in a hurry.
 * @property {(points: Point[]) => Mark[]} [bent] The marks on the way. A node keeps its own.
 */

/** A line that changes its shape travels as this many points, and one with many bends as that many. */
const [FEW_POINTS, MANY_POINTS] = [9, 25];
/** Up to so many lines of one look always keep it, if together they are at most so many times as long as the picture is wide. */
const [MAX_DISTINCT, MAX_DISTINCT_WIDTHS] = [40, 8];

/** Points at equal distances along a line. @param {Point[]} points @param {number} count @returns {Point[]} */
export function spaced(points, count) {
  const step = lengthOf(points) / (count - 1);
  let [next, passed] = [1, 0];
  return Array.from({ length: count }, (_, index) => {
    const reach = () => distance(points[next - 1], points[next]);
    for (; next < points.length - 1 && passed + reach() < index * step; next++) passed += reach();
    return between(points[next - 1], points[next], (index * step - passed) / (reach() || 1));
  });
}

/** Two lines with as many points as each other. @param {Point[][]} lines */
export function matched(...lines) {
  const [one, other] = lines.map(({ length }) => length);
  const count = Math.max(one, other) > FEW_POINTS ? MANY_POINTS : FEW_POINTS;
  return one === other ? lines : lines.map((line) => spaced(line, count));
}

/** Two points that say where something is, and how large. @param {Point} at @returns {Point[]} */
const pinned = ([x, y], size = 1) => [
  [x, y],
  [x + size, y],
];

/** What holds a mark in place. @param {Exclude<Mark, Path>} mark */
const pinsOf = (mark) =>
  mark.kind === "box" ? cornersOf(mark.box) : pinned(mark.at, mark.kind === "text" ? mark.size : mark.radius);

/** @param {string} name @param {Exclude<Mark, Path>} mark @param {Mark | undefined} was @returns {Traveller} */
function pinnedTraveller(name, mark, was) {
  /** @param {Point[]} pins @returns {Mark[]} */
  const bent = (pins) => {
    const [at, size] = [pins[0], pins[1][0] - pins[0][0]];
    if (mark.kind === "box") return [{ ...mark, box: boxAround(pins) }];
    return [mark.kind === "text" ? { ...mark, at, size } : { ...mark, at, radius: size }];
  };
  const from = was?.kind === mark.kind ? pinsOf(was) : null;
  return { name, from, to: pinsOf(mark), marks: [mark], bent };
}

/** A line's corners, and enough points of its curves. An edge inside a fold is a point on it. @param {Geometry} geometry @param {string[]} ends */
function courseIn(geometry, [source, target]) {
  const edge = geometry.edge(source, target);
  if (edge === undefined) return null;
  if (!geometry.draws(edge)) return geometry.scene.edges[edge].map((end) => geometry.centre(end));
  const { pieces, points } = geometry.route(edge);
  return pieces.length === 1 ? points : [points[0], ...pieces.map((piece) => piece[piece.length - 1])];
}

/** @param {Path} line @param {Mark | undefined} next Perhaps its arrowhead. @param {Geometry} before @param {Geometry} geometry @param {boolean} isCommon @returns {Traveller[]} */
function lineTraveller(line, next, before, geometry, isCommon) {
  const { ends = [] } = line.paint;
  const to = courseIn(geometry, ends);
  const heads = next?.style.startsWith("arrow") ? [next] : [];
  /** @param {Point[]} points */
  function bent(points) {
    const pieces = points.slice(1).map((point, at) => /** @type {Piece} */ ([points[at], point]));
    return [
      { ...line, pieces },
      ...heads.map(() => arrowhead(line.style, { points, pieces: pieces.slice(-1) })),
    ];
  }
  return to
    ? [
        {
          name: ends.join(" "),
          from: courseIn(before, ends),
          to,
          marks: [line, ...heads],
          thread: isCommon ? line.paint.stroke : undefined,
          bent,
        },
      ]
    : [];
}

/**
 * From the bottom up. A graph's unused edges and its notes wait for the rest to arrive.
 * @param {Geometry} before
 * @param {Staging} staging
 * @param {Parameters<typeof edgeGroups>[1]} shot
 * @param {number} weight
 * @returns {Generator<Traveller>}
 */
export function* travellersOf(before, staging, shot, weight) {
  const { geometry, layers, selection } = staging;
  const { frame, highlight } = shot;
  const grounds = new Map(groundGroups(before).map(({ name, marks }) => [name, marks]));
  const titles = [];
  for (const { name, marks } of groundGroups(geometry, frame)) {
    // A plate that grows would hide words that stay.
    const restless = JSON.stringify(marks.slice(1)) !== JSON.stringify(grounds.get(name)?.slice(1));
    for (const [index, mark] of marks.entries()) {
      if (mark.kind === "path") continue;
      const traveller = pinnedTraveller(`ground ${name} ${index}`, mark, grounds.get(name)?.[index]);
      if (index) titles.push({ ...traveller, restless });
      else yield { ...traveller, ground: true };
    }
  }

  const under = geometry.compact
    ? [cycleMarks(geometry, frame), haloMarks(geometry, { selection, highlight })]
    : [];
  const edges = edgeGroups(staging, shot, weight).filter(
    ({ name }) => geometry.compact || !/idle|bare/.test(name),
  );
  for (const marks of [...under, ...edges.map((group) => group.marks)]) {
    const lengths = marks.flatMap((mark) =>
      mark.kind === "path" && mark.paint.ends ? lengthOf(mark.pieces.flat()) : [],
    );
    const widths =
      lengths.reduce((sum, length) => sum + length, 0) / (geometry.bounds.right - geometry.bounds.left);
    const isCommon = lengths.length > MAX_DISTINCT || widths > MAX_DISTINCT_WIDTHS;
    for (const [index, mark] of marks.entries()) {
      if (mark.kind === "path" && mark.paint.ends)
        yield* lineTraveller(mark, marks[index + 1], before, geometry, isCommon);
      if (mark.kind !== "circle") continue;
      const was = before.places.get(mark.paint.of ?? "");
      yield pinnedTraveller(
        `disc ${mark.paint.of}`,
        mark,
        was === undefined ? was : { ...mark, at: before.centre(was) },
      );
    }
  }
  yield* titles;

  // Nodes come out of their folds, and go in under them.
  const states = nodeStates(geometry, frame, staging);
  for (const drawn of [false, true]) {
    for (const [place, { id }] of geometry.scene.nodes.entries()) {
      const was = before.places.get(id);
      if ((geometry.shownAs(place) === place) !== drawn) continue;
      if (!drawn && (was === undefined || before.shownAs(was) !== was)) continue;
      const marks = [
        ...(drawn ? foldMarks(geometry, place) : []),
        ...nodeMarks(geometry, place, states[place], layers),
      ];
      yield {
        name: id,
        from: was === undefined ? null : pinned(before.centre(was)),
        to: pinned(geometry.centre(place)),
        marks: marks.filter((mark) => isShown(mark, layers)),
      };
    }
  }
}
