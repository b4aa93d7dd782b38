/** @import { State } from "../core/types.js" */
/** @import { Geometry } from "../geometry/geometry.js" */
/** @import { Standing } from "../picture/standing.js" */
/** @import { Traveller } from "./travel.js" */
import { ALL_LAYERS } from "../core/store.js";
import { describeNode } from "../geometry/labels.js";
import { nodeMarks, nodeStates } from "../picture/nodes.js";
import { foldMarks } from "../picture/plays.js";
import { PlaysGeometry } from "../plays/geometry.js";
import { setAttribute, setText, svg } from "../ui/dom.js";
import { counted } from "../ui/words.js";
import { draw } from "./marks.js";
import { pinned } from "./travel.js";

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

  /** @param {Geometry} geometry */
  constructor(geometry) {
    this.geometry = geometry;
    this.moveTo(geometry);
  }

  /** Go on with another drawing of the same game. Nodes that are in both keep their elements. @param {Geometry} geometry */
  moveTo(geometry) {
    const [{ places }, before] = [this.geometry, this.groups];
    this.geometry = geometry;
    this.groups = geometry.scene.nodes.map(({ id, name, owner }, place) => {
      const hooks = { "data-node": id, "data-name": name, "data-owner": owner };
      const group = before[places.get(id) ?? -1] ?? svg("g", { ...hooks, role: "button" }, svg("title"));
      this.#settle(group, place);
      return group;
    });
    for (const [id, place] of places) if (!geometry.places.has(id)) before[place].remove();
    if (!this.layer.querySelector("[tabindex]")) {
      for (const group of this.groups) group.removeAttribute("tabindex");
      this.layer.firstElementChild?.setAttribute("tabindex", "0");
    }
  }

  /** @param {Standing | undefined} standing @param {State} state */
  show(standing, state) {
    const { geometry } = this;
    for (const [place, states] of nodeStates(geometry, standing, state).entries()) {
      if (!isDrawn(geometry, place)) continue;
      const group = this.groups[place];
      const [folded, pile] = [foldedInto(geometry, place), foldMarks(geometry, place)];
      const drawn = `${states} ${state.layers.priorities} ${pile.length ? JSON.stringify(pile) : ""}`;
      if (drawn === this.#drawn.get(group)) continue;
      this.#drawn.set(group, drawn);
      draw(group, [...pile, ...nodeMarks(geometry, place, states, state.layers)]);
      const more = folded ? `, and ${counted(folded, "node")} folded away. Click to unfold.` : "";
      setText(group.children[0], describeNode(geometry.scene.nodes[place]) + more);
      setAttribute(group, "class", `node ${states}`.trim());
      setAttribute(group, "data-winner", standing?.outcome ? standing.winners?.[place] : undefined);
      setAttribute(group, "data-folded", folded || undefined);
    }
  }

  /** Nodes come out of their folds, and go into them. @param {Geometry} before @returns {Traveller[]} */
  travellers(before) {
    const { geometry } = this;
    return geometry.scene.nodes.flatMap(({ id }, place) => {
      const [group, was] = [this.groups[place], before.places.get(id)];
      if (!isDrawn(geometry, place) && !(was !== undefined && isDrawn(before, was))) return [];
      if (!this.#drawn.has(group)) draw(group, nodeMarks(geometry, place, "", ALL_LAYERS));
      if (!group.parentNode) this.layer.prepend(group);
      return {
        name: id,
        from: was === undefined ? null : pinned(before.centre(was)),
        to: pinned(geometry.centre(place)),
        show: ([[x, y], [right]]) =>
          group.setAttribute("transform", `translate(${x} ${y}) scale(${right - x})`),
        arrive: () => this.#settle(group, place),
      };
    });
  }

  /** @param {SVGGElement} group @param {number} place */
  #settle(group, place) {
    setAttribute(group, "transform", `translate(${this.geometry.centre(place).join(" ")})`);
    if (!isDrawn(this.geometry, place)) group.remove();
    else if (!group.parentNode) this.layer.append(group);
  }
}
