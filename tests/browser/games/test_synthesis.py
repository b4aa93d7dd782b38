from playwright.sync_api import expect

from tests.browser.games.test_upload import DRAG, solved
from tests.formats.hoa.automata import automaton


def test_a_dropped_automaton_plays_to_its_verdict_and_keeps_it(scope):
    page = scope.open("example:five", speed=60).page
    answer = page.get_by_test_id("realizability")
    for title, body, word in (
        ("wait", "State: 0 [0] 0 {0} [!0] 0", "unrealizable"),
        ("grant", "State: 0 [0&1] 0 {0} [0&!1] 0 [!0] 0 {0}", "realizable"),
    ):
        page.evaluate(DRAG, ["drop", [[f"{title}.ehoa", automaton(body)]]])
        assert solved(scope, title)["0"] == (word == "unrealizable")
        expect(answer).to_have_text(word)
    page.reload()
    solved(scope, "grant")
    expect(answer).to_have_text("realizable")
    scope.upload('0 2 0 1; 1 1 1 0 "q3 in: cancel & !req & go, out: any";', "long.pg")
    solved(scope, "long")
    page.locator('[data-node="0"]').click()
    expect(page.locator(".choice")).to_contain_text("#1q3 in: cancel & !req & go, out: any")
