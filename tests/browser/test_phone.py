"""Small screens, and the selection beside a panel."""

import pytest
from playwright.sync_api import expect

from tests.browser.scope import with_motion


@pytest.mark.parametrize(("width", "height"), [(390, 844), (844, 390)])
def test_a_phone_gets_a_close_up_that_no_panel_covers(scope, width, height):
    page = scope.page
    page.set_viewport_size({"width": width, "height": height})
    scope.open(iteration=44)
    expect(scope.node("b_7")).to_be_in_viewport(ratio=1)
    assert scope.node("b_7").bounding_box()["width"] >= 24
    assert page.locator("#canvas").bounding_box()["height"] > height / 2
    scope.node("b_7").click()
    expect(page.locator("#drawer")).to_be_visible()
    expect(scope.node("b_7")).to_be_in_viewport(ratio=1)
    canvas, drawer = (page.locator(part).bounding_box() for part in ("#canvas", "#drawer"))
    assert canvas["y"] + canvas["height"] <= drawer["y"] or canvas["x"] + canvas["width"] <= drawer["x"]
    page.get_by_role("button", name="Whole graph").click()
    for name in ("q", "w", "b_9"):
        expect(scope.node(name)).to_be_in_viewport(ratio=1)


def test_the_close_up_keeps_to_the_bit_that_changes_and_is_not_offered_at_speed(scope):
    scope.page.set_viewport_size({"width": 390, "height": 844})
    scope.open(iteration=9, speed=30)
    for name in ("m_0", "k_0", "f_0"):
        expect(scope.node(name)).to_be_in_viewport(ratio=1)
    toggle = scope.page.get_by_role("button", name="Whole graph")
    expect(toggle).to_be_visible()
    scope.page.keyboard.press("Space")
    expect(toggle).to_be_hidden()


@with_motion
def test_a_link_opens_the_inspector_and_shows_a_far_node(scope):
    selected, drawer = scope.page.locator(".node.selected"), scope.page.locator("#drawer")
    far = scope.open("friedmann:12").node("e_11")
    expect(far).not_to_be_in_viewport()
    scope.open("friedmann:12", select=far.get_attribute("data-node"))
    expect(drawer).to_have_attribute("data-panel", "inspector")
    expect(selected).to_be_in_viewport(ratio=1)
    for mode in ("present", "embed"):
        scope.open("example:five", select=2, **{mode: 1})
        expect(selected).to_be_visible()
        expect(drawer).to_be_hidden()
