// Editing with a mouse, a pen or a finger.
/** @import { Geometry } from "../../geometry/geometry.js" */
/** @import { Point } from "../../core/types.js" */
/** @import { Actions } from "../actions.js" */
/** @import { Editor } from "../editor.js" */
/** @import { Ends } from "../draft.js" */
import { NODE_RADIUS } from "../../geometry/geometry.js";
import { clearance, distance } from "../../geometry/route.js";
import { fill, setAttribute, svg } from "../../ui/dom.js";
import { moved, NOTHING, shifted } from "../draft.js";
import { ghostEdge, ghostNode, guide, handle, marquee, mover, outline, showPicked } from "./marks.js";

/** On screen: a press that moves less is a click, and a node this nearly in line with another snaps. */
const SLACK_PX = 5;
const DOUBLE_CLICK_MS = 450;
/** How far round a node a drag draws an edge. */
const RIM = 22;

/**
 * What a press goes on to do.
 * @typedef {object} Gesture
 * @property {(point: Point) => void} [drag] Without it, dragging pans the view.
 * @property {(point: Point) => unknown} [drop]
 * @property {(event: PointerEvent) => unknown} click
 */

/** @template T @param {T[]} items @param {T} item */
function toggled(items, item) {
  const others = items.filter((other) => String(other) !== String(item));
  return others.length < items.length ? others : [...items, item];
}

/** The nearest node within a margin of a point. @param {Geometry} geometry @param {Point} point @param {number} margin */
function nodeNear({ shapes, scene }, point, margin) {
  const gaps = shapes.map((shape) => clearance(shape, point));
  const gap = Math.min(...gaps);
  const place = gaps.lastIndexOf(gap);
  return gap <= margin ? { id: scene.nodes[place].id, shape: shapes[place], inside: gap <= 0 } : null;
}

export class Gestures {
  #marks = svg("g", { class: "sketch" });
  /** @type {{gesture: Gesture, pointer: number, from: Point, dragged: boolean} | null} */
  #press = null;
  /** @type {{time: number, point: Point}} */
  #lastClick = { time: Number.NEGATIVE_INFINITY, point: [0, 0] };
  /** Puts dragged nodes back, or with `again` shows them on a picture that was drawn anew. @type {((again: boolean) => void) | null} */
  #restore = null;

