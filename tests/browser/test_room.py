import re

import pytest
from playwright.sync_api import expect

from tests.browser.scope import Scope
from tests.web.hosts import SMALL_GAME

UPRIGHT = {"width": 390, "height": 844}


def share(speaker):
    """Start sharing, and return the room's id."""
    speaker.press("s")
    speaker.page.get_by_role("button", name="Share this talk").click()
    link = speaker.page.get_by_test_id("room-link")
    expect(link).to_have_value(re.compile(r"/\?room=[a-z2-7]{16}$"))
    return link.input_value().partition("=")[2]


def join(speaker, room):
    page = speaker.page.context.new_page()
    page.set_viewport_size(UPRIGHT)
    page.goto(f"{speaker.server.url}/?room={room}")
    return Scope(page, speaker.server)


def says(follower, words):
    expect(follower.page.get_by_test_id("room-status")).to_have_text(words)


def test_the_audience_follows_explores_and_rejoins(page, hall):
    speaker = Scope(page, hall).open(iteration=23)
    follower = join(speaker, share(speaker))
    follower.at(23)
    says(follower, "Following live")
    expect(page.get_by_test_id("followers")).to_have_text("1 following")
    speaker.press("ArrowRight", "1")
    speaker.node("f_1").click()
    follower.at(24)
    expect(follower.counter).to_have_attribute("data-bits", "010")
    expect(follower.node("f_1")).to_have_class(re.compile("selected"))
    expect(follower.page.get_by_test_id("inspector")).to_have_text(
        page.get_by_test_id("inspector").text_content()
    )
    expect(follower.page.locator("#canvas > .graph")).to_have_class(re.compile("hide-idle"))
    assert follower.edges() == speaker.edges()
    assert follower.axe_findings() == []
    speaker.press("w")
    expect(follower.page.locator("#canvas > .graph")).to_have_class(re.compile("forest"))
    speaker.press("w")
    expect(follower.caption).to_be_hidden()
    speaker.press("w")
    expect(follower.caption).to_be_visible()
    speaker.node("f_1").click()

    follower.press("ArrowRight")
    says(follower, "Exploring alone")
    follower.at(25)
    speaker.press(">")
    expect(speaker.counter).to_have_attribute("data-bits", "0000")
    follower.page.reload()
    says(follower, "Exploring alone")
    follower.at(25)
    speaker.at(1)
    follower.page.get_by_role("button", name="Rejoin the talk").click()
    expect(follower.counter).to_have_attribute("data-bits", "0000")

    speaker.upload(SMALL_GAME, "mine.pg")
    expect(follower.page.get_by_test_id("title")).to_have_text("mine")
    expect(follower.page.locator("[data-node][data-winner]")).to_have_count(3)


def test_an_upright_phone_gets_a_close_up_of_the_action_and_the_tour(page, hall):
    speaker = Scope(page, hall).open(iteration=44)
    follower = join(speaker, share(speaker))
    expect(follower.node("b_7")).to_be_in_viewport(ratio=1)
    expect(follower.node("x")).not_to_be_in_viewport()
    assert follower.node("b_7").bounding_box()["width"] > 25
    follower.node("b_7").click()
    speaker.press("Home")
    expect(follower.node("b_7")).not_to_be_in_viewport()
    expect(follower.page.locator("[data-node].selected")).to_have_count(0)
    follower.page.get_by_role("button", name="Whole graph").click()
    for name in ("b_9", "x"):
        expect(follower.node(name)).to_be_in_viewport(ratio=1)

    speaker.press("t", "PageDown")
    card = follower.page.get_by_test_id("tour")
    expect(card).to_have_attribute("data-scene", "valuation")
    expect(card).to_contain_text("The play from c then ends in the odd cycle at a.")
    expect(follower.page.locator("[data-node].lit")).to_have_count(3)
    expect(card.get_by_role("button", name="Next")).to_be_hidden()


def test_a_late_follower_sees_a_dropped_solution(page, hall):
    speaker = Scope(page, hall).open("example:five")
    speaker.upload("paritysol 4; 0 1 0; 1 0; 2 0 1; 3 0 4; 4 0;", "wrong.sol")
    expect(page.get_by_test_id("solution")).to_be_visible()
    follower = join(speaker, share(speaker))
    expect(follower.page.get_by_test_id("solution-verdict")).to_contain_text("✗ wrong")
    expect(follower.page.locator(".halo[data-tone=flaw] .band")).to_have_count(1)
    assert follower.edges() == speaker.edges()
    page.get_by_role("button", name="Back to the run").click()
    expect(follower.page.get_by_test_id("solution")).to_be_hidden()
    expect(follower.page.locator(".halo .band")).to_have_count(0)


