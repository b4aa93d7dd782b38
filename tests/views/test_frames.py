import numpy as np
import pytest

from parityscope.games.game import Solution
from parityscope.views.frames import Frame, make_frame, stream_frames
from parityscope.views.scene import drawn_subgraph


def frame_of(cursor):
    return make_frame(cursor, drawn_subgraph(cursor.run.subject))


@pytest.mark.parametrize(
    ("stride", "shown"), [(1, list(range(90, 96))), (2, [90, 92, 94, 95]), (50, [90, 95])]
)
def test_a_stream_gives_every_stride_th_frame_and_the_last(cursor_on, stride, shown):
    cursor = cursor_on(90)
    frames = [item for item in stream_frames(cursor, frame_of, stride) if isinstance(item, Frame)]
    assert [int(frame.iteration) for frame in frames] == shown
    assert [frame.outcome is not None for frame in frames] == [False] * (len(shown) - 1) + [True]


def test_a_carry_shows_as_cycles_that_differ_from_their_digits(cursor_on):
    counter = frame_of(cursor_on(49)).counter
    assert (counter.bits, counter.closed) == ("011", "100")


def test_the_mark_notices_a_strategy_that_is_not_the_appendixs(cursor_on):
    cursor = cursor_on(40)
    assert frame_of(cursor).appendix.agrees is True
    formula = cursor.leg.track.formula
    cursor.leg.track.formula = formula._replace(strategy=lambda iteration: formula.strategy(iteration + 1))
    assert frame_of(cursor).appendix.agrees is False


def test_only_the_default_run_is_held_against_the_appendix(cursor_on):
    assert frame_of(cursor_on(5, policy="global")).appendix is None


def test_the_last_frame_is_really_verified(cursor_on, monkeypatch):
    cursor = cursor_on(3, game="example:five")
    outcome = frame_of(cursor).outcome
    assert (outcome.winners, outcome.regions, outcome.flaw) == ("11000", (3, 2), None)
    wrong = Solution(np.zeros(5, dtype=np.uint8), cursor.stepper.solution().moves)
    monkeypatch.setattr(type(cursor.stepper), "solution", lambda _self: wrong)
    assert frame_of(cursor).outcome.flaw


@pytest.mark.parametrize("iteration", [2, 3])
def test_a_frame_has_the_present_winners_and_the_cycles_by_reward(cursor_on, iteration):
    cursor = cursor_on(iteration, game="random:30")
    game, frame = cursor.stepper.game, frame_of(cursor)
    tops = [cursor.stepper.valuation(node).cycle for node in range(game.node_count)]
    assert frame.winners == "".join(str(int(game.odd[top])) for top in tops)
    rewards = np.where(game.odd, -1, 1) * (game.relevance + 1)
    assert frame.cycles == sorted(set(tops), key=rewards.item)
    assert len(frame.cycles) > 1
