// Where the two graphs stand, and how they move together.
/** @import { Store } from "../core/store.js" */
/** @import { Side } from "./side.js" */
import { part } from "../ui/dom.js";

/** Beside each other; one above the other, with the scores at their left; or with the scores on top. */
const ARRANGEMENTS = ["columns", "rows", "stack"];

/** Keep the arrangement that gives the larger picture. @param {Store} store @param {Side[]} sides */
export function keepArrangement(store, [side]) {
  const course = part("course");
  function choose() {
    const { geometry } = store.state;
    if (!geometry) return;
    const { left, top, right, bottom } = geometry.activeRegion(null);
    const scales = ARRANGEMENTS.map((name) => {
      course.dataset.arrangement = name;
      return Math.min(side.canvas.clientWidth / (right - left), side.canvas.clientHeight / (bottom - top));
    });
    course.dataset.arrangement = ARRANGEMENTS[scales.indexOf(Math.max(...scales))];
  }
  store.watch(["geometry", "opened", "presenting"], choose);
  new ResizeObserver(choose).observe(course);
}

/** What the user pans or zooms on one side, the other shows too. @param {Side[]} sides */
export function linkCameras(sides) {
  const cameras = sides.map(({ graph }) => graph.camera);
  let copying = false;
  for (const [place, camera] of cameras.entries()) {
    const other = cameras[1 - place];
    camera.zoom.on("zoom.race", ({ transform }) => {
      if (copying || !camera.moved) return;
      copying = true;
      other.moved = true;
      other.selection.call(other.zoom.transform, transform);
      copying = false;
    });
  }
}
