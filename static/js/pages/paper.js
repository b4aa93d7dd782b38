/** @import { Checked, Claim } from "../paper/finding.js" */
/** @import { Stream } from "../core/types.js" */
import { drawClaim, drawTally } from "../paper/finding.js";
import { mountSheet, setWords } from "../paper/sheet.js";
import { fill, part, setText } from "../ui/dom.js";
import { tellIgnored } from "../ui/toasts.js";
import { COMPILING, counted, OFFLINE, sentence } from "../ui/words.js";

const CREDIT = 8;
const CHECKING = "Checking…";

const size = /** @type {HTMLSelectElement} */ (part("max-n"));
const source = mountSheet(() => stream && stop("Cancelled"));
/** @type {Stream | null} */
let stream = null;
/** @type {Map<string, Claim>} */
const claims = new Map();

/** @param {string} status */
function showState(status) {
  setText(part("status"), status);
  setText(part("action"), stream ? "Cancel" : "Check again");
  part("spinner").hidden = !stream;
  fill(part("tally"), ...drawTally([...claims.values()]));
}

/** @param {string} status */
function stop(status) {
  stream?.cancel();
  stream = null;
  showState(status);
}

/** @param {Checked} checked */
function add(checked) {
  const { claim } = checked;
  // After a reconnect the check starts anew, and repeats what is shown.
  if (claims.has(claim.key)) return;
  claims.set(claim.key, claim);
  const element = drawClaim(checked);
  part("claims").append(element);
  if (location.hash === `#${claim.key}`) element.scrollIntoView();
}

function check() {
  stream?.cancel();
  claims.clear();
  fill(part("claims"));
  setText(part("command"), `parityscope check-paper --max-n ${size.value}`);
  stream = source.stream(
    { op: "claims", max_n: Number(size.value), credit: CREDIT },
    {
      item(checked) {
        add(checked);
        stream?.grant();
        showState(CHECKING);
      },
      progress: ({ stage }) => showState(stage === "compiling" ? COMPILING : CHECKING),
      end: () => stop(`Checked ${counted(claims.size, "claim")}`),
      refused: ({ message }) => stop(sentence(message)),
    },
  );
  showState(CHECKING);
}

const asked = new URLSearchParams(location.search).get("n");
if ([...size.options].some(({ value }) => value === asked)) size.value = String(asked);
else if (asked) tellIgnored([`n=${asked}`]);
size.addEventListener("change", () => {
  setWords({ n: size.value });
  check();
});
part("action").addEventListener("click", () => (stream ? stop("Cancelled") : check()));
source.onStatus((online) => stream && showState(online ? CHECKING : OFFLINE));
check();
