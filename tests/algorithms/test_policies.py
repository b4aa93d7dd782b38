"""Each policy against its definition."""

from collections import Counter
from functools import partial
from itertools import pairwise

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from parityscope.algorithms.improvement import INITIALS, POLICIES, Stepper
from parityscope.algorithms.improvement.kernels.subgame import new_state
from parityscope.algorithms.improvement.kernels.tables import tables_of
from parityscope.algorithms.improvement.kernels.trial import is_profitable
from parityscope.algorithms.improvement.policies import memo
from parityscope.algorithms.improvement.strategy import ValuedStrategy
from parityscope.algorithms.verifier import verify
from parityscope.families.friedmann.game import friedmann
from parityscope.formats import read_game
from parityscope.games.game import Game
from parityscope.games.random_games import random_game
from tests.algorithms.games import (
    FLAT_STEP,
    brute_force_games,
    examples,
    seeds,
    small_games,
    stringy_game,
    tangled_game,
)
from tests.algorithms.reference import Reference, walk
from tests.algorithms.running import all_moves, finished, improving_pairs


def changes(before, after):
    return [(node, move) for node, move in after.strategy.items() if move != before.strategy[node]]


@pytest.mark.parametrize("policy", POLICIES)
@examples(80)
@given(game=brute_force_games, initial=st.sampled_from(INITIALS), seed=seeds)
@example(game=FLAT_STEP, initial="reward", seed=0)
def test_no_valuation_ever_falls_and_the_end_is_a_solution(policy, game, initial, seed):
    stepper = Stepper(game, policy=policy, initial=initial, seed=seed)
    for before, after in pairwise(walk(stepper)):
        assert changes(before, after)
        assert after.is_nowhere_below(before)
    assert verify(game, stepper.solution()) is None


@pytest.mark.parametrize("initial", INITIALS)
@pytest.mark.parametrize("policy", POLICIES)
def test_the_small_games_get_their_listed_winners(policy, initial, small_corpus):
    for game, winners in small_corpus:
        solution = finished(game, policy=policy, initial=initial, seed=7).solution()
        assert "".join(map(str, solution.winners.tolist())) == winners
        assert verify(game, solution) is None


@pytest.fixture(scope="module")
def small_corpus(listed_winners):
    rows = [(path, winners) for path, winners in listed_winners.items() if path.parent.name == "small"]
    assert rows
    return [(read_game(path.read_bytes()).game, winners) for path, winners in rows]


@pytest.mark.parametrize("policy", POLICIES)
def test_the_seed_matters_exactly_where_the_policy_says(policy):
    first, second = (all_moves(Stepper(friedmann(2), policy=policy, seed=seed)) for seed in (1, 2))
    assert (first != second) == POLICIES[policy].seeded
    assert POLICIES[policy].title
    assert POLICIES[policy].summary.endswith(".")


@examples(300)
@given(st.one_of(small_games(7), seeds.map(lambda seed: tangled_game(seed, 8))), seeds)
def test_global_takes_the_best_strategy_in_the_arena(game, seed):
    for before, after in pairwise(walk(Stepper(game, policy="global", initial="random", seed=seed))):
        rivals = list(before.arena_strategies())
        assert after.strategy in rivals
        assert all(after.is_nowhere_below(Reference(game, rival)) for rival in rivals)
        assert after.valuations == before.best_in_arena().valuations


@pytest.mark.parametrize(
    ("make", "numbers"),
    [(friedmann, (1, 2)), (stringy_game, range(40)), (partial(random_game, 20), range(20))],
    ids=["G_n", "stringy", "random"],
)
@pytest.mark.parametrize("initial", INITIALS)
def test_global_equals_the_references_best_in_larger_arenas(make, numbers, initial):
    for game in map(make, numbers):
        for before, after in pairwise(walk(Stepper(game, policy="global", initial=initial))):
            assert after.valuations == before.best_in_arena().valuations
            assert after.strategy == {
                node: max(successors, key=after.standing) for node, successors in before.arena().items()
            }


@pytest.mark.parametrize("n", range(1, 9))
def test_global_is_exponential_too(n):
    assert finished(friedmann(n), policy="global").iteration == 13 * 2**n - 11


@pytest.mark.parametrize("n", range(1, 6))
def test_global_saves_one_iteration_before_the_first_bit_and_one_after_the_last(n):
    game = friedmann(n)
    start = game.names.index("s")

    def bits_set(policy):
        moves = [row[start] for row in all_moves(Stepper(game, policy=policy))]
        return [iteration for iteration, (old, new) in enumerate(pairwise(moves)) if old != new]

    assert len(bits_set("local")) == 2**n - 1
    assert bits_set("global") == [iteration - 1 for iteration in bits_set("local")]


def test_memo_breaks_the_counter():
    iterations = [finished(friedmann(n), policy="memo").iteration for n in range(1, 11)]
    assert iterations == [17, 31, 49, 70, 95, 123, 154, 188, 225, 265]


@examples(300)
@given(brute_force_games, seeds)
def test_moves_are_profitable_if_they_raise_a_valuation_and_lower_none(game, seed):
    choosers = tables_of(game).choosers
    strategy, other = (Stepper(game, initial="random", seed=seed + offset).moves() for offset in (0, 1))
    valued = ValuedStrategy(game, strategy[choosers])
    moves = valued.switches_to(other[choosers])[: 1 + seed % 3]
    before = Reference(game, strategy)
    strategy[moves[:, 0]] = moves[:, 1]
    after = Reference(game, strategy)
    expected = after.is_nowhere_below(before) and after.valuations != before.valuations
    marks = np.zeros(game.node_count, np.bool_)
    assert is_profitable(valued.state, new_state(tables_of(game)), moves, marks) == expected
    assert not marks.any()


