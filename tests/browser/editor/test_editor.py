"""Editing on the canvas and in the text."""

import re
import time

import pytest
from playwright.sync_api import expect

from parityscope.families.friedmann.game import friedmann
from parityscope.formats import Document, write_game

FIVE = ["parity 4;", '0 1 1 0 "a";', '1 6 1 0,2 "b";', '2 5 0 1,3 "c";', '3 3 0 1,4 "d";', '4 4 1 3 "e";']


def test_a_game_is_drawn_by_keyboard_alone(editor):
    editor.new().press("a", "a", "w", "7", "Enter")
    expect(editor.page.get_by_label("Priority", exact=True)).not_to_be_focused()
    editor.press("F2")
    editor.page.keyboard.type('<b>x_1</b> & "50%";')
    editor.press("Escape", "c", "ArrowLeft", "Enter", "c", "Enter", "ArrowLeft", "c", "ArrowRight", "c")
    editor.reads("parity 1;", "0 1 0 1;", r'1 7 1 0,1 e"<b>x_1</b> & \"50%\";";')
    editor.runs([(0, 1), (1, 0), (1, 1)])
    expect(editor.nodes.nth(1)).to_have_attribute("data-name", '<b>x_1</b> & "50%";')
    expect(editor.caption).to_contain_text("player 1 wins")

    editor.press("ArrowRight", "j", "j", "Delete")
    editor.runs([(0, 1), (1, 0)])
    x, y = editor.positions()[0]
    editor.press("Enter", "Control+ArrowDown", "Control+ArrowDown")
    assert editor.positions()[0] == (x, y + 20)
    editor.press("Shift+ArrowRight")
    expect(editor.picked).to_have_text("2 nodes")
    editor.press("Escape", "Escape")
    expect(editor.bar).to_be_hidden()


def test_the_pointer_s_modes_add_nodes_and_edges_by_clicks(editor):
    editor.new().click("Add a node of player 1")
    editor.page.mouse.click(*editor.spot(0.3, 0.5))
    editor.click("Add a node of player 0")
    editor.page.mouse.click(*editor.spot(0.6, 0.5))
    editor.click("Add an edge")
    for node in (0, 1, 1, 1):
        editor.page.mouse.click(*editor.middle(node))
    editor.reads("parity 1;", "0 1 1 1;", "1 2 0 1;")


def test_edges_follow_a_dragged_node_and_the_run_stays_where_it_is(editor):
    editor.edit("example:five", 2)
    before, course = editor.positions(), editor.edge("c", "d").get_attribute("d")
    editor.drag(editor.middle(2), editor.spot(0.8, 0.2), drop=False)
    assert editor.edge("c", "d").get_attribute("d") != course
    editor.press("Escape")
    editor.page.mouse.up()
    assert (editor.positions(), editor.edge("c", "d").get_attribute("d")) == (before, course)

    editor.drag(editor.middle(2), editor.spot(0.8, 0.2))
    expect(editor.page).to_have_url(re.compile("game=saved:.*iteration=2"))
    assert editor.middle(2) == pytest.approx(editor.spot(0.8, 0.2), abs=6)
    editor.reads(*FIVE)


def test_nodes_are_selected_by_pointer_and_caret_copied_changed_and_deleted(editor):
    editor.edit("example:five")
    (left, top), (right, _) = editor.middle(3), editor.middle(4)
    editor.page.keyboard.down("Shift")
    editor.drag((right + 70, top + 70), (left - 20, top - 20))
    expect(editor.picked).to_have_text("2 nodes")
    for count in (3, 2):
        editor.page.mouse.click(*editor.middle(0))
        expect(editor.picked).to_have_text(f"{count} nodes")
    editor.page.keyboard.up("Shift")
    editor.press("Control+c", "Control+v")
    editor.page.get_by_label("Priority", exact=True).fill("8")
    editor.page.get_by_role("radio", name="Player 1", exact=True).check()
    editor.reads("parity 6;", *FIVE[1:], '5 8 1 6 "d′";', '6 8 1 5 "e′";')
    assert len(set(editor.positions().values())) == 7
    editor.click("Delete the selection")
    editor.reads(*FIVE)
    expect(editor.unsaved).to_be_hidden()
    expect(editor.page).to_have_url(re.compile("game=example:five"))

    editor.code.get_by_text('"d"').click()
    expect(editor.picked).to_have_text("Node d")
    editor.page.mouse.click(*editor.middle(1))
    expect(editor.code.locator(".picked")).to_have_text(FIVE[2])

    editor.page.mouse.dblclick(*editor.middle(0))
    field = editor.page.get_by_label("Priority", exact=True)
    expect(field).to_be_focused()
    field.fill("-3")
    expect(field).to_have_attribute("aria-invalid", "true")
    editor.reads(*FIVE)


