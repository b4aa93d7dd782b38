"""A large file's batches give what the parser gives alone: the same document, or the same refusal."""

import random

import pytest

from parityscope.formats import Document, FormatError, write_game
from parityscope.formats.dot import bulk, scanner
from parityscope.games.random_games import random_game
from tests.formats.helpers import content, read

NODES = ["0", "1", "17", '"17"', "007", "a", '"a"', "N1", "nodes", "_x", '"node"', '"é &amp;"', '"\\""', '""']
NODES += ["N0", "N", "N01", '"N1"', "N1x", '"&#49;"', "2097151", '"2097151"', "2097152", '"2097152"']
FOR_NODES = [
    *("player=1", "Owner=odd", "player=0", "priority=3", 'priority="12"', 'PRIORITY=4 priority="5"'),
    *('name="x\\n\\\\"', 'name=""', 'label="oak: 2"', 'label="\\N"', 'label="&#38;lt;"', 'pos="1,2"'),
    *("shape=box", "shape=Diamond", "colour=red", '"name"=q', 'name="a&#13;b"', 'style=""', 'a="]; 1 -> 0"'),
]
FOR_EDGES = ['color="black"', "style=solid", "label=x", "weight=2", 'dir=""']
#: What is not plain, changes how plain statements read, or is a fault.
ODDITIES = [
    *("node [shape=box];", "NODE [name=n];", "edge [dir=both];", "edge [style=invis];", 'edge [dir=""];'),
    *("{ 0 1; a; } -> 17;", "subgraph s {0 -> a; a -> 1; 1;} -> 0;", "/* min-parity */", "// 0 -> 1;\n"),
    *("0 -> 1 [priority=9];", "1 -> 0 [dir=back];", "0 -> 1 -> a;", "a [style=invis];", "start_node=a;", ";"),
    *("0 [player=2];", "0 -> 1 [dir=up];", '0 [pos=""];', "1 [priority=1.0];", "0 [a=b][name=c];", "0 [];"),
    *('"a" + "b";', '0 [name="a" + "b"];', "0:p -> 1;", "0, 1;", "1a;", "aé;", "-1;", "0 -- 1;", "0 -> ;"),
    *("0 [name=node];", "0 -> Subgraph;", "0 [a];", "0 [a=b,,c=d];", "0 [" + "a=b " * 17 + "];", '"', "}"),
    *(
        "x" * 41 + ";",
        "9" * 41 + ";",
        f'0 [name="{"x" * 199}\\""];',
        "0" + " " * 41 + "-> 1;",
        "0\n[name=z];",
    ),
]


def statement(chance):
    def some(choices):
        return chance.choice([", ", " ", ",", "\n\t"]).join(chance.sample(choices, chance.randint(1, 3)))

    first, second = chance.choices(NODES, k=2)
    forms = [first, f"{first} [{some(FOR_NODES)}]", f"{first}->{second}", f"{first} -> {second}"]
    forms.append(f"{first} -> {second} [ {some(FOR_EDGES)} ]")
    return chance.choice(forms) + chance.choice([";", ";\n  ", "\n", " ; "])


def outcome(text, limits):
    try:
        document = read(text, **limits)
    except FormatError as error:
        return str(error)
    return content(document.game), document.notices, document.title, document.positions


@pytest.fixture
def compare(monkeypatch):
    """Reads a text both ways, in tiny batches, and returns how many bytes these took."""
    taken, batch = [], bulk.Bulk.batch

    def counted(self, start):
        found = batch(self, start)
        taken.append(found.end - start if found else 0)
        return found

    monkeypatch.setattr(bulk.Bulk, "batch", counted)
    tiny = {"_BYTES_A_BATCH": 150, "_BYTES_LEFT_ALONE": 0, "_FEWEST_MENTIONS": 1, "_SLOTS": 16}
    for name, value in (tiny | {"_MOST_LETTERS": scanner.LONGEST + 500}).items():
        monkeypatch.setattr(bulk, name, value)

    def run(text, **limits):
        text += " " * scanner.LONGEST
        taken.clear()
        alone = outcome(text, limits)
        assert not taken
        with monkeypatch.context() as patch:
            patch.setattr(bulk, "SMALLEST_FILE", 0)
            assert outcome(text, limits) == alone, text.rstrip()
        return sum(taken)

    return run


@pytest.mark.parametrize("oddity", ODDITIES)
def test_plain_statements_around_anything_else(compare, oddity):
    chance = random.Random(oddity)
    for limits in ({}, {}, {"nodes": 9}, {"edges": 20}):
        before, after = ("".join(statement(chance) for _ in range(25)) for _ in range(2))
        text = f"digraph {{ node [player=0, priority=1]; {before}{oddity}{after} }}"
        assert compare(text, **limits) or limits


@pytest.mark.parametrize("prefix", ["", "N"])
@pytest.mark.parametrize("last", [9, 2**21 - 1, 2**21, 10**30])
def test_an_id_is_one_node_however_it_is_written(compare, prefix, last):
    text = f"""digraph {{ ~{last} [shape=box, label=5]; ~0 [shape=diamond, label="a: 2"]; "~0" -> ~{last};
        "~{last}" -> "~&#48;"; ~{last}:port -> ~{last}; start_node=~{last} }}""".replace("~", prefix)
    assert compare(text)
    game = read(text).game
    assert list(game.nodes()) == [(0, 2, 0, [last], "a"), (last, 5, 1, [0, last], "")]
    assert game.start == 1


@pytest.mark.parametrize("other", ["N1", "01", "N01", "N"])
def test_what_only_resembles_an_id_is_another_node(compare, other):
    text = f"digraph {{ node [player=0, priority=1]; 1 -> {other}; {other} -> 1; }}"
    assert compare(text)
    assert read(text).game.names == ("1", other)


def test_what_we_write_is_read_in_batches(compare):
    text = write_game(Document(random_game(60, 0), positions={3: (1.5, 2)}), "dot")
    assert compare(text) > 0.9 * len(text)


@pytest.mark.parametrize("prefix", ["", "N"])
def test_a_node_without_a_player_is_found_where_it_first_stands(compare, prefix):
    lines = (f'~{node} [ shape="box", label="n: {node}"];\n~{node} -> ~{node + 1};\n' for node in range(40))
    assert compare(f"digraph G {{\n{''.join(lines).replace('~', prefix)}}}")
