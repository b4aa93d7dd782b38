from itertools import pairwise

import numpy as np
import pytest

import parityscope
from parityscope.algorithms.improvement import Stepper
from parityscope.formats import Document
from parityscope.games.game import Game
from parityscope.pausing import hosted
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import make_subject
from parityscope.views.valuation_table import MAX_NAMED, ValuationTable
from tests.algorithms.games import FLAT_STEP, stringy_game, tangled_game


def tables(game, policy="local"):
    """At each iteration: the stepper, and its table."""
    subject, before = make_subject(Document(game), RunSpec()), None
    stepper = Stepper(game, policy=policy, initial="random")
    while True:
        now = stepper.ranking()
        yield stepper, ValuationTable(subject, stepper.iteration, now, before)
        before = now
        if not stepper.advance():
            return


def ids(nodes):
    return [int(node.id) for node in nodes.nodes]


@pytest.mark.parametrize("policy", ["local", "global"])
def test_the_order_and_the_changes_are_the_engines(policy):
    named = map(parityscope.load, ("friedmann:1", "example:dead-ends", "example:shortcut", "random:60:1"))
    components = set()
    for game in (*named, FLAT_STEP, *map(tangled_game, range(30)), *map(stringy_game, range(10))):
        nodes, before = np.arange(game.node_count), None
        for stepper, table in tables(game, policy):
            now, page = [stepper.valuation(node) for node in nodes], table.page(nodes, 0, 200)
            assert sorted(int(row.node.id) for row in page.rows) == nodes.tolist()
            for place, (upper, lower) in enumerate(pairwise(page.rows), 2):
                sign = stepper.compare(int(upper.node.id), int(lower.node.id)).sign
                assert (sign, lower.rank) in ((1, place), (0, upper.rank))
            for row in page.rows:
                new = now[int(row.node.id)]
                old = before[int(row.node.id)] if before else new
                shown = int(row.cycle.id), ids(row.path), row.path.size, row.length
                assert shown == (new.cycle, list(new.path[:MAX_NAMED]), len(new.path), new.length)
                assert (row.tied, bool(row.change)) == (now.count(new) > 1, old != new)
                if row.change:
                    components.add(row.change.component)
                    assert (int(row.change.cycle.id), row.change.length) == (old.cycle, old.length)
                    assert ids(row.change.lost) == [v for v in old.path if v not in new.path][:MAX_NAMED]
            changed = table.page(nodes, 0, 200, only_changed=True).rows
            assert changed == [row for row in page.rows if row.change]
            assert page.changed == (len(changed) if before else None)
            before = now
    assert components == {"cycle", "path", "length"}


def test_a_search_keeps_the_ranks_and_a_late_start_gives_the_last_page():
    _, table = next(tables(parityscope.load("friedmann:3")))
    whole = table.page(np.arange(53), 0, 53).rows
    assert table.page(np.array([7, 3]), 0, 50).rows == [row for row in whole if row.node.id in ("3", "7")]
    assert table.page(np.arange(53), 100, 50).rows == whole[50:]


def test_a_long_path_is_ranked_with_pauses():
    count, pauses = 50_000, []
    stepper = Stepper(Game.from_nodes([(node, 2 * node, 0, [max(node - 1, 0)]) for node in range(count)]))
    with hosted(lambda: pauses.append(None)):
        assert stepper.ranking().order.tolist() == list(reversed(range(count)))
    assert len(pauses) > 16
