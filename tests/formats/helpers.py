from pathlib import Path

import pytest

from parityscope.formats import FormatError, Limits, read_game

DIALECTS = Path(__file__).parent / "dialects"
CLEAN = (DIALECTS / "clean.pg").read_text()
CLEAN_NODES = [
    (0, 2, 0, [1, 2], "idle"),
    (1, 1, 1, [0], "ask"),
    (2, 3, 1, [2, 3], "stall"),
    (3, 4, 0, [3, 0], "grant"),
]


def read(text, **limits):
    return read_game(text.encode() if isinstance(text, str) else text, Limits(**limits))


def nodes_of(text):
    return list(read(text).game.nodes())


def refusal(text, **limits):
    with pytest.raises(FormatError) as caught:
        read(text, **limits)
    return caught.value


def assert_refused(marked_text, words, **limits):
    """The text is refused for these words, at the place that ▸ marks."""
    above = marked_text[: marked_text.index("▸")].split("\n")
    error = refusal(marked_text.replace("▸", ""), **limits)
    assert words in error.cause
    assert (error.line, error.column) == (len(above), len(above[-1]) + 1)


def content(game):
    return list(game.nodes()), game.start, game.parity
