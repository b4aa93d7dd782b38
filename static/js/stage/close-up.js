// A close-up that moves with the action, where the whole graph is too small to read: for a follower on an upright
// phone, and under an algorithm that says where each step acts.
/** @import { App } from "../app/app.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Point, State } from "../core/types.js" */
import { viewOf } from "../core/view.js";
import { html, part, setText } from "../ui/dom.js";

/** Below this scale the nodes' names cannot be read. */
const LEGIBLE_SCALE = 0.33;
const CLOSE_SCALE = 0.55;
/** Labels on nodes need more. */
const LABELLED_SCALE = 0.7;
const MAX_WIDTH_PX = 700;
/** The close-up stands still while its subject is within this share of its size from the middle. */
const SLACK = 0.3;
/** Faster than this, the action moves too quickly to follow. */
const MAX_SPEED = 8;

/**
 * The selected node; else where the step acts, or the lane's head; else the middle one of the bright nodes that switch next.
 * @param {State} state
 * @param {Geometry} geometry
 * @returns {Point | null}
 */
function subjectOf({ selection, frame, spotlight }, geometry) {
  const named = geometry.places.get(selection?.node ?? frame?.at ?? frame?.counter?.head ?? "");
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
export function mountCloseUp({ store, graph }) {
  /** The user's choice, once there is one. @type {boolean | undefined} */
  let chosen;
  /** A set that grows is best seen whole, but labels must be read. */
  const isWanted = () =>
    chosen ??
    (!store.state.frame?.nodes ||
      Boolean(store.state.frame.labels) ||
      (store.state.following && size.width <= MAX_WIDTH_PX));
  let size = { width: 0, height: 0 };
  /** @type {Point | null} The middle of the close-up, while there is one. */
  let middle = null;
  const toggle = html("button", {
    class: "button close-up",
    onclick() {
      chosen = !isWanted();
      graph.fit();
      aim(true);
    },
  });

  /** The scale of a close-up, or 0 where it would not help. @param {Geometry} geometry */
  function closeScale({ bounds, layout, compact }) {
    const tall = size.height / (bounds.bottom - bounds.top);
    const whole = Math.min(size.width / (bounds.right - bounds.left), tall);
    const { frame, following, tool } = store.state;
    const steps =
      Boolean(frame?.nodes && !frame.outcome) && tool === "select" && viewOf(store.state) === "graph";
    const close = frame?.labels ? LABELLED_SCALE : CLOSE_SCALE;
    const scale = layout && !steps ? Math.min(close, tall) : close;
    const isSmall = whole < (LEGIBLE_SCALE * close) / CLOSE_SCALE && scale > 1.25 * whole;
    // The view of a long counter keeps to its active bits by itself, but not to each step.
    if (layout?.follows) return steps ? close : 0;
    const helps = isSmall && (steps || (following && size.width <= MAX_WIDTH_PX));
    // The plays are folded to fit.
    return helps && !compact ? scale : 0;
  }

  /** @param {boolean} afresh */
  function aim(afresh) {
    const { state } = store;
    const { following, geometry, opened, playing, speed } = state;
    const scale = size.width && geometry && geometry.scene === opened?.scene ? closeScale(geometry) : 0;
    const follows = geometry?.layout?.follows;
    const isOnlyView = Boolean(follows && !state.frame?.counter);
    const wanted = isOnlyView || isWanted();
    toggle.hidden = !scale || isOnlyView;
    // A follower's bar has room for it.
    const home = following ? part("title").parentElement : part("canvas");
    if (scale && toggle.parentElement !== home)
      following ? part("title").after(toggle) : home?.append(toggle);
    setText(toggle, wanted ? (follows ? "Active bits" : "Whole graph") : "Close-up");
    if (graph.camera.moved) return;
    if (!geometry || !scale || !wanted || (playing && speed > MAX_SPEED)) {
      if (middle) graph.fit();
      middle = null;
      return;
    }
    const [width, height] = [size.width / scale, size.height / scale];
    const { left, right, top, bottom } = geometry.bounds;
    const [x, y] = subjectOf(state, geometry) ?? middle ?? [(left + right) / 2, (top + bottom) / 2];
    const near =
      middle &&
      Math.abs(x - middle[0]) < SLACK * width &&
      Math.abs(y - middle[1]) < (state.frame?.at ? SLACK : 0.5) * height;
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
  store.watch(["frame", "selection", "playing", "spotlight", "view", "tool"], () => aim(false));
  new ResizeObserver(([{ contentRect }]) => {
    size = contentRect;
    aim(true);
  }).observe(graph.surface);
}
