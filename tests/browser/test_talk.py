"""A user's own talk: written in the panel, kept by the browser, and taken to another server."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.export.test_export_talk import export_talk, recording_in
from tests.browser.scope import Scope
from tests.browser.test_room import join, share
from tests.server import Server
from tests.web.hosts import eventually

GAME = 'parity 3;\n0 2 0 1,2 "idle";\n1 1 1 0,3 "ask";\n2 3 1 2 "stall";\n3 4 0 0,2 "grant";\n'
TYPED = (
    "# Typed\n\n## First\ngame=lane iteration=2\n\nOn *a* lane.\n\n## Second\n?game=mine.pg&spotlight=ask\n"
)
#: Heading, the iteration at which it comes to rest, and a node of its game.
SCENES = [
    ("The counter", 47, "k_2"),
    ("A carry", 50, "k_2"),
    ("My arbiter", 1, "grant"),
    ("Its plays", 1, "grant"),
    ("Recursion", 3, None),
]


class Speaker(Scope):
    def __init__(self, page, server):
        super().__init__(page, server)
        self.panel = page.get_by_test_id("talk")
        self.card = page.get_by_test_id("tour")
        self.headings = self.panel.locator(".scene-head b")

    def field(self, name):
        return self.panel.locator(f"[name={name}]")

    def add(self, heading, **fields):
        self.page.evaluate("document.activeElement.blur()")
        self.press("Control+Enter")
        expect(self.field("heading")).to_have_value("New scene")
        for name, value in {"heading": heading, **fields}.items():
            self.field(name).fill(value)
            self.field(name).blur()
        self.shows(heading)

    def shows(self, heading):
        expect(self.card.locator("h2")).to_have_text(heading)

    def download(self):
        with self.page.expect_download() as download:
            self.panel.get_by_role("button", name="Download").click()
        return download.value.path().read_text(encoding="utf-8")

    def middle(self):
        """The point of the drawing that is in the middle of the view."""
        return self.page.locator("#canvas > .graph").evaluate(
            """(graph) => {
                const { left, top, width, height } = graph.getBoundingClientRect();
                const drawing = graph.querySelector(".sheet > g").getScreenCTM().inverse();
                const { x, y } = new DOMPoint(left + width / 2, top + height / 2).matrixTransform(drawing);
                return [x, y];
            }"""
        )


def lit(scope):
    return scope.page.locator("#canvas [data-node].lit")


def build(speaker):
    """Five scenes over three games. Returns where the second one's camera looks."""
    page = speaker.page
    page.goto(f"{speaker.server.url}/?game=ladder:2&algorithm=zielonka&iteration=3")
    speaker.at(3)
    speaker.add("Recursion")
    speaker.open(iteration=47)
    speaker.add("The counter", text="Bit $g_2$ is *about* to close.", notes="Keep this to yourself.")
    expect(speaker.card.locator("em")).to_have_text("about")
    speaker.panel.get_by_role("button", name="Pick").click()
    speaker.node("k_2").click()
    speaker.node("f_1").click()
    expect(speaker.field("spotlight")).to_have_value("k_2,f_1")
    speaker.press("Escape")
    expect(lit(speaker)).to_have_count(2)
    fitted = speaker.middle()
    page.mouse.wheel(0, -400)
    eventually(lambda: speaker.middle() != pytest.approx(fitted, abs=10))
    speaker.add("A carry", until="50", speed="30")
    speaker.at(50)
    middle = speaker.middle()

    speaker.upload(GAME, "arbiter.pg")
    expect(speaker.node("grant")).to_be_visible()
    speaker.press("Home")
    speaker.at(1)
    speaker.add("My arbiter")
    speaker.press("w")
    speaker.add("Its plays")
    expect(speaker.panel.locator(".scene-head small").last).to_have_text("arbiter, at 1")
    expect(page.get_by_role("button", name="Tour")).to_have_attribute("aria-pressed", "false")
    speaker.panel.locator(".scene-head").first.drag_to(speaker.panel.locator(".scene-head").nth(3))
    speaker.panel.locator(".scene-head").nth(3).press("Alt+ArrowDown")
    expect(speaker.headings).to_have_text([heading for heading, *_ in SCENES])
    return middle


