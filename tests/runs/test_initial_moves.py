import json

import pytest
from click.testing import CliRunner

import parityscope
from parityscope.cli.games import solve, trace
from parityscope.games.game import InputError
from parityscope.runs.cache import Runs
from parityscope.runs.cursor import Cursor, finish
from parityscope.runs.spec import RunSpec
from parityscope.runs.steps import forecast


def first(game, **options):
    return next(parityscope.iterate(game, **options)).strategy


def other_move(name):
    """An edge of player 0 that the best-reward start does not take."""
    usual = first(name)
    node = next(node for node in parityscope.load(name).nodes() if node.id in usual and node.successors[1:])
    return node.id, next(successor for successor in node.successors if successor != usual[node.id])


@pytest.mark.parametrize("initial", ["reward", "random"])
def test_the_given_moves_are_taken_and_initial_gives_the_rest(initial):
    game = parityscope.load("random:40:3")
    given = {node.id: node.successors[-1] for node in game.nodes() if node.owner == 0 and node.id % 2}
    rest = first(game, initial=initial, seed=4)
    assert first(game, initial=initial, seed=4, strategy=given) == rest | given != rest
    assert parityscope.solve(game, strategy=given).winners == parityscope.solve(game).winners


def test_a_run_resumes_from_any_of_its_strategies():
    steps = list(parityscope.iterate("friedmann:3"))
    assert parityscope.solve("friedmann:3", strategy=steps[66].strategy).iterations == 95 - 66


@pytest.mark.parametrize(
    ("strategy", "cause"),
    [
        ("2-4", "2 → 4: the game has no such edge"),
        ("1-0", "node 1 is player 1's"),
        ("2-1,2-3", "node 2 is given twice"),
        ("2-9", "no node 9"),
        ("c-d", "'c-d' where FROM-TO belongs"),
        ([2, 3], "strategy is a dict"),
    ],
)
def test_a_wrong_move_is_named(strategy, cause):
    with pytest.raises(InputError, match=cause):
        parityscope.solve("example:five", strategy=strategy)


def test_the_formula_and_the_forecast_are_only_for_the_usual_start():
    node, successor = other_move("friedmann:16")
    for move, is_usual in ((successor, False), (first("friedmann:16")[node], True)):
        spec = RunSpec("friedmann:16", strategy=f"{node}-{move}")
        run = finish(Runs().open(spec))
        assert run.legs[0].track.jumps == (forecast(run.subject, spec) is not None) == is_usual
        assert Cursor(run).stepper.moves()[node] == move


def test_a_branch_does_not_go_back_to_the_initial_moves():
    cursor = Cursor(finish(Runs().open(RunSpec("example:dominoes", strategy="3-5", branch="1:3-4"))))
    assert cursor.stepper.moves()[3] == 5
    cursor.advance(1)
    assert cursor.stepper.moves()[3] == 4


def test_the_commands_take_it():
    best = ["example:five", "--strategy", "2-3, 3-4"]
    assert json.loads(CliRunner().invoke(solve, [*best, "--json"]).stdout)["iterations"] == 1
    assert json.loads(CliRunner().invoke(trace, best).stdout)["strategy"] == {"2": 3, "3": 4}
