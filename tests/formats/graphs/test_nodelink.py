import json

import pytest

from parityscope.formats import format_of, write_game
from parityscope.formats.document import Limits
from parityscope.formats.parity import SAYS_MIN
from parityscope.formats.source import open_source
from tests.formats.helpers import CLEAN, assert_refused, nodes_of, read, refusal

NODE = '{"id": 0, "player": 0, "priority": 1}'


def graph(ids=(0, 1), ends=None, key="links", **more):
    """Two nodes that lead to each other."""
    first, second = ends or ids
    nodes = [{"id": each, "player": row, "priority": row + 2} for row, each in enumerate(ids)]
    edges = [{"source": first, "target": second}, {"source": second, "target": first}]
    return json.dumps({"nodes": nodes, key: edges, **more}, indent=1)


@pytest.mark.parametrize("key", ["links", "edges"])
def test_networkx(key):
    about = {"name": "Two", "parity": "min", "start_node": 3}
    document = read(graph((7, 3), key=key, directed=True, multigraph=False, graph=about))
    assert list(document.game.nodes()) == [(3, 3, 1, [7], ""), (7, 2, 0, [3], "")]
    assert (document.title, document.game.parity, document.game.start) == ("Two", "min", 0)
    assert document.notices == ()


def test_paritygames_io():
    text = """{"nodes": [{"id": 0, "player": 1, "label": "a}]", "priority": 2}],
        "links": [{"source_id": 0, "target_id": 0}]}"""
    assert nodes_of(text) == [(0, 2, 1, [0], "a}]")]
    assert nodes_of(f'{{"parity_game": {text}, "steps": [{{"node_sets": []}}]}}') == nodes_of(text)


@pytest.mark.parametrize(
    ("ids", "ends", "names"),
    [
        (("a", "b"), None, ("a", "b")),
        (([0, "x"], -1), None, ('[0,"x"]', "-1")),
        ((1, "1"), None, ("1", "1")),
        ((0.5, True), None, ("0.5", "true")),
        (("a", "b"), (0, 1), ("a", "b")),
        (("a", "b"), ({"id": "a", "x": 1}, {"index": 1}), ("a", "b")),
        (("0", "1"), (0, 1), ("", "")),
    ],
)
def test_ids_and_ends_of_any_kind(ids, ends, names):
    assert nodes_of(graph(ids, ends)) == [(0, 2, 0, [1], names[0]), (1, 3, 1, [0], names[1])]


def test_positions():
    def positions(*places):
        nodes = [{"owner": "even", "priority": 0, **place} for place in places]
        return read(json.dumps({"nodes": nodes, "links": []})).positions

    in_pixels = positions({"x": 0, "y": 50}, {"pos": [90, 10]}, {"position": {"x": 1, "y": 2}}, {})
    assert in_pixels == {0: (0, 50), 1: (90, -10), 2: (1, 2)}
    unit = positions(*({"pos": at} for at in ([-1, 1], [1, 1], [1, -1], [0, 0])))
    assert unit == {0: (0, 0), 1: (240, 0), 2: (240, 240), 3: (120, 120)}


def test_min_parity_in_a_name_or_a_comment():
    for text in (graph(graph=[["name", "a min-parity game"]]), "// min-parity\n" + graph()):
        assert (read(text).game.parity, read(text).notices) == ("min", (SAYS_MIN,))


def test_a_priority_on_an_edge():
    text = f'{{"nodes": [{NODE}], "edges": [{{"source": 0, "target": 0, "priority": 4}}]}}'
    assert nodes_of(text) == [(0, 1, 0, [1], ""), (1, 4, 0, [0], "to 0")]


def test_the_last_definition_counts():
    document = read(graph((0, 0)))
    assert list(document.game.nodes()) == [(0, 3, 1, [0], "")]
    assert "last definition" in document.notices[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('{"directed": ▸false, "nodes": [N], "links": []}', "undirected"),
        ('{"nodes": [N, ▸{"id": 1, "priority": 1}], "links": []}', 'no "player"'),
        ('{"nodes": [N, ▸{"id": 1, "player": 1}], "links": []}', "no 'priority'"),
        ('{"nodes": [▸{"player": 2, "priority": 1}], "links": []}', "neither 0 nor 1"),
        ('{"nodes": [▸{"player": 0, "priority": 1.5}], "links": []}', "natural numbers"),
        ('{"nodes": [▸{"player": 0, "priority": 1, "pos": [1]}], "links": []}', "position"),
        ('{"nodes": [N, ▸7], "links": []}', "list of objects"),
        ('{"nodes": [N], "links": [▸{"source": 0, "target": 1}]}', "node 1 is never defined"),
        ('{"nodes": [N], "links": [▸{"from": 0, "to": 0}]}', '"source"'),
        ('{"nodes": [N], "links": [], "parity": ▸"odd"}', "'max' or 'min'"),
        ('{"nodes": [N], "links": [], "graph": ▸{"start": 4}}', "never defined"),
        ('▸{"game": {"nodes": [N], "links": []}}', "at its top"),
        ('{"nodes": [N], "links": [], "size": ▸Infinity}', "write a number or null"),
        ('{"nodes": [N], "links": [▸', "cut off"),
        ('{"nodes": [▸{"a": ' + "[" * 13 + "]" * 13 + '}], "links": []}', "too deep"),
    ],
)
def test_refusals_are_located(text, words):
    assert_refused(text.replace("N", NODE), words)


def test_a_fault_far_into_a_long_list_is_located():
    nodes = "".join(f'{{"id": {n}, "player": 0, "priority": 1}},\n' for n in range(9000))
    assert_refused(f'{{"links": [], "nodes": [{nodes} ▸{{}}]}}', 'no "player"')


def test_limits():
    assert "more than 1 nodes" in refusal(graph(), nodes=1).cause
    assert "more than 1 edges" in refusal(graph(), edges=1).cause
    repeated = ",".join(['{"source": 0, "target": 0}'] * 2000)
    assert "filler" in refusal(f'{{"nodes": [{NODE}], "links": [{repeated}]}}', filler=1000).cause


def test_our_own_json_is_left_to_its_readers():
    own = write_game(read(CLEAN.replace("idle", "links")), "json")
    solved = '{"nodes": 4, "edges": 7, "winners": {"0": 1}, "strategy": {}}'
    for text in (own, own.replace('"nodes"', '"edges": [], "nodes"'), solved):
        assert format_of(open_source(text.encode(), Limits())).name != "node-link"
