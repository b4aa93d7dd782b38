from itertools import pairwise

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
