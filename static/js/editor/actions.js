// What can be done to a draft, whether by pointer, key or button.
/** @import { LayoutKind } from "../graph/layouts/arrange.js" */
/** @import { Point } from "../core/types.js" */
/** @import { Editor } from "./editor.js" */
/** @import { DraftNode, Ends } from "./draft.js" */

import { layoutOf } from "../families/registry.js";
import { boxAround } from "../geometry/boxes.js";
import { distance } from "../geometry/route.js";
import { arrange } from "../graph/layouts/arrange.js";
import { nearestTowards } from "../ui/arrows.js";
import { recall, remember } from "../ui/memory.js";
import { toast } from "../ui/toasts.js";
import { sentence } from "../ui/words.js";
import { freeSpot } from "./canvas/free-position.js";
import {
  excerpt,
  moved,
  patched,
  sceneOf,
  shifted,
  withCopies,
  withEdge,
  withNode,
  without,
} from "./draft.js";

const CLIPBOARD = "copied-nodes.1";
const PASTE_STEP = 45;
const NUDGE = 10;

/** @param {DraftNode[]} nodes */
const positionsOf = (nodes) => nodes.map(({ position }) => position);

/** @param {Point[]} points @returns {Point} */
function middleOf(points) {
  const { left, top, right, bottom } = boxAround(points);
  return [(left + right) / 2, (top + bottom) / 2];
}

