import re

import pytest
from playwright.sync_api import expect


def marked_row(page):
    return page.locator(".paper-figure tr[aria-current]")


def test_the_panel_follows_the_run_in_its_figure(scope):
    page = scope.open(iteration=23).page
    scope.press("p")
    expect(page.locator(".paper-figure").first).to_have_attribute("data-figure", "8")
    expect(marked_row(page).locator("th, td")).to_have_text(["σ₁₁", "0", "0", "1/0", "9"])
    scope.press("End")
    scope.at(95)
    expect(marked_row(page)).to_have_count(0)
    scope.press("ArrowUp")
    expect(marked_row(page)).to_have_attribute("data-at", "83")
    expect(marked_row(page)).to_be_in_viewport()


def test_a_row_loads_its_game(scope):
    page = scope.open(iteration=23, policy="memo").page
    scope.press("p")
    expect(page.locator(".paper-figure table")).to_have_count(3)
    expect(marked_row(page)).to_have_count(0)
    page.locator("[data-figure='5']").get_by_role("button", name="σ₂").press("Enter")
    scope.at(6)
    expect(page).to_have_url(re.compile(r"game=stubborn-cycle&policy=local&iteration=6"))
    expect(page.locator(".paper-figure").first).to_have_attribute("data-figure", "5")
    expect(marked_row(page).get_by_role("button")).to_be_focused()
    page.get_by_role("button", name="Figure 3").click()
    expect(page.get_by_test_id("title")).to_have_text("Simple cycle")


def test_a_long_check_is_cancelled_and_a_short_one_shows_its_claims(scope):
    page = scope.page
    page.goto(f"{scope.server.url}/paper?n=99")
    expect(page.locator(".toast")).to_contain_text("n=99")
    page.get_by_label("Up to n").select_option("14")
    expect(page).to_have_url(re.compile(r"\?n=14$"))
    expect(page.locator("#valuation-formula")).to_be_visible()
    page.get_by_role("button", name="Cancel").click()
    expect(page.locator("#status")).to_have_text("Cancelled")
    expect(page.locator("#theorem-8")).to_have_count(0)

    page.get_by_label("Up to n").select_option("3")
    expect(page.locator("#status")).to_have_text("Checked 18 claims")
    expect(page.locator(".claim")).to_have_count(18)
    expect(page.locator("#theorem-8 dd").first).to_contain_text("95")
    expect(page.get_by_test_id("tally")).to_have_text("14 hold as printed4 hold with a correction")
    page.locator("#lemma-7-3").get_by_role("link").click()
    scope.at(11)


@pytest.mark.parametrize(
    ("address", "drawn"),
    [("paper?n=1", ".claim"), ("growth?n=3", "[data-series] path"), ("race", ".count b[data-at]")],
)
def test_the_pages_fit_a_phone(scope, address, drawn):
    page = scope.page
    page.set_viewport_size({"width": 360, "height": 720})
    page.goto(f"{scope.server.url}/{address}")
    expect(page.locator(drawn).first).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") == 360