def test_the_canvas_leaves_comments_and_order_alone_and_undo_spans_both(editor):
    typed = ["# mine", "parity 7;", "start 7;", "7 2 0   3; % last", "3 1 1 3,7, 5;", "5  4 0 5; // loop"]
    editor.edit("example:five").write("\n".join([*typed, ""]))
    editor.runs([(7, 3), (3, 3), (3, 7), (3, 5), (5, 5)])
    editor.page.mouse.click(*editor.middle(7))
    editor.press("Delete")
    cut = ["# mine", "parity 5;", "% last", "3 1 1 3,5;", "5  4 0 5; // loop"]
    editor.reads(*cut)
    editor.press("Control+z")
    editor.reads(*typed)
    editor.code.click()
    editor.press("Control+z")
    editor.reads(*FIVE)
    expect(editor.nodes).to_have_count(5)
    editor.press("Control+Shift+Z", "Control+y")
    editor.reads(*cut)


def test_errors_are_marked_as_one_types_and_the_last_sound_game_stays(editor):
    editor.edit("example:five", 2).code.click()
    editor.press("Control+End")
    editor.page.keyboard.type("5 2 0 0,19;")
    expect(editor.verdict).to_contain_text("Line 7, column 9: node 19 is never defined")
    expect(editor.page.locator(".cm-lintRange-error")).to_have_text("19")
    editor.page.mouse.click(*editor.middle(0))
    assert editor.axe_findings({"include": ["main", "#drawer"], "exclude": [".graph"]}) == []
    editor.press("Delete")
    expect(editor.page.get_by_role("alert")).to_contain_text("cannot be read")
    expect(editor.nodes).to_have_count(5)

    before = editor.positions()
    editor.verdict.get_by_role("button", name="Line 7").click()
    editor.press("Delete", "Delete", "0")
    expect(editor.verdict).to_contain_text("has a repeated successor")
    expect(editor.page.locator(".cm-lintRange-error")).to_have_count(0)
    editor.at(1)
    editor.page.keyboard.type(",4")
    expect(editor.code.locator(".cm-line").last).to_have_text("5 2 0 0,0,4;")
    expect(editor.page.locator('path[data-from="5"][data-to="4"]')).to_be_attached()
    assert before.items() < editor.positions().items()


def test_typing_posts_at_most_four_drafts_a_second(editor):
    editor.edit("example:five").code.click()
    editor.press("Control+End")
    posts = []
    editor.page.on("request", lambda request: request.method == "POST" and posts.append(request))
    began = time.monotonic()
    editor.page.keyboard.type('5 1 0 5 "typed quickly";', delay=20)
    expect(editor.node("typed quickly")).to_be_attached()
    assert 1 <= len(posts) <= 2 + 4 * (time.monotonic() - began)


def test_g_n_keeps_its_layout_without_an_edge_but_not_under_another_game_s_text(editor):
    editor.edit("friedmann:3")
    home, rail = editor.positions(), editor.edge("b_5", "x").get_attribute("d")
    editor.drag(editor.middle(26), editor.spot(0.9, 0.5), editor.middle(26))
    assert editor.edge("b_5", "x").get_attribute("d") == rail
    expect(editor.unsaved).to_be_hidden()
    editor.click_edge("g_1", "h_1")
    editor.press("Delete")
    expect(editor.page.get_by_test_id("title")).to_have_text("G₃ (edited)")
    editor.press("End")
    expect(editor.counter).to_have_attribute("data-bits", "101")
    assert (editor.positions(), editor.edge("b_5", "x").get_attribute("d")) == (home, rail)
    editor.press("Control+z")
    expect(editor.page).to_have_url(re.compile("game=friedmann:3"))

    editor.write("".join(f"{node} 0 0 {(node + 1) % 12};\n" for node in range(12)))
    editor.runs([(node, (node + 1) % 12) for node in range(12)])
    expect(editor.counter).to_have_count(0)
    editor.write(write_game(Document(friedmann(3))))
    expect(editor.counter).to_have_attribute("data-bits", "000")
    assert editor.positions() == home


def test_a_transformed_run_edits_the_original(editor):
    editor.edit("friedmann:1", transform="binary")
    expect(editor.nodes).to_have_count(25)
    assert "transform" not in editor.page.url


def test_a_big_game_says_why_it_cannot_be_edited(editor):
    editor.open("random:600").press("e")
    expect(editor.page.locator("#toasts")).to_contain_text("too big to be drawn whole")
    expect(editor.bar).to_be_hidden()


def test_the_text_says_min_parity_and_typing_it_moves_the_switch(editor):
    switch = editor.page.get_by_test_id("parity-beside-graph")
    editor.edit("example:five", parity="min").reads("parity min 4;", *FIVE[1:])
    editor.write("\n".join(FIVE))
    expect(editor.page).to_have_url(re.compile("parity=max"))
    editor.write("# min-parity\n0 1 0 1;\n1 2 0 0;")
    editor.runs([(0, 1), (1, 0)])
    expect(switch.get_by_label("min-parity")).to_be_checked()
    expect(editor.page.locator(".forgiven")).to_contain_text("Read as min-parity")
