/** @import { OfferedFamily } from "../core/types.js" */
/** @import { Measurement } from "../paper/measurements.js" */
/** @import { Column } from "./table.js" */
import { query } from "../core/address.js";
import { firstGame } from "../families/about.js";
import { html, setAttribute, setText, svg } from "../ui/dom.js";
import { counted, grouped } from "../ui/words.js";
import { judge } from "./verdict.js";

/** One rule on one family: a small curve with its verdict, which links to the run. */
export class Cell {
  #area = svg("path", { class: "area" });
  #line = svg("path", { class: "line" });
  #count = html("b");
  #verdict = html("span", { class: "verdict" });
  #factor = html("small");

  /** @param {OfferedFamily} family @param {Column} column */
  constructor(family, column) {
    const intended = column.name === family.policy;
    this.name = `${column.name} on ${family.title}${intended ? ", which was built against it" : ""}`;
    this.link = html(
      "a",
      {
        class: intended ? "cell intended" : "cell",
        href: `/${query({ game: firstGame(family), ...column.words })}`,
        "data-cell": `${family.name} ${column.name}`,
      },
      svg("svg", { viewBox: "0 0 1 1", preserveAspectRatio: "none" }, this.#area, this.#line),
      html("span", { class: "rule" }, column.name),
      this.#count,
      this.#verdict,
      this.#factor,
    );
  }

  /** @param {Measurement[]} points @param {number} maxN @param {number} top The iterations at its upper edge. */
  show(points, maxN, top) {
    const counts = points.map(({ iterations }) => iterations.mean);
    const spots = counts.map((count, place) => [place / (maxN - 1), 1 - count / top]);
    const line = spots.length ? `M${spots.join("L")}` : "";
    setAttribute(this.#line, "d", line);
    setAttribute(this.#area, "d", line && `${line}V1H0z`);
    const judged = judge(counts);
    const last = Math.round(counts.at(-1) ?? 0);
    const factor = judged?.factor.toFixed(2);
    setAttribute(this.link, "data-verdict", judged?.verdict);
    setText(this.#count, last ? grouped(last) : "");
    setText(this.#verdict, judged?.verdict ?? "");
    const unfinished = last && counts.length < maxN && `at n = ${counts.length}`;
    setText(this.#factor, unfinished || (factor ? `×${factor}` : ""));
    const mean = points[0]?.runs > 1 ? `, the mean of ${points[0].runs} runs` : "";
    const told = [
      this.name,
      judged && `${judged.verdict}, by a factor of ${factor} a bit`,
      last && `${counted(last, "iteration")} at n = ${counts.length}${mean}`,
    ].filter(Boolean);
    const values = counts.map((count) => grouped(Math.round(count))).join(" · ");
    setAttribute(this.link, "aria-label", told.join(": "));
    setAttribute(this.link, "title", `${told.join(": ")}\n${values}`);
  }
}
