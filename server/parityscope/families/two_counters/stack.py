"""Zielonka's stack in the game's terms: each call goes by the role of its top node."""

import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from parityscope.algorithms.zielonka import Zielonka
from parityscope.families.family import Roles

_ROLE = re.compile(r"([EO])([A-Z])_\{?(\d+)")


class Labelled(NamedTuple):
    """A call. If its game is empty, or an editor has added its top node, its role and letter are empty."""

    stage: str
    role: str = ""
    letter: str = ""
    #: Whose counter the node is in, and in which bit.
    player: int = 0
    bit: int = 0


def labelled_stack(solver: Zielonka, roles: Roles) -> list[Labelled]:
    """From the outermost call."""
    return [_labelled(call.stage, roles.by_node.get(call.top, "")) for call in solver.stack()]


@cache
def _labelled(stage: str, role: str) -> Labelled:
    found = _ROLE.match(role)
    return Labelled(stage, role, found[2], "EO".index(found[1]), int(found[3])) if found else Labelled(stage)


def in_tail(calls: Sequence[Labelled]) -> bool:
    """Whether these are within the second call at a high node, which comes after the counting."""
    return any(call.letter == "H" and call.stage == "second" for call in calls)


def tick(calls: Sequence[Labelled], n: int) -> int | None:
    """The new value of its player's counter when the last of these begins its second call, if that ticks."""
    *outer, last = calls
    if last.letter != "L" or in_tail(outer):
        return None
    inputs = [call for call in outer if call.letter == "L"]
    if last.player == 0 and not any((c.player, c.bit, c.stage) == (1, last.bit, "first") for c in inputs):
        return None
    ones = [call for call in inputs if call.player == last.player and call.stage == "second"]
    return sum(1 << n - 1 - call.bit for call in [*ones, last])