  /** @param {Editor} editor @param {Actions} actions @param {() => void} editProperties */
  constructor(editor, actions, editProperties) {
    const { graph, store } = editor.app;
    this.editor = editor;
    this.actions = actions;
    this.editProperties = editProperties;
    this.graph = graph;
    this.picked = showPicked(editor);
    graph.overlay.append(this.#marks);
    graph.camera.mayPan = () => !this.#press?.gesture.drag;
    graph.surface.addEventListener("pointerdown", (event) => this.#down(event));
    graph.surface.addEventListener("pointerleave", () => this.#press || fill(this.#marks));
    graph.surface.addEventListener("pointermove", (event) => this.#press || this.#hover(event));
    addEventListener("pointermove", (event) => this.#move(event));
    addEventListener("pointerup", (event) => this.#up(event));
    addEventListener("pointercancel", () => this.cancel());
    store.watch(["geometry"], () => this.#restore?.(true));
    store.watch(["tool"], () => this.cancel());
    editor.watch(() => setAttribute(graph.surface, "data-mode", editor.isOpen && editor.mode));
  }

  /** Give up the gesture under way. @returns {boolean} Whether there was one. */
  cancel() {
    const pressed = Boolean(this.#press);
    this.#restore?.(false);
    this.#press = this.#restore = null;
    fill(this.#marks);
    return pressed;
  }

  /** @param {Point} point @param {number} margin */
  #near(point, margin) {
    return this.graph.geometry && nodeNear(this.graph.geometry, point, margin);
  }

  /** @param {PointerEvent} event */
  #hover(event) {
    const { editor, graph } = this;
    if (!editor.isOpen) return;
    const point = graph.camera.locate(event);
    const near = this.#near(point, RIM);
    const source = editor.link && graph.geometry?.shapes[graph.geometry.places.get(editor.link.source) ?? -1];
    if (editor.link && near && near.id !== editor.link.target)
      editor.set({ link: { ...editor.link, target: near.id } });
    const adds = !near && (editor.mode === "even" || editor.mode === "odd");
    graph.surface.classList.toggle("on-rim", Boolean(near && !near.inside && editor.mode !== "box"));
    fill(
      this.#marks,
      near && !source && editor.mode !== "box" && handle(near.shape, point),
      adds && ghostNode(point, Number(editor.mode === "odd")),
    );
  }

  /** @param {PointerEvent} event */
  #down(event) {
    if (!this.editor.isOpen || event.button) return;
    // A second finger means a pinch.
    if (this.cancel()) return;
    /** @type {Point} */
    const from = [event.clientX, event.clientY];
    this.#press = { gesture: this.#choose(event), pointer: event.pointerId, from, dragged: false };
  }

  /** @param {PointerEvent} event */
  #move(event) {
    const press = this.#press;
    if (press?.pointer !== event.pointerId) return;
    press.dragged ||= distance(press.from, [event.clientX, event.clientY]) >= SLACK_PX;
    if (press.dragged) press.gesture.drag?.(this.graph.camera.locate(event));
  }

  /** @param {PointerEvent} event */
  #up(event) {
    const press = this.#press;
    if (press?.pointer !== event.pointerId) return;
    this.cancel();
    if (press.dragged) press.gesture.drop?.(this.graph.camera.locate(event));
    else press.gesture.click(event);
  }

  /** @param {PointerEvent} event @returns {Gesture} */
  #choose(event) {
    const { mode, link } = this.editor;
    const point = this.graph.camera.locate(event);
    const near = this.#near(point, RIM);
    const adding = event.shiftKey || event.ctrlKey || event.metaKey;
    const onBackground = (/** @type {PointerEvent} */ up) => this.#clickBackground(up, point, adding);
    if (near && (link || mode === "edge")) {
      const click = () =>
        link ? this.actions.connect([link.source, near.id]) : this.actions.beginLink(near.id);
      return { ...this.#linking(near.id), click };
    }
    if (near?.inside || (near && event.pointerType === "touch"))
      return {
        ...this.#moving(near.id, point),
        click: (up) => this.#clickNode(up, near.id, adding || mode === "box"),
      };
    if (adding || mode === "box") return { ...this.#boxing(point, adding), click: onBackground };
    return { ...(near && this.#linking(near.id)), click: onBackground };
  }

  /** @param {PointerEvent} event */
  #isSecondClick({ timeStamp, clientX, clientY }) {
    const { time, point } = this.#lastClick;
    const second = timeStamp - time < DOUBLE_CLICK_MS && distance(point, [clientX, clientY]) < 3 * SLACK_PX;
    this.#lastClick = { time: second ? Number.NEGATIVE_INFINITY : timeStamp, point: [clientX, clientY] };
    return second;
  }

  /** @param {PointerEvent} event @param {string} id @param {boolean} adding */
  #clickNode(event, id, adding) {
    const { picked } = this.editor;
    this.editor.set({
      picked: adding ? { ...picked, nodes: toggled(picked.nodes, id) } : { nodes: [id], edges: [] },
    });
    if (!adding && this.#isSecondClick(event)) this.editProperties();
  }

  /** @param {PointerEvent} event @param {Point} point @param {boolean} adding */
  #clickBackground(event, point, adding) {
    const { editor, graph } = this;
    const { picked, mode } = editor;
    const isFree = !this.#near(point, RIM);
    if (isFree && (mode === "even" || mode === "odd"))
      return this.actions.addNode(point, Number(mode === "odd"));
    if (this.#isSecondClick(event) && isFree && !adding) return this.actions.addNode(point);
    const scene = graph.geometry?.scene;
    const ends = /** @type {Ends | undefined} */ (
      scene?.edges[graph.edgeAt(event) ?? -1]?.map((place) => scene.nodes[place].id)
    );
    const kept = adding ? picked : NOTHING;
    editor.set({ picked: ends ? { ...kept, edges: toggled(kept.edges, ends) } : kept, link: null });
  }

  /** @param {Point} from @param {boolean} adding @returns {Omit<Gesture, "click">} */
  #boxing(from, adding) {
    const { editor } = this;
    const kept = adding ? editor.picked : NOTHING;
    return {
      drag: (to) => {
        fill(this.#marks, marquee(from, to));
        const inside = editor.draft.nodes
          .filter(({ position }) => position.every((at, axis) => (at - from[axis]) * (at - to[axis]) <= 0))
          .map(({ id }) => id);
        const nodes = [...new Set([...kept.nodes, ...inside])];
        if (String(nodes) !== String(editor.picked.nodes)) editor.set({ picked: { ...kept, nodes } });
      },
    };
  }

  /** @param {string} id @returns {Omit<Gesture, "click">} */
  #linking(id) {
    /** An edge that comes back after it has been away is a loop; a slip on the spot is nothing. */
    let away = false;
    return {
      drag: (point) => {
        const { geometry } = this.graph;
        const source = geometry?.shapes[geometry.places.get(id) ?? -1];
        const near = this.#near(point, RIM);
        away ||= near?.id !== id || near.inside;
        if (!source || !away) return;
        const target = near?.shape ?? { x: point[0], y: point[1], radius: NODE_RADIUS, square: false };
        fill(
          this.#marks,
          outline(near ? "aim" : "ghost", target, near ? undefined : 0),
          ghostEdge(source, target),
        );
      },
      drop: (point) => {
        const near = this.#near(point, RIM);
        if (!near) this.actions.addNode(point, 0, id);
        else if (away) this.actions.connect([id, near.id]);
      },
    };
  }

  /** @param {string} id @param {Point} from @returns {Omit<Gesture, "click">} */
  #moving(id, from) {
    const { editor, graph } = this;
    const ids = editor.picked.nodes.includes(id) ? editor.picked.nodes : [id];
    const moving = new Set(ids);
    const held = editor.draft.nodes.find((node) => node.id === id);
    const home = held?.role && graph.geometry?.layout?.position(held.role);
    const lines = editor.draft.nodes.filter((node) => !moving.has(node.id)).map(({ position }) => position);
    const origin = held?.position ?? from;
    /** @type {Point} */
    let by = [0, 0];
    /** @type {((by: Point) => void) | null} */
    let move = null;

    /** @param {boolean} again */
    const restore = (again) => {
      move = again && graph.geometry ? mover(graph, graph.geometry, ids) : move;
      move?.(again ? by : [0, 0]);
      setAttribute(this.picked, "transform", again && `translate(${by})`);
    };
    return {
      drag: (point) => {
        if (!move) {
          editor.pick(ids);
          this.#restore = restore;
          restore(true);
        }
        const free = shifted(origin, [point[0] - from[0], point[1] - from[1]]);
        const reach = SLACK_PX / graph.camera.scale;
        const snaps =
          home && distance(home, free) < 3 * reach
            ? home
            : free.map((at, axis) => lines.find((line) => Math.abs(line[axis] - at) < reach)?.[axis]);
        by = [(snaps[0] ?? Math.round(free[0])) - origin[0], (snaps[1] ?? Math.round(free[1])) - origin[1]];
        move?.(by);
        this.picked.setAttribute("transform", `translate(${by})`);
        fill(this.#marks, ...snaps.map((at, axis) => at !== undefined && guide(axis, at)));
      },
      drop: () => editor.change((nodes) => moved(nodes, ids, by)),
    };
  }
}
