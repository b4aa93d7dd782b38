"""A family's rule, start and tie-break go with its name, and with nothing else."""

import json
from dataclasses import replace

import numpy as np
import pytest
from click.testing import CliRunner

from parityscope import iterate, load, solve
from parityscope.algorithms.improvement.policies.bland import Bland
from parityscope.cli import games as commands
from parityscope.cli.generate import generate
from parityscope.families.catalog import FAMILIES
from parityscope.families.family import Family
from parityscope.games.drawn import NamedNode, named_game
from parityscope.games.game import Game, Size
from parityscope.runs.cursor import END, finish
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import find_document, make_subject


class LastFirst(Bland):
    def choose(self, strategy, iteration):
        return strategy.switches_along(strategy.improving_edges()[-1:])


class Forks(Family):
    """Node i is fork i, and may go to the good loop n or the bad loop n + 1, where the family starts it."""

    name = title = "forks"
    sizes = range(3, 5)
    policy = "bland"

    def game(self, n):
        forks = [NamedNode(f"v_{i}", 0, 0, ["good", "bad"]) for i in range(n)]
        return named_game([*forks, NamedNode("good", 2, 1, ["good"]), NamedNode("bad", 1, 1, ["bad"])])

    def size(self, n):
        return Size(n + 2, 2 * n + 2)

    def start(self, roles):
        return {f"v_{i}": "bad" for i in range(roles.n)}

    def rule(self, roles):
        return LastFirst


OWN_RUN = [[(2, 3)], [(1, 3)], [(0, 3)], []]


@pytest.fixture(autouse=True)
def _forks(monkeypatch):
    monkeypatch.setitem(FAMILIES, Forks.name, Forks())


def switches(game, **options):
    return [step.switches for step in iterate(game, **options)]


def download(tmp_path, form):
    path = tmp_path / "game"
    path.write_text(CliRunner().invoke(generate, ["forks:3", "--format", form]).stdout, "utf-8")
    return path


def test_the_name_the_loaded_game_and_the_json_all_run_the_familys_way(tmp_path):
    path = download(tmp_path, "json")
    for game in ("forks:3", load("forks:3"), path, load(path)):
        assert switches(game) == switches(game, policy="bland") == OWN_RUN
    assert json.loads(CliRunner().invoke(commands.solve, [str(path), "--json"]).stdout)["iterations"] == 4


def test_options_override_the_start():
    assert solve("forks:3", initial="reward").iterations == 1
    assert solve("forks:3", policy="local").iterations == 1
    assert switches("forks:3", strategy={2: 3}) == OWN_RUN[1:]


def test_a_file_that_names_no_family_runs_like_any_game(tmp_path):
    path = download(tmp_path, "pgsolver")
    assert solve(path, policy="bland").iterations == 1
    assert switches(path, strategy={0: 4, 1: 4}) == [[(0, 3), (1, 3)], []]
    assert switches(path, policy="bland", strategy={0: 4, 1: 4}) == [[(0, 3)], [(1, 3)], []]


def test_an_edited_copy_keeps_the_moves_that_are_still_edges():
    nodes = [(0, 0, 0, [3]), (2, 0, 0, [3, 4]), (3, 2, 1, [3]), (4, 1, 1, [4])]
    subject = make_subject(replace(find_document("forks:3"), game=Game.from_nodes(nodes)), RunSpec())
    assert subject.stepper(RunSpec()).moves().tolist() == [2, 3, 2, 3]


@pytest.mark.parametrize(
    ("words", "elsewhere"),
    [({}, False), ({"strategy": "0-4"}, False), ({"strategy": "0-3"}, True), ({"initial": "reward"}, True)],
)
def test_the_closed_form_applies_only_from_the_familys_start(words, elsewhere):
    spec = RunSpec("forks:3", **words)
    assert make_subject(find_document("forks:3"), spec).own_run(spec).departs is elsewhere


def by_hand_as_the_rule_would(cursor_on, iteration, **words):
    """The iteration after, in the plain run and in the one whose switches there were made by hand."""
    cursor = cursor_on(iteration, **words)
    ids = cursor.run.subject.game.ids
    switches = ",".join(f"{ids[node]}-{ids[successor]}" for node, successor in cursor.switches())
    return cursor_on(iteration + 1, **words), cursor_on(
        iteration + 1, branch=f"{iteration}:{switches}", **words
    )


def memory(cursor):
    return cursor.stepper.display(np.arange(cursor.run.subject.game.edge_count))


@pytest.mark.parametrize(("game", "iteration"), [("zadeh:3", 60), ("cunningham:3", 16), ("snare:3", 30)])
def test_a_familys_rule_keeps_its_memory_through_a_switch_by_hand(cursor_on, game, iteration):
    plain, steered = by_hand_as_the_rule_would(cursor_on, iteration, game=game)
    assert memory(steered) == memory(plain)
    for cursor in (plain, steered):
        finish(cursor.seek(END))
    assert steered.iteration == plain.iteration


def test_any_other_policy_starts_afresh(cursor_on):
    plain, steered = by_hand_as_the_rule_would(cursor_on, 30, game="friedmann:3", policy="zadeh")
    assert {count for _, count in memory(steered).labels} == {"0"}
    assert "1" in {count for _, count in memory(plain).labels}
