"""Links that hold their game, and saving an edited game over its entry."""

from playwright.sync_api import expect

from tests.browser.editing import Editor
from tests.web.hosts import call

GAME = 'parity min 2;\n0 2 0 1,2 "idle";\n1 1 1 0 "ask";\n2 3 1 2 "stall";\n'
DROP = """(link) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.setData("text/uri-list", link);
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
}"""


def test_a_link_carries_its_game_to_a_colleague_who_edits_it(scope, page, server, expected_errors):
    expected_errors.append("status of 400")
    # As over plain HTTP.
    page.add_init_script("delete Navigator.prototype.clipboard")
    scope.open("example:five").upload(GAME, "Mutex.pg")
    title = page.get_by_test_id("title")
    expect(title).to_have_text("Mutex")
    scope.press("End")
    expect(page.get_by_test_id("verdict")).to_be_visible()
    scope.node("ask").click()
    scope.press("k")
    expect(page.get_by_role("dialog")).to_contain_text("The link is copied. It holds the game")
    link = page.get_by_test_id("link").input_value()

    # The colleague's server does not have the game.
    page.goto("about:blank")
    (entry,) = call(server.port, "GET", "/api/games")[1]["games"]
    call(server.port, "DELETE", f"/api/games/{entry['game']}")
    assert call(server.port, "GET", "/api/games")[1]["games"] == []
    page.goto(link[:-9])
    expect(page.get_by_role("alert")).to_contain_text("cut off")
    page.evaluate(DROP, link)
    expect(title).to_have_text("Mutex")
    expect(scope.node("stall")).to_be_attached()
    expect(page).to_have_url(link)
    expect(page.locator(".node.selected")).to_have_attribute("data-name", "ask")

    editor = Editor(page, server)
    editor.press("e")
    editor.write("0 4 0 0;")
    editor.runs([(0, 0)])
    for name, saved_as in (("Save", "Mutex"), ("Save a copy", "Mutex (copy)")):
        editor.click("Save…")
        page.get_by_role("dialog").get_by_role("button", name=name, exact=True).click()
        expect(page.get_by_role("dialog")).to_be_hidden()
        expect(title).to_have_text(saved_as)
    assert editor.game().endswith("-2")

    page.goto(link)
    expect(title).to_have_text("Mutex (earlier version)")
    editor.press("o")
    expect(page.get_by_test_id("shelf").locator("b")).to_have_text(["Mutex (copy)", "Mutex"])
