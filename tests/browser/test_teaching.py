import re

from playwright.sync_api import expect

import parityscope


def test_the_initial_strategy_is_set_by_clicking_and_the_table_follows_its_run(scope):
    page = scope.open("example:five", 2).page
    scope.press("r")
    page.get_by_role("button", name="Set moves by clicking").click()
    scope.at(1)
    scope.click_edge("d", "e")
    expect(page).to_have_url(re.compile("strategy=3-4&"))
    expect(scope.edge("d", "e")).to_have_attribute("data-state", "strategy")
    scope.node("c").click()
    page.get_by_test_id("first-moves").get_by_role("button", name="b").click()
    expect(page).to_have_url(re.compile("strategy=3-4,2-1&"))

    scope.press("n", "ArrowRight")
    page.get_by_label("Valuations").check()
    first, second = parityscope.iterate("example:five", strategy="3-4,2-1", valuations=True)
    changed = [node for node in range(5) if first.valuations[node] != second.valuations[node]]
    expect(page.get_by_test_id("changes")).to_contain_text(f"Iteration 2 changed {len(changed)}.")
    expect(page.locator("[data-row]")).to_have_count(5)
    page.get_by_label("only changed").check()
    expect(page.locator("[data-row]")).to_have_count(len(changed))
    expect(page.locator('[data-row="2"] .news')).to_contain_text("switched to d; cycle was a")
    expect(page.get_by_test_id("first-moves")).to_be_hidden()
    page.locator(".opener.run").click()
    page.get_by_role("button", name="Reset").click()
    expect(page).not_to_have_url(re.compile("strategy"))


def test_a_won_game_is_thrown_away_and_then_won(scope):
    page = scope.open("example:five", 3, branch="1:3-4").page
    told = page.get_by_test_id("match")
    page.get_by_role("button", name="Play it").click()
    scope.node("c").click()
    expect(told).to_have_text("Your move from c:")
    assert set(scope.edges().values()) == {"idle"}
    expect(page.locator("[data-winner]")).to_have_count(0)
    scope.node("d").click()
    expect(told).to_have_text("Your move from d:")
    # The run's switch by hand has the same key.
    scope.press("u")
    expect(told).to_have_text("Your move from c:")
    scope.press("2")
    expect(told).to_have_text("Your move from d:")
    scope.press("1")
    expect(told).to_contain_text("The computer wins. The cycle's highest priority is 1, at a")
    expect(told).to_contain_text("at move 2: d → b left your winning region. d → e wins.")
    page.get_by_role("button", name="Back to move 2").click()
    scope.click_edge("d", "e")
    expect(told).to_contain_text("You win. The cycle's highest priority is 4, at e")
    scope.press("Escape")
    expect(page.locator("[data-winner]")).to_have_count(5)
    expect(page.locator("[data-token]")).to_have_count(0)


def test_the_view_follows_the_token_through_a_big_game(scope):
    page = scope.open("random:2000:1").page
    scope.press("a")
    winner = parityscope.solve("random:2000:1").winners[1500]
    page.get_by_role("radio", name=f"Player {1 - winner}").check()
    page.get_by_label("A node's id or name").fill("1500")
    scope.press("Enter")
    expect(page.locator("[data-choice]").first).to_be_visible()
    expect(scope.caption).to_be_hidden()
    here = page.locator("[data-token]").get_attribute("data-token")
    expect(page).to_have_url(re.compile(f"focus={here}&"))
    expect(page.locator("[data-offer] path").first).to_be_attached()
