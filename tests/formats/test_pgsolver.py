import json

import pytest

from parityscope.formats import Document, read_game, write_game
from parityscope.formats.pgsolver import rows
from parityscope.games.game import Game, InputError
from tests.formats.helpers import CLEAN, CLEAN_NODES, DIALECTS, assert_refused, nodes_of, read, refusal

pytestmark = pytest.mark.usefixtures("either_scanner")

EXPECTED = json.loads((DIALECTS / "expected.json").read_text(encoding="utf-8"))
CAUSES = {
    "bad-owner.gm": "owner 3 is neither 0 nor 1",
    "undefined-successor.pg": "node 7 is never defined",
    "negative-priority.txt": "priorities are natural numbers",
    "several-priorities.txt": "generalized parity game",
    "unclosed-name.pg": "no closing quote",
    "a-solution.pg": "a solution, not a game",
    "automaton.ehoa": "does not say who controls what",
    "empty.pg": "no nodes",
}
OTHER_GAMES = {
    "sparse-from-one.pg": [(1, 2, 0, [5, 40]), (5, 1, 1, [1]), (40, 3, 1, [40, 900]), (900, 4, 0, [900, 1])],
    "node-defined-twice.pg": [(0, 2, 0, [1, 2]), (1, 6, 0, [3]), (2, 3, 1, [2, 3]), (3, 4, 0, [3, 0])],
    "one-node.pg": [(0, 0, 1, [0])],
    "dead-ends.pg": [(0, 1, 0, [1, 2]), (1, 0, 1, []), (2, 2, 0, []), (3, 2, 1, [1, 2])],
}


@pytest.mark.parametrize("name", EXPECTED)
def test_dialect(name):
    data, expected = (DIALECTS / name).read_bytes(), EXPECTED[name]
    if "refused" in expected:
        error = refusal(data)
        assert CAUSES[name] in error.cause
        assert error.line == expected["refused"].get("line")
        return
    document = read(data)
    game = document.game
    assert [node[:4] for node in game.nodes()] == OTHER_GAMES.get(name, [node[:4] for node in CLEAN_NODES])
    assert game.start == expected.get("start")
    for node, node_name in expected.get("names", {}).items():
        assert game.name(game.index(int(node))) == node_name
    if "notice" in expected:
        assert expected["notice"] in document.notices[0]


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        CLEAN.replace("parity 3", "parity 4"),
        CLEAN.replace("parity 3", "PARITY 003"),
        CLEAN.replace("parity 3", "Parity: 3"),
        CLEAN.replace("parity 3;", "parity\n3;"),
        CLEAN.replace("parity 3;", "parity 3\n;"),
        CLEAN.replace("parity 3;", "parity;"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\r\r\n"),
        CLEAN.replace("\n", ""),
        CLEAN.replace(" ", "\t"),
        CLEAN.replace(" ", "\xa0"),
        CLEAN.replace(" ", "\n"),
        CLEAN.replace(" ", "\u2009"),
        CLEAN.replace(",", ",\n   "),
        CLEAN.replace(",", " /* 5, */ , # 6\n"),
        CLEAN.replace(";", ";;"),
        CLEAN.replace(";", '; % say "this";'),
        CLEAN.replace("\n2", "\n\ufeff\u200b002"),
        CLEAN + "\x1a",
        f"```text\n{CLEAN}```\n",
        f"/* parity 9;\n0 0 0 0; */ {CLEAN}",
    ],
)
def test_spellings_that_need_no_notice(text):
    assert nodes_of(text) == CLEAN_NODES
    assert read(text).notices == ()


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        (CLEAN.replace(' "', " “").replace('";', "”;"), "curly or single quotes"),
        (CLEAN.replace(' "', " „").replace('";', "“;"), "curly or single quotes"),
        (CLEAN.replace('";\n', "”; "), "curly or single quotes"),
        (CLEAN.replace('"', "'"), "curly or single quotes"),
        (CLEAN.replace("1,2", "1,2,"), "comma after the last successor"),
        (CLEAN.replace("1,2", "1,1,2,1"), "node 0 has a repeated successor"),
        (CLEAN.replace('"ask";', '"ask" // no end'), "missing ';' was supplied in the node on line 3"),
        (CLEAN + '1 1 1 0 "ask";', "node 1 is defined twice"),
        ("Exercise 3, a game;\nby me\n\n" + CLEAN, "lines 1 to 2 were taken for a title"),
        ("2024 exam\n" + CLEAN, "line 1 was taken for a title"),
        (CLEAN.replace("parity 3;", "Parity game 3"), "line 1 was taken for a title"),
        (CLEAN.replace("parity 3", "parity " + "9" * 9000), "may be cut off"),
    ],
)
def test_what_is_forgiven_is_noticed(text, notice):
    assert nodes_of(text) == CLEAN_NODES
    (only_notice,) = read(text).notices
    assert notice in only_notice


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (r'0 0 0 0 "say \"go\"; stop";', [r"say \"go\"; stop"]),
        (r'0 0 0 0 "a\"; 2 b";', [r"a\"; 2 b"]),
        (r'0 0 0 0 "a\"; 1 0 0 0 "b\"; # "c";', ["a\\", "b\\"]),
    ],
)
def test_a_quote_after_a_backslash_ends_a_name_only_where_the_node_can_end(text, names):
    assert list(read(text).game.names) == names


