import { Check, PencilLine, X } from "lucide";
import { html, icon } from "../ui/dom.js";

/** @typedef {keyof typeof VERDICTS} Verdict */
/** @typedef {{key: string, title: string, statement: string, measured: string, verdict: Verdict, note: string}} Claim */
/** @typedef {{claim: Claim, links: {text: string, address: string}[]}} Checked */

const VERDICTS = {
  holds: { tone: "good", shape: Check, text: "holds as printed", several: "hold as printed" },
  "holds with a correction": {
    tone: "corrected",
    shape: PencilLine,
    text: "holds with a correction",
    several: "hold with a correction",
  },
  fails: { tone: "bad", shape: X, text: "fails", several: "fail" },
};

/** @param {(typeof VERDICTS)[Verdict]} verdict @param {string} text */
const badge = ({ tone, shape }, text) => html("span", { class: `badge ${tone}` }, icon(shape), text);

/** @param {string} term @param {string} text */
const fact = (term, text) => text && html("div", {}, html("dt", {}, term), html("dd", {}, text));

/** @param {Checked} checked */
export function drawClaim({ claim, links }) {
  const { key, title, statement, measured, verdict, note } = claim;
  return html(
    "li",
    { id: key, class: "claim", "data-verdict": verdict },
    html("div", { class: "name" }, html("h2", {}, title), badge(VERDICTS[verdict], VERDICTS[verdict].text)),
    html(
      "div",
      { class: "findings" },
      html("p", { class: "statement" }, statement),
      html("dl", {}, fact("Measured", measured), fact("Note", note)),
      links.length > 0 &&
        html(
          "p",
          { class: "links" },
          ...links.map(({ text, address }) => html("a", { href: address }, text)),
        ),
    ),
  );
}

/** How many claims have each verdict. @param {Claim[]} claims */
export const drawTally = (claims) =>
  Object.entries(VERDICTS).map(([name, verdict]) => {
    const count = claims.filter((claim) => claim.verdict === name).length;
    return count > 0 && badge(verdict, `${count} ${count === 1 ? verdict.text : verdict.several}`);
  });
