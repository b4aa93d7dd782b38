/** @import { Box, State } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Standing } from "../picture/standing.js" */
import { boxAround, overlaps } from "../geometry/boxes.js";
import { describeNode } from "../geometry/labels.js";
import { nodeMarks, nodeStates } from "../picture/nodes.js";
import { foldMarks } from "../picture/plays.js";
import { PlaysGeometry } from "../plays/geometry.js";
import { setAttribute, setText, svg } from "../ui/dom.js";
import { counted } from "../ui/words.js";
import { draw } from "./marks.js";

/** So many nodes are drawn without a pause. */
const BATCH = 16;
/** How far from its centre a node's labels may reach. */
const LABEL_REACH = 120;

/** @param {Geometry} geometry @param {number} place */
const isDrawn = (geometry, place) => geometry.shownAs(place) === place;

/** How many further nodes a drawn node stands for. @param {Geometry} geometry @param {number} place */
export const foldedInto = (geometry, place) =>
  geometry instanceof PlaysGeometry ? geometry.folded[place] : 0;

/** The nodes on the page. Each is a group that carries its position and its hooks, and is left out while it is folded away. */
export class Nodes {
  layer = svg("g", { class: "nodes" });
  /** By place. @type {SVGGElement[]} */
  groups = [];
  /** What each group's marks were drawn from. @type {WeakMap<SVGGElement, string>} */
  #drawn = new WeakMap();
  /**
   * What the camera shows of a long counter. The nodes beyond it have no labels, since the browser would set
   * thousands of unseen texts anew whenever the view changes.
   * @type {Box | null}
   */
  inView = null;

  /** @param {Geometry} geometry */
  constructor(geometry) {
    this.geometry = geometry;
    this.moveTo(geometry);
  }

  /** Go on with another drawing of the same game. Nodes that are in both keep their elements, which `settling` moves. @param {Geometry} geometry */
  moveTo(geometry) {
    const [{ places }, before] = [this.geometry, this.groups];
    this.geometry = geometry;
    this.groups = geometry.scene.nodes.map(({ id, name, owner }) => {
      const hooks = { "data-node": id, "data-name": name, "data-owner": owner };
      return before[places.get(id) ?? -1] ?? svg("g", { ...hooks, role: "button" }, svg("title"));
    });
  }

  /** At a new scale the browser would set every text anew, all at once. This leaves it to `settling`. */
  withdraw() {
    for (const group of [...this.layer.children]) if (group !== document.activeElement) group.remove();
  }

  /** Put each node in its place. @param {Standing | undefined} standing @param {State} state */
  *settling(standing, state) {
    const { geometry, groups, layer } = this;
    /** @type {Set<Element>} */
    const drawn = new Set(groups.filter((_, place) => isDrawn(geometry, place)));
    for (const group of [...layer.children]) if (!drawn.has(group)) group.remove();
    for (const [place, states] of nodeStates(geometry, standing, state).entries()) {
      if (place % BATCH === 0) yield;
      if (!drawn.has(groups[place])) continue;
      setAttribute(groups[place], "transform", `translate(${geometry.centre(place).join(" ")})`);
      this.#draw(place, states, standing, state);
      if (!groups[place].parentNode) layer.append(groups[place]);
    }
    if (layer.querySelector("[tabindex]")) return;
    for (const group of groups) group.removeAttribute("tabindex");
    layer.firstElementChild?.setAttribute("tabindex", "0");
  }

  /** @param {Standing | undefined} standing @param {State} state */
  show(standing, state) {
    for (const [place, states] of nodeStates(this.geometry, standing, state).entries())
      if (isDrawn(this.geometry, place)) this.#draw(place, states, standing, state);
  }

  /** @param {number} place @param {string} states @param {Standing | undefined} standing @param {State} state */
  #draw(place, states, standing, { layers }) {
    const [{ geometry }, group] = [this, this.groups[place]];
    const [folded, pile] = [foldedInto(geometry, place), foldMarks(geometry, place)];
    setAttribute(group, "data-winner", standing?.outcome ? standing.winners?.[place] : undefined);
    const unseen = this.inView && !overlaps(this.inView, boxAround([geometry.centre(place)], LABEL_REACH));
    const drawn = `${states} ${unseen} ${layers.priorities} ${pile.length ? JSON.stringify(pile) : ""}`;
    if (drawn === this.#drawn.get(group)) return;
    this.#drawn.set(group, drawn);
    const [outline, ...labels] = nodeMarks(geometry, place, states, layers);
    draw(group, [...pile, outline, ...(unseen ? [] : labels)]);
    const more = folded ? `, and ${counted(folded, "node")} folded away. Click to unfold.` : "";
    setText(group.children[0], describeNode(geometry.scene.nodes[place]) + more);
    setAttribute(group, "class", `node ${states}`.trim());
    setAttribute(group, "data-folded", folded || undefined);
  }
}