export class Actions {
  /** The layout that is being computed. @type {{kind: string, running: AbortController} | null} */
  arranging = null;
  /** For where the browser's storage is closed. */
  #copied = "[]";

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.graph = editor.app.graph;
  }

  /** The node from which the keys act. */
  get cursor() {
    const { link, picked, draft } = this.editor;
    const id = link?.target ?? picked.nodes.at(-1) ?? picked.edges.at(-1)?.[0];
    return draft.nodes.find((node) => node.id === id);
  }

  /** @returns {DraftNode[]} */
  get copied() {
    return JSON.parse(recall(CLIPBOARD) ?? this.#copied);
  }

  /**
   * @param {Point} [point] Without it, beside the cursor or in the middle of the view.
   * @param {number} [owner]
   * @param {string} [source] A node that gets an edge to the new one.
   */
  addNode(point, owner = 0, source = "") {
    const near = this.cursor?.position ?? this.#viewMiddle();
    return this.#add((nodes) => {
      const [x, y] = point ?? freeSpot(positionsOf(nodes), near);
      const more = withNode(nodes, [Math.round(x), Math.round(y)], owner);
      return withEdge(more, [source, more[nodes.length].id]);
    });
  }

  /** @param {string} id */
  beginLink(id) {
    this.editor.set({ picked: { nodes: [id], edges: [] }, link: { source: id, target: id } });
  }

  /** @param {Ends} ends */
  async connect(ends) {
    await this.editor.change((nodes) => withEdge(nodes, ends));
    this.editor.set({ picked: { nodes: [], edges: [ends] }, link: null });
  }

  remove() {
    const { picked } = this.editor;
    return this.editor.change((nodes) => without(nodes, picked));
  }

  /** @param {(node: DraftNode) => Partial<DraftNode>} patch @param {string} [kind] */
  patch(patch, kind) {
    const ids = this.editor.picked.nodes;
    return this.editor.change((nodes) => patched(nodes, ids, patch), kind && `${kind} ${ids}`);
  }

  /** @param {Point} direction */
  async nudge([right, down]) {
    const ids = this.editor.picked.nodes;
    await this.editor.change((nodes) => moved(nodes, ids, [NUDGE * right, NUDGE * down]), `nudge ${ids}`);
    this.#reveal();
  }

  /** Go to the nearest node in a direction. @param {Point} direction @param {boolean} adding */
  walk(direction, adding) {
    const { editor, cursor } = this;
    if (!cursor) return;
    const { nodes } = editor.draft;
    const { id } = nodes[nearestTowards(positionsOf(nodes), nodes.indexOf(cursor), direction)];
    const others = adding ? editor.picked.nodes.filter((other) => other !== id) : [];
    editor.set(
      editor.link
        ? { link: { ...editor.link, target: id } }
        : { picked: { nodes: [...others, id], edges: [] } },
    );
    this.#reveal();
  }

  /** Select the cursor's edges one after another, and then the node again. */
  nextEdge() {
    const { editor, cursor } = this;
    if (!cursor) return;
    const next = cursor.successors[cursor.successors.indexOf(editor.picked.edges.at(-1)?.[1] ?? "") + 1];
    editor.set({
      picked: next ? { nodes: [], edges: [[cursor.id, next]] } : { nodes: [cursor.id], edges: [] },
    });
  }

  copy() {
    this.#copied = JSON.stringify(excerpt(this.editor.draft.nodes, this.editor.picked.nodes));
    if (!remember(CLIPBOARD, this.#copied)) remember(CLIPBOARD, null);
    this.editor.set();
  }

  /** Paste a little off the originals, or in the middle of the view if they come from elsewhere. */
  paste() {
    const { copied } = this;
    const [from, to] = [middleOf(positionsOf(copied)), this.#viewMiddle()];
    const { left, top } = this.graph.surface.getBoundingClientRect();
    const corner = this.graph.camera.locate({ clientX: left, clientY: top });
    const inView = from.every((at, axis) => Math.abs(at - to[axis]) < to[axis] - corner[axis]);
    return this.#add((nodes) => {
      /** @type {Point} */
      let by = inView ? [0, 0] : [Math.round(to[0] - from[0]), Math.round(to[1] - from[1])];
      const covers = () =>
        copied.some((copy) =>
          nodes.some(({ position }) => distance(position, shifted(copy.position, by)) < 1.6 * PASTE_STEP),
        );
      while (covers()) by = shifted(by, [PASTE_STEP, PASTE_STEP]);
      return withCopies(nodes, copied, by);
    });
  }

  /** Lay the game out anew, or with "counter" send a family's nodes home. @param {LayoutKind | "counter"} kind */
  async layOut(kind) {
    const { editor, graph } = this;
    const { session, draft } = editor;
    const counter = layoutOf(draft);
    let positions = draft.nodes.map(({ role, position }) => (role && counter?.position(role)) || position);
    this.arranging?.running.abort();
    if (kind !== "counter") {
      this.arranging = { kind, running: new AbortController() };
      editor.set();
      try {
        ({ positions } = await arrange(sceneOf(draft), kind, this.arranging.running.signal));
      } catch (error) {
        toast("error", sentence(/** @type {Error} */ (error).message));
      }
    }
    this.arranging = null;
    if (counter && kind !== "counter") {
      // The digits stay where they are, so the graph goes under them.
      const { left, right, top } = boxAround(positions);
      const across = (counter.bounds.left + counter.bounds.right - left - right) / 2;
      positions = positions.map((position) => shifted(position, [across, counter.top - top]));
    }
    if (session === editor.session) {
      const places = new Map(draft.nodes.map(({ id }, place) => [id, positions[place]]));
      await editor.change((nodes) =>
        patched(nodes, [...places.keys()], ({ id }) => ({ position: places.get(id) })),
      );
      if (counter) editor.app.intents.toggleLayer("outlines", kind === "counter");
      graph.fit();
    }
    editor.set();
  }

  /** Add nodes, and select them. @param {(nodes: DraftNode[]) => DraftNode[]} change */
  async #add(change) {
    const { editor } = this;
    let count = 0;
    const made = await editor.change((nodes) => {
      count = nodes.length;
      return change(nodes);
    });
    if (!made) return;
    editor.pick(editor.draft.nodes.slice(count).map(({ id }) => id));
    this.#reveal();
  }

  #reveal() {
    const node = this.graph.nodes[this.graph.geometry?.places.get(this.cursor?.id ?? "") ?? -1];
    if (node) this.graph.camera.keepInView(node);
  }

  #viewMiddle() {
    const { left, top, width, height } = this.graph.surface.getBoundingClientRect();
    return this.graph.camera.locate({ clientX: left + width / 2, clientY: top + height / 2 });
  }
}
