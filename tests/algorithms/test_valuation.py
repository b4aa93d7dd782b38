"""Valuations against the brute-force reading of Section 3, and on games made to be hard for them."""

import random
from itertools import pairwise, product

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from parityscope.algorithms.improvement import INITIALS, Stepper
from parityscope.games.game import Game
from tests.algorithms.games import (
    FLAT_STEP,
    brute_force_games,
    examples,
    seeds,
    stringy_game,
    tangled_game,
    with_top_ranks,
)
from tests.algorithms.reference import Reference, walk


@examples(600)
@given(brute_force_games, st.sampled_from(INITIALS), seeds)
@example(FLAT_STEP, "reward", 0)
def test_every_iteration_equals_brute_force(game, initial, seed):
    run = list(walk(Stepper(game, initial=initial, seed=seed)))
    if initial == "reward":
        assert run[0].strategy == run[0].best_reward_strategy()
    for before, after in pairwise(run):
        assert after.strategy == before.local_strategy()


@examples(100)
@given(brute_force_games, seeds)
def test_comparisons_name_what_decides(game, seed):
    stepper = Stepper(game, initial="random", seed=seed)
    stepper.advance(seed % 3)
    reference = Reference(game, stepper.moves())
    for first, second in product(reference.nodes, repeat=2):
        expected = reference.explain(reference.valuations[first], reference.valuations[second])
        assert stepper.compare(first, second) == expected


@pytest.mark.parametrize("make", [tangled_game, stringy_game])
def test_player_1_alone_finds_the_worst_cycle_and_path(make):
    for seed in range(300):
        game = make(seed)
        if make is tangled_game:
            game = Game.from_nodes(node._replace(owner=1) for node in game.nodes())
        stepper = Stepper(with_top_ranks(game, seed % 4), initial="random", seed=seed)
        reference = Reference(game, stepper.moves())
        assert [stepper.valuation(node) for node in reference.nodes] == reference.valuations


def test_a_component_with_long_paths_equals_exact_arithmetic():
    """Too many paths for brute force, and enough corrections for sweeps: a ring, with short cuts ahead."""
    for seed in range(10):
        chance, count = random.Random(seed), 150
        priorities = [2 * rank + 3 for rank in chance.sample(range(count), count)]
        priorities[-1] = 4 * count
        rows = [(count, 1, 1, [count])]
        for node in range(count):
            ahead = [min(node + step, count - 1) for step in (1, *chance.sample(range(2, 30), 2))]
            rows.append((node, priorities[node], 1, ahead if node < count - 1 else [0, count]))
        game = Game.from_nodes(rows)
        stepper = Stepper(game)
        worth = {count: 0}
        for node in reversed(range(count)):
            onward = min(worth[other] for other in game.successors(node) if other > node)
            worth[node] = onward + (-2) ** priorities[node]
            assert sum((-2) ** priorities[other] for other in stepper.valuation(node).path) == worth[node]


@pytest.mark.parametrize("shared_nodes", range(14))
def test_chains_that_part_at_any_depth_are_ordered(shared_nodes):
    """Nodes 0 to 3 enter one rising path. A prefix ends before, at or after the place where they do."""
    end = 4 + shared_nodes
    rows = [(node, 2 + node, 1, [min(max(node + 1, 4), end)]) for node in range(end)]
    game = with_top_ranks(Game.from_nodes([*rows, (end, 1, 1, [end])]), 0)
    stepper, worst_first = Stepper(game), [3, 1, 4, 0, 2]
    for (place, first), (other_place, second) in product(enumerate(worst_first), repeat=2):
        assert stepper.compare(first, second).sign == np.sign(place - other_place)


def test_a_step_may_raise_no_valuation():
    before, after = walk(Stepper(FLAT_STEP))
    assert before.strategy != after.strategy
    assert before.valuations == after.valuations


def test_a_dead_end_is_lost_by_its_owner():
    stepper = Stepper(Game.from_nodes([(0, 2, 0, []), (1, 1, 1, []), (2, 0, 0, [0, 1]), (3, 0, 1, [0, 1])]))
    assert stepper.moves().tolist() == [0, 1, 1, 0]
    solution = stepper.solution()
    assert (solution.winners.tolist(), solution.moves.tolist()) == ([1, 0, 0, 1], [-1, -1, 1, 0])


def test_priorities_may_be_huge():
    stepper = Stepper(Game.from_nodes([(0, 10**30, 1, [1]), (10**25, 0, 1, [0]), (1, 10**30 + 1, 1, [0])]))
    assert stepper.valuation(2) == (1, (), 2)


LONG = 50_000


def test_a_long_path_is_valued_without_recursion():
    rows = [(node, 2 * node + 2, 1, [node + 1]) for node in range(LONG)]
    stepper = Stepper(Game.from_nodes([*rows, (LONG, 1, 1, [LONG])]))
    assert stepper.valuation(0) == (LONG, tuple(reversed(range(LONG))), LONG)
    assert stepper.compare(0, LONG - 7) == (1, "path", LONG - 8)


@pytest.mark.parametrize("hidden", [1, 2_501, 9_999])
def test_one_odd_cycle_is_found_among_many_priorities(hidden):
    """On a two-way path each odd node lies between higher even ones, and one has a self-loop too."""
    count = 10_001
    rows = []
    for node in range(count):
        neighbours = [other for other in (node - 1, node + 1) if 0 <= other < count]
        rows.append((node, node if node % 2 else node + 2, 1, neighbours + [node] * (node == hidden)))
    stepper = Stepper(Game.from_nodes(rows))
    assert np.all(stepper.winners() == 1)
    assert {stepper.valuation(node).cycle for node in (0, hidden, count - 1)} == {hidden}
