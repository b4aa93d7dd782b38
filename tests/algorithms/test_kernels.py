"""What the kernels promise each other, and which no valuation would show."""

import numpy as np
import pytest

from parityscope.algorithms.improvement import Stepper
from parityscope.algorithms.improvement.kernels.state import CACHE_LINE, NODE
from parityscope.algorithms.improvement.strategy import ValuedStrategy
from parityscope.games.game import Game
from parityscope.games.random_games import random_game


def test_a_node_fills_one_line_of_the_cache():
    nodes = Stepper(random_game(50, seed=1))._strategy.state.nodes
    assert (NODE.itemsize, nodes.ctypes.data % CACHE_LINE) == (CACHE_LINE, 0)


@pytest.mark.parametrize("policy", ["local", "memo"])
def test_the_backward_edges_are_those_of_the_strategy_subgame(policy):
    game = random_game(200, seed=2)
    stepper = Stepper(game, policy=policy)
    state, start = stepper._strategy.state, stepper.save()

    def assert_they_agree():
        taken = (game.owners[game.sources] == 1) | (stepper.moves()[game.sources] == game.targets)
        for node, (first, stop) in enumerate(state.nodes[["in_start", "in_stop"]].tolist()):
            expected = game.sources[taken & (game.targets == node)]
            assert sorted(state.predecessors[first:stop]) == sorted(expected)

    while stepper.advance():
        assert_they_agree()
    assert stepper.iteration > 3
    stepper.restore(start)
    assert_they_agree()


def test_among_even_nodes_each_takes_its_path_once():
    """The effort counts a node's incoming edges at each of its turns. A plain queue takes more turns."""
    chance, count = np.random.default_rng(1), 50
    rows = [
        (node, 2 * int(priority) + 2, 1, [(node + 1) % count, *chance.integers(0, count, 3).tolist()])
        for node, priority in enumerate(chance.permutation(count))
    ]
    rows[0][3].append(count)
    game = Game.from_nodes([*rows, (count, 1, 1, [count])])
    state = ValuedStrategy(game, np.empty(0, np.int32)).state
    assert state.tally["effort"][0] == game.edge_count


@pytest.mark.parametrize("highest", [2**15 - 1, 2**15, 2**16 + 1, 2**70])
@pytest.mark.parametrize(("parity", "ranks"), [("max", [3, 0, 1, 2]), ("min", [0, 3, 1, 2])])
def test_relevance_does_not_depend_on_how_wide_the_priorities_are(highest, parity, ranks):
    rows = [(node, priority, 0, [0]) for node, priority in enumerate([highest, 0, 2, 2])]
    assert Game.from_nodes(rows, parity=parity).relevance.tolist() == ranks
