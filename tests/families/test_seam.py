"""A second family, with G_n's letters, works everywhere by its line in the registry alone."""

import json
from dataclasses import replace

import pytest
from click.testing import CliRunner

from parityscope import InputError, iterate, load
from parityscope.cli.games import solve
from parityscope.families.catalog import FAMILIES, builtin, find_roles
from parityscope.families.counter import Counter
from parityscope.families.family import Caption, Family
from parityscope.formats import Document, Limits, read_game, write_game
from parityscope.games.drawn import NamedNode, named_game
from parityscope.games.game import Game, Size
from parityscope.library import Library
from parityscope.paper.growth import Series, growth
from parityscope.runs.cache import Runs
from parityscope.runs.cursor import Cursor, finish
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import SAVED, make_subject
from parityscope.views.scene import drawn_subgraph
from parityscope.views.timeline import look_ahead
from parityscope.web import Settings, create_app
from parityscope.web.errors import Denied
from parityscope.web.limits.memory import BoundedRuns
from parityscope.web.routes.pages import catalog
from tests.families.helpers import frames_from, shuffled


class Ladder(Family):
    """The crossed ladder under other letters. Player 0 owns both its ends, so it is not the built-in one."""

    name = "rungs"
    title = "Crossed ladder"
    sizes = range(1, 51)
    policy = "bland"

    def game(self, n):
        nodes = []
        for i in range(n):
            nodes += [
                NamedNode(f"b_{i}", 2 * i + 3, 0, [f"k_{i}", f"m_{i}"]),
                NamedNode(f"a_{i}", 2 * i + 4, 1, [f"b_{i + 1}", f"a_{i + 1}"]),
                NamedNode(f"k_{i}", 2, 1, [f"b_{i + 1}"]),
                NamedNode(f"m_{i}", 0, 1, [f"a_{i + 1}"]),
            ]
        ends = NamedNode(f"b_{n}", 1, 0, [f"b_{n}"]), NamedNode(f"a_{n}", 2 * n + 4, 0, [f"b_{n}"])
        return named_game([*nodes, *ends])

    def size(self, n):
        return Size(4 * n + 2, 6 * n + 2)

    def counter(self, roles):
        return GrayCounter(roles)

    def caption(self, roles, moves, switches):
        return Caption(text=" ".join(f"{roles.by_node.get(node)} flips." for node, _ in switches.tolist()))

    def iterations(self, n, policy):
        return 2**n if policy == self.policy else None


class GrayCounter(Counter):
    def __init__(self, roles):
        super().__init__(roles.nodes["b_0"], [roles.nodes[f"m_{i}"] for i in range(roles.n)])
        self.rungs = [(roles.nodes[f"b_{i}"], roles.nodes[f"m_{i}"]) for i in range(roles.n)]

    def values(self, record):
        # A crossing at rung i flips the bits 0 to i.
        values = super().values(record) * 0
        for i, (node, crossing) in enumerate(self.rungs):
            values[record[:, node] == crossing] ^= 2 ** (i + 1) - 1
        return values


@pytest.fixture(autouse=True)
def ladder(monkeypatch):
    monkeypatch.setitem(FAMILIES, Ladder.name, Ladder())
    return FAMILIES[Ladder.name]


def frames_of(runs, game):
    cursor = Cursor(finish(runs.open(RunSpec(game, policy="bland"))))
    return drawn_subgraph(cursor.run.subject).scene(), frames_from(cursor)


def edited_copy():
    """With one more node, so that only its roles tell what it is."""
    game = builtin("rungs:3").game
    bigger = Game.from_nodes([*game.nodes(), (99, 1, 1, [0])])
    return Document(bigger, roles=dict(enumerate(game.names)), family="rungs")


def test_it_is_listed(tmp_path):
    with create_app(Settings(data_dir=tmp_path)).app_context():
        offered = catalog()
    listed = offered["families"][-1]
    assert [listed[key] for key in ("name", "minSize", "maxSize", "policy")] == ["rungs", 1, 50, "bland"]
    entry = {"name": "rungs:3", "title": "Crossed ladder, n = 3", "summary": "With 14 nodes and 20 edges."}
    assert entry in offered["gallery"]
    with pytest.raises(InputError, match="stubborn-cycle, rungs:N, "):
        builtin("nothing")


def test_it_is_built_and_counts():
    steps = iterate(load("rungs:4"), policy="bland")
    assert [step.counter for step in steps] == [f"{value:04b}" for value in range(16)]


def test_it_is_recognised_in_a_shuffled_file_however_long(ladder):
    game, ids = shuffled(ladder.game(50))
    roles = find_roles(game)
    assert (roles.family, roles.n) == (ladder, 50)
    assert [game.ids[roles.nodes[name]] for name in ladder.role_names(50)] == ids


def test_it_is_limited_before_it_is_built(tmp_path, ladder, monkeypatch):
    monkeypatch.setattr(ladder, "game", lambda n: pytest.fail("it was built"))
    with pytest.raises(InputError, match="N in rungs:N is a whole number from 1 to 50, not '51'"):
        load("rungs:51")
    for limits, cause in ((Limits(nodes=41), "has 42 nodes"), (Limits(edges=61), "has 62 edges")):
        with pytest.raises(Denied, match=cause):
            BoundedRuns(Library(tmp_path), limits).subject(RunSpec("rungs:10"))


def test_it_is_framed_with_its_own_counter_and_captions():
    scene, frames = frames_of(Runs(), "rungs:2")
    assert (scene.family, scene.bits, scene.nodes[3].role) == ("rungs", 2, "m_0")
    assert [(frame.counter.bits, frame.caption.text, frame.appendix) for frame in frames] == [
        ("00", "b_0 flips.", None),
        ("01", "b_1 flips.", None),
        ("10", "b_0 flips.", None),
        ("11", "No edge improves. The counter ends at 11 = 3, and player 1 wins from every node.", None),
    ]


def test_it_has_a_timeline(cursor_on):
    *_, timeline = look_ahead(cursor_on(game="rungs:3", policy="bland"))
    assert timeline.waveform == ["00001111", "00110011", "01010101"]


def test_it_is_charted():
    points = growth([Series("bland", family="rungs")], 5, workers=0)
    assert [point.iterations.mean for point in points if point] == [2, 4, 8, 16, 32]
    with pytest.raises(InputError, match="from 1 to 50"):
        growth([Series(family="rungs")], 51, workers=0)


def test_its_long_run_is_forecast_with_no_word_of_a_jump():
    refusal = CliRunner().invoke(solve, ["rungs:50", "--policy", "bland"]).exception
    assert f"about {2**50:,} iterations" in str(refusal)
    assert str(refusal).endswith("too long to wait for. --force starts all the same.")


def test_an_edited_copy_is_saved_and_reopens_as_itself(tmp_path):
    text = write_game(edited_copy(), "json")
    assert (json.loads(text)["version"], json.loads(text)["family"]) == (2, "rungs")
    key = Library(tmp_path).save(read_game(text.encode()), "me").key
    scene, frames = frames_of(Runs(Library(tmp_path)), SAVED + key)
    assert (scene.family, scene.bits, len(scene.nodes)) == ("rungs", 3, 15)
    assert [int(frame.counter.bits, 2) for frame in frames] == list(range(8))


@pytest.mark.parametrize(("named", "found"), [("rungs",) * 2, ("friedmann",) * 2, ("unheard-of", None)])
def test_only_the_family_that_a_file_names_is_asked_about_its_roles(named, found):
    subject = make_subject(replace(edited_copy(), family=named), RunSpec())
    assert drawn_subgraph(subject).scene().family == found
