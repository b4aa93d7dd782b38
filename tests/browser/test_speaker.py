"""The speaker's window, what followers get meanwhile, and the example talk."""

import re

from playwright.sync_api import expect

from tests.browser.scope import Scope
from tests.browser.test_room import share
from tests.server import ROOT, Server

TALK = """# Two screens

## Lane
?game=lane&iteration=2

For the room.

Notes: Whisper $x^2$ first.

## Close
?game=example:five&iteration=2&spotlight=a,b&camera=-50,-50,250,250

Look *here*.

Notes: Whisper again.

## End
?game=example:five&iteration=3
"""
#: Whether the middle of the view is that of the second scene's camera.
IS_AIMED = """(graph) => {
    const { left, top, width, height } = graph.getBoundingClientRect();
    const drawing = graph.querySelector(".sheet > g").getScreenCTM().inverse();
    const { x, y } = new DOMPoint(left + width / 2, top + height / 2).matrixTransform(drawing);
    return Math.hypot(x - 100, y - 100) < 2;
}"""


def open_window(scope):
    with scope.page.expect_popup() as popup:
        scope.command("Speaker's window")
    return Scope(popup.value, scope.server)


def test_both_windows_steer_and_only_one_has_the_notes(page, new_context, tmp_path):
    (tmp_path / "talk.md").write_text(TALK)
    with Server(tmp_path / "data", str(tmp_path / "talk.md"), "--public-url", "http://scope.example") as hall:
        main = Scope(page, hall)
        page.goto(re.search(r"http\S+", hall.greeting)[0])
        main.at(2)
        room = share(main)
        follower, received = Scope(new_context().new_page(), hall), []
        follower.page.on(
            "websocket", lambda socket: socket.on("framereceived", lambda text: received.append(text))
        )
        follower.page.goto(f"{hall.url}/?room={room}")
        expect(follower.page.get_by_test_id("tour")).to_contain_text("For the room.")

        window = open_window(main)
        notes, place = window.page.locator("#notes"), window.page.locator("#place")
        expect(notes.locator("math msup")).to_have_text("x2")
        expect(window.page.locator("#now")).to_have_text("LaneFor the room.")
        expect(window.page.locator("#next")).to_have_text("CloseLook here.")
        expect(window.page.frame_locator("#preview").locator("[data-node].lit")).to_have_count(2)
        assert window.axe_findings() == []

        window.press("PageDown")
        expect(notes).to_have_text("Whisper again.")
        for scope in (main, follower):
            expect(scope.page.get_by_test_id("tour").locator("em")).to_have_text("here")
            expect(scope.page.locator("[data-node].lit")).to_have_count(2)
            graph = scope.page.locator("#canvas > .graph").element_handle()
            scope.page.wait_for_function(IS_AIMED, arg=graph)
        window.press("b")
        expect(page.get_by_test_id("blank")).to_be_visible()
        expect(window.page.locator("#status")).to_contain_text("blank")
        window.press("ArrowLeft", "ArrowLeft")
        follower.at(1)

        window.page.evaluate("sessionStorage['parityscope.speaker-clock-1'] -= 3_900_000")
        window.page.reload()
        expect(place).to_have_text("Scene 2 of 3")
        expect(window.page.get_by_role("timer")).to_have_text(re.compile(r"^1:0\d:\d\d$"))
        window.page.get_by_role("button", name="Reset").click()
        expect(window.page.get_by_role("timer")).to_have_text(re.compile(r"^0:\d\d$"))
        page.reload()
        main.at(2)
        main.press("PageDown")
        expect(place).to_have_text("Scene 3 of 3")
        follower.at(3)
        window.press("PageUp")
        follower.at(2)

        # Windows of one size are on one screen, for this browser.
        window.page.set_viewport_size(page.viewport_size)
        window.press("f")
        expect(window.page.get_by_role("heading", name="Drag this window")).to_be_visible()
        expect(notes).to_be_hidden()
        window.page.set_viewport_size({"width": 1000, "height": 700})
        expect(notes).to_be_visible()

        assert "Look *here*." in "".join(received)
        assert (
            "Whisper" not in "".join(received) + follower.page.content() + page.locator("body").inner_text()
        )
        follower.page.goto(f"{hall.url}/speaker")
        expect(follower.page.get_by_role("alert")).to_contain_text("No main page")
        for scope in (follower, window):
            scope.page.close()
        page.goto("about:blank")


def test_the_example_is_downloaded_played_and_adopted_and_a_blocked_window_is_explained(scope):
    page = scope.open("lane").page

    def choose(name):
        scope.command("Example talk")
        page.get_by_role("dialog").get_by_role("button", name=name).click()

    with page.expect_download() as download:
        choose("Download")
    assert download.value.path().read_bytes() == (ROOT / "static/js/talk/example.md").read_bytes()
    choose("Play it")
    expect(page).to_have_url(re.compile("tour=example.title"))
    scope.press("PageDown")
    expect(page).to_have_url(re.compile("tour=example.game"))
    page.reload()
    expect(page.get_by_test_id("tour")).to_contain_text("Parity games")
    choose("Open as your own")
    page.get_by_test_id("talk").locator("[name=notes]").fill("In my own words.")

    page.evaluate("() => { document.activeElement.blur(); window.open = () => null }")
    scope.command("Speaker's window")
    expect(page.get_by_role("alert")).to_contain_text("blocked the speaker's window")
    with page.expect_popup() as tab:
        page.get_by_role("link", name="open it as a tab").click()
    expect(tab.value.locator("#notes")).to_have_text("In my own words.")
    expect(page.get_by_test_id("talk")).to_be_hidden()
