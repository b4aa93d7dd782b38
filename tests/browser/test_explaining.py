import re

from playwright.sync_api import expect

import parityscope

MARKUP = "<b>x_1</b> & 50%"


def test_a_selected_edge_says_why_it_is_better_and_its_node_lights_its_play_and_ranks_its_successors(scope):
    step = next(parityscope.iterate(parityscope.load("friedmann:3"), start=67, valuations=True))
    scope.open(iteration=67)
    scope.click_edge("b_5", "b_4")
    comparison = scope.page.get_by_test_id("comparison")
    expect(comparison).to_contain_text("b4 is better than x")
    expect(comparison.locator("tr.decides")).to_have_attribute("data-component", "path")
    expect(comparison.locator(".chip.decides var")).to_have_text("d")
    scope.press("Escape")
    scope.node("b_5").click()
    inspector = scope.page.get_by_test_id("inspector")
    expect(inspector.locator(".choice var")).to_have_text(["b4", "x", "s"])
    _, path, length = step.valuations[int(scope.node("b_5").get_attribute("data-node"))]
    expect(inspector.locator("[data-component=path] .chip")).to_have_count(len(path))
    expect(inspector.locator("[data-component=length] td")).to_have_text(str(length))
    expect(scope.page.locator(".halo circle")).to_have_count(length + 2)
    scope.press("ArrowRight")
    expect(inspector.locator(".choice").first).to_contain_text("strategy")
    scope.press("Escape")
    expect(scope.page.locator(".halo circle")).to_have_count(0)


def test_the_log_lists_captions_and_jumps_and_a_tick_is_announced(scope):
    scope.open()
    scope.press("l")
    entries = scope.page.get_by_test_id("log").get_by_role("button")
    expect(entries).to_have_count(95)
    entries.nth(48).click()
    scope.at(49)
    expect(entries.nth(48)).to_contain_text(scope.caption.inner_text())
    scope.page.get_by_role("button", name="Play", exact=True).click()
    expect(scope.page.locator("#announcer[aria-live]")).to_contain_text("The counter reads 4")


def test_layers_stay_in_the_link_and_the_theme_is_remembered(scope):
    page = scope.open(iteration=49).page
    layers = {
        "Unused edges": "path[data-state=idle]",
        "Priorities": ".priority",
        "The gadgets' outlines": ".backdrop",
    }
    coloured = page.locator(".reply .edge, .next .edge, .improving .edge")
    expect(coloured.first).to_be_attached()
    scope.press("2", "3")
    expect(coloured).to_have_count(0)
    scope.press("2", "3", "d", "v")
    for label, drawn in layers.items():
        expect(page.locator(drawn).first).to_have_css("visibility", "visible")
        page.get_by_label(label, exact=False).and_(page.locator("input")).uncheck()
        expect(page.locator(drawn).first).to_have_css("visibility", "hidden")
    page.reload()
    for drawn in layers.values():
        expect(page.locator(drawn).first).to_have_css("visibility", "hidden")
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")


def test_closing_a_cycle_by_hand_beats_the_algorithm_and_the_link_holds_it(scope):
    scope.open(iteration=15)
    expect(scope.page.get_by_test_id("timeline")).to_have_attribute("aria-valuemax", "95")
    scope.press("h")
    scope.click_edge("g_2", "h_2")
    scope.at(16)
    expect(scope.edge("g_2", "h_2")).to_have_attribute("data-state", "strategy")
    expect(scope.edge("f_2", "g_2")).to_have_attribute("data-state", "strategy")
    expect(scope.page.get_by_test_id("hand")).to_contain_text("63 iterations, against 95")
    expect(scope.page).to_have_url(re.compile(r"branch=15:\d+-\d+&iteration=16"))
    edges = scope.edges()

    scope.page.reload()
    scope.at(16)
    assert scope.edges() == edges
    scope.press(*"+" * 9)
    scope.page.get_by_role("button", name="Let the policy carry on").click()
    expect(scope.page.get_by_test_id("verdict")).to_be_visible()
    scope.at(63)
    scope.page.get_by_role("button", name="Undo", exact=True).click()
    scope.at(15)
    expect(scope.page).not_to_have_url(re.compile("branch"))


def test_a_switch_by_hand_needs_only_the_keyboard(scope):
    scope.open("example:five")
    scope.page.locator("[data-node][tabindex]").focus()
    scope.press("ArrowRight", "ArrowRight")
    expect(scope.node("d")).to_be_focused()
    scope.press("Enter")
    best = scope.page.locator(".choice").first
    expect(best).to_contain_text("switches next")
    for _ in range(12):
        if not best.evaluate("(button) => button === document.activeElement"):
            scope.press("Tab")
    scope.press("Enter", "Shift+Tab")
    expect(scope.page.get_by_role("button", name="Make this switch by hand")).to_be_focused()
    scope.press("Enter")
    scope.at(2)
    scope.press("u")
    scope.at(1)


def test_the_stage_keys_work_unless_a_field_has_focus(scope):
    scope.open(iteration=5, initial="random")
    scope.press("r")
    scope.page.get_by_label("Seed").focus()
    scope.press("End", "ArrowRight", "b", "Escape", "ArrowRight")
    scope.at(6)
    expect(scope.page.get_by_test_id("blank")).to_be_hidden()
    scope.press("f")
    expect(scope.page.get_by_role("navigation")).to_be_hidden()
    scope.press("PageDown", "PageDown", "PageUp")
    scope.at(7)
    for key in ("b", "."):
        scope.press(key)
        expect(scope.page.get_by_test_id("blank")).to_be_visible()
        scope.press("PageDown")
        expect(scope.page.get_by_test_id("blank")).to_be_hidden()
    scope.at(7)
    scope.press("g", "1", "ArrowLeft", "End", "0", "Enter")
    scope.at(10)
    scope.press("?")
    expect(scope.page.get_by_role("dialog")).to_contain_text("Blank the screen")
    scope.press("Escape", "f")
    expect(scope.page.get_by_role("navigation")).to_be_visible()


def test_names_stay_text(scope):
    scope.open("example:five")
    scope.upload(f'0 1 0 1,2 "{MARKUP}";\n1 4 1 3;\n2 2 1 2;\n3 5 1 3;\n')
    expect(scope.page.get_by_test_id("verdict")).to_be_visible()
    scope.press("Home")
    expect(scope.caption).to_contain_text(MARKUP)
    scope.node(MARKUP).first.click()
    expect(scope.page.get_by_test_id("inspector")).to_contain_text(MARKUP)
    expect(scope.node(MARKUP).first).to_contain_text(MARKUP)
    expect(scope.page.locator("b", has_text=re.compile("^x_1$"))).to_have_count(0)
