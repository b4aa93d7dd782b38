import re

from playwright.sync_api import expect

#: Each scene's id, its game's title, where it comes to rest, and something that it must show there.
SCENES = [
    ("game", "Five nodes", 1, "[data-node]"),
    ("valuation", "Five nodes", 1, "[data-testid=inspector] .chip"),
    ("improvement", "Five nodes", 2, "[data-testid=comparison] tr.decides"),
    ("lane", "Deceleration lane", 9, "#drawer table"),
    ("simple-cycle", "Simple cycle", 7, ".node.lit"),
    ("stubborn-cycle", "Stubborn cycle", 11, "#drawer table"),
    ("bit", "G₃", 11, "[data-bits='001']"),
    ("carry", "G₃", 50, "[data-bits='100']"),
    ("count", "G₃", 95, "[data-bits='111']"),
    ("growth", "G₃", 95, ".cover svg"),
    ("your-turn", "G₃", 15, "[data-testid=hand]"),
]


def test_a_clicker_walks_the_whole_tour_whose_libraries_come_only_with_it(scope):
    fetched = []
    scope.page.on("request", lambda request: fetched.append(request.url))
    page = scope.open("friedmann:2", 7, hide="idle").page
    assert [url for url in fetched if re.search("typesetting|math|tour", url)] == []
    scope.press("t")
    expect(page.locator(".dots button")).to_have_count(len(SCENES))
    for scene, title, rest, shown in SCENES:
        expect(page.get_by_test_id("tour")).to_have_attribute("data-scene", scene)
        expect(page.get_by_test_id("title")).to_have_text(title)
        scope.press(*"+" * 6)
        scope.at(rest)
        expect(page.get_by_role("button", name="Pause")).to_be_hidden()
        expect(page.locator(shown).first).to_be_visible()
        expect(page.get_by_role("link", name="The atlas")).to_have_count(int(scene == "your-turn"))
        if scene == "growth":
            expect(page.locator(".tour math msup")).to_have_text("2n")
        scope.press("PageDown")
    assert any("typesetting" in url for url in fetched)
    expect(page.get_by_test_id("tour")).to_be_hidden()
    expect(page.locator(".node.faded")).to_have_count(0)
    expect(page.get_by_test_id("speed")).to_have_text("2 / s")
    expect(page).to_have_url(re.compile(r"friedmann:2.*iteration=7&hide=idle$"))
    expect(page.get_by_role("alert")).to_have_count(0)


def test_a_scene_opens_by_its_link_and_has_a_way_back(scope):
    scope.page.goto(f"{scope.server.url}/?tour=improvement")
    scope.at(2)
    expect(scope.page.get_by_test_id("comparison")).to_contain_text("d is better than b")
    scope.page.get_by_role("button", name="Back", exact=True).click()
    expect(scope.page.get_by_test_id("tour")).to_have_attribute("data-scene", "valuation")


def test_a_family_has_its_own_tour_and_a_reload_keeps_the_way_back(scope):
    page = scope.open("ladder:5", 5).page
    scope.press("t", "PageDown")
    expect(page).to_have_url(re.compile(r"game=ladder:.*tour=ladder\."))
    expect(page.locator(".dots button").nth(1)).to_have_attribute("aria-current", "step")
    page.reload()
    page.get_by_role("button", name="Leave the tour").click()
    expect(page).to_have_url(re.compile(r"game=ladder:5.*iteration=5$"))
