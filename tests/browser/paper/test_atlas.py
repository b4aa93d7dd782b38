import re

from playwright.sync_api import expect


def test_the_atlas_judges_real_runs_and_opens_one_by_keyboard(scope):
    page = scope.page
    page.goto(f"{scope.server.url}/atlas")
    trapped = page.locator('[data-cell="friedmann local"]')
    expect(trapped).to_have_attribute("data-verdict", "trapped")
    expect(trapped).to_have_attribute("title", re.compile("17 · 43 · 95 · 199 · 407 · 823"))
    recursion = page.locator('.intended[data-cell^="two-counters"]')
    expect(recursion).to_have_attribute("title", re.compile(r"^zielonka .* calls at n = \d\n14 · 43 · 93"))
    unframed = page.locator('[data-cell="friedmann memo"]:not(.intended)')
    expect(unframed).to_have_attribute("data-verdict", "escapes")
    scope.press("Escape")
    expect(page.get_by_test_id("status")).to_contain_text("Cancelled at")
    expect(page.get_by_role("rowheader", name="Friedmann's counter")).to_contain_text("Theorem 8")
    expect(page.get_by_role("rowheader", name="Ladder")).to_contain_text("fitted to runs")
    trapped.focus()
    for key in ("ArrowDown", "ArrowRight", "Enter"):
        page.keyboard.press(key)
    page.wait_for_url("**/?game=hardened:3&policy=global*")
