/** @import { Group } from "../picture/marks.js" */
/** @import { Traveller } from "./travel.js" */
import { svg } from "../ui/dom.js";
import { draw } from "./marks.js";
import { pinnedTo, pinsOf } from "./travel.js";

/** The grounds under the trees of the plays view. Each is known by the top of its cycle. */
export class Grounds {
  layer = svg("g", { class: "grounds" });
  /** @type {Map<string, Group & {element: SVGGElement}>} */
  #shown = new Map();

  /** @param {Group[]} groups @returns {Traveller[]} The parts of those that were there before. */
  show(groups) {
    const before = this.#shown;
    this.#shown = new Map();
    const travellers = groups.flatMap(({ name, marks }) => {
      const old = before.get(name);
      const element = old?.element ?? this.layer.appendChild(svg("g"));
      this.#shown.set(name, { name, marks, element });
      element.classList.toggle("fresh", old?.marks.length !== marks.length);
      draw(element, marks);
      if (old?.marks.length !== marks.length) return [];
      const now = [...marks];
      return marks.map((mark, index) => {
        /** @type {Traveller["show"]} */
        const show = (pins) => {
          now[index] = pinnedTo(mark, pins);
          draw(element, now);
        };
        const to = pinsOf(mark);
        return {
          name: `ground ${name} ${index}`,
          from: pinsOf(old.marks[index]),
          to,
          show,
          arrive: () => show(to),
        };
      });
    });
    for (const [name, { element }] of before) if (!this.#shown.has(name)) element.remove();
    return travellers;
  }
}
