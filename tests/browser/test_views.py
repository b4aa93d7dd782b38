"""The graph, the plays and the bare game."""

import re

from playwright.sync_api import expect

from tests.browser.export.test_export import export
from tests.browser.scope import with_motion

CENTRES = """() => Object.fromEntries([...document.querySelectorAll("#canvas [data-node]")].map(
    (node) => [node.dataset.node, node.getAttribute("transform")]))"""
#: What the journey's canvas shows, at each refresh from a key's press to its end.
JOURNEY = """async (key) => {
    dispatchEvent(new KeyboardEvent("keydown", { key }));
    const sights = [];
    const small = new OffscreenCanvas(32, 18).getContext("2d");
    for (let canvas; (canvas = document.querySelector(".travelling .journey")); ) {
        small.reset();
        small.drawImage(canvas, 0, 0, 32, 18);
        sights.push(String(small.getImageData(0, 0, 32, 18).data));
        await new Promise(requestAnimationFrame);
    }
    return sights;
}"""
#: No time passes for animations until ``held`` is null.
HOLD_STILL = """() => {
    const request = requestAnimationFrame;
    window.held = performance.now();
    window.requestAnimationFrame = (refresh) => request((now) => refresh(held ?? now));
}"""


def test_nodes_travel_to_the_plays_and_keep_their_elements_there(scope, page):
    page.emulate_media(reduced_motion="no-preference")
    scope.open(iteration=48)
    used = {ends: state for ends, state in scope.edges().items() if state != "idle"}
    node = page.locator('[data-node="0"]')
    assert len(set(page.evaluate(JOURNEY, "w"))) > 2
    expect(page).to_have_url(re.compile("view=plays"))
    assert scope.edges() == used
    expect(page.get_by_test_id("undrawn")).to_have_text(f"{len(used)} of 128 edges drawn")

    page.emulate_media(reduced_motion="reduce")
    element = node.element_handle()
    source, target = next(ends for ends, state in used.items() if state == "next")
    scope.press("h")
    page.locator(f'path[data-from="{source}"][data-to="{target}"]').dispatch_event("click")
    scope.at(49)
    assert scope.edges()[source, target] == "strategy"
    assert element.evaluate("(node) => node.isConnected")


@with_motion
def test_a_click_on_a_journey_takes_the_node_that_is_seen_there(scope, page):
    scope.open("friedmann:8", 101, view="plays", speed=2)
    scope.drawn()
    before, seen = page.evaluate(CENTRES), scope.node("b_9").bounding_box()
    page.evaluate(HOLD_STILL)
    scope.press("ArrowRight")
    expect(page.locator(".travelling")).to_be_attached()
    scope.at(102)
    node = scope.node("b_9").get_attribute("data-node")
    assert page.evaluate(CENTRES)[node] != before[node]
    page.mouse.click(seen["x"] + seen["width"] / 2, seen["y"] + seen["height"] / 2)
    expect(page).to_have_url(re.compile(f"select={node}(&|$)"))

    page.evaluate("held = null")
    page.get_by_role("button", name="Play", exact=True).click()
    expect(page.locator(".travelling")).to_be_attached()
    scope.press("ArrowRight")
    expect(page.locator(".travelling, .graph[aria-busy]")).to_have_count(0)


def test_a_fold_opens_and_closes_and_the_file_keeps_the_plays(scope, page, tmp_path):
    page.set_viewport_size({"width": 900, "height": 600})
    scope.open("random:300")
    expect(page.get_by_role("radio", name="Plays")).to_be_checked()
    closed = page.evaluate(CENTRES).keys()
    page.locator("[data-folded]").first.dispatch_event("click")
    expect(page).to_have_url(re.compile("unfold="))
    expect(page.locator("#canvas [data-node]")).not_to_have_count(len(closed))
    scope.drawn()
    assert page.evaluate(CENTRES).keys() > closed
    picture = export(page, tmp_path, "SVG").read_text(encoding="utf-8")
    assert set(re.findall(r'data-node="(\d+)"', picture)) == page.evaluate(CENTRES).keys()
    page.get_by_role("button", name="Fold again").click()
    expect(page.locator("#canvas [data-node]")).to_have_count(len(closed))
    scope.drawn()
    assert page.evaluate(CENTRES).keys() == closed
    moves = scope.edges()
    scope.press("ArrowRight")
    scope.at(2)
    assert "strategy" in {state for ends, state in scope.edges().items() if moves.get(ends) == "next"}


def test_the_plays_are_laid_out_anew_beside_a_panel(scope, page):
    scope.open("random:100")
    wide = page.locator(".grounds rect").last.get_attribute("width")
    scope.press("l")
    expect(page.locator(".grounds rect").last).not_to_have_attribute("width", wide)
    canvas, grounds = (page.locator(part).bounding_box() for part in ("#canvas", ".grounds"))
    assert canvas["width"] < 0.8 * page.viewport_size["width"]
    assert grounds["height"] > 0.95 * canvas["height"]


def test_the_bare_game_gives_nothing_away(scope, page, tmp_path):
    scope.open(iteration=95)
    page.get_by_role("radio", name="Game", exact=True).click()
    scope.press("Home", " ", "i")
    scope.node("x").click()
    assert set(scope.edges().values()) == {"idle"}
    expect(page.locator("[data-winner], .selected")).to_have_count(0)
    expect(page).to_have_url(re.compile("iteration=95&view=game$"))
    telling = re.compile("iteration|verified|win|won|strategy|= 7", re.IGNORECASE)
    assert not telling.search(page.locator("#app").inner_text())
    picture = export(page, tmp_path, "SVG").read_text(encoding="utf-8")
    assert not telling.search(" ".join(re.findall(r">([^<>{}]+)<", picture)))
    assert set(re.findall(r'data-state="(\w+)"', picture)) == {"idle"}
    page.goto(export(page, tmp_path, "HTML").as_uri() + "?view=graph")
    expect(page.locator("path[data-state=idle]")).to_have_count(128)
    assert not telling.search(page.locator("#app").inner_text())


def test_a_family_has_room_for_its_name_its_forecast_and_its_legend(scope):
    page = scope.page
    page.set_viewport_size({"width": 1280, "height": 720})
    scope.open("cunningham:3", present=1)
    status, legend = (page.locator(part).bounding_box() for part in (".status", ".legend"))
    assert legend["y"] < status["y"] + status["height"]
    scope.open("switch-best:20")
    expect(page.get_by_test_id("estimate")).to_contain_text("the whole run")
    expect(page.locator(".status")).to_contain_text("of about 16,777,199")
    name = page.get_by_test_id("title").locator("span").first
    for width in (1280, 390):
        page.set_viewport_size({"width": width, "height": 720})
        assert name.evaluate("(name) => name.scrollWidth <= name.clientWidth")