def click_through(speaker, middle, *followers):
    """All scenes by the clicker alone, and one back."""
    page = speaker.page
    for heading, iteration, node in SCENES:
        for scope in (speaker, *followers):
            scope.shows(heading)
            scope.at(iteration)
            expect(lit(scope)).to_have_count(2 if node == "k_2" else 0)
            assert "Keep this" not in scope.page.content()
            if node:
                expect(scope.node(node)).to_be_attached()
        if heading == "A carry":
            eventually(lambda: speaker.middle() == pytest.approx(middle, abs=2))
        if heading == "Its plays":
            expect(page.locator("#canvas > .graph")).to_have_class(re.compile("forest"))
        speaker.press("PageDown")
    speaker.shows("Recursion")
    assert "algorithm=zielonka" in page.url
    speaker.press("PageUp")
    for scope in (speaker, *followers):
        scope.shows("Its plays")


def test_five_scenes_over_three_games_play_on_another_server(page, own_server, tmp_path):
    author = Speaker(page, own_server)
    middle = build(author)
    talk = author.download()
    assert talk.count("<!-- carried game") == 1
    page.goto("about:blank")
    own_server.kill()

    with Server(tmp_path / "empty", "--public-url", "http://scope.example") as hall:
        speaker = Speaker(page, hall).open()
        follower = Speaker(join(speaker, share(speaker)).page, hall)
        follower.at(1)
        speaker.upload(talk, "talk.md")
        click_through(speaker, middle, follower)
        follower.page.close()
        path = export_talk(speaker, tmp_path, "HTML")
        page.goto("about:blank")

    assert path.stat().st_size < 1_000_000
    assert "Keep this" not in str(recording_in(path))
    page.context.set_offline(True)
    page.goto(path.as_uri())
    click_through(speaker, middle)
    page.reload()
    speaker.shows("Its plays")


def test_nothing_is_lost_by_a_reload_another_talk_a_second_tab_or_a_full_storage(page, server):
    speaker = Speaker(page, server).open("lane")
    speaker.add("Mine", text="Half a sent")
    page.reload()
    expect(speaker.card).to_contain_text("Half a sent")
    expect(speaker.field("text")).to_have_value("Half a sent")
    other = Speaker(page.context.new_page(), server).open("lane", 2)
    other.add("From the other tab")
    other.page.close()

    speaker.add("Third")
    expect(speaker.headings).to_have_text(["Mine", "Third", "From the other tab"])
    speaker.panel.get_by_role("button", name="Delete the scene").click()
    speaker.press("Control+z", "Control+z", "Control+Shift+z")
    expect(speaker.headings).to_have_text(["Mine", "Third", "From the other tab"])

    files = {"typed.md": TYPED, "mine.pg": GAME}
    page.set_input_files(
        "input[type=file]",
        [{"name": name, "mimeType": "text/plain", "buffer": text.encode()} for name, text in files.items()],
    )
    speaker.shows("First")
    assert speaker.download().startswith(f"{TYPED}\n<!-- carried game mine.pg\n")
    speaker.panel.get_by_role("button", name="Your talks").click()
    page.get_by_role("button", name=re.compile("^My talk")).click()
    expect(speaker.headings).to_have_count(3)

    page.evaluate(
        """() => {
            for (let size = 2 ** 22, key = 0; size >= 1; key += 1)
                try { localStorage.setItem(key, "x".repeat(size)) } catch { size /= 2 }
        }"""
    )
    speaker.field("text").fill("Half a sentence, and the rest of it.")
    expect(speaker.panel.get_by_role("alert")).to_contain_text("no room")
    speaker.shows("Mine")
    page.once("dialog", lambda dialog: dialog.accept())
    page.reload()
    expect(speaker.card).to_contain_text("and the rest of it")


def test_a_served_talk_is_read_anew_with_the_game_beside_it(page, tmp_path):
    talk = tmp_path / "talk.md"
    talk.write_text(TYPED, encoding="utf-16")
    (tmp_path / "mine.pg").write_text(GAME)
    with Server(tmp_path / "data", str(talk), "--public") as server:
        speaker = Speaker(page, server)
        page.goto(re.search(r"http\S+", server.greeting)[0])
        speaker.shows("First")
        speaker.press("PageDown")
        expect(lit(speaker)).to_have_attribute("data-name", "ask")
        talk.write_text(f"{TYPED}\nAdded since.\n\n## Third\n?gmae=lane\n")
        page.reload()
        expect(speaker.card).to_contain_text("Added since.")
        expect(lit(speaker)).to_have_attribute("data-name", "ask")
        expect(page.get_by_role("alert")).to_contain_text(
            "Line 14, in “Third”: an address has no word “gmae”"
        )
        page.goto("about:blank")
