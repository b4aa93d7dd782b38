import contextlib
from dataclasses import replace
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from parityscope.formats import (
    Document,
    FormatError,
    is_solution,
    read_solution,
    writable_formats,
    write_game,
    write_solution,
)
from parityscope.formats.pgsolver import scanner
from parityscope.formats.portable import as_max_parity
from parityscope.games.game import Game, Solution
from tests.formats.helpers import CLEAN, content, read

NUMBERS = st.integers(0, 12) | st.sampled_from([2**53, 10**18 - 1, 10**18, 2**63 - 1, 2**63, 10**30 + 1])
PIECES = [*"\"\\;,#%&e '\n\t\0\xa0“”<>{}[]=-/01", "//", "/*", "*/", "->", " 1 1 0 ", "&amp;", "\\N", "parity"]
TEXTS = st.text() | st.lists(st.sampled_from(PIECES)).map("".join)
COORDINATES = st.floats(allow_nan=False, allow_infinity=False)


@st.composite
def documents(draw):
    ids = draw(st.lists(NUMBERS, min_size=1, max_size=6, unique=True))
    some_id = st.sampled_from(ids)
    rows = [
        (node, draw(NUMBERS), draw(st.integers(0, 1)), draw(st.lists(some_id, max_size=4)), draw(TEXTS))
        for node in ids
    ]
    game = Game.from_nodes(
        rows, start=draw(st.none() | some_id), parity=draw(st.sampled_from(["max", "min"]))
    )
    positions = draw(st.dictionaries(some_id, st.tuples(COORDINATES, COORDINATES)))
    roles, family = draw(st.dictionaries(some_id, TEXTS)), draw(st.sampled_from(["friedmann", "snare"]))
    return Document(game, (), draw(TEXTS), positions, roles, family)


@st.composite
def spoiled_files(draw):
    clean = read(CLEAN)
    texts = [
        *(write_game(clean, format) for format in writable_formats()),
        "paritysol 3;\n0 0 1;1 0;2 1 2;3 0 3;",
    ]
    data = draw(st.sampled_from(texts)).encode()
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(data)))
        piece = draw(st.sampled_from(PIECES).map(str.encode) | st.binary(max_size=3))
        data = data[:at] + piece + data[at + draw(st.integers(0, 4)) :]
    return data


@pytest.mark.parametrize("format", writable_formats())
@settings(max_examples=150)
@given(documents())
def test_write_then_read_is_the_identity(format, document):
    again = read(write_game(document, format))
    keeps = writable_formats()[format].keeps
    game = document.game if "parity" in keeps else as_max_parity(document).game
    kept = Document(
        game, **{part: getattr(document, part) for part in keeps if part != "parity"}, family=document.family
    )
    assert content(again.game) == content(game)
    assert replace(again, game=game, notices=()) == kept


@given(documents(), st.randoms(use_true_random=False), st.booleans())
def test_so_it_is_for_solutions(document, rng, renumber):
    game = document.game
    winners = [rng.randrange(2) for _ in game.ids]
    moves = [
        rng.choice([-1, *game.successors(node)]) if game.owners[node] == winner else -1
        for node, winner in enumerate(winners)
    ]
    text = write_solution(
        game, Solution(np.array(winners, np.uint8), np.array(moves, np.int32)), renumber=renumber
    )
    again = read_solution(text.encode(), read(write_game(document, renumber=renumber)).game)
    assert (again.winners.tolist(), again.moves.tolist()) == (winners, moves)


@given(documents())
def test_the_portable_form_keeps_what_decides_plays(document):
    game, portable = document.game, read(write_game(document, renumber=True)).game
    assert portable.ids.tolist() == list(range(game.node_count))
    assert portable.odd.tolist() == game.odd.tolist()
    assert portable.owners.tolist() == game.owners.tolist()
    assert portable.start == game.start
    assert portable.priorities.max() < 2**31
    assert not any('"' in name or "\n" in name for name in portable.names)
    for node in range(game.node_count):
        assert portable.successors(node).tolist() == (game.successors(node).tolist() or [node])
    live = ~game.dead_ends
    assert np.argsort(portable.relevance[live]).tolist() == np.argsort(game.relevance[live]).tolist()


def outcome(data):
    try:
        document = read(data)
    except FormatError as error:
        return vars(error)
    return content(document.game), document.notices


@settings(max_examples=800)
@given(spoiled_files() | st.binary() | TEXTS.map(str.encode))
def test_any_bytes_give_a_game_or_a_located_error_and_the_same_when_compiled(data):
    result = outcome(data)
    if isinstance(result, dict) and result["line"] is None:
        assert any(
            words in result["cause"] for words in ("no nodes", "this file is", "file is damaged", "cut off")
        )
    elif isinstance(result, dict):
        assert 1 <= result["excerpt_column"] <= len(result["excerpt"]) + 1
    with patch.object(scanner, "INTERPRETED_BYTES", -1):
        assert outcome(data) == result
    is_solution(data)
    with contextlib.suppress(FormatError):
        read_solution(data, read(CLEAN).game)
