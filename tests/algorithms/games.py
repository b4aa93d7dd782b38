"""Games for the engine's tests."""

import random

import numba
import numpy as np
from hypothesis import settings
from hypothesis import strategies as st

from parityscope.algorithms.improvement.kernels import tables
from parityscope.games.game import Game

#: Only the dominating node switches here, and no valuation rises.
FLAT_STEP = Game.from_nodes([(0, 2, 1, [2, 1]), (1, 2, 0, [0, 2]), (2, 1, 1, [1])])


def examples(count):
    """Try a test on so many examples, and on a fifth of them in the repeat with bounds checks."""
    return settings(max_examples=count // 5 if numba.config.BOUNDSCHECK else count)


@st.composite
def small_games(draw, most_nodes=8):
    """Games with repeated priorities, self-loops, dead ends and either parity."""
    count = draw(st.integers(1, most_nodes))
    priorities = st.integers(0, draw(st.sampled_from([2, count, 3 * count])))
    fewest = draw(st.sampled_from([0, 1, 1, min(2, count)]))
    successors = st.lists(st.integers(0, count - 1), min_size=fewest, max_size=3, unique=True)
    rows = [(node, draw(priorities), draw(st.integers(0, 1)), draw(successors)) for node in range(count)]
    return Game.from_nodes(rows, parity=draw(st.sampled_from(["max", "min"])))


def tangled_game(seed, most_nodes=9):
    """A dense game, with cycles inside cycles. Mostly even ones make the search for the worst go deep."""
    chance = random.Random(seed)
    count, odd_share = chance.randint(3, most_nodes), chance.choice([0.1, 0.3, 0.5])
    rows = []
    for node in range(count):
        priority = 2 * chance.randrange(count) + (chance.random() < odd_share)
        rows.append((node, priority, chance.randrange(2), chance.sample(range(count), chance.randint(1, 3))))
    return Game.from_nodes(rows)


def stringy_game(seed):
    """A larger game with long paths, along which relevance often rises, and few choices for player 1.

    It has few enough loopless paths for brute force, and chains long enough for their shortcuts.
    """
    chance = random.Random(seed)
    count, stride, noise = chance.randint(20, 45), chance.choice([1, 2, 3]), chance.choice([1, 6, 200])
    odd_share = chance.choice([0.1, 0.5])
    forks = chance.sample(range(count), 5)
    rows = [(count, chance.randrange(2), 1, [count])]
    for node in range(count):
        priority = 2 * (node + chance.randrange(noise)) + (chance.random() < odd_share)
        successors = [min(node + stride, count)]
        if node in forks:
            successors += chance.sample(range(count), 2)
        elif chance.random() < 0.3:
            successors.append(chance.randint(max(node - 3, 0), min(node + 6, count)))
        rows.append((node, priority, int(node in forks), successors))
    return Game.from_nodes(rows)


def staircase(size):
    """Loops of distinct even priorities. Each call of Zielonka's algorithm removes one, and goes deeper."""
    nodes = np.arange(size + 1, dtype=np.int32)
    ids = np.arange(size)
    return Game(ids, 2 * ids, np.zeros(size, dtype=np.uint8), nodes, nodes[:-1])


def shuffled(game, seed):
    """The same game with other ids, successors in another order, and no names."""
    chance = random.Random(seed)
    new_ids = dict(
        zip(game.ids.tolist(), chance.sample(range(game.node_count), game.node_count), strict=True)
    )
    return Game.from_nodes(
        (
            new_ids[node.id],
            node.priority,
            node.owner,
            [new_ids[successor] for successor in chance.sample(node.successors, len(node.successors))],
        )
        for node in game.nodes()
    )


def with_top_ranks(game, ranks):
    """Have the engine sum fewer ranks for this game. In a small one it would never search a chain."""
    tables._tables[game] = tables.tables_of(game)._replace(below_top=max(0, game.node_count - ranks))
    return game


seeds = st.integers(0, 2**32)
top_ranks = st.sampled_from([0, 3, 50])
brute_force_games = st.builds(
    with_top_ranks, st.one_of(small_games(), seeds.map(tangled_game), seeds.map(stringy_game)), top_ranks
)
