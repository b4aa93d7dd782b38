"""Long work pauses, can be stopped there, and is the same for having paused."""

from itertools import count

import numpy as np
import pytest

from parityscope import load
from parityscope.algorithms.improvement import POLICIES, Stepper
from parityscope.algorithms.improvement.kernels import state
from parityscope.algorithms.improvement.kernels.subgame import new_state
from parityscope.algorithms.improvement.kernels.tables import tables_of
from parityscope.algorithms.improvement.kernels.trial import is_profitable
from parityscope.algorithms.improvement.strategy import ValuedStrategy
from parityscope.algorithms.verifier import verify
from parityscope.games.game import Game
from parityscope.pausing import Stopped, hosted, paced, pause
from parityscope.runs.subject import find_document
from tests.algorithms.games import stringy_game, tangled_game
from tests.algorithms.running import finished
from tests.server import ROOT

#: Under ``global``, its first iteration takes hours.
LONG_STEP = ROOT / "tests" / "formats" / "faults" / "long-global-step.pg"


def pauses_in(work):
    calls = count()
    with hosted(calls.__next__):
        work()
    return next(calls)


def stop_after(pauses):
    calls = count()

    def host():
        if next(calls) == pauses:
            raise Stopped

    return hosted(host)


def test_pacing_keeps_the_items_and_without_a_host_adds_nothing():
    items, seen = range(10), []
    assert paced(items) is items
    with hosted(lambda: seen.append("pause")):
        seen.extend(paced(items, every=4))
    pause()
    assert seen == [0, 1, 2, 3, "pause", 4, 5, 6, 7, "pause", 8, 9, "pause"]


def whole_run(game, policy):
    stepper = Stepper(game, policy=policy, initial="random")
    record, stats = np.zeros((2000, game.node_count), np.int32), np.zeros((2000, 2), np.int32)
    made = stepper.advance(len(record), record, stats)
    return record[:made].tolist(), stats[:made].tolist(), list(map(stepper.valuation, range(game.node_count)))


@pytest.mark.parametrize("policy", POLICIES)
def test_a_run_is_the_same_however_often_its_searches_are_interrupted(policy, monkeypatch):
    games = [find_document(name).game for name in ("friedmann:2", "random:60")]
    games += [make(seed) for make in (tangled_game, stringy_game) for seed in range(8)]
    seldom, often = [], []
    few = pauses_in(lambda: seldom.extend(whole_run(game, policy) for game in games))
    monkeypatch.setattr(state, "ALLOWANCE", 0)
    many = pauses_in(lambda: often.extend(whole_run(game, policy) for game in games))
    assert often == seldom
    assert many > few > 0


def test_a_run_is_the_same_when_it_reads_ahead_as_in_a_large_game(monkeypatch):
    games = [find_document(name).game for name in ("friedmann:2", "random:400")]
    games += [make(seed) for make in (tangled_game, stringy_game) for seed in range(8)]
    plain = [whole_run(game, "local") for game in games]
    monkeypatch.setattr(state, "LARGE", 0)
    assert [whole_run(game, "local") for game in games] == plain


def test_the_first_valuation_pauses_by_its_work(monkeypatch):
    game = find_document("random:2000").game
    monkeypatch.setattr(state, "ALLOWANCE", 50)
    assert pauses_in(lambda: Stepper(game)) > 10


def test_memo_pauses_between_the_paths_that_it_compares():
    """Three nodes each go over from an odd loop to an even one."""
    game = Game.from_nodes([*((node, 0, 0, [3, 4]) for node in range(3)), (3, 1, 1, [3]), (4, 2, 1, [4])])
    strategy, scratch = ValuedStrategy(game, np.full(3, 3, np.int32)), new_state(tables_of(game))
    moves, marks = np.array([(0, 4), (1, 4), (2, 4)], np.int32), np.zeros(5, np.bool_)
    scratch.tally["allowance"] = 0
    left = []
    while not left or scratch.tally["interrupted"][0]:
        answer = is_profitable(strategy.state, scratch, moves, marks)
        left.append(scratch.tally["uncompared"][0])
    assert answer
    assert left[-3:] == [2, 1, 0]


def test_an_exponential_iteration_stops():
    stepper = Stepper(load(LONG_STEP), policy="global")
    with pytest.raises(Stopped), stop_after(200):
        stepper.advance()
    assert stepper.iteration == 1


def test_the_verifier_stops():
    game = find_document("random:2000").game
    solution = finished(game).solution()
    with pytest.raises(Stopped), stop_after(2):
        verify(game, solution)
