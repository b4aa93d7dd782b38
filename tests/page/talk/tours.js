// For tests/families/test_tours.py. With "read", prints each tour and the example talk as the page reads them.
// With "names", reads slides with their games' scenes from the input, and prints for each what its game lacks.
import { existsSync, readFileSync } from "node:fs";
import temml from "temml";
import { readAddress } from "../../../static/js/core/address.js";
import { FAMILIES } from "../../../static/js/families/registry.js";
import { readTalk } from "../../../static/js/talk/file.js";
import { parseText } from "../../../static/js/talk/markdown.js";
import { selected, spotlit } from "../../../static/js/talk/names.js";

const formulas = (pieces) => pieces.flatMap((piece) => piece.tex ?? formulas(piece.children ?? []));

function read() {
  const files = FAMILIES.map(({ name }) => [name, `static/js/families/${name}/tour.md`]);
  const tours = [...files, ["example", "static/js/talk/example.md"]]
    .filter(([, file]) => existsSync(file))
    .map(([name, file]) => [name, readTalk(readFileSync(file))]);
  for (const scene of tours.flatMap(([, { scenes }]) => scenes)) {
    scene.address = readAddress(scene.directions.search, "");
    scene.formulas = formulas(parseText(`${scene.slide.title}\n\n${scene.slide.text}\n\n${scene.notes}`));
    for (const tex of scene.formulas) temml.renderToString(tex, { throwOnError: true });
  }
  return Object.fromEntries(tours);
}

const names = () =>
  JSON.parse(readFileSync(0, "utf8")).map(({ slide, directions: { select }, drawn }) => [
    ...spotlit(slide.spotlight, drawn.nodes).missing,
    ...(select && !selected(select, drawn) ? [select] : []),
  ]);

console.log(JSON.stringify({ read, names }[process.argv[2]]()));
