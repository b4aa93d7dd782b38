"""A big game's plays, folded."""

import re
from itertools import islice

from playwright.sync_api import expect

import parityscope
from tests.browser.export.test_export import export
from tests.browser.export.test_export_html import play
from tests.browser.scope import Scope, with_motion
from tests.browser.test_room import join, share

BIG = "random:2000:5"


def moves(scope):
    return {edge for edge, state in scope.edges().items() if state in ("strategy", "reply")}


def drawn(scope):
    return set(
        scope.page.locator("[data-node]").evaluate_all("(all) => all.map((node) => +node.dataset.node)")
    )


def down_at(scope, node):
    expect(scope.page.get_by_test_id("neighbourhood")).to_contain_text(f"Down to node #{node}:")
    expect(scope.page).to_have_url(re.compile(f"focus={node}&view=plays"))


@with_motion
def test_going_down_by_click_and_by_link_and_up_again(scope):
    page = scope.open(BIG, 2).page
    bar, overview = page.get_by_test_id("neighbourhood"), drawn(scope)
    expect(bar).to_contain_text("The whole game, folded: all 2,000 nodes")
    pile = page.locator("[data-node]", has_text=re.compile(r"\+\d\d")).last
    node = pile.get_attribute("data-node")
    pile.get_by_text("+").click()
    down_at(scope, node)
    assert drawn(scope) - overview
    scope.press("Backspace")
    expect(bar).to_contain_text("The whole game")
    assert drawn(scope) == overview

    _, step = islice(parityscope.iterate(parityscope.load(BIG)), 2)
    source, target = next(edge for edge in step.switches if edge[0] not in overview)
    scope.open(BIG, 2, select=f"{source}-{target}")
    down_at(scope, source)
    assert scope.edges()[source, target] == "next"
    page.get_by_role("button", name="Make this switch by hand").click()
    scope.at(3)
    assert (source, target) in moves(scope)
    page.get_by_role("radio", name="Graph").click(force=True)
    expect(bar).to_contain_text(f"around node #{source}.")


def test_followers_and_an_exported_file_get_the_same_plays(page, hall, tmp_path):
    speaker = Scope(page, hall).open(BIG, focus=77, view="plays")
    follower = join(speaker, share(speaker))
    follower.page.set_viewport_size(page.viewport_size)
    speaker.press("s", "ArrowRight")
    speaker.at(2)
    follower.at(2)
    down_at(follower, 77)
    shown = moves(speaker)
    expect(follower.page.locator("[data-node]")).to_have_count(len(shown))
    assert moves(follower) == shown
    speaker.press("w")
    expect(follower.page.get_by_test_id("neighbourhood")).to_contain_text("around node #77.")
    speaker.open(BIG, 2, focus=77, view="plays")
    path = export(page, tmp_path, "HTML", 1, 2)
    follower.page.close()
    page.goto("about:blank")
    page.context.set_offline(True)
    play(speaker, path)
    speaker.press("ArrowRight")
    speaker.at(2)
    assert moves(speaker) == shown
    page.locator("[data-node='77']").dispatch_event("click")  # it may still be travelling
    expect(page.get_by_test_id("inspector")).to_contain_text("#77Player")