def test_the_last_definition_counts_and_earlier_ones_leave_no_trace():
    document = read('1 5 0 9 "old";\n0 2 0 1;\n1 4 0 0;\n1 3 1 1;')
    assert list(document.game.nodes()) == [(0, 2, 0, [1], ""), (1, 3, 1, [1], "")]
    assert document.notices == ("node 1 is defined more than once, and the last definition counts",)


def test_many_rows_are_scanned_in_pieces(monkeypatch):
    monkeypatch.setattr(rows, "_ROWS_A_SCAN", 1)
    assert nodes_of(CLEAN) == CLEAN_NODES
    assert "more than 3 nodes" in refusal(CLEAN, nodes=3).cause


def test_a_title_line_becomes_the_title():
    assert read("Exam 2024/25\n" + CLEAN).title == "Exam 2024-25"


def test_a_dead_end_without_a_semicolon_does_not_take_the_next_id_for_a_successor():
    assert nodes_of("0 1 1\n1 2 0 0\n") == [(0, 1, 1, [], ""), (1, 2, 0, [0], "")]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("0 1 0 0 ▸1;", "expected ',' or ';' before '1'"),
        ("0 1 0 0 ▸idle;", "a name goes in double quotes"),
        ("0 1 0 0,▸,0;", "expected the successor"),
        ("0 1 0 0,▸\n1 1 0 0;", "the successor is missing"),
        ("0 1 0 0,▸", "cut off"),
        ("0 1▸\n1 0 0 0;", "the owner is missing"),
        ("0 1▸;", "the owner is missing"),
        ("0 ▸x 0 0;", "expected the priority"),
        ("0 1▸.5 0 0;", "no decimal point"),
        ("▸-1 1 0 0;", "ids are natural numbers"),
        ("0 1 0 ▸-1;", "ids are natural numbers"),
        ("0 1 ▸-1 0;", "players are 0 and 1"),
        ("0 1 ▸" + "7" * 30 + " 0;", "neither 0 nor 1"),
        ("0 ▸" + "7" * 4001 + " 0 0;", "at most 4,000 digits"),
        ('0 1 0 0 "é"; 1 1 0 0, /* 8 */ ▸8;', "node 8 is never defined"),
        ('0 1 0 0 "a▸; 1 1 0 0 "b";', "runs into the next node"),
        ('0 1 0 0 "a▸" 1 1 0 0 "b";', "runs into the next node"),
        ('0 1 0 0 e▸"\\x";', "JSON string"),
        ("0 1 0 0;\n▸/* 1 1 0 0;", "never closed"),
        ("start ▸5;\n0 1 0 0;", "the start node 5 is never defined"),
        ("start 0;\n▸init 0;\n0 1 0 0;", "one start node"),
        (CLEAN + "▸" + CLEAN, "two files were joined"),
        ("▸generalized-parity 0 2;\n0 1,2 0 0;", "generalized parity game"),
        ("▸O 1 0 1;\n1 1 0 1;", "expected a line such as"),
        ("0 1 0 0;\n▸the end", "expected a line such as"),
        ("▸Dear reader,\nthis is no game.", "expected a line such as"),
    ],
)
def test_refusals_are_located(text, words):
    assert_refused(text, words)


@pytest.mark.parametrize("text", [CLEAN, "parity 12;\n0 1 0 0,1;\n1 2 1 0,1;\n12 3 1 1,12;\n"])
def test_a_file_cut_anywhere_is_refused_or_noticed(text):
    for length in range(len(text) - 1):
        try:
            notices = read(text[:length]).notices
        except InputError:
            continue
        assert any("cut off" in notice for notice in notices), text[:length]


def test_numbers_beyond_int64_keep_their_value_and_order():
    huge, large = 10**40, 2**63 - 1
    document = read(f"start {huge};\n{huge} {huge + 1} 0 {large},5;\n{large} 1 1 00{huge};\n5 {large} 0 5;")
    assert [node[:4] for node in document.game.nodes()] == [
        (5, large, 0, [5]),
        (large, 1, 1, [huge]),
        (huge, huge + 1, 0, [large, 5]),
    ]
    assert document.game.start == 2


def test_writing():
    game = Game.from_nodes([(9, 1, 1, []), (4, 2, 0, [9, 4], 'a\\b "c"'), (5, 0, 0, [5], 'x";\n')], start=9)
    assert write_game(Document(game)) == (
        'parity 9;\nstart 9;\n4 2 0 9,4 "a\\b "c"";\n5 0 0 5 e"x\\";\\n";\n9 1 1;\n'
    )
    with pytest.raises(InputError, match="pgsolver, dot, json"):
        write_game(read_game(CLEAN.encode()), "hoa")
