"""DOT is read as it is drawn, whoever wrote it, and at a bounded cost."""

import pytest

from parityscope.formats import write_game
from parityscope.formats.parity import SAYS_MIN
from parityscope.pausing import hosted
from tests.formats.helpers import assert_refused, content, nodes_of, read, refusal

HEAD = "digraph { node [player=0, priority=1]; 0; 1; 2; "


def moves(document):
    return {(node.id, successor) for node in document.game.nodes() for successor in node.successors}


def told(document, words):
    return any(words in notice for notice in document.notices)


@pytest.mark.parametrize(
    ("statements", "expected", "notice"),
    [
        ("0 -> 1 [dir=both];", {(0, 1), (1, 0)}, "two moves"),
        ("0 -> 1 -> 2 [dir=back]", {(1, 0), (2, 1)}, "2 edges that point back"),
        ("0 -> 1 [dir=none]; 1 -> 2;", {(1, 2)}, "no arrowhead"),
        ("0 -> 1 [arrowhead=none];", set(), "no arrowhead"),
        ("0 -> 1 [dir=both, arrowhead=none];", {(1, 0)}, "points back"),
        ("edge [dir=back]; 0 -> 1; 1 -> 2 [dir=forward];", {(1, 0), (1, 2)}, "points back"),
        ('edge [dir=back]; 0 -> 1; 1 -> 2 [dir=""];', {(1, 0), (1, 2)}, "points back"),
        ("{ edge [style=invis]; { 0 -> 1; } } 1 -> 2;", {(1, 2)}, "an invisible edge"),
        ("0 -> {1 -> 2} [dir=back]", {(1, 0), (2, 0), (1, 2)}, "point back"),
        ('0 -> 1 [style="bold,invis"]; 0 -> 2 [color=transparent];', set(), "2 invisible edges"),
        ("0 -> 1; 0 -> 1 [style=invis];", {(0, 1)}, "invisible"),
        ("1 [style=invis]; 0 -> 1 -> 2 -> 0", {(2, 0)}, "an invisible node"),
        ("0 -> 1 [label=3];", {(0, 1)}, "label was ignored"),
        ("0 -> 1 [lhead=cluster_a];", {(0, 1)}, "cluster"),
    ],
)
def test_the_moves_are_the_arrowheads_that_show(statements, expected, notice):
    document = read(HEAD + statements + " }")
    assert moves(document) == expected
    assert told(document, notice)


def test_an_invisible_cluster_hides_only_its_frame():
    assert moves(read(HEAD + "subgraph cluster_a { style=invis; 0 -> 1 } }")) == {(0, 1)}


def test_a_strict_graph_amends_an_edge():
    text = "0 -> 1; 1 -> 2; 0 -> 1 [style=invis]; edge [dir=back]; 1 -> 2; }"
    assert moves(read("strict " + HEAD + text)) == {(1, 2)}


@pytest.mark.parametrize("look", ["style=invis", "shape=point", 'shape=none, label=""'])
def test_an_arrow_from_nowhere_marks_the_start(look):
    game = read(f"digraph {{ i [{look}]; node [player=0, priority=1]; i -> 7; 5 -> 7 -> 5 }}").game
    assert (game.ids.tolist(), game.start) == ([5, 7], 1)


def test_priorities_on_edges_get_nodes():
    document = read(HEAD + "edge [priority=4]; 0 -> 2; 1 -> 2; 2 -> 0 [priority=0, dir=both]; }")
    assert [node[:4] for node in document.game.nodes()] == [
        *[(0, 1, 0, [3, 5]), (1, 1, 0, [3]), (2, 1, 0, [4])],
        *[(3, 4, 0, [2]), (4, 0, 0, [0]), (5, 0, 0, [2])],
    ]
    assert told(document, "3 nodes were added")
    assert "more than 3 nodes" in refusal(HEAD + "0 -> 1 [priority=2] }", nodes=3).cause


@pytest.mark.parametrize(("parity", "neutral"), [("max", 0), ("min", 5)])
def test_a_node_may_leave_its_priority_to_its_edges(parity, neutral):
    text = f"digraph {{ parity={parity}; node [player=0]; ▸0 -> 1 [priority=2]; 1 -> 0 [priority=5];"
    assert read(text.replace("▸", "") + "}").game.priorities.tolist() == [neutral, neutral, 2, 5]
    assert_refused(text + "0 -> 0 }", "node 0 has no 'priority'")


