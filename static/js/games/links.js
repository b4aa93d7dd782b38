// Links that hold their game. It stands after "#data=", which no server is sent, so no limit on requests applies.
/** @import { App } from "../app/app.js" */
/** @import { State } from "../core/types.js" */
import { Link } from "lucide";
import { writeAddress } from "../core/address.js";
import { http, Refused, refusalOf } from "../core/requests.js";
import { DEFAULT_RUN } from "../core/store.js";
import { openDialog } from "../ui/dialog.js";
import { html, setText } from "../ui/dom.js";
import { LinkField } from "../ui/link-field.js";
import { clearToasts, showRefusal, toast } from "../ui/toasts.js";
import { sentence } from "../ui/words.js";

const MARK = "#data=";
const ELSEWHERE =
  "If a colleague's ParityScope has another address, they paste the link onto its page, or drop it there.";

/**
 * The link to the frame on screen, without the words that concern only this window.
 * @param {State} state
 * @param {string | null} data The game, as the server packs it.
 */
export function linkTo(state, data) {
  const { room: _room, alone: _alone, ...extras } = state.extras;
  const address = writeAddress({ ...state, extras, presenting: false, embedded: false });
  return data ? address + MARK + data : address;
}

/**
 * The query and fragment of a text that is one link, to whichever server. Mail wraps long lines, quotes them
 * with ">", and puts links in angle brackets.
 * @param {string} text
 */
export function linkIn(text) {
  if (!/^[\s<>]*https?:\/\//i.test(text)) return null;
  const link = /\?[^#]*\bgame=.*/.exec(text.replace(/[\s<>]/g, ""));
  if (!link)
    throw new Refused({ code: "bad-input", message: "it is a link, but not to a game in ParityScope" });
  return link[0];
}

/** Go to a link's query and fragment on this server, as Back and Forward do. @param {string} link */
export async function followLink(link) {
  // A link that is refused should leave the page as it is.
  const { hash } = new URL(link, location.href);
  if (hash.startsWith(MARK)) await receive(hash);
  clearToasts();
  history.pushState(null, "", link);
  dispatchEvent(new PopStateEvent("popstate"));
  return true;
}

/** @param {string} fragment @returns {Promise<{game: string, notices: string[]}>} */
const receive = (fragment) => http("POST", "/api/links", fragment.slice(MARK.length));

/** @param {State} state */
async function copyLink(state) {
  const { game } = state.run;
  const isOwn = game.startsWith("saved:");
  const { data } = isOwn ? await http("GET", `/api/games/${game}/link`) : { data: null };
  if (document.querySelector("dialog[open]")) return;
  const status = html("b", { role: "status" });
  const url = new URL(linkTo(state, data), location.href).href;
  const field = new LinkField(url, "The link", "link", (words) => setText(status, words));
  const reach = data
    ? ["It holds the game and this frame, so it opens on any installation.", ELSEWHERE]
    : isOwn
      ? [
          "It works only on this server, and only while the game is saved here: the game is too large for a link to hold.",
          "To give it to a colleague, download it from the Games panel and send the file.",
        ]
      : ["It opens this frame on any installation, since the game is built in.", ELSEWHERE];
  const words = [html("p", {}, status, " ", reach[0]), html("small", {}, reach[1])];
  openDialog("Link to this frame", html("div", { class: "link-note" }, field.element, ...words));
  await field.copy();
}

/** @param {App} app */
export function mountLinks({ store, player, commands, addressHandlers }) {
  commands.add({
    id: "copy-link",
    title: "Copy link",
    group: "Games",
    keys: ["K"],
    icon: Link,
    run: () => copyLink(store.state).catch((error) => showRefusal("There is no link", refusalOf(error))),
  });

  // First, so that the other handlers see the game under the name that it has here.
  addressHandlers.unshift(async ({ run }) => {
    if (!location.hash.startsWith(MARK)) return false;
    try {
      const { game, notices } = await receive(location.hash);
      for (const notice of notices) toast("notice", sentence(notice));
      run.game = game;
      return false;
    } catch (error) {
      if (!store.state.frame) await player.load(DEFAULT_RUN);
      showRefusal("The link cannot be opened", refusalOf(error));
      return true;
    }
  });
}
