import json
import random
import re

from playwright.sync_api import expect

import parityscope
from tests.browser.scope import Scope, with_motion
from tests.server import Server

GAME = 'parity 2;\n0 2 0 1,2 "idle";\n1 1 1 0 "ask";\n2 3 1 2 "<b>x_1</b> & 50%";\n'
RIGHT = "paritysol 2;\n0 0 1;\n1 0;\n2 1 2;\n"

DRAG = """([type, files]) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of files) dataTransfer.items.add(new File([text], name));
    const event = new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true });
    document.querySelector(".graph").dispatchEvent(event);
}"""


def winners(scope):
    rows = scope.page.locator("[data-node]").evaluate_all(
        "(nodes) => nodes.map(({ dataset }) => [dataset.node, Number(dataset.winner)])"
    )
    return dict(rows)


def solved(scope, title):
    """Wait until the game of this title has played to its end, and return the winners drawn."""
    expect(scope.page.get_by_test_id("title")).to_have_text(title)
    expect(scope.page.get_by_test_id("verdict")).to_have_text("✓ verified")
    expect(scope.page.get_by_test_id("waiting")).to_be_hidden()
    scope.drawn()
    return winners(scope)


@with_motion
def test_a_dropped_game_plays_to_its_end(scope):
    page = scope.open("example:five").page
    expect(page.locator("input[type=file]")).to_have_count(1)
    target = page.get_by_test_id("drop-target")
    for event, is_shown in (("dragenter", True), ("dragleave", False), ("dragover", True), ("drop", False)):
        page.evaluate(DRAG, [event, [["mine.pg", GAME]]])
        expect(target).to_be_visible(visible=is_shown)
    assert solved(scope, "mine") == {"0": 0, "1": 0, "2": 1}
    assert scope.edges() == {(0, 1): "strategy", (0, 2): "idle", (1, 0): "reply", (2, 2): "reply"}

    page.get_by_test_id("parity-beside-graph").get_by_label("min-parity").check()
    expect(page).to_have_url(re.compile("parity=min"))
    expect(page.locator('[data-node][data-winner="1"]')).to_have_count(3)


def test_pasting_by_key_and_by_box(scope, context, expected_errors):
    expected_errors.append("status of 400")
    context.grant_permissions(["clipboard-read", "clipboard-write"])
    page = scope.open("example:five").page
    page.evaluate("(text) => navigator.clipboard.writeText(text)", "5 1 0 5;")
    scope.press("Control+v")
    assert solved(scope, "Pasted text") == {"5": 1}

    scope.press("o")
    page.get_by_role("button", name="Paste", exact=True).click()
    box, dialog = page.get_by_label("The game or solution, as text"), page.get_by_role("dialog")
    box.fill("6 0 0 5;\n7 0 3 5;\n")
    scope.press("Control+v", "Control+Enter")
    expect(dialog.get_by_role("alert")).to_contain_text("Line 2, column 5: owner 3 is neither 0 nor 1")
    expect(box).to_have_value("6 0 0 5;\n7 0 3 5;\n5 1 0 5;")
    assert scope.axe_findings("dialog") == []
    page.keyboard.type("1 7;")
    dialog.get_by_role("button", name="Open").click()
    expect(page.locator("[data-node][data-winner]")).to_have_count(3)
    assert winners(scope) == {"5": 1, "6": 1, "7": 0}


def test_dialects(scope, shared, expected_errors):
    expected_errors.append("status of 400")
    expected = json.loads((shared / "dialects" / "expected.json").read_text(encoding="utf-8"))
    page = scope.open("example:five", speed=60).page
    for name in ("utf16.pg", "bzipped.pg.bz2", "awkward-names.pg", "dead-ends.pg"):
        page.set_input_files("input[type=file]", shared / "dialects" / name)
        # This one is the first game again, which keeps its name.
        title = "utf16" if name == "bzipped.pg.bz2" else name.partition(".")[0]
        assert solved(scope, title) == expected[name]["winners"]
        for node, label in expected[name].get("names", {}).items():
            expect(page.locator(f'[data-node="{node}"]')).to_have_attribute("data-name", label)
    expect(page.locator(".toast.notice").last).to_contain_text("no successor")
    for name in ("bad-owner.gm", "automaton.ehoa"):
        page.set_input_files("input[type=file]", shared / "dialects" / name)
        line = expected[name]["refused"]["line"]
        expect(page.get_by_role("alert")).to_contain_text(f"{name} cannot be readLine {line}, column")
        text = (shared / "dialects" / name).read_text(encoding="utf-8").splitlines()[line - 1]
        expect(page.get_by_role("alert").locator("pre")).to_contain_text(text)
    assert solved(scope, "dead-ends") == expected["dead-ends.pg"]["winners"]


