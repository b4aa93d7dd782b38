"""What the picture must keep to, measured on what the browser draws."""

import pytest
from playwright.sync_api import expect

from tests.browser.scope import Scope

SMALL_SCREEN = {"width": 1280, "height": 720}


def assert_all_fits(scope):
    timeline = scope.page.get_by_test_id("timeline")
    for part in (scope.counter, scope.caption, scope.node("b_9"), scope.node("w"), timeline):
        expect(part).to_be_in_viewport(ratio=0.99)
    assert (
        scope.page.evaluate(
            "({ width: document.documentElement.scrollWidth, height: document.documentElement.scrollHeight })"
        )
        == SMALL_SCREEN
    )


def test_in_a_long_counter_a_shared_rail_is_painted_once_and_still_arrives(scope):
    scope.open("friedmann:8", 3)
    to_x = f'path[data-to="{scope.node("x").get_attribute("data-node")}"][data-state=strategy]'
    cut, whole = (scope.page.locator(to_x + rest) for rest in ("[marker-end=none]", ":not([marker-end])"))
    expect(cut).to_have_count(23)
    expect(whole).to_have_count(3)  # From d, from t, and the rail from its far end.
    expect(scope.edge("b_24", "x")).not_to_have_attribute("marker-end", "none")
    scope.node("b_5").hover()
    expect(scope.edge("b_5", "x")).not_to_have_attribute("marker-end", "none")


def test_a_carry_shows_in_the_digits_and_animates_unless_motion_is_reduced(scope):
    scope.open(iteration=47).page.evaluate(
        """() => new MutationObserver(() => { window.running = document.getAnimations().length; })
            .observe(document.querySelector("[data-testid=iteration]"), { attributes: true })"""
    )
    for iteration, motion in ((48, "reduce"), (49, "no-preference")):
        scope.page.emulate_media(reduced_motion=motion)
        scope.press("ArrowRight")
        scope.at(iteration)
        assert (scope.page.evaluate("running") > 0) == (motion == "no-preference")
    expect(scope.counter.locator(".digit")).to_have_text(["0", "1", "1"])
    expect(scope.counter.locator(".carry")).to_have_text(["→1", "→0", "→0"])
    expect(scope.counter.locator(".value")).to_have_text("= 3")


def test_presenter_mode_has_large_names_and_no_controls_and_all_fits_at_1280_by_720_in_and_out_of_it(scope):
    scope.page.set_viewport_size({"width": 1920, "height": 1080})
    scope.open(iteration=49, present=1)
    sizes = scope.page.locator("[data-node] .name").evaluate_all(
        "(names) => names.map((name) => parseFloat(getComputedStyle(name).fontSize) * name.getScreenCTM().a)"
    )
    assert len(sizes) == 53
    assert min(sizes) >= 18
    # The other families' names are measured without a browser, on a stage of this size.
    stage = scope.page.get_by_role("group", name="The game's graph").bounding_box()
    assert stage["width"] >= 1920
    assert stage["height"] >= 800
    expect(scope.page.get_by_role("navigation")).to_be_hidden()
    expect(scope.page.locator("#controls")).to_have_css("opacity", "0")
    scope.page.set_viewport_size(SMALL_SCREEN)
    assert_all_fits(scope)
    scope.press("f")
    expect(scope.page.get_by_role("navigation")).to_be_visible()
    assert_all_fits(scope)


@pytest.mark.parametrize("words", [{"embed": 1}, {"tour": "count"}])
def test_an_embedded_page_and_the_tour_fit_at_1280_by_720(scope, words):
    scope.page.set_viewport_size(SMALL_SCREEN)
    assert_all_fits(scope.open(iteration=49, **words))


def test_a_phone_has_the_counter_and_a_transport_for_fingers(new_context, server):
    page = new_context(viewport={"width": 375, "height": 700}, has_touch=True, is_mobile=True).new_page()
    scope = Scope(page, server).open(iteration=10)
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    for button in page.locator("#controls button").all():
        box = button.bounding_box()
        assert min(box["width"], box["height"]) >= 44
        expect(button).to_be_in_viewport(ratio=1)
    page.get_by_role("button", name="Step forward").tap()
    expect(scope.counter).to_have_attribute("data-bits", "001")
    assert scope.counter.bounding_box()["height"] >= 40
    page.get_by_test_id("timeline").tap()
    scope.at(48)
