// Whole, a wide graph is too small to read on an upright phone. A follower there gets a close-up instead,
// which moves with what the speaker is showing.
/** @import { App } from "../app/app.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Point, State } from "../core/types.js" */
import { html, part, setText } from "../ui/dom.js";

/** Below this scale the nodes' names cannot be read. */
const LEGIBLE_SCALE = 0.33;
const CLOSE_SCALE = 0.55;
const MAX_WIDTH_PX = 700;
/** The close-up stands still while its subject is within this share of its size from the middle. */
const SLACK = 0.3;
/** Faster than this, the action moves too quickly to follow. */
const MAX_SPEED = 8;

/**
 * The selected node; else the lane's head; else the middle one of the bright nodes that switch next.
 * @param {State} state
 * @param {Geometry} geometry
 * @returns {Point | null}
 */
function subjectOf({ selection, frame, spotlight }, geometry) {
  const named = geometry.places.get(selection?.node ?? frame?.counter?.head ?? "");
  if (named !== undefined) return geometry.centre(named);
  const switching = geometry.scene.edges
    .filter((_, edge) => frame?.edges[edge] === "n")
    .filter(([source]) => spotlight?.includes(geometry.scene.nodes[source].id) ?? true)
    .map(([source]) => geometry.centre(source))
    .sort(([first], [second]) => first - second);
  return switching[switching.length >> 1] ?? null;
}

/** The middle of a window of this size, as near to `wanted` as the bounds allow. @param {number} wanted @param {number} size @param {number} low @param {number} high */
const within = (wanted, size, low, high) =>
  size >= high - low ? (low + high) / 2 : Math.max(low + size / 2, Math.min(wanted, high - size / 2));

/** @param {App} app */
export function mountPhoneView({ store, graph }) {
  const canvas = part("canvas");
  let wanted = true;
  let size = { width: 0, height: 0 };
  /** @type {Point | null} The middle of the close-up, while there is one. */
  let middle = null;
  const toggle = html("button", {
    class: "button close-up",
    onclick() {
      wanted = !wanted;
      graph.fit();
      aim(true);
    },
  });
  part("title").after(toggle);

  /** The scale of a close-up, or 0 where it would not help. @param {Geometry} geometry */
  function closeScale({ bounds, layout, compact }) {
    const tall = size.height / (bounds.bottom - bounds.top);
    const whole = Math.min(size.width / (bounds.right - bounds.left), tall);
    const scale = layout ? Math.min(CLOSE_SCALE, tall) : CLOSE_SCALE;
    const helps = size.width <= MAX_WIDTH_PX && whole < LEGIBLE_SCALE && scale > 1.25 * whole;
    // The view of a long counter keeps to the action by itself, and the plays are folded to fit.
    return helps && !layout?.follows && !compact ? scale : 0;
  }

  /** @param {boolean} afresh */
  function aim(afresh) {
    const { state } = store;
    const { following, geometry, opened, playing, speed } = state;
    const scale = following && geometry && geometry.scene === opened?.scene ? closeScale(geometry) : 0;
    toggle.hidden = !scale;
    setText(toggle, wanted ? "Whole graph" : "Close-up");
    if (graph.camera.moved) return;
    if (!geometry || !scale || !wanted || (playing && speed > MAX_SPEED)) {
      if (middle) graph.fit();
      middle = null;
      return;
    }
    const [width, height] = [size.width / scale, size.height / scale];
    const { left, right, top, bottom } = geometry.bounds;
    const [x, y] = subjectOf(state, geometry) ?? middle ?? [(left + right) / 2, (top + bottom) / 2];
    const near = middle && Math.abs(x - middle[0]) < SLACK * width && Math.abs(y - middle[1]) < height / 2;
    if (near && !afresh) return;
    const [across, down] = [within(x, width, left, right), within(y, height, top, bottom)];
    if (!afresh && middle?.[0] === across && middle[1] === down) return;
    graph.camera.frame(
      {
        left: across - width / 2,
        right: across + width / 2,
        top: down - height / 2,
        bottom: down + height / 2,
      },
      Boolean(middle),
    );
    middle = [across, down];
  }

  store.watch(["geometry", "following"], () => aim(true));
  store.watch(["frame", "selection", "playing", "spotlight"], () => aim(false));
  new ResizeObserver(([{ contentRect }]) => {
    size = contentRect;
    aim(true);
  }).observe(canvas);
}
