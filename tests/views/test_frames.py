import numpy as np
import pytest

from parityscope import load
from parityscope.formats import Document
from parityscope.games.game import Game, Solution
from parityscope.runs.cache import Runs
from parityscope.runs.cursor import Cursor, finish
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import make_subject
from parityscope.views.frames import Frame, Start, make_frame, stream_frames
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


def first_frame(game, name="saved:0", **words):
    spec = RunSpec(game=name, **words)
    return frame_of(Cursor(finish(Runs().open(spec, make_subject(Document(game), spec)))))


LOOPS = [(0, 1, 0, [0]), (7, 2, 0, [7])]


@pytest.mark.parametrize("transform", ["", "alternating"])
def test_a_file_that_names_no_start_has_node_0_by_convention(transform):
    frame = first_frame(Game.from_nodes(LOOPS), transform=transform)
    assert frame.start == Start("0", "#0", 1, assumed=True)
    assert frame.caption.text.endswith("Player 1 wins from #0, the start by convention.")


def test_no_start_is_assumed_against_the_file_or_in_a_built_in_game():
    assert first_frame(Game.from_nodes(LOOPS, start=7)).start == Start("7", "#7", 0, assumed=False)
    assert first_frame(Game.from_nodes(LOOPS[1:])).start is None
    assert first_frame(load("friedmann:1")).start is None
    assert first_frame(load("random:12"), "random:12").start is None


def test_memo_shows_what_it_remembers_and_what_it_puts_back(cursor_on):
    def shown(iteration, **words):
        cursor = cursor_on(iteration, policy="memo", **words)
        game, frame = cursor.stepper.game, frame_of(cursor)
        names = [f"{game.name(a)}{game.name(b)}" for a, b in zip(game.sources, game.targets, strict=True)]
        marks = frame.memory["marked"], frame.memory["used"][1]
        return *({names[edge] for edge in edges} for edges in marks), frame.caption.text

    def cycles(*bits):
        return {f"{tail}_{bit}{head}_{bit}" for bit in bits for tail, head in ("ef", "fg", "gh", "he")}

    assert shown(23)[:2] == (cycles(0, 1), cycles(0))
    assert shown(23, branch="23:40-43")[:2] == (cycles(0, 1), set())
    assert shown(38)[:2] == (cycles(0, 1, 2), cycles(0, 1))
    assert shown(38)[2].endswith("The rule puts back 2 remembered cycles.")
    assert shown(8)[:2] == (set(), set())
    assert shown(48)[:2] == (cycles(0, 1, 2), set())
    assert frame_of(cursor_on(49, policy="memo")).memory is None
    assert "puts back" not in shown(24)[2]
    stepper = cursor_on(23, policy="memo").stepper
    assert [stepper.remark(edge) for edge in range(128)].count("in 1 remembered cycle") == 8
