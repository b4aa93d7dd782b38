import json
import sys

import networkx as nx
import numpy as np
import pytest

from parityscope import Game, InputError, load
from parityscope.formats import read_game
from tests.formats.helpers import content

AWKWARD = Game.from_nodes(
    [(7, 10**30, 0, [10**20, 7, 9], "début"), (9, 0, 1, []), (10**20, 1, 1, [7], "7")], start=9, parity="min"
)


def cycle(labels, kind=nx.DiGraph, **more):
    graph = nx.cycle_graph(labels, kind)
    for priority, label in enumerate(labels):
        graph.nodes[label].update({"player": priority % 2, "priority": priority} | more)
    return graph


@pytest.mark.parametrize("game", [AWKWARD, load("friedmann:2"), load("random:50")])
def test_a_game_comes_back_whole_also_through_the_json_that_networkx_writes(game):
    graph = game.to_networkx()
    assert content(Game.from_networkx(graph)) == content(game)
    assert content(read_game(json.dumps(nx.node_link_data(graph)).encode()).game) == content(game)


def test_any_hashable_nodes_are_numbered_and_become_names():
    game = Game.from_networkx(cycle(["a", (0, 1), frozenset(), -1]), start=(0, 1), parity="min")
    assert (game.ids.tolist(), list(game.names)) == ([0, 1, 2, 3], ["a", "(0, 1)", "frozenset()", "-1"])
    assert (game.start, game.parity) == (1, "min")
    assert Game.from_networkx(cycle([1, "1"])).ids.tolist() == [0, 1]


def test_numpys_numbers_are_numbers():
    game = Game.from_networkx(cycle(list(np.array([8, 3])), priority=np.float64(2), pos="anything"))
    assert list(game.nodes()) == [(3, 2, 1, [8], ""), (8, 2, 0, [3], "")]


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph])
def test_a_graph_and_its_node_link_json_mean_the_same(kind):
    graph = cycle(["a", "b", "c"], kind)
    graph.add_node("d", owner="odd", label="last")
    graph.add_edge("d", "a", priority=5)
    graph.add_edge("a", "b")
    graph.graph["start"] = "b"
    game = Game.from_networkx(graph)
    assert (game.node_count, game.edge_count, game.priorities[-1]) == (5, 5, 5)
    assert content(read_game(json.dumps(nx.node_link_data(graph)).encode()).game) == content(game)


def test_the_reader_takes_networkxs_tuples_and_layouts():
    graph = cycle([(0, 0), (0, 1), (1, 1)])
    nx.set_node_attributes(
        graph, {node: at.tolist() for node, at in nx.circular_layout(graph).items()}, "pos"
    )
    document = read_game(json.dumps(nx.node_link_data(graph)).encode())
    assert (document.game.targets.tolist(), len(document.positions)) == ([1, 2, 0], 3)


@pytest.mark.parametrize(
    ("graph", "options", "cause"),
    [
        ({0: [0]}, {}, "takes a graph of networkx"),
        (nx.DiGraph(), {}, "no nodes"),
        (cycle("ab", nx.Graph), {}, "undirected"),
        (nx.DiGraph([("a", "a")]), {}, "node 'a': .* no \"player\""),
        (cycle("ab", player=2), {}, "node 'a': player 2"),
        (cycle("ab", priority=-1), {}, "node 'a': priorities are natural"),
        (cycle("ab", priority=None), {}, "^node a has no 'priority'"),
        (cycle("ab"), {"start": "z"}, "start node 'z' is not in"),
        (cycle("ab"), {"parity": "odd"}, "parity is 'max' or 'min'"),
    ],
)
def test_refusals(graph, options, cause):
    with pytest.raises(InputError, match=cause):
        Game.from_networkx(graph, **options)


def test_without_networkx_the_error_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "networkx", None)
    with pytest.raises(ImportError, match="pip install networkx"):
        AWKWARD.to_networkx()
