import gzip

import pytest

from parityscope.formats import FormatError, is_solution, read_solution, write_solution
from tests.formats.helpers import CLEAN, read, refusal

GAME = read("1 2 0 5,40; 5 1 1 1; 40 3 1 40,900; 900 4 0 900,1;").game
TEXT = "paritysol 900;\n1 0 5;\n5 0;\n40 1 40;\n900 0 900;\n"


@pytest.mark.usefixtures("either_scanner")
@pytest.mark.parametrize(
    "text",
    [
        TEXT,
        TEXT.replace(";", ""),
        TEXT.replace("paritysol 900;", ""),
        TEXT.replace("5 0;", "5 0 1;"),
        "Solved!\nParitySol 4; 900 0 900; 40 1 40; 5 0; 1 0 5; 5 0; # again",
    ],
)
def test_read_then_write(text):
    solution = read_solution(text.encode(), GAME)
    assert (solution.winners.tolist(), solution.moves.tolist()) == ([0, 0, 1, 0], [1, -1, 2, 3])
    assert write_solution(GAME, solution) == TEXT
    assert write_solution(GAME, solution, renumber=True) == "paritysol 3;\n0 0 1;\n1 0;\n2 1 2;\n3 0 3;\n"


PRINTED = """Solver 4

Player 0 wins from nodes:
  {900, 5, 1}
with strategy
  [1->5,900->900]

Player 1 wins from nodes:
  {40}
with strategy
  [40->40]
"""
RESULT = (
    '{"winners": {"1": 0, "5": 0, "40": 1, "900": 0}, "strategy": {"1": 5, "5": 1, "40": 40, "900": 900}}'
)


@pytest.mark.parametrize(
    "text",
    [
        PRINTED,
        PRINTED.replace("\n", "\r\n").replace(",", ",\n") + "Statistics: 5 calls",
        PRINTED.replace("[40->40]", "[ 5 -> 1, 40 -> 40 ]").replace("[1", "[5->-1,1"),
        RESULT,
        "// mine\n" + RESULT.replace('"40": 1,', '"40": "1",').replace(": 900", ": 900.0"),
        RESULT.replace("{", '{"parity": "max",\n', 1).replace(": 5,", ': "5",'),
    ],
)
def test_other_forms(text):
    assert is_solution(text.encode())
    assert write_solution(GAME, read_solution(text.encode(), GAME)) == TEXT
    assert "a solution, not a game" in refusal(text).cause


def test_a_player_may_win_nothing():
    text = "Player 0 wins from nodes: {} with strategy [] Player 1 wins from nodes: {0} with strategy []"
    assert read_solution(text.encode(), read("0 1 0 0;").game).winners.tolist() == [1]


def test_a_game_that_quotes_its_solution_is_a_game():
    assert not is_solution(f"/* {PRINTED} */ {CLEAN}".encode())


def test_wrong_and_missing_moves_are_left_for_the_verifier():
    text = TEXT.replace("1 0 5", "1 0 900").replace("40 1 40", "40 1")
    assert read_solution(text.encode(), GAME).moves.tolist() == [3, -1, -1, 3]


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (CLEAN, 1, "a game, not a solution"),
        ("paritysol 0;", None, "no nodes"),
        (TEXT.replace("5 0;", "5 2;"), 3, "winner 2 is neither 0 nor 1"),
        (TEXT.replace("5 0;", "6 0;"), 3, "the game has no node 6"),
        (TEXT.replace("1 0 5", "1 0 7"), 2, "the game has no node 7"),
        (TEXT.replace("1 0 5", "1 0 5,40"), 2, "at most one move"),
        (TEXT.replace("5 0;\n", ""), 4, "without a winner for node 5"),
        (TEXT + "5 1 1;", 6, "also listed on line 3, differently"),
        (PRINTED.replace("{40}", "{40, 5}"), 9, "node 5 is also listed on line 4"),
        (PRINTED.replace("1->5", "1->7"), 6, "the game has no node 7"),
        (PRINTED.replace("1->5", "1->5,1->40"), 6, "node 1 has two moves"),
        (PRINTED.replace("with strategy", ""), 4, "not followed by 'with strategy"),
        (PRINTED[:-3], 11, "cut off"),
        (PRINTED * 2, 14, "a second solution"),
        (RESULT.replace('"40": 40', '"40": 41'), 1, "the game has no node 41"),
        (RESULT.replace('"40": 1', '"40": 2'), None, "0 or 1"),
        (RESULT.replace('"40": 1,', ""), None, "a move for node 40, but no winner"),
    ],
)
def test_refusals(text, line, words):
    with pytest.raises(FormatError, match=words) as caught:
        read_solution(text.encode(), GAME)
    assert caught.value.line == line


def test_a_solution_is_told_by_its_beginning():
    packed = gzip.compress((TEXT * 50_000).encode("utf-16"))
    for data in (TEXT.encode(), b"# mine\nA title\nPARITYSOL 1\n", packed, packed[:-100]):
        assert is_solution(data)
    for data in (b"", CLEAN.encode(), b'0 0 0 0 "paritysol 1;";', b"\x1f\x8b" + bytes(50), b"\xff\xfe\x00"):
        assert not is_solution(data)
