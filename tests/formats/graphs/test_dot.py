import pytest

from tests.formats.helpers import assert_refused, nodes_of, read, refusal

DEFAULTS = "digraph { node [player=0 priority=1]; "


def test_a_graph_as_people_write_it():
    document = read(
        """/* a game */ Strict DiGraph "my game" {
        graph [parity=MIN, start_node=b]; title = "Two " + "parts"; rankdir=LR
        node [Player=0, priority="2"]; edge [color=red]
        a [label="ignored", pos="10,20!"];  // the start
        subgraph cluster_odd { title=inner; node [owner=odd]; b; "c d" [priority=5][name=<<i>c</i>>] }
        a:port:n -> b -> "c d" [weight=9, label="x -> y"];
        "c d" -> {a; e}
        e, b -> e
        };"""
    )
    game = document.game
    assert list(game.nodes()) == [
        (0, 2, 0, [1], "a"),
        (1, 2, 1, [2, 3], "b"),
        (2, 5, 1, [0, 3], "<i>c</i>"),
        (3, 2, 0, [3], "e"),
    ]
    assert (game.parity, game.start, document.title) == ("min", 1, "Two parts")
    assert document.positions == {0: (10, -20)}
    assert document.notices == ("the nodes were numbered from 0 in order of appearance",)


def test_numbers_are_ids_and_labels_are_their_names():
    text = DEFAULTS + 'node [label="\\N"]; 40 -> "7" -> 40; 7 [label=début] }'
    assert nodes_of(text) == [(7, 1, 0, [40], "début"), (40, 1, 0, [7], "")]


def test_ids_that_differ_only_by_a_zero_stay_apart():
    assert nodes_of(DEFAULTS + "1 -> 01 -> 1 }") == [(0, 1, 0, [1], "1"), (1, 1, 0, [0], "01")]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("▸graph { a -- b }", "undirected"),
        (DEFAULTS + "a ▸-- b }", "undirected"),
        ("digraph { a [player=0, priority=1]\n a -> ▸b }", "node b has no 'player'"),
        ("digraph { ▸a [player=0] }", "node a has no 'priority'"),
        (DEFAULTS + "a [player=▸2] }", "neither 0 nor 1"),
        (DEFAULTS + "a [priority=▸-1] }", "natural numbers"),
        (DEFAULTS + 'a [pos=▸"1,nan"] }', "position"),
        (DEFAULTS + "a; parity=▸even }", "'max' or 'min'"),
        (DEFAULTS + "a; start_node=▸b }", "never defined"),
        (DEFAULTS + "a -> a;▸", "cut off"),
        (DEFAULTS + 'a [name=▸"x] }', "no closing quote"),
        (DEFAULTS + "a [name=▸<x] }", "no closing '>'"),
        (DEFAULTS + "a ▸/* }", "never closed"),
        (DEFAULTS + "a -> ▸; }", "expected the node"),
        (DEFAULTS + "a } ▸digraph {}", "the end of the file"),
        (DEFAULTS + "subgraph s {a} subgraph ▸s {b} }", "opened before"),
        (DEFAULTS + "{" * 50 + "▸" + "{" * 5000, "nest at most"),
    ],
)
def test_refusals_are_located(text, words):
    assert_refused(text, words)


def test_edges_between_groups_count_towards_the_limit():
    assert_refused(DEFAULTS + "{a b c} -> ▸{a b c} }", "more than 8 edges", edges=8)


def test_too_many_arrows_are_refused_before_parsing():
    edges = '0 -> 0 [label="->"] // ->\n' * 2500
    assert_refused("digraph { ? " + edges + "0 ▸-> 0 }", "more than 2,500 edges", edges=2500)


def test_an_empty_graph():
    assert "no nodes" in refusal("digraph {}").cause
