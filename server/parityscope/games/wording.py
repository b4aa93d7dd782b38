"""Names and lists as they stand in a sentence."""

import re
from collections.abc import Sequence

from parityscope.games.game import Game

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_INDEXED_NAME = re.compile(r"(\w+?)_([0-9]+)")
_LONGEST_LABEL = 18


def subscript(number: int | str) -> str:
    return str(number).translate(_SUBSCRIPTS)


def typeset(name: str) -> str:
    """
    >>> typeset("b_12"), typeset("o_e")
    ('b₁₂', 'o_e')
    """
    match = _INDEXED_NAME.fullmatch(name)
    return match[1] + subscript(match[2]) if match else name


def shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"


def mention(game: Game, node: int) -> str:
    """What a sentence calls a node."""
    label = shortened(game.label(node))
    return typeset(label) if game.name(node) else f"node {label}"


def listing(items: Sequence[str]) -> str:
    """
    >>> listing(["a"]), listing(["a", "b", "c"])
    ('a', 'a, b and c')
    """
    return items[0] if len(items) == 1 else f"{', '.join(items[:-1])} and {items[-1]}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"
