import re
from itertools import islice

import pytest
from playwright.sync_api import expect

import parityscope
from tests.browser.scope import with_motion

BIG = "random:2000:5"


@pytest.fixture(scope="module")
def steps():
    return list(islice(parityscope.iterate(parityscope.load(BIG), valuations=True), 3))


def centred_on(scope, node):
    expect(scope.page.locator(".node.focus")).to_have_attribute("data-node", str(node))
    expect(scope.page.get_by_test_id("play")).to_contain_text(f"Its play: #{node} ")


def test_a_neighbourhood_shows_each_nodes_move_or_a_stub_that_lists_its_successors(scope, steps):
    page = scope.open(BIG, focus=17).page
    expect(page.get_by_test_id("neighbourhood")).to_contain_text(
        re.compile(r"\d+ of 2,000 nodes, around node #17")
    )
    successors = {node.id: node.successors for node in parityscope.load(BIG).nodes()}
    for step in steps:
        scope.at(step.iteration)
        shown = page.locator("[data-node]").evaluate_all("(all) => all.map((node) => +node.dataset.node)")
        moves = {node: (step.strategy | step.reply)[node] for node in shown}
        drawn = {edge for edge, state in scope.edges().items() if state in ("strategy", "reply")}
        assert drawn == {(node, move) for node, move in moves.items() if move in shown}
        stubs = page.locator("[data-out-of]").evaluate_all(
            """(all) => all.map(({ dataset, lastChild }) =>
                [+dataset.outOf, +lastChild.textContent, "move" in dataset])"""
        )
        unseen = {node: len(set(successors[node]) - set(shown)) for node in shown}
        assert stubs == [[node, count, moves[node] not in shown] for node, count in unseen.items() if count]
        scope.press("ArrowRight")

    scope.at(len(steps) + 1)
    stub = page.locator("[data-out-of]").first
    listed = successors[int(stub.get_attribute("data-out-of"))]
    stub.locator("text").click()
    expect(page.locator("[data-row] > th")).to_have_text([f"#{each}" for each in listed])


@with_motion
def test_walking_by_click_and_by_key(scope, steps):
    page, moves = scope.open(BIG, 2, focus=17).page, steps[1].strategy | steps[1].reply
    centred_on(scope, 17)
    scope.press("m")
    centred_on(scope, moves[17])
    onward = moves[moves[17]]
    page.locator(f'[data-node="{onward}"]').click()
    centred_on(scope, onward)
    expect(page).to_have_url(re.compile(f"iteration=2&focus={onward}$"))
    for earlier in (moves[17], 17):
        scope.press("Backspace")
        centred_on(scope, earlier)
    page.locator('[data-node="17"]').press("ArrowRight")
    neighbour = page.locator("[data-node]:focus").get_attribute("data-node")
    assert neighbour != "17"
    scope.press("Enter")
    centred_on(scope, neighbour)
    scope.press("Enter")
    expect(page.get_by_test_id("inspector")).to_contain_text(f"#{neighbour}Player")


def test_the_table_and_the_chart_follow_the_run(scope, steps):
    page, game = scope.open(BIG, view="graph").page, parityscope.load(BIG)
    scope.press("n")
    page.get_by_role("button", name="Next page").click()
    expect(page.get_by_test_id("node-count")).to_have_text("51–100 of 2,000")
    node = next(node for node, _ in steps[0].switches if node >= 200)
    page.get_by_label("Find a node").last.fill(str(node))
    scope.press("Enter", "Escape")
    centred_on(scope, node)
    for step in steps[:2]:
        wins = {each: game.priorities[valuation[0]] % 2 == 0 for each, valuation in step.valuations.items()}
        winner = 0 if wins[node] else "1 so far"
        cells = [f"#{node}", 0, game.priorities[node], f"#{step.strategy[node]}", winner]
        expect(page.locator(f'[data-row="{node}"] > *')).to_have_text(list(map(str, cells)))
        expect(page.get_by_test_id("chart-legend")).to_contain_text(f"player 0: {sum(wins.values()):,}")
        scope.press("ArrowRight")
    expect(page.get_by_test_id("chart-legend")).to_contain_text(f"{len(steps[1].switches)} switches")
    assert scope.axe_findings() == []


def test_the_view_moves_to_a_flaw_and_back(scope):
    page = scope.open("example:five").page
    loops = "".join(f"{node} 0 1 {node};" for node in range(600))
    scope.upload(loops + "".join(f"{600 + step} 1 1 {600 + (step + 1) % 8};" for step in range(8)))
    expect(scope.caption).to_contain_text("player 0 wins from 600 nodes")
    scope.upload("paritysol 607;" + "".join(f"{node} 0;" for node in range(608)), "wrong.sol")
    expect(page.get_by_test_id("solution-verdict")).to_contain_text("allows the cycle")
    expect(page.locator(".halo[data-tone=flaw] .band")).to_have_count(8)
    assert set(scope.edges()) == {(600 + step, 600 + (step + 1) % 8) for step in range(8)}
    scope.press("Escape")
    expect(page.get_by_test_id("neighbourhood")).to_contain_text("The whole game, folded")
    expect(page.locator('[data-node="0"]')).to_be_visible()


def test_the_largest_real_game_is_solved_in_small_frames(scope, shared, listed_winners):
    path = shared / "games" / "model-checking" / "dining_9.invariantly_inevitably_eat.gm.xz"
    page, sizes = scope.page, []
    page.on("websocket", lambda socket: socket.on("framereceived", lambda data: sizes.append(len(data))))
    scope.open("example:five")
    slow = {"offline": False, "latency": 0, "downloadThroughput": -1, "uploadThroughput": 300_000}
    network = page.context.new_cdp_session(page)
    network.send("Network.enable")
    network.send("Network.emulateNetworkConditions", slow)
    page.set_input_files("input[type=file]", path)
    expect(page.get_by_test_id("busy").locator("progress")).to_have_attribute("value", re.compile(r"^0\.\d"))
    listed = listed_winners[path]
    # The server may have to compile the reader first.
    expect(scope.caption).to_contain_text(f"player 0 wins from {listed.count('0'):,} nodes", timeout=120_000)
    expect(page.get_by_test_id("verdict")).to_have_text("✓ verified")
    scope.press("n")
    page.get_by_label("Find a node").last.fill("93")
    expect(page.locator("[data-row] .chip")).to_have_count(50)
    rows = page.locator("[data-row]").evaluate_all(
        "(rows) => rows.map((row) => [+row.dataset.row, row.lastChild.textContent])"
    )
    assert [node for node, _ in rows[:3]] == [93, 930, 931]
    assert all(listed[node] == winner for node, winner in rows)
    assert max(sizes) < 60_000
