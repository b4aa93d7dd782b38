import re

import pytest
from playwright.sync_api import expect

import parityscope
from parityscope.algorithms.verifier import verify
from parityscope.formats import read_game, read_solution

GAME = '7 2 0 9,40 "idle"; 9 1 1 7 "<b>x_1</b> & 50%"; 40 3 1 40;'


def panel_at(scope, tab):
    scope.press("o")
    panel = scope.page.get_by_test_id("games")
    panel.get_by_role("radio", name=tab).check()
    return panel


def download(panel, name):
    with panel.page.expect_download() as waiting:
        panel.get_by_role("button", name=re.compile(f"^{name}")).click()
    return waiting.value.suggested_filename, waiting.value.path().read_bytes()


def test_the_gallery(scope):
    panel, title = panel_at(scope.open(), "Gallery"), scope.page.get_by_test_id("title")
    panel.get_by_label("n", exact=True).fill("13")
    expect(panel).to_contain_text("193 nodes, 106,487 iterations")
    scope.press("Enter")
    expect(title).to_have_text("G₁₃")
    tile = panel.get_by_role("button", name="Five nodes")
    expect(tile.locator("circle, rect")).to_have_count(5)
    tile.click()
    expect(title).to_have_text("Five nodes")
    panel.get_by_label("Nodes", exact=True).fill("9")
    panel.get_by_label("Seed", exact=True).fill("4")
    scope.press("Enter")
    expect(scope.page).to_have_url(re.compile("game=random:9:4&"))


def test_saved_games_can_be_renamed_and_deleted(scope, page, expected_errors):
    expected_errors.append("status of 400")
    title = page.get_by_test_id("title")
    scope.open("example:five").upload(GAME, "mine.pg")
    expect(page.get_by_test_id("verdict")).to_be_visible()
    panel = panel_at(scope, "Saved")
    panel.get_by_role("button", name="Rename mine").click()
    page.keyboard.type("../up\n")
    expect(page.get_by_role("alert")).to_contain_text("cannot be a path")
    panel.get_by_label("Name", exact=True).fill("<i>ours & 50%")
    scope.press("Enter")
    expect(title).to_have_text("<i>ours & 50%")

    link = page.url
    page.reload()
    expect(title).to_have_text("<i>ours & 50%")
    expect(page.locator("[data-node][data-winner]")).to_have_count(3)

    panel = panel_at(scope, "Saved")
    panel.get_by_role("button", name="Delete <i>ours").click()
    panel.get_by_role("button", name="Cancel").click()
    panel.get_by_role("button", name="Delete <i>ours").click()
    panel.get_by_role("button", name="Delete", exact=True).click()
    expect(page.get_by_test_id("shelf").locator("li")).to_have_count(0)
    page.goto(link)
    expect(page.get_by_role("alert")).to_contain_text("it was deleted")


def test_downloads_read_back(scope):
    scope.open("example:five").upload(GAME, "mine.pg")
    expect(scope.page.locator("[data-node][data-winner]")).to_have_count(3)
    panel, game = panel_at(scope, "Download"), read_game(GAME.encode()).game
    for button, ending in (("PGSolver", "pg"), ("DOT", "dot"), ("JSON", "json")):
        name, data = download(panel, button)
        assert (name, list(read_game(data).game.nodes())) == (f"mine.{ending}", list(game.nodes()))
    for node, position in read_game(data).positions.items():
        place = scope.page.locator(f'[data-node="{node}"]').get_attribute("transform")
        assert position == pytest.approx(tuple(map(float, place[10:-1].split())), abs=0.01)
    assert len(read_game(data).positions) == 3
    scope.page.get_by_role("radio", name="Plays").check()
    expect(scope.page.get_by_text("Player 1 wins", exact=True)).to_be_visible()
    assert read_game(download(panel, "JSON")[1]).positions == {}
    assert download(panel, "Solution") == ("mine.sol", b"paritysol 40;\n7 0 9;\n9 0;\n40 1 40;\n")
    panel.get_by_label("Renumber").check()
    assert download(panel, "Solution")[1] == b"paritysol 2;\n0 0 1;\n1 0;\n2 1 2;\n"
    assert read_game(download(panel, "PGSolver")[1]).game.ids.tolist() == [0, 1, 2]


def test_a_long_solution_arrives_whole(scope):
    _, data = download(panel_at(scope.open("random:40000"), "Download"), "Solution")
    game = parityscope.load("random:40000")
    assert len(data) > 2**18
    assert verify(game, read_solution(data, game)) is None


def test_solving_an_exponential_run_can_be_cancelled(scope):
    panel = panel_at(scope.open("friedmann:40", transform="alternating"), "Download")
    panel.get_by_role("button", name="Solution").click()
    busy = scope.page.get_by_test_id("busy")
    expect(busy).to_contain_text(re.compile(r"iteration \d"))
    scope.press("ArrowRight")
    scope.at(2)
    busy.get_by_role("button", name="Cancel").click()
    expect(busy).to_have_count(0)
