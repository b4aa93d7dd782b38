/** @import { App } from "../app/app.js" */
/** @import { Speaker, Talk } from "./speaker.js" */
import { Link, Maximize, QrCode, Users } from "lucide";
import { refusalOf } from "../core/requests.js";
import { button, menu } from "../ui/controls.js";
import { openDialog } from "../ui/dialog.js";
import { fill, html, icon, part, setAttribute, setText } from "../ui/dom.js";
import { LinkField } from "../ui/link-field.js";
import { showRefusal, toast } from "../ui/toasts.js";
import { grouped, sentence } from "../ui/words.js";

/** @param {Talk} talk */
const audienceOf = ({ followers }) =>
  followers ? `${grouped(followers)} following` : "Nobody is following yet";

/** @param {Talk} talk */
function troubleOf({ linked, trouble }) {
  if (trouble) return `The room is not getting this frame. ${sentence(trouble)}`;
  return linked ? "" : "The server's message queue is down. Some followers must wait until it is back.";
}

/** @param {Talk["links"][number]} link */
const qrCode = ({ qr }) => html("img", { class: "qr", src: qr, alt: "QR code of the room's link" });

/** The server never opens itself to the network, so this says how. */
const howToOpen = () =>
  html(
    "div",
    { class: "room-note", "data-testid": "loopback" },
    html("strong", {}, "Only this computer can reach the server."),
    html("p", {}, "To let the room in, stop it with Ctrl-C and start it as before, adding"),
    html("code", {}, `--host 0.0.0.0 --port ${location.port || 80}`),
    html(
      "p",
      {},
      "Everyone on your network can then use it. This page will carry on by itself, and show the QR code.",
    ),
  );

/** The Share panel, the count of followers, and the QR code for the back of the room. @param {App} app @param {Speaker} speaker */
export function mountShare({ store, intents, shell, commands }, speaker) {
  /** Which of the links is shown, on a machine with several addresses. */
  let chosen = 0;
  const link = () => speaker.talk?.links[chosen] ?? speaker.talk?.links[0];
  const posterCount = html("p", { class: "poster-count", role: "status" });

  async function start() {
    try {
      await speaker.start();
    } catch (error) {
      showRefusal("The talk cannot be shared", refusalOf(error));
    }
  }

  async function showPoster() {
    if (!speaker.talk) await start();
    const shown = link();
    if (document.querySelector("dialog.poster")) return;
    if (!shown) {
      if (store.state.panel === "share")
        toast("notice", "There is no code to show until others can reach the server.");
      intents.openPanel("share");
      return;
    }
    const address = html("p", { class: "poster-link" }, shown.url.replace(/^http:\/\//, ""));
    const dialog = openDialog("Follow on your phone", qrCode(shown), address, posterCount);
    dialog.classList.add("poster");
    // A clicker has no Escape.
    dialog.addEventListener("keydown", (event) => {
      if (!["q", "Q", "PageDown", "PageUp", "ArrowRight", "ArrowLeft"].includes(event.key)) return;
      event.preventDefault();
      dialog.close();
    });
  }

  /** @param {Talk} talk @param {() => void} redraw */
  function addressChoice({ links }, redraw) {
    const choice = menu([...links.keys()], chosen, (place) => new URL(links[place].url).hostname);
    choice.addEventListener("change", () => {
      chosen = choice.selectedIndex;
      redraw();
    });
    return html("label", { class: "row" }, "Network", html("span", { class: "field" }, choice));
  }

  /** @param {HTMLElement} body */
  function build(body) {
    const count = html("span", { "data-testid": "followers" });
    const trouble = html("p", { class: "room-note bad", role: "alert" });
    /** @type {string | undefined} */
    let drawn = "";

    const invitation = () => [
      html(
        "p",
        {},
        "Your audience scans a QR code, and sees your game, frame and selection on their phones.",
      ),
      html("p", { class: "quiet" }, "They can explore alone and come back. Only you steer."),
      button([icon(QrCode), "Share this talk"], start, { class: "button primary" }),
      html("h3", {}, "Or send this frame to a colleague"),
      button([icon(Link), "Copy link"], () => commands.find("copy-link")?.run()),
    ];

    /** @param {Talk} talk */
    function details(talk) {
      const shown = link();
      return [
        trouble,
        shown ? qrCode(shown) : howToOpen(),
        new LinkField(shown?.url ?? `${location.origin}/?room=${talk.room}`, "The room's link", "room-link")
          .element,
        talk.links.length > 1 && addressChoice(talk, draw),
        html("p", { class: "room-count", role: "status" }, icon(Users), count),
        html(
          "div",
          { class: "row" },
          shown && button([icon(Maximize), "Show large"], showPoster, { class: "button primary" }),
          button("End the talk", () => speaker.end()),
        ),
      ];
    }

    function draw() {
      const hadFocus = body.contains(document.activeElement);
      fill(body, ...(speaker.talk ? details(speaker.talk) : invitation()));
      if (hadFocus) part("drawer").focus({ preventScroll: true });
    }

    speaker.watch(() => {
      const { talk } = speaker;
      const wanted = talk ? [talk.room, ...talk.links.map(({ url }) => url)].join() : undefined;
      if (wanted !== drawn) draw();
      drawn = wanted;
      if (!talk) return;
      setText(count, audienceOf(talk));
      setText(trouble, troubleOf(talk));
      trouble.hidden = !troubleOf(talk);
    });
  }

  shell.addPanel({ id: "share", title: "Share", key: "S", icon: Users, build });
  commands.add({
    id: "qr",
    title: "Show the room's QR code",
    group: "On stage",
    keys: ["Q"],
    icon: QrCode,
    run: showPoster,
  });

  const number = html("span");
  const badge = button([icon(Users), number], () => shell.toggle("share"), {
    class: "room-badge",
    "data-testid": "sharing",
  });
  part("status").after(badge);
  speaker.watch(() => {
    const { talk } = speaker;
    badge.hidden = !talk;
    if (!talk) return;
    setText(number, grouped(talk.followers));
    setText(posterCount, audienceOf(talk));
    setAttribute(badge, "aria-label", `${grouped(talk.followers)} following. ${troubleOf(talk)}`);
    setAttribute(badge, "title", troubleOf(talk) || audienceOf(talk));
    badge.classList.toggle("bad", Boolean(troubleOf(talk)));
  });
}
