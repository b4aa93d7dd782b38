"""What holds for every algorithm of the registry, and seeking in a recursion."""

import json

import msgspec
import numpy as np
import pytest

import parityscope
from parityscope import InputError
from parityscope.algorithms.registry import ALGORITHMS, RUN_OPTIONS
from parityscope.families.counter import HeldCounter
from parityscope.families.friedmann import FRIEDMANN
from parityscope.runs.cursor import END, finish
from parityscope.views.frames import make_frame
from parityscope.views.inspection import inspect
from parityscope.views.scene import drawn_subgraph
from parityscope.views.timeline import make_timeline
from tests.cli.test_games import run, traced
from tests.families.helpers import frames_from

GAME = "random:12:9"
SAMPLES = {
    "policy": "memo",
    "initial": "random",
    "strategy": "0-1",
    "branch": "1:0-1",
    "order": "input",
    "seed": 1,
}

each_algorithm = pytest.mark.parametrize("name", ALGORITHMS)


@each_algorithm
@pytest.mark.parametrize("game", [GAME, "example:dead-ends"])
def test_stepping_back_shows_the_same_frames_and_the_last_is_verified(cursor_on, name, game):
    cursor = cursor_on(game=game, algorithm=name)
    frames, subgraph = frames_from(cursor), drawn_subgraph(cursor.run.subject)
    assert frames[-1].outcome.flaw is None
    assert frames[-1].winners == "".join(map(str, parityscope.solve(game).winners.values()))
    for frame in reversed(frames):
        finish(cursor.seek(int(frame.iteration)))
        assert msgspec.json.encode(make_frame(cursor, subgraph)) == msgspec.json.encode(frame)
        assert len(inspect(cursor, 1).choices) == len(cursor.solver.game.successors(1))
        assert cursor.solver.save().nbytes <= cursor.run.algorithm.checkpoint_bytes(cursor.solver.game)


@each_algorithm
def test_the_command_python_and_the_timeline_count_the_same_work(cursor_on, name):
    counts, result = ALGORITHMS[name].counts, parityscope.solve(GAME, algorithm=name)
    assert parityscope.verify(GAME, result.winners, result.strategy) is None
    printed = json.loads(run("solve", GAME, "--algorithm", name, "--json").stdout)
    timeline = make_timeline(cursor_on(END, game=GAME, algorithm=name).run)
    *_, last = parityscope.iterate(GAME, algorithm=name)
    assert printed[counts] == getattr(result, counts) == int(timeline.work) == last.work
    assert len(traced(GAME, "--algorithm", name)) == result.iterations == int(timeline.reached)


@each_algorithm
def test_options_that_do_not_apply_are_refused_with_the_reason(cursor_on, name):
    for option in RUN_OPTIONS.keys() - ALGORITHMS[name].options.keys():
        with pytest.raises(InputError, match=f"{option} does not apply to .*: it {RUN_OPTIONS[option]}"):
            cursor_on(algorithm=name, **{option: SAMPLES[option]})


def test_a_seed_needs_the_random_order_and_in_a_race_goes_to_the_side_that_has_it():
    for order in ("input", "worklist"):
        with pytest.raises(InputError, match=f"seed does not apply to the {order} order"):
            parityscope.solve(GAME, algorithm="progress-measures", order=order, seed=3)
    lifting = [GAME, "--algorithm", "progress-measures", "--seed", "3", "--json"]
    assert "seed does not apply to the input order" in run("solve", *lifting).stderr
    sides = json.loads(run("race", *lifting, "--versus", "progress-measures:random").stdout)
    assert [side["lifts"] for side in sides] == [
        parityscope.solve(GAME, algorithm="progress-measures", **options).lifts
        for options in ({}, {"order": "random", "seed": 3})
    ]


def test_an_unknown_algorithm_and_valuations_without_strategies_are_refused():
    with pytest.raises(InputError, match="no algorithm 'tangles'; choose from improvement, zielonka"):
        parityscope.solve(GAME, algorithm="tangles")
    with pytest.raises(InputError, match="valuations need a strategy"):
        parityscope.iterate(GAME, algorithm="zielonka", valuations=True)
    assert run("trace", GAME, "--algorithm", "zielonka", "--valuations").exit_code == 2


def test_step_into_over_and_out_stop_where_a_debugger_would(cursor_on):
    cursor = cursor_on(game="random:40:7", algorithm="zielonka")
    frames = frames_from(cursor)
    assert max(frame.facts["depth"] for frame in frames) > 3
    for place, here in enumerate(frames):
        stops = {
            "into": [frame for frame in frames[place + 1 :] if frame.caption.kind in ("call", "empty")],
            "over": [frame for frame in frames[place + 1 :] if frame.facts["depth"] <= here.facts["depth"]],
            "out": [frame for frame in frames[place + 1 :] if frame.facts["depth"] < here.facts["depth"]],
        }
        for way, later in stops.items():
            finish(cursor.seek(place + 1))
            finish(cursor.seek_call(way))
            assert str(cursor.iteration) == [*later, frames[-1]][0].iteration


class SecondCalls(HeldCounter):
    bits = 8

    def update(self, solver, value):
        return value + solver.begins_second_call


def test_a_held_counter_survives_seeking_and_has_ticks(cursor_on, monkeypatch):
    monkeypatch.setattr(FRIEDMANN, "algorithm", "zielonka")
    monkeypatch.setattr(FRIEDMANN, "held_counter", lambda _roles: SecondCalls())
    cursor = cursor_on(game="friedmann:1")
    frames = frames_from(cursor)
    ticks = [int(frame.iteration) for frame in frames if frame.caption.text.startswith("Second call")]
    assert int(frames[-1].counter.bits, 2) == len(ticks) >= 2
    for count, tick in reversed(list(enumerate(ticks, 1))):
        finish(cursor.seek_previous_tick())
        assert (cursor.iteration, cursor.solver.held) == (tick, count)
    finish(cursor.seek_next_tick())
    assert cursor.iteration == ticks[1]
    solver, record = cursor.leg.track.solver(), np.zeros(len(frames) - 1, dtype=np.uint64)
    solver.advance(len(record), record)
    assert record.tolist() == [int(frame.counter.bits, 2) for frame in frames[1:]]
    assert make_timeline(cursor.run).waveform[-1] == "".join(frame.counter.bits[-1] for frame in frames)
    assert cursor_on(game="friedmann:1", policy="local").run.algorithm.name == "improvement"
