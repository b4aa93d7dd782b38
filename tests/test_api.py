import re
from itertools import pairwise

import numpy as np
import pytest

import parityscope

TEXT = "parity 900;\n1 2 0 5,40;\n5 1 1 1;\n40 3 1 40,900;\n900 4 0 900,1;\n"


@pytest.fixture
def game(tmp_path):
    (tmp_path / "game.pg").write_text(TEXT)
    return parityscope.load(tmp_path / "game.pg")


def test_the_public_names():
    assert parityscope.__all__ == [
        "Game",
        "InputError",
        "Result",
        "Step",
        "iterate",
        "load",
        "show",
        "solve",
        "verify",
    ]


def test_solving_and_verifying_speak_in_the_files_ids(game):
    result = parityscope.solve(game)
    assert result.winners == {1: 0, 5: 0, 40: 1, 900: 0}
    assert parityscope.verify(game, result.winners, result.strategy) is None
    assert "40" in parityscope.verify(game, result.winners, {**result.strategy, 1: 40})
    assert parityscope.verify(game, result.winners, {1: 2}) == "the game has no node 2"
    assert parityscope.verify(game, {1: 0}, {}) == "node 5 has no winner"


def test_each_step_leads_to_the_next(game):
    steps = list(parityscope.iterate(game, valuations=True))
    assert [step.iteration for step in steps] == list(range(1, parityscope.solve(game).iterations + 1))
    for step, following in pairwise(steps):
        assert step.strategy | dict(step.switches) == following.strategy
    assert steps[-1].switches == steps[-1].improving == []
    assert steps[-1].valuations[40] == (40, [], 0)
    assert list(parityscope.iterate(game, start=len(steps) + 1)) == []


def test_bad_input_raises_the_one_error(game):
    with pytest.raises(parityscope.InputError, match="best"):
        parityscope.iterate(game, policy="best")
    with pytest.raises(parityscope.InputError, match="max"):
        parityscope.load("friedmann:2", parity="most")
    with pytest.raises(parityscope.InputError, match="No such file"):
        parityscope.load("friedman:3")


def test_each_public_name_is_there():
    assert all(getattr(parityscope, name).__name__ == name for name in parityscope.__all__)
    assert set(parityscope.__all__) <= set(dir(parityscope))
    assert not hasattr(parityscope, "RunSpec")


def test_a_name_or_a_path_stands_for_its_game(game, tmp_path):
    assert parityscope.solve("friedmann:3").iterations == 95
    assert next(parityscope.iterate("friedmann:3", start=67)).counter == "101"
    for path in (tmp_path / "game.pg", str(tmp_path / "game.pg")):
        result = parityscope.solve(path)
        assert result.winners == parityscope.solve(game).winners
        assert parityscope.verify(path, result.winners, result.strategy) is None
    assert parityscope.load(game, parity="min").parity == "min"


def test_whole_numbers_of_any_type_count():
    def first(seed, start):
        return next(parityscope.iterate("friedmann:3", initial="random", seed=seed, start=start))

    assert first(np.int64(7), np.uint8(2)) == first(7.0, 2.0) == first(7, 2) != first(8, 2)


@pytest.mark.parametrize(
    ("function", "arguments", "words"),
    [
        ("iterate", {"start": 0}, "count from 1"),
        ("iterate", {"start": 1.5}, "start is a whole number, not 1.5"),
        ("iterate", {"start": "2"}, "start is a whole number, not '2'"),
        ("iterate", {"seed": -1}, "seed must be between"),
        ("iterate", {"policy": ["local"]}, "policy is a name"),
        ("solve", {"seed": 1.5}, "seed is a whole number, not 1.5"),
        ("solve", {"seed": None}, "seed is a whole number, not None"),
        ("solve", {"seed": float("nan")}, "seed is a whole number, not nan"),
        ("solve", {"policy": "best"}, "no policy 'best'"),
        ("solve", {"initial": 3}, "initial is a name"),
        ("solve", {"game": [(0, 0, 0, [0])]}, "a game is a Game, a path or a name"),
        ("solve", {"game": TEXT}, "is no path"),
        ("verify", {"winners": [0, 0, 1, 0], "strategy": {}}, "winners is a dict by node id"),
        ("verify", {"winners": {}, "strategy": [(1, 5)]}, "strategy is a dict by node id"),
        ("verify", {"winners": {"1": 0}, "strategy": {}}, "a node id in winners is a whole number, not '1'"),
        ("verify", {"winners": {}, "strategy": {1: [5]}}, "each value in strategy is a whole number"),
    ],
)
def test_a_wrong_argument_is_named_at_the_call(game, function, arguments, words):
    with pytest.raises(parityscope.InputError, match=re.escape(words)):
        getattr(parityscope, function)(**{"game": game, **arguments})


def test_load_raises_a_limit_on_request(tmp_path):
    (path := tmp_path / "long.pg").write_text(f'0 0 0 0 "{"x" * 5000}";')
    with pytest.raises(parityscope.InputError, match="4,000 characters"):
        parityscope.load(path)
    assert parityscope.load(path, limits={"name": 5000}).names == ("x" * 5000,)
    with pytest.raises(parityscope.InputError, match="keys among nodes"):
        parityscope.load(path, limits={"names": 5000})
