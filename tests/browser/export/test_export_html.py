"""A run as one HTML file."""

import base64
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.export.test_export import export
from tests.browser.scope import Scope

TICKS = [11, 24, 34, 50, 60, 73, 83]
SLOT = '<script id="recording" type="application/gzip">'


def play(scope, path, iteration=1):
    """Open the file, and return the requests that it makes from then on."""
    scope.page.goto(path.as_uri())
    scope.at(iteration)
    requests = []
    scope.page.context.on("request", lambda request: requests.append(request.url))
    return requests


def inspect_edge(scope):
    scope.node("e_1").click()
    inspector = scope.page.get_by_test_id("inspector")
    inspector.locator(".choice").last.click()
    expect(scope.page.get_by_test_id("comparison")).to_be_visible()
    # The play that follows the chosen edge comes with an answer of its own.
    expect(scope.page.locator(".halo .chosen").nth(1)).to_be_attached()
    return inspector.text_content(), scope.page.locator(".halo").inner_html()


def test_g3_plays_from_a_file_with_the_server_stopped(page, own_server, tmp_path):
    scope = Scope(page, own_server).open(iteration=50)
    live = scope.edges(), scope.caption.text_content(), inspect_edge(scope)
    path = export(page, tmp_path, "HTML")
    assert path.stat().st_size < 1_000_000
    page.goto("about:blank")
    own_server.kill()
    page.context.set_offline(True)
    requests = play(scope, path)

    for value, tick in enumerate(TICKS, 1):
        scope.press("ArrowDown")
        scope.at(tick)
        expect(scope.counter).to_have_attribute("data-bits", f"{value:03b}")
    scope.press("ArrowUp")
    scope.at(73)
    scope.press("l")
    page.locator("[data-at='49']").click()
    scope.at(49)
    scope.press("ArrowRight")
    scope.at(50)
    assert (scope.edges(), scope.caption.text_content(), inspect_edge(scope)) == live
    assert scope.axe_findings() == []

    scope.press("Escape", "1", "d")
    expect(page.locator(".graph.hide-idle")).to_be_attached()
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    page.get_by_test_id("timeline").click(position={"x": 1, "y": 10})
    scope.at(1)
    scope.press("End")
    scope.at(95)
    scope.press("ArrowUp")
    scope.at(83)
    scope.press("f", *"+" * 6, " ")
    expect(page.locator("#app.presenting")).to_be_visible()
    expect(page.get_by_test_id("verdict")).to_have_text("✓ verified")
    scope.at(95)
    assert [url for url in requests if not url.startswith("data:")] == []
    page.reload()
    scope.at(95)


def test_a_long_run_goes_as_a_range_that_says_what_it_lacks(scope, page, tmp_path):
    start = 10_000
    scope.open("friedmann:12", start)
    play(scope, export(page, tmp_path, "HTML", start, start + 299), start)
    expect(page.get_by_test_id("recorded")).to_contain_text(f"{start:,} to {start + 299:,}")
    scope.press("End")
    scope.at(start + 299)
    scope.press("ArrowRight", "ArrowRight", "ArrowLeft")
    scope.at(start + 298)
    scope.press(" ")
    scope.at(start + 299)
    expect(page.get_by_role("button", name="Play", exact=True)).to_be_visible()
    scope.press("Home")
    scope.at(start)
    page.get_by_test_id("recorded").get_by_role("slider").fill("20")
    scope.at(start + 20)
    scope.node("x").dispatch_event("click")
    expect(page.get_by_test_id("inspector")).to_contain_text("no valuations: for this game they fit")


def test_a_neighbourhood_plays_to_its_end(scope, page, tmp_path):
    scope.open("random:600", focus=77)
    edges = scope.edges()
    play(scope, export(page, tmp_path, "HTML"))
    assert scope.edges() == edges
    page.locator("[data-node='77']").click()
    expect(page.get_by_test_id("inspector")).to_contain_text("id 77")
    scope.press("End")
    expect(page.get_by_test_id("verdict")).to_have_text("✓ verified")


def test_a_recording_of_the_first_release_plays(scope, page, tmp_path):
    """``recording-1.json.gz`` is the recording in the HTML file that fa0103b exports of G_1."""
    live = scope.open("friedmann:1").edges()
    packed = base64.b64encode(Path(__file__).with_name("recording-1.json.gz").read_bytes()).decode()
    head, slot, tail = page.request.get(f"{scope.server.url}/api/player").text().rpartition(SLOT)
    path = tmp_path / "released.html"
    path.write_text(head + slot + packed + tail, encoding="utf-8")
    play(scope, path)
    assert scope.edges() == live
    expect(scope.counter).to_have_attribute("data-bits", "0")
    expect(page.locator(".counter .backdrop.lane")).to_be_attached()
    expect(page.locator("#legend")).to_contain_text("switches next")
    scope.node("e_0").click()
    expect(page.get_by_test_id("inspector")).to_contain_text("Successors")
    scope.press("End")
    scope.at(17)
    expect(scope.counter).to_have_attribute("data-bits", "1")
    expect(page.locator("[data-winner='1']")).to_have_count(25)