@with_motion
def test_real_games(scope, shared, listed_winners):
    scope.open("example:five", speed="max")
    for name in ("small/vb133.pg", "model-checking/elevator1_2.gm"):
        path = shared / "games" / name
        scope.page.set_input_files("input[type=file]", path)
        drawn = solved(scope, path.stem)
        assert "".join(str(drawn[node]) for node in sorted(drawn, key=int)) == listed_winners[path]


def test_a_shuffled_g3_gets_its_layout_and_counter(scope):
    game = parityscope.load("friedmann:3")
    ids = random.Random(1).sample(range(1000), game.node_count)
    text = "".join(
        f"{ids[node.id]} {node.priority} {node.owner} {','.join(str(ids[to]) for to in node.successors)};\n"
        for node in game.nodes()
    )
    scope.open(speed="max")
    places = [scope.page.locator(f'[data-node="{node}"]').get_attribute("transform") for node in range(53)]
    scope.upload(text, "shuffled.pg")
    solved(scope, "shuffled")
    scope.at(95)
    expect(scope.counter).to_have_attribute("data-bits", "111")
    assert [scope.page.locator(f'[data-node="{node}"]').get_attribute("transform") for node in ids] == places


def test_a_file_past_the_limit_is_refused_without_being_sent(page, tmp_path):
    with Server(tmp_path, "--max-bytes", str(2**20)) as server:
        scope, posted = Scope(page, server).open("example:five"), []
        page.on("request", lambda request: request.method == "POST" and posted.append(request.url))
        scope.upload(GAME.ljust(2**20 + 1))
        expect(page.get_by_role("alert")).to_contain_text("larger than 1 MB, which is the limit")
        assert posted == []
        page.close()


def test_a_game_and_its_solution_can_come_together(scope):
    scope.open("example:five").page.evaluate(DRAG, ["drop", [["a.sol", RIGHT], ["a.pg", GAME]]])
    expect(scope.page.get_by_test_id("solution-verdict")).to_contain_text("✓ right")
    assert winners(scope) == {"0": 0, "1": 0, "2": 1}
    scope.page.get_by_role("radio", name="Plays").click()
    expect(scope.page.get_by_test_id("solution-undrawn")).to_have_text("3 of 4 edges drawn")


def test_a_wrong_solution_has_its_flaw_drawn(scope):
    page = scope.open("example:five").page
    scope.upload(GAME)
    run = solved(scope, "game"), scope.edges()
    for solution, words, listed, moves, bands in [
        ("0 0 2; 1 0; 2 1 2;", "own strategy moves", [0, 0, 1], {(0, 2): "strategy", (2, 2): "reply"}, 1),
        ("0 1; 1 1 0; 2 1 2;", "allows the cycle", [1, 1, 1], {(1, 0): "reply", (2, 2): "reply"}, 2),
    ]:
        scope.upload(f"paritysol 2; {solution}", "wrong.sol")
        expect(page.get_by_test_id("solution-verdict")).to_contain_text(re.compile(f"✗ wrong.*{words}"))
        expect(page.locator(".halo[data-tone=flaw] .band")).to_have_count(bands)
        assert list(winners(scope).values()) == listed
        assert {edge: state for edge, state in scope.edges().items() if state != "idle"} == moves
        assert scope.axe_findings("main") == []
        page.get_by_role("button", name="Back to the run").click()
        expect(page.locator(".halo .band")).to_have_count(0)
        assert (solved(scope, "game"), scope.edges()) == run


def test_a_foreign_solution_is_refused_and_a_step_or_the_editor_leaves_another(scope, expected_errors):
    expected_errors.append("status of 400")
    page = scope.open("example:five", 2).page
    second = scope.edges()
    scope.press("Home")
    scope.at(1)
    scope.upload(RIGHT, "other.sol")
    expect(page.get_by_role("alert")).to_contain_text("other.sol is a solution, not a game")
    scope.upload("paritysol 4; 0 0; 1 0; 2 0 1; 3 0 1; 4 0;", "wrong.sol")
    expect(page.get_by_test_id("solution")).to_be_visible()
    scope.press("ArrowRight")
    scope.at(2)
    expect(page.get_by_test_id("solution")).to_be_hidden()
    expect(page.locator("[data-node][data-winner]")).to_have_count(0)
    assert scope.edges() == second

    scope.upload("paritysol 4; 0 1 0; 1 0; 2 0 1; 3 0 4; 4 0;", "wrong.sol")
    expect(page.get_by_test_id("solution")).to_be_visible()
    scope.press("e")
    expect(page.locator("#canvas > .graph")).to_have_attribute("data-tool", "edit")


def test_an_upload_can_be_cancelled(scope):
    scope.open(iteration=5)
    scope.page.route("**/api/files*", lambda _never_answered: None)
    with scope.page.expect_request("**/api/files*"):
        scope.upload("0 0 0 0;")
    with scope.page.expect_event("requestfailed"):
        scope.page.get_by_role("button", name="Cancel").click()
    expect(scope.page.get_by_test_id("busy")).to_have_count(0)
    expect(scope.page.get_by_role("alert")).to_have_count(0)
    scope.at(5)
