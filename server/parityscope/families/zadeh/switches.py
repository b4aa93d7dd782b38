"""The seven classes of switches, in the order of the tie-break, and the state that they are judged by."""

from enum import IntEnum
from functools import cache, cached_property
from typing import NamedTuple

from parityscope.families.family import Roles
from parityscope.games.game import Indices


class Kind(IntEnum):
    #: At an escape whose petal is closed, so that no play passes it.
    HIDDEN_ESCAPE = 1
    OPENING = 2
    SPINE = 3
    ESCAPE = 4
    CLOSING = 5
    EXIT = 6
    ENTRY = 7
    #: Only an edited copy has these.
    OTHER = 8


class Switch(NamedTuple):
    kind: Kind
    #: The digits of the node's level, copy and petal, as far as it has them.
    place: str
    #: The role that it switches to.
    target: str


class Position:
    """A strategy in the family's terms. A petal is given by the three digits of its place."""

    def __init__(self, roles: Roles, moves: Indices) -> None:
        self._roles, self._moves = roles, moves
        self._petals = roles.counter.parts(moves) if roles.counter else ""

    def is_closed(self, petal: str) -> bool:
        return self._petals[4 * int(petal[0]) + int(petal[1:], 2)] == "1"

    def is_sibling_closed(self, petal: str) -> bool:
        return self.is_closed(petal[:2] + "10"[int(petal[2])])

    @cached_property
    def digits(self) -> list[int]:
        """The counter's by level, and a 0 above the top."""
        digits = [0]
        for level in reversed(range(self._roles.n)):
            digits.insert(0, int(self._petals.startswith("11", 4 * level + 2 * digits[0])))
        return digits

    def classify(self, node: int, successor: int) -> Switch:
        target = self._roles.first_from(self._moves, successor) or ""
        switch = _between(self._roles.by_node.get(node, ""), target)
        if switch.kind is Kind.ESCAPE and self.is_closed(switch.place):
            return Switch(Kind.HIDDEN_ESCAPE, switch.place, target)
        return switch


@cache
def _between(source: str, target: str) -> Switch:
    letter, _, place = source.partition("_")
    if letter == "d":
        kind = {f"F_{place[:2]}": Kind.CLOSING, f"e_{place}": Kind.OPENING}.get(target, Kind.OTHER)
    else:
        kind = {"b": Kind.SPINE, "e": Kind.ESCAPE, "s": Kind.EXIT, "g": Kind.ENTRY}.get(letter, Kind.OTHER)
    return Switch(kind, place, target)
