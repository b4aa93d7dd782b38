import random

import numpy as np
import pytest

from parityscope.algorithms.improvement import POLICIES, Stepper
from parityscope.families.friedmann.game import friedmann
from parityscope.games.game import InputError
from parityscope.runs.cursor import END, finish

G3 = {name: node for node, name in enumerate(friedmann(3).names)}
CLOSE_EARLY = f"15:{G3['g_2']}-{G3['h_2']}"


def counter_of(cursor):
    return cursor.leg.track.reading(cursor.solver)


def every_strategy(stepper):
    strategies = [stepper.moves()]
    while stepper.advance():
        strategies.append(stepper.moves())
    return strategies


@pytest.mark.parametrize("policy", POLICIES)
def test_seeking_in_any_order_gives_the_straight_run(cursor_on, policy):
    words = {"policy": policy, "initial": "random", "seed": 3}
    straight = every_strategy(Stepper(friedmann(5), **words))
    cursors = [cursor_on(game="friedmann:5", **words) for _ in range(2)]
    chance = random.Random(1)
    for _ in range(60):
        cursor, target = chance.choice(cursors), chance.randint(1, len(straight) + 3)
        finish(cursor.seek(target))
        assert cursor.iteration == min(target, len(straight))
        assert np.array_equal(cursor.stepper.moves(), straight[cursor.iteration - 1])


def test_a_long_counter_jumps_by_formula_and_steps_by_the_engine(cursor_on):
    cursor = cursor_on(20_000, game="friedmann:11")
    assert cursor.by_formula
    cursor.advance(1)
    assert not cursor.by_formula
    stepper = Stepper(friedmann(11))
    stepper.advance(20_000)
    assert np.array_equal(cursor.stepper.moves(), stepper.moves())


def test_other_runs_of_a_long_counter_never_jump(cursor_on):
    assert not cursor_on(200, game="friedmann:11", policy="global").by_formula
    assert not cursor_on(200, game="friedmann:11", transform="alternating").by_formula


def test_a_long_seek_reports_progress_and_can_be_abandoned(cursor_on):
    cursor = cursor_on(game="friedmann:40", transform="alternating")
    work = cursor.seek(10**9)
    reached = [int(next(work).iteration) for _ in range(5)]
    work.close()
    assert reached == sorted(set(reached))
    finish(cursor.seek(2))
    assert cursor.iteration == 2


@pytest.mark.parametrize(
    "words", [{"game": "friedmann:5"}, {"game": "friedmann:5", "policy": "global"}, {"branch": CLOSE_EARLY}]
)
def test_tick_seeking_finds_exactly_the_changes_of_the_counter(cursor_on, words):
    cursor, ticks = cursor_on(**words), []
    while not cursor.done:
        before = counter_of(cursor)
        cursor.advance(1)
        ticks += [cursor.iteration] * (counter_of(cursor) != before)
    last = cursor.iteration
    for tick in [*reversed(ticks), 1]:
        finish(cursor.seek_previous_tick())
        assert cursor.iteration == tick
    for tick in [*ticks, last]:
        finish(cursor.seek_next_tick())
        assert cursor.iteration == tick


def test_ticks_deep_in_g64_change_the_counter_by_one(cursor_on):
    cursor = cursor_on(10**20, game="friedmann:64")
    value = counter_of(cursor)
    finish(cursor.seek_next_tick())
    assert counter_of(cursor) == value + 1
    finish(cursor.seek_previous_tick())
    assert counter_of(cursor) == value


def test_a_branch_shares_the_past_and_closing_a_cycle_early_beats_the_algorithm(cursor_on):
    trunk, branch = cursor_on(15), cursor_on(15, branch=CLOSE_EARLY)
    expected = trunk.stepper.moves()
    assert np.array_equal(branch.stepper.moves(), expected)
    assert branch.switches().tolist() == [[G3["g_2"], G3["h_2"]]]
    branch.advance()
    expected[G3["g_2"]] = G3["h_2"]
    mine = friedmann(3).owners == 0
    assert branch.iteration == 16
    assert np.array_equal(branch.stepper.moves()[mine], expected[mine])
    finish(branch.seek(END))
    assert branch.iteration < 95


def test_a_branch_opened_twice_is_the_same_run(cursor_on):
    assert cursor_on(branch=CLOSE_EARLY).run == cursor_on(branch=CLOSE_EARLY).run != cursor_on().run


def test_another_policy_can_carry_on_from_a_branch(cursor_on):
    by_local, by_bland = (
        cursor_on(16, branch=CLOSE_EARLY),
        cursor_on(16, policy="bland", branch=f"{CLOSE_EARLY}@local"),
    )
    assert np.array_equal(by_local.stepper.moves(), by_bland.stepper.moves())
    assert len(by_bland.switches()) == 1 < len(by_local.switches())


@pytest.mark.parametrize(
    ("branch", "cause"),
    [
        ("nonsense", "ITERATION:FROM-TO"),
        (f"{CLOSE_EARLY};{CLOSE_EARLY}", "must rise"),
        ("3:0-999", "no node 999"),
        ("500:0-52", "after the run's end"),
        (f"15:{G3['b_5']}-{G3['s']}", "improving"),
    ],
)
def test_a_wrong_branch_is_refused(cursor_on, branch, cause):
    with pytest.raises(InputError, match=cause):
        cursor_on(branch=branch)
