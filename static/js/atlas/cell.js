/** @import { Method, OfferedFamily } from "../core/types.js" */
/** @import { Measurement } from "../paper/measurements.js" */
import { query } from "../core/address.js";
import { firstGame } from "../families/about.js";
import { html, setAttribute, setText, svg } from "../ui/dom.js";
import { grouped } from "../ui/words.js";
import { judge } from "./verdict.js";

/** One rule or algorithm on one family: a small curve with its verdict, which links to the run. */
export class Cell {
  #area = svg("path", { class: "area" });
  #line = svg("path", { class: "line" });
  #count = html("b");
  #verdict = html("span", { class: "verdict" });
  #factor = html("small");

  /** @param {OfferedFamily} family @param {Method} column */
  constructor(family, column) {
    const intended = column.name === family.traps;
    this.counts = column.counts;
    /** Whether its work sets the scale of its row. */
    this.setsScale = intended || Boolean(column.policy);
    this.name = `${column.name} on ${family.title}${intended ? ", which was built against it" : ""}`;
    this.link = html(
      "a",
      {
        class: intended ? "cell intended" : "cell",
        href: `/${query({ game: firstGame(family), ...(column.policy ? { policy: column.policy } : { algorithm: column.algorithm }) })}`,
        "data-cell": `${family.name} ${column.name}`,
      },
      svg("svg", { viewBox: "0 0 1 1", preserveAspectRatio: "none" }, this.#area, this.#line),
      html("span", { class: "unseen" }, `${this.name}:`),
      html("span", { class: "rule", "aria-hidden": "true" }, column.name),
      this.#count,
      !column.policy && html("span", { class: "unit" }, column.counts),
      this.#verdict,
      this.#factor,
    );
  }

  /** @param {Measurement[]} points @param {number} maxN @param {number} scale The work at its upper edge, unless its own is more. */
  show(points, maxN, scale) {
    const cut = points.some((point) => point.cut);
    const counts = points.flatMap((point) => (point.cut ? [] : point.iterations.mean));
    const [top, right] = [Math.max(scale, ...counts), Math.max(2, cut ? counts.length : maxN)];
    const spots = counts.map((count, place) => [place / (right - 1), 1 - count / top]);
    const line = spots.length ? `M${spots.join("L")}` : "";
    setAttribute(this.#line, "d", line);
    setAttribute(this.#area, "d", line && `${line}V1H0z`);
    const judged = judge(counts);
    const verdict = judged?.verdict ?? (cut ? "too long" : null);
    const values = points.map((point) =>
      point.cut ? `>${grouped(point.iterations.max - 1)}` : grouped(Math.round(point.iterations.mean)),
    );
    const [last, n] = [values.at(-1) ?? "", points.length];
    const factor = judged?.factor.toFixed(2);
    setAttribute(this.link, "data-verdict", verdict);
    setText(this.#count, last);
    this.#count.style.setProperty("--length", String(last.length || 1));
    setText(this.#verdict, verdict ?? "");
    setText(this.#factor, n && (cut || n < maxN) ? `at n = ${n}` : factor ? `×${factor}` : "");
    const mean = points[0]?.runs > 1 ? `, the mean of ${points[0].runs} runs` : "";
    const told = [
      this.name,
      judged ? `${verdict}, by a factor of ${factor} a bit` : verdict,
      last && `${last} ${this.counts} at n = ${n}${mean}`,
    ].filter(Boolean);
    setAttribute(this.link, "title", `${told.join(": ")}\n${values.join(" · ")}`);
  }
}
