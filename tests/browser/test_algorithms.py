"""The other algorithms, on the same picture."""

import re

from playwright.sync_api import expect

from tests.browser.export.test_export import export, svg_texts

INTO, OVER, OUT = "Shift+ArrowDown", "j", "Shift+ArrowUp"


def walk_through_calls(scope):
    """From step 5 of G_2, the last before the outermost call makes its first."""
    calls = scope.page.get_by_test_id("calls")
    for key, step, depth in [(INTO, 6, 2), (INTO, 7, 3), (OUT, 8, 2), (OUT, 9, 1)]:
        scope.press(key)
        scope.at(step)
        expect(calls).to_have_attribute("data-depth", str(depth))
    calls.locator("[data-start]").click()
    scope.at(1)
    for step in (2, 3, 4, 5, 9):
        scope.press(OVER)
        scope.at(step)


def test_zielonka_is_stepped_through_live_and_in_a_file(scope, tmp_path):
    page = scope.open("friedmann:2", 3).page
    scope.press("r")
    page.get_by_label("Zielonka's algorithm").check()
    expect(page.get_by_text("Improvement policy")).to_be_hidden()
    expect(page).to_have_url(re.compile(r"\?game=friedmann:2&algorithm=zielonka&iteration=1$"))
    scope.press("Escape", "Escape", "h")
    expect(page.get_by_text("Switching by hand needs strategy iteration")).to_be_visible()
    scope.press(*["ArrowRight"] * 4)
    walk_through_calls(scope)
    expect(page.locator("#status")).to_contain_text(re.compile(r"Step 9 of 46\s*2 calls"))
    assert "39 nodes" in svg_texts(export(page, tmp_path, "SVG"), "aside")

    recording = export(page, tmp_path, "HTML")
    scope.command("progress measures")
    expect(page).to_have_url(re.compile("algorithm=progress-measures&iteration=1$"))

    page.goto(f"{recording.as_uri()}?iteration=5")
    scope.at(5)
    walk_through_calls(scope)
    scope.press("End")
    expect(page.get_by_test_id("verdict")).to_have_text("✓ verified")
    expect(page.locator("[data-winner='1']")).to_have_count(39)
