"""The stepper's contract: counts, records, checkpoints, switches by hand, and real games."""

import gc
import weakref
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numba.core import event

from parityscope.algorithms.improvement import POLICIES, Stepper, warm_up
from parityscope.algorithms.verifier import verify
from parityscope.algorithms.zielonka import Zielonka
from parityscope.families.friedmann.game import friedmann
from parityscope.formats import Document, read_game, write_game
from parityscope.games.game import Game, InputError
from parityscope.games.random_games import random_game
from tests.algorithms.games import shuffled
from tests.algorithms.reference import walk
from tests.algorithms.running import all_moves, finished, improving_pairs


@pytest.mark.parametrize("n", range(1, 11))
def test_friedmanns_games_take_the_papers_number_of_iterations(n):
    from_file = read_game(write_game(Document(shuffled(friedmann(n), seed=n))).encode()).game
    assert not from_file.names
    assert finished(friedmann(n)).iteration == finished(from_file).iteration == 13 * 2**n - 9


def test_the_run_on_the_first_of_them_equals_brute_force():
    assert len(list(walk(Stepper(friedmann(1))))) == 17


def test_real_games_get_their_listed_winners_and_verified_strategies(listed_winners):
    for path, winners in listed_winners.items():
        game = read_game(path.read_bytes()).game
        for solver in (Stepper(game), Zielonka(game)):
            solver.advance(10**18)
            solution = solver.solution()
            assert (solution.winners + ord("0")).tobytes().decode() == winners, path.name
            assert verify(game, solution) is None, path.name


@pytest.mark.parametrize(
    ("name", "iterations"),
    [("switchallsubexp-3", 64), ("switchallsubexp-6", 568), ("switchallexp-3", 71), ("switchallexp-6", 631)],
)
def test_other_lower_bounds_take_as_long_as_in_pgsolver(shared, name, iterations):
    game = read_game((shared / "games" / "lower-bounds" / f"{name}.pg").read_bytes()).game
    assert finished(game).iteration == iterations


@pytest.mark.parametrize("seed", range(5))
def test_valuing_only_what_changed_equals_valuing_from_scratch(seed):
    game = random_game(3_000, seed)
    stepper = Stepper(game)
    while stepper.advance():
        fresh = Stepper(game, strategy=stepper.moves())
        assert np.array_equal(stepper.moves(), fresh.moves())
        assert np.array_equal(stepper.improving(), fresh.improving())
        assert np.array_equal(stepper.switches(), fresh.switches())
    assert verify(game, stepper.solution()) is None


