"""Names and lists as they stand in a sentence."""

import re
from collections.abc import Mapping, Sequence
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from parityscope.games.game import Game

_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
#: A symbol with an index: v1, v_1, v_{1}, v_{0,1} or EL_1. The page's ``asSymbol`` reads the same.
_INDEXED_NAME = re.compile(
    r"([A-Z]{2}(?=_[0-9{])|[A-Za-z])"
    r"(?:([0-9]{1,3})|_([A-Za-z0-9]{1,3})|_\{([A-Za-z0-9]{1,3}|[0-9]{1,2}(?:,[0-9]{1,2}){1,2})\})"
)
#: Such a name could be taken for an id or a priority.
_NUMBER = re.compile(r"[#0-9 ]*")
_LONGEST_LABEL = 18
_name_hashes: WeakKeyDictionary[Game, NDArray[np.int64]] = WeakKeyDictionary()


def subscript(number: int | str) -> str:
    return str(number).translate(_SUBSCRIPTS)


def _spellings(name: str) -> list[str]:
    """The names that are set as this one is, the plainest first."""
    match = _INDEXED_NAME.fullmatch(name)
    if not match:
        return [name]
    letter, index = match[1], match[2] or match[3] or match[4]
    if "," in index:
        return [name]
    bare = [letter + index] if index.isdigit() and len(letter) == 1 else []
    return [f"{letter}_{index}", f"{letter}_{{{index}}}", *bare]


def typeset(name: str) -> str:
    """
    >>> [typeset(name) for name in ("v1", "v_2", "q_{10}", "u_{0,1}", "o_{e}", "state_3", "q'")]
    ['v₁', 'v₂', 'q₁₀', 'u₀,₁', 'o_e', 'state_3', 'q′']
    >>> typeset("EL_1"), typeset("EL1")
    ('EL₁', 'EL1')
    """
    if re.fullmatch("[A-Za-z]'", name):
        return name[0] + "′"
    plain = _spellings(name)[0]
    letter, _, index = plain.partition("_")
    index = index.strip("{}")
    is_numbered = _INDEXED_NAME.fullmatch(plain) and index.replace(",", "").isdigit()
    return letter + subscript(index) if is_numbered else plain


def shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_LABEL else text[: _LONGEST_LABEL - 1] + "…"


def _bearers(game: Game, name: str) -> int:
    """How many nodes have this name, in any spelling. Sorted hashes take little room in a big game."""
    if (hashes := _name_hashes.get(game)) is None:
        hashes = _name_hashes[game] = np.sort(np.fromiter(map(hash, game.names), np.int64, len(game.names)))
    wanted = [hash(spelling) for spelling in _spellings(name)]
    return int((hashes.searchsorted(wanted, "right") - hashes.searchsorted(wanted)).sum())


def label(game: Game, node: int, roles: Mapping[int, str] | None = None) -> str:
    """What to call a node, and no other: its name, or failing that its role in a family, or its id.

    A name will not do if it is long, a number, or another node's too.

    >>> names = ["idle", "156", "v1", "v_1", ""]
    >>> game = Game.from_nodes([(node, 0, 0, [0], name) for node, name in enumerate(names)])
    >>> [label(game, node, {4: "b_2"}) for node in range(5)]
    ['idle', '#1', '#2', '#3', 'b_2']
    """
    name, role = game.name(node), roles.get(node) if roles else None
    is_number = _NUMBER.fullmatch(name)
    if role and (is_number or re.sub(r"[\W_]", "", name) == re.sub(r"[\W_]", "", role)):
        return role
    if is_number or len(name) > _LONGEST_LABEL or _bearers(game, name) > 1:
        return f"#{game.ids[node]}"
    return name


def mention(game: Game, node: int, roles: Mapping[int, str] | None = None) -> str:
    """A node's label in a sentence."""
    return typeset(shortened(label(game, node, roles)))


def listing(items: Sequence[str]) -> str:
    """
    >>> listing(["a"]), listing(["a", "b", "c"])
    ('a', 'a, b and c')
    """
    return items[0] if len(items) == 1 else f"{', '.join(items[:-1])} and {items[-1]}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"
