"""The layouts that need a browser's workers or the server's games. The rest are in tests/page."""

import math
import re
from itertools import combinations

import pytest
from playwright.sync_api import expect

#: Two boxes, corner to corner.
LEAST_GAP = 77


def least_gap(positions):
    return min(math.dist(*pair) for pair in combinations(positions.values(), 2))


def edges_through_nodes(page):
    return page.evaluate(
        """() => [...document.querySelectorAll("path[data-from]")].flatMap((path) => {
            const { from, to } = path.dataset;
            const points = Array.from({ length: 40 }, (_, step) =>
                path.getPointAtLength((step / 40) * path.getTotalLength()));
            return [...document.querySelectorAll("#canvas [data-node]")].flatMap((node) => {
                const { e, f } = node.transform.baseVal[0].matrix;
                const hit = points.some(({ x, y }) => Math.hypot(x - e, y - f) < 30);
                return hit && ![from, to].includes(node.dataset.node) ? [[from, to, node.dataset.node]] : [];
            });
        })"""
    )


def crossings(positions, edges):
    def side(*nodes):
        (ax, ay), (bx, by), (cx, cy) = map(positions.get, nodes)
        return (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)

    def straddles(line, other):
        return side(*line, other[0]) * side(*line, other[1]) < 0

    return sum(straddles(one, other) and straddles(other, one) for one, other in combinations(edges, 2))


@pytest.mark.parametrize("game", ["lane", "simple-cycle", "stubborn-cycle", "example:dominoes"])
def test_no_node_touches_another_or_lies_on_an_edge(editor, game):
    editor.open(game)
    assert least_gap(editor.positions()) > LEAST_GAP
    assert edges_through_nodes(editor.page) == []


def laid_out(editor, layout):
    before = editor.game()
    editor.click(layout)
    expect(editor.page).not_to_have_url(re.compile(f"game={before}&"))
    return editor.positions()


def test_each_layout_is_one_step_and_a_dragged_node_then_stays(editor):
    editor.edit("example:dominoes")
    layered = laid_out(editor, "Layered")
    assert all(
        layered[source][0] < layered[target][0] for source, target in editor.edges() if source != target
    )
    circle = laid_out(editor, "Circular")
    radii = [math.hypot(*position) for position in circle.values()]
    assert max(radii) - min(radii) < 2
    force = laid_out(editor, "Force")
    assert crossings(force, editor.edges()) == 0
    assert min(map(least_gap, (layered, circle, force))) > LEAST_GAP
    editor.click("Undo")
    assert editor.positions() == circle

    editor.page.mouse.click(*editor.middle(0))
    editor.press("Control+ArrowUp")
    moved = editor.positions()
    editor.code.click()
    editor.press("Control+End")
    editor.page.keyboard.type("6 1 0 0;")
    expect(editor.nodes).to_have_count(7)
    assert moved.items() < editor.positions().items()
    assert least_gap(editor.positions()) > LEAST_GAP


def test_the_counter_layout_sends_g_n_home(editor):
    home = editor.edit("friedmann:1").positions()
    assert laid_out(editor, "Circular") != home
    assert laid_out(editor, "Counter") == home
    assert editor.game() == "friedmann:1"