def test_memo_forgets_what_exceeds_its_bounds(monkeypatch):
    monkeypatch.setattr(memo, "MOST_PARTS", 2)
    monkeypatch.setattr(memo, "MOST_MOVES", 3)
    for game in (friedmann(5), random_game(300, 2)):
        stepper = Stepper(game, policy="memo")
        bare = stepper.save().nbytes
        remembered = []
        while stepper.advance():
            remembered.append(stepper.save().nbytes - bare)
        assert 0 < max(remembered) <= 2 * np.zeros((3, 2), np.int32).nbytes
        assert verify(game, stepper.solution()) is None


@examples(60)
@given(brute_force_games)
def test_bland_takes_the_first_improving_edge(game):
    for before, after in pairwise(walk(Stepper(game, policy="bland"))):
        assert changes(before, after) == before.improving()[:1]


def test_zadeh_takes_the_least_entered_edge_and_counts_switches_by_hand():
    stepper = Stepper(friedmann(3), policy="zadeh")
    entered = Counter()
    while not stepper.done:
        edges = improving_pairs(stepper)
        edge = min(edges, key=entered.__getitem__)
        assert stepper.switches().tolist() == [list(edge)]
        if stepper.iteration % 5 == 0:
            edge = edges[-1]
            stepper.switch([edge])
        else:
            stepper.advance()
        entered[edge] += 1
    assert max(entered.values()) > 2


def test_round_robin_goes_on_from_the_edge_switched_last_even_by_hand():
    game = friedmann(3)
    stepper = Stepper(game, policy="round-robin")
    circle = [
        (node, int(to))
        for node in range(game.node_count)
        for to in game.successors(node)
        if not game.owners[node]
    ]
    expected = []
    while not stepper.done:
        improving = set(improving_pairs(stepper))
        ahead = [edge for edge in circle if edge in improving]
        assert stepper.switches().tolist() == [list(ahead[0])]
        expected.append((stepper.save(), ahead[0]))
        last = ahead[0]
        if stepper.iteration % 5 == 0 and ahead[-1][0] != last[0]:
            last = ahead[-1]
            stepper.switch([last, ahead[0]])
        else:
            stepper.advance()
        circle = circle[circle.index(last) :] + circle[: circle.index(last)]
    assert len(expected) > 20
    for checkpoint, edge in reversed(expected):
        stepper.restore(checkpoint)
        assert stepper.switches().tolist() == [list(edge)]


def test_round_robin_shows_its_pointer_on_an_edge_of_player_0_if_she_has_one():
    edges = np.arange(3)
    stepper = Stepper(Game.from_nodes([(0, 1, 1, [0]), (1, 0, 0, [1, 0])]), policy="round-robin")
    assert (stepper.display(edges).marked, stepper.display(edges).facts) == ([1], None)
    assert [stepper.remark(edge) for edge in edges] == ["", "under the pointer", "1 place after the pointer"]
    assert Stepper(Game.from_nodes([(0, 1, 1, [0])]), policy="round-robin").display(edges[:1]) is None


def test_random_edge_draws_each_improving_edge_about_equally_often():
    game = friedmann(1)
    edges = improving_pairs(Stepper(game))
    drawn = Counter(
        tuple(switch)
        for seed in range(100 * len(edges))
        for switch in Stepper(game, policy="random-edge", seed=seed).switches().tolist()
    )
    assert sorted(drawn) == sorted(edges)
    assert drawn.total() == 100 * len(edges)
    assert all(60 < count < 140 for count in drawn.values())


def test_switch_half_takes_each_best_switch_about_half_of_the_time():
    game = friedmann(3)
    drawn = Counter(
        tuple(switch)
        for seed in range(400)
        for switch in Stepper(game, policy="switch-half", seed=seed).switches().tolist()
    )
    assert sorted(map(list, drawn)) == Stepper(game).switches().tolist()
    assert all(150 < count < 250 for count in drawn.values())


def test_a_random_start_draws_each_edge_about_equally_often():
    game = Game.from_nodes([(0, 0, 0, [0, 1, 2]), (1, 1, 0, [0, 2]), (2, 2, 1, [0])])
    drawn = Counter(tuple(Stepper(game, initial="random", seed=seed).moves()[:2]) for seed in range(600))
    assert len(drawn) == 6
    assert all(60 < count < 140 for count in drawn.values())


@pytest.mark.parametrize(
    ("options", "iterations"),
    [
        ({"policy": "random-edge"}, [36, 106, 114, 235, 382]),
        ({"policy": "switch-half"}, [14, 52, 80, 90, 143]),
        ({"initial": "random"}, [16, 21, 97, 199, 405]),
    ],
)
def test_seeded_runs_never_change(options, iterations):
    """Links name a run by its seed, so these figures must hold in every later version."""
    assert [finished(friedmann(n), **options).iteration for n in range(1, 6)] == iterations


def test_showing_memos_memory_does_not_change_its_run():
    put_back = 0
    for game in [friedmann(3), *(random_game(40, seed) for seed in range(30))]:
        watched, plain = (Stepper(game, policy="memo") for _ in range(2))
        while not plain.done:
            display = watched.display(np.arange(game.edge_count, dtype=np.int32))
            sources, targets = game.sources[display.marked], game.targets[display.marked]
            assert set(sources) == set(targets)
            put_back += bool(display.used[1])
            assert watched.switches().tolist() == plain.switches().tolist()
            watched.advance(), plain.advance()
    assert put_back
