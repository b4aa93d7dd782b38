"""The bar, its menus, the finder and the key help."""

import re

from playwright.sync_api import expect

GAME = {"name": "arbiter.pg", "mimeType": "text/plain", "buffer": b"0 2 0 1; 1 1 1 0;"}
# The controls that are off screen, cut off, or under another one.
OUT_OF_REACH = """(selector) => [...document.querySelectorAll(selector)].filter((each) => {
    const { left, right, top, bottom, width } = each.getBoundingClientRect();
    const shows = (x) => each.contains(document.elementFromPoint(x, (top + bottom) / 2));
    return width && !(shows(left + 2) && shows(right - 2));
}).map((each) => each.textContent)"""


def test_a_menu_works_by_keyboard_and_shows_keys_and_states(scope, page):
    scope.open("friedmann:1", 5)
    explore, menu = page.get_by_role("button", name="Explore"), page.get_by_role("menu")
    log = page.get_by_role("menuitemcheckbox", name="Log")
    explore.press("ArrowDown")
    scope.press("End", "ArrowDown", "ArrowDown")
    expect(log).to_be_focused()
    expect(log.locator("kbd")).to_have_text("L")
    expect(log).not_to_be_checked()
    scope.press("Enter")
    expect(page.get_by_role("complementary", name="Log")).to_be_visible()
    explore.click()
    expect(log).to_be_checked()
    scope.press("ArrowRight")
    expect(menu).to_have_accessible_name("Talk")
    scope.press("Escape")
    expect(page.get_by_role("button", name="Talk", exact=True)).to_be_focused()
    expect(page.get_by_role("complementary", name="Log")).to_be_visible()
    scope.at(5)

    explore.click()
    scope.press("l", "ArrowRight")
    expect(menu).to_be_hidden()
    expect(page.locator("#drawer")).to_be_hidden()
    scope.at(6)

    page.get_by_role("radio", name="Game").check()
    explore.click()
    expect(log).to_be_disabled()
    log.click(force=True)
    expect(page.locator(".toast")).to_contain_text("bare game")
    expect(page.locator("#drawer")).to_be_hidden()


def test_another_page_opens_a_file_and_the_finder_has_it_and_all_else(scope, page):
    page.goto(f"{scope.server.url}/paper?n=1")
    with page.expect_file_chooser() as asked:
        page.get_by_role("button", name="Open", exact=True).click()
    asked.value.set_files(GAME)
    title = page.get_by_test_id("title")
    expect(title).to_have_text("arbiter")
    scope.command("zadeh 1")
    expect(title).to_have_text("Zadeh's counter, n = 1")
    scope.command("zielonka")
    expect(page).to_have_url(re.compile("algorithm=zielonka"))
    scope.command("global")
    expect(page).to_have_url(re.compile(r"game=zadeh:1&(algorithm=improvement&)?policy=global"))
    scope.press("Meta+k")
    page.keyboard.type("arbi\n")
    expect(title).to_have_text("arbiter")
    scope.command("tour ladder")
    expect(page).to_have_url(re.compile("tour=ladder"))
    scope.command("race")
    expect(page).to_have_url(re.compile("/race"))


def test_the_bar_fits_every_width_and_loses_no_command(scope, page):
    scope.open("zadeh:2", initial="random", transform="binary")
    offered = []
    for width in (1920, 1201, 961, 761, 600, 390, 360):
        page.set_viewport_size({"width": width, "height": 844})
        assert page.evaluate(OUT_OF_REACH, ".bar :is(button, .option, .size)") == [], width
        if width in (1920, 390):
            names = page.locator("#toolbar > button:visible").evaluate_all(
                "(all) => all.map((each) => each.dataset.command)"
            )
            for button in page.locator("[aria-haspopup=menu]:visible").all():
                button.press("Enter")
                expect(page.get_by_role("menu")).to_be_in_viewport(ratio=1)
                names += page.locator(".entry:visible").evaluate_all(
                    "(all) => all.map((each) => each.dataset.command)"
                )
            scope.press("Escape")
            offered.append(sorted(names))
    assert offered[0] == offered[1]

    scope.press("?")
    help_ = page.get_by_role("dialog", name="Keys")
    expect(help_).to_be_in_viewport(ratio=1)
    expect(help_.locator("div", has_text="Go to the next node").last).to_contain_text("←→↑↓")
    assert help_.locator(".dialog-body").evaluate("(body) => body.scrollWidth <= body.clientWidth")