@pytest.mark.parametrize(
    "beginning",
    [
        "digraph min_parity {",
        "// a min-parity game\ndigraph {",
        "digraph { 0 [color=red]; /* min parity */ 0 [color=red];",
        'digraph { label="Sheet 3 (min-parity)"',
        'digraph { graph [title="Min parity"]',
        "digraph { subgraph cluster_min_parity {}",
        'digraph { { label="the lowest priority wins" }',
        "digraph { { { graph [parity=min] } }",
        'digraph { key [shape=note, label="min-parity"]',
    ],
)
def test_min_parity_is_obeyed_wherever_it_is_said(beginning):
    text = beginning + " 0 [player=0, priority=1]; 0 -> 0; "
    document = read(text + "}")
    assert (document.game.parity, SAYS_MIN in document.notices) == ("min", True)
    assert read(text + "parity=max }").game.parity == "max"


def test_a_name_does_not_state_the_parity():
    assert read(HEAD + '0 [label="min-parity"] }').game.parity == "max"


def test_oink_and_pgsolver():
    oink = 'digraph G {\n0 [ shape="diamond", label="2"];\n0 -> 1;\n1 [ shape="box", label="3"];\n1 -> 0;\n}'
    assert nodes_of(oink) == [(0, 2, 0, [1], ""), (1, 3, 1, [0], "")]
    solved = read(
        """digraph G {
        N3 [ shape="diamond", label="a: b: 2", color="green" ];
        N3 -> N9 [ color="green" ];
        N9 [ shape="box", label="4", color="red" ];
        N9 -> N3 [ color="black" ];
        }"""
    )
    assert list(solved.game.nodes()) == [(3, 2, 0, [9], "a: b"), (9, 4, 1, [3], "")]
    assert solved.notices == ()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("digraph { 0 [shape=box, label=1]; ▸1 [shape=circle, label=2]; }", "as diamonds"),
        ("digraph { ▸0 [shape=box, label=idle]; }", "no 'priority'"),
        ("digraph { 0 [player=1, priority=1]; ▸1 [shape=box, label=2]; }", "no 'player'"),
        (HEAD + "0 -> 1; 0 -> 2 [dir=▸up]; }", "dir is"),
        (HEAD + "0 -> 2 [priority=▸high]; }", "natural numbers"),
        (HEAD + "{ parity=min } { parity=▸max } }", "another max-parity"),
    ],
)
def test_refusals_are_located(text, words):
    assert_refused(text, words)


def test_plain_statements_mean_what_they_mean_token_by_token():
    statements = ['a [name="x\\"&amp;\\n" Owner=odd]', '"a" -> b', "nodes -> a [dir=both,priority=3]", "b"]
    plain, commented = (read(HEAD + end.join([*statements, "}"])) for end in (";\n", "/**/;"))
    assert content(plain.game) == content(commented.game)
    assert plain.game.name(3) == 'x"&\n'
    assert content(read(write_game(plain, "dot")).game) == content(plain.game)


@pytest.mark.parametrize(
    "statements",
    [
        ";" * 9000,
        "{}" * 9000,
        "0;" * 9000,
        ("{" * 49 + " ".join(map(str, range(99))) + "}" * 49) * 9,
        "0 -> 1;" * 9000,
        "0" + " -> 0" * 9000,
        "0 [" + "a=b " * 9000 + "]",
        "0 " + "[]" * 9000,
        '0 [a=""' + '+""' * 9000 + "]",
        "0 [a=<" + "<>" * 9000 + ">]",
        '0 [a="' + "&#1;" * 9000 + '"]',
        f"0 [priority={'9' * 4000}]" * 99,
    ],
    ids=lambda statements: statements[:12],
)
def test_what_adds_nothing_to_the_game_is_bounded(statements):
    assert "filler" in refusal(HEAD + statements + "}", filler=1000).cause


def test_products_of_groups_are_bounded():
    group = "{" + " ".join(map(str, range(600))) + "}"
    assert_refused(f"{HEAD}{group} -> ▸{group} }}", "between groups")


def test_a_long_default_counts_for_each_node():
    nodes = " ".join(map(str, range(3, 99))) + "}"
    assert "digits" in refusal(f"{HEAD}node [priority={'9' * 4000}] {nodes}", digits=99_000).cause
    assert "limit" in refusal(f"{HEAD}node [name={'n' * 4000}] {nodes}", bytes=99_000).cause


def test_a_long_file_earns_its_steps_and_pauses():
    pauses = []
    with hosted(lambda: pauses.append(1)):
        document = read(HEAD + "".join(f"{n} -> {n + 1};\n" for n in range(9000)) + "}", filler=1000)
    assert document.game.node_count == 9001
    assert len(pauses) > 9
