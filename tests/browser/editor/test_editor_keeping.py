"""Saving an edited game, and never losing one that is not saved."""

import json
import re
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.editing import Editor

SERVER_AWAY = ["ERR_CONNECTION", "WebSocket"]


def without_node_a(editor):
    editor.edit("example:five").press("Enter", "Delete")
    expect(editor.page).to_have_url(re.compile("game=saved:"))
    return editor


def test_a_drawn_game_outlasts_a_failed_save_and_is_found_again_by_its_link(
    page, own_server, tmp_path, expected_errors
):
    expected_errors += [*SERVER_AWAY, "Failed to load resource"]
    editor = Editor(page, own_server).new()
    page.mouse.dblclick(*editor.spot(0.25, 0.6))
    page.mouse.dblclick(*editor.spot(0.55, 0.3))
    editor.drag(editor.rim(0), editor.middle(1))
    editor.drag(editor.rim(1), editor.spot(0.8, 0.6))
    editor.drag(editor.rim(2), editor.middle(0))
    editor.drag(editor.rim(2), editor.spot(0.9, 0.8), editor.middle(2))
    editor.reads("parity 2;", "0 1 0 1;", "1 2 0 2;", "2 3 0 0,2;")
    editor.click("Undo")
    editor.reads("parity 2;", "0 1 0 1;", "1 2 0 2;", "2 3 0 0;")

    editor.code.get_by_text("2 3 0 0;").click()
    editor.press("End", "Backspace")
    page.keyboard.type(',1 "goal";')
    expect(editor.node("goal")).to_be_attached()
    obstacle = tmp_path / "data" / "games"
    obstacle.parent.mkdir(exist_ok=True)
    obstacle.write_text("a file where the folder belongs")
    editor.save("Triangle")
    expect(page.get_by_role("dialog").get_by_role("alert")).to_contain_text("could not be saved: the data")
    assert editor.axe_findings("dialog") == []
    expect(editor.unsaved).to_have_text("Unsaved")
    obstacle.unlink()
    page.get_by_role("dialog").get_by_label("Name").press("Enter")
    expect(editor.unsaved).to_be_hidden()
    expect(page.get_by_test_id("title")).to_have_text("Triangle")
    link, positions = page.url, editor.positions()

    own_server.kill()
    own_server.start()
    found = Editor(page.context.new_page(), own_server)
    found.page.goto(link)
    found.runs([(0, 1), (1, 2), (2, 0), (2, 1)])
    expect(found.page.get_by_test_id("title")).to_have_text("Triangle")
    expect(found.node("goal")).to_be_attached()
    expect(found.unsaved).to_be_hidden()
    assert found.positions() == positions


def test_an_unsaved_edit_survives_a_restart_and_a_reload(page, own_server, expected_errors):
    expected_errors += SERVER_AWAY
    editor = Editor(page, own_server).edit("friedmann:2")
    editor.click_edge("g_1", "h_1")
    editor.press("Delete")
    expect(page).to_have_url(re.compile("game=saved:"))
    editor.press("ArrowRight", "ArrowRight")
    editor.at(3)

    own_server.kill()
    editor.press("ArrowLeft")
    own_server.start()
    editor.at(2)
    expect(page.get_by_role("alert")).to_have_count(0)

    own_server.kill()
    editor.code.click()
    editor.press("Control+Home")
    page.keyboard.type("# half done\n99 ")
    expect(editor.verdict).to_contain_text("cannot be reached")
    own_server.start()
    edges = editor.edges()
    page.reload()
    editor.at(2)
    expect(editor.code).to_contain_text("# half done")
    expect(editor.verdict).to_contain_text("Line 2")
    expect(editor.unsaved).to_have_text("Unsaved")
    expect(editor.counter).to_be_attached()
    assert editor.edges() == edges


def test_an_edit_stored_in_version_1_opens_whole(editor):
    stored = Path(__file__).with_name("unsaved-edits-1.json").read_text(encoding="utf-8")
    kept = json.loads(stored)["current"]
    nodes = kept["draft"]["nodes"]
    editor.page.add_init_script(f"sessionStorage['parityscope.drafts.1'] = {json.dumps(stored)}")
    with editor.page.expect_request("**/api/drafts") as posted:
        editor.open(kept["address"], 2)
    assert posted.value.post_data_json["family"] == "friedmann"
    assert editor.game() == kept["address"]
    expect(editor.page.get_by_test_id("title")).to_have_text("G₁ (edited)")
    expect(editor.code).to_contain_text("# no way to close the cycle")
    expect(editor.counter).to_have_attribute("data-bits", "0")
    expect(editor.unsaved).to_have_text("Unsaved")
    assert editor.positions() == {int(node["id"]): tuple(node["position"]) for node in nodes}
    editor.runs([(int(node["id"]), int(target)) for node in nodes for target in node["successors"]])


def test_opening_another_game_puts_the_edit_aside(editor):
    without_node_a(editor).upload("0 1 0 0;")
    expect(editor.nodes).to_have_count(1)
    expect(editor.bar).to_be_hidden()
    editor.page.reload()
    expect(editor.unsaved).to_have_text("1 unsaved edit")
    editor.unsaved.click()
    editor.page.get_by_role("button", name="Resume").click()
    expect(editor.nodes).to_have_count(4)

    editor.unsaved.click()
    editor.page.get_by_role("button", name="Discard").click()
    expect(editor.nodes).to_have_count(5)
    expect(editor.unsaved).to_be_hidden()
    editor.page.get_by_role("button", name="Bring it back").click()
    expect(editor.nodes).to_have_count(4)
    expect(editor.unsaved).to_have_text("Unsaved")


def test_tabs_are_independent_and_a_closed_one_hands_its_edit_on(editor, context, server):
    without_node_a(editor)
    other = Editor(context.new_page(), server).edit("example:five")
    expect(other.nodes).to_have_count(5)
    expect(other.unsaved).to_be_hidden()
    with editor.page.expect_event("close"):
        editor.page.close(run_before_unload=True)
    other.page.reload()
    expect(other.unsaved).to_have_text("1 unsaved edit")
    expect(other.bar).to_be_visible()


def test_an_empty_new_game_survives_a_reload_and_leaving_it_goes_back(editor):
    editor.new().page.reload()
    expect(editor.page.get_by_text("An empty game")).to_be_visible()
    editor.click("Done")
    expect(editor.nodes).to_have_count(5)
    expect(editor.unsaved).to_be_hidden()