@pytest.mark.parametrize("policy", POLICIES)
@pytest.mark.parametrize("game", [friedmann(3), random_game(60, 1)], ids=["G_3", "random"])
class TestEveryPolicy:
    def test_records_and_statistics_equal_single_steps(self, game, policy):
        single = Stepper(game, policy=policy, seed=5)
        moves, figures = [], []
        while not single.done:
            switches = len(single.switches())
            single.advance()
            moves.append(single.moves().tolist())
            figures.append([switches, np.count_nonzero(single.winners() == 0)])
        rows = len(moves) + 1
        record, stats = np.full((rows, game.node_count), -1, np.int32), np.full((rows, 2), -1, np.int32)
        assert Stepper(game, policy=policy, seed=5).advance(rows, record, stats) == len(moves)
        assert record.tolist() == [*moves, [-1] * game.node_count]
        assert stats.tolist() == [*figures, [-1, -1]]

    def test_any_stepper_carries_on_from_any_checkpoint(self, game, policy):
        options = {"policy": policy, "initial": "random", "seed": 2**63 - 1}
        expected = all_moves(Stepper(game, **options))
        saver, other = Stepper(game, **options), Stepper(game, **options)
        checkpoints = [saver.save()]
        while saver.advance(1 + len(expected) // 6):
            checkpoints.append(saver.save())
        for checkpoint in [*reversed(checkpoints), checkpoints[1]]:
            other.switches()
            other.restore(checkpoint)
            assert other.iteration == checkpoint.iteration
            assert checkpoint.nbytes > 0
            assert all_moves(other) == expected[checkpoint.iteration - 1 :]

    def test_it_carries_on_after_switches_by_hand(self, game, policy):
        runs = []
        for asks_first in (False, True):
            stepper = Stepper(game, policy=policy)
            stepper.advance()
            if asks_first:
                stepper.switches()
            expected = stepper.moves()
            node, expected[node] = improving_pairs(stepper)[-1]
            stepper.switch([(node, expected[node])])
            assert stepper.iteration == 3
            assert np.array_equal(stepper.moves(), Stepper(game, strategy=expected).moves())
            runs.append(all_moves(stepper))
            assert verify(game, stepper.solution()) is None
        assert runs[0] == runs[1]


def test_a_long_record_is_filled_across_batches(monkeypatch):
    game = friedmann(3)
    monkeypatch.setattr("parityscope.algorithms.improvement.stepper.BATCH_EDGES", 1_000)
    record = np.empty((94, game.node_count), np.int32)
    assert Stepper(game).advance(94, record) == 94
    assert record.tolist() == all_moves(Stepper(game))[1:]


def test_a_run_starts_from_a_given_strategy_under_any_number():
    game = friedmann(3)
    expected = all_moves(Stepper(game))
    strategy = np.where(game.owners == 0, expected[40], -1)
    stepper = Stepper(game, strategy=strategy, iteration=2**70)
    assert all_moves(stepper) == expected[40:]
    assert stepper.iteration == 2**70 + 54


def test_what_it_returns_is_the_callers_own():
    stepper = Stepper(friedmann(2))
    stepper.moves()[:] = 0
    stepper.switches()[:] = 0
    assert all_moves(stepper) == all_moves(Stepper(friedmann(2)))


def test_threads_share_a_game():
    game = random_game(5_000, 3)
    with ThreadPoolExecutor(4) as pool:
        solutions = list(pool.map(lambda _: finished(game).moves().tolist(), range(4)))
    assert solutions == [finished(game).moves().tolist()] * 4


def test_the_engine_keeps_no_game_alive():
    game = random_game(10, 0)
    finished(game)
    alive = weakref.ref(game)
    del game
    gc.collect()
    assert alive() is None


def test_warming_up_leaves_nothing_to_compile_for_the_default_policy():
    warm_up()
    game = random_game(50, 0)
    with event.install_recorder("numba:compile") as recorder:
        stepper = Stepper(game, initial="random")
        stepper.switch(improving_pairs(stepper)[:1])
        stepper.advance(2, np.empty((2, 50), np.int32), np.empty((2, 2), np.int32))
        stepper.restore(stepper.save())
        stepper.switches(), stepper.valuation(3), stepper.compare(1, 2)
    assert recorder.buffer == []


#: 10 → 30 and 10 → 40 improve on 10 → 20.
FORK = Game.from_nodes(
    [(10, 0, 0, [20, 30, 40]), (20, 6, 1, [50]), (30, 2, 1, [30]), (40, 4, 1, [40]), (50, 7, 1, [50])]
)


@pytest.mark.parametrize(
    ("switches", "message"),
    [
        ([], "at least one"),
        ([(0, 1)], "10 → 20 is not an improving edge"),
        ([(0, 2), (1, 4)], "20 → 50 is not an improving edge"),
        ([(0, 4)], "no edge 10 → 50"),
        ([(0, 2), (0, 3)], "node 10 can switch to only one"),
        ([(0, 5)], "no node"),
        ([(-1, 2)], "no node"),
    ],
)
def test_a_wrong_switch_is_refused_and_changes_nothing(switches, message):
    stepper = Stepper(FORK)
    with pytest.raises(InputError, match=message):
        stepper.switch(switches)
    assert (stepper.iteration, stepper.moves()[0]) == (1, 1)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"policy": "best"}, "no policy 'best'; choose from local, global"),
        ({"initial": "worst"}, "no initial strategy 'worst'"),
        ({"seed": -1}, "seed"),
        ({"seed": 2**63}, "seed"),
        ({"iteration": 0}, "count from 1"),
        ({"strategy": [1]}, "5 entries"),
        ({"strategy": [4, 4, 2, 3, 4]}, "node 10 is not an edge"),
    ],
)
def test_a_wrong_option_is_refused(options, message):
    with pytest.raises(InputError, match=message):
        Stepper(FORK, **options)


@pytest.mark.parametrize("record", [np.empty((1, 5), np.int32), np.empty((2, 4), np.int32), np.empty((2, 5))])
def test_a_record_that_does_not_fit_is_refused(record):
    with pytest.raises(ValueError, match="2 rows of 5 int32"):
        Stepper(FORK).advance(2, record)


def test_a_checkpoint_of_another_game_is_refused():
    with pytest.raises(ValueError, match="another game"):
        Stepper(FORK).restore(Stepper(friedmann(1)).save())


def test_there_is_no_solution_before_the_end():
    with pytest.raises(RuntimeError, match="still improvable"):
        Stepper(FORK).solution()