def test_the_token_stays_in_the_speakers_browser_and_survives_a_reload(page, hall):
    speaker = Scope(page, hall).open("example:five")
    room = share(speaker)
    token = page.evaluate("sessionStorage['parityscope.sharing']")
    assert len(token) == 32
    assert token not in page.url + page.content()
    assert speaker.axe_findings("#drawer") == []
    follower = join(speaker, room)
    follower.at(1)
    page.reload()
    expect(page.get_by_test_id("sharing")).to_have_text("1")
    speaker.at(1)
    speaker.press("ArrowRight")
    follower.at(2)

    speaker.press("s")
    page.get_by_role("button", name="End the talk").click()
    says(follower, "The talk has ended")
    expect(join(speaker, room).page.get_by_test_id("room-empty")).to_contain_text("has ended")
    speaker.press("Escape")
    assert share(speaker) != room


def test_the_qr_code_fills_the_screen_in_presenter_mode(page, hall):
    page.set_viewport_size({"width": 1920, "height": 1080})
    speaker = Scope(page, hall).open("example:five", present=1)
    speaker.press("q")
    code = page.get_by_role("dialog").get_by_role("img", name="QR code")
    expect(code).to_be_in_viewport(ratio=1)
    assert code.bounding_box()["height"] > 800
    assert code.evaluate("image => image.decode().then(() => true)")
    assert speaker.axe_findings("dialog") == []
    speaker.press("PageDown")
    expect(code).to_be_hidden()
    speaker.at(1)


@pytest.mark.parametrize(("room", "words"), [("a" * 16, "No talk is on"), ("cut-off", "names no room")])
def test_a_room_without_a_talk_says_so(page, hall, room, words):
    page.goto(f"{hall.url}/?room={room}")
    expect(page.get_by_test_id("room-empty")).to_contain_text(words)
    page.get_by_role("button", name="Explore alone").click()
    expect(page.get_by_test_id("counter")).to_be_visible()


def test_on_loopback_it_explains_and_a_talk_survives_a_kill(page, own_server, expected_errors):
    expected_errors.append("WebSocket connection")
    speaker = Scope(page, own_server).open(iteration=49)
    follower = join(speaker, share(speaker))
    expect(page.get_by_test_id("loopback")).to_contain_text(f"--host 0.0.0.0 --port {own_server.port}")
    follower.at(49)
    for each in (speaker, follower):
        each.page.evaluate("window.unreloaded = true")
    own_server.kill()
    says(follower, "Reconnecting…")
    expect(page.get_by_test_id("waiting")).to_contain_text("connection to the server is lost")
    own_server.command += ["--public-url", "http://scope.example"]
    own_server.start()
    says(follower, "Following live")
    follower.at(49)
    expect(page.get_by_role("img", name="QR code")).to_be_visible()
    speaker.press("ArrowRight")
    follower.at(50)
    expect(follower.page.locator("#status")).to_contain_text("50 of 95")
    assert [each.page.evaluate("window.unreloaded") for each in (speaker, follower)] == [True, True]


def test_the_audience_follows_a_draft_also_after_a_kill(page, own_server, expected_errors):
    expected_errors.append("WebSocket connection")
    speaker = Scope(page, own_server).open("example:five")
    follower = join(speaker, share(speaker))
    speaker.press("e")
    page.locator(".cm-content").click()
    speaker.press("ControlOrMeta+a", "Delete")
    page.keyboard.insert_text(SMALL_GAME.decode())
    expect(follower.page.locator("[data-node]")).to_have_count(3)
    own_server.kill()
    says(follower, "Reconnecting…")
    # The follower is back before the speaker, who alone has the draft.
    page.route("**/api/drafts", lambda _held_back: None)
    follower.press("End")
    own_server.start()
    follower.page.reload()
    expect(follower.page.get_by_test_id("waiting")).to_contain_text("Preparing the run")
    page.unroute("**/api/drafts")
    expect(follower.page.locator("[data-node][data-winner]")).to_have_count(3)
    expect(follower.page.get_by_role("alert")).to_have_count(0)
    follower.page.get_by_role("button", name="Rejoin the talk").click()
    says(follower, "Following live")
    expect(follower.page.locator("[data-node]")).to_have_count(3)


def test_an_embedded_page_plays_in_a_slide_deck(page, hall, tmp_path):
    slides = tmp_path / "slides.html"
    frame = f'<iframe src="{hall.url}/?embed=1&iteration=11" width="900" height="600"></iframe>'
    slides.write_text(f'<link rel="icon" href="data:,">{frame}')
    page.goto(slides.as_uri())
    expect(page.frame_locator("iframe").get_by_test_id("counter")).to_have_attribute("data-bits", "001")
