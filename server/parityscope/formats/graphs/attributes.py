"""What the attributes of a general graph mean for a game, whichever file or library they come from."""

import math
import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from parityscope.formats.source import shown
from parityscope.formats.table import LONGEST_NUMBER, TOO_LONG
from parityscope.games.game import InputError, Parity

Position = tuple[float, float]

_OWNERS = {"0": 0, "1": 1, "even": 0, "odd": 1}
_PARITIES: dict[str, Parity] = {"max": "max", "min": "min"}
ID = re.compile(f"0|[1-9][0-9]{{0,{LONGEST_NUMBER - 1}}}")
_FIRST_TOO_LONG = 10**LONGEST_NUMBER


class BadValueError(InputError):
    """A value makes no sense. Whoever read it knows where it stands."""


class NodeAttributes(NamedTuple):
    owner: int
    #: None leaves it to the node's edges.
    priority: int | None
    name: str
    position: Position | None


def node_attributes(attributes: Mapping[str, Any]) -> NodeAttributes:
    """A node as networkx and its kin describe it. Other keys are ignored.

    >>> node_attributes({"player": "odd", "priority": 3, "label": "ask", "x": 1, "y": 2})
    NodeAttributes(owner=1, priority=3, name='ask', position=(1.0, 2.0))
    """
    get = attributes.get
    player, priority, name = get("player", get("owner")), get("priority"), get("name", get("label"))
    if player is None:
        raise BadValueError('this node has no "player"; give it "player": 0 or 1')
    position = None
    if get("x") is not None and get("y") is not None:
        position = point((get("x"), get("y")))
    elif get("position") is not None:
        position = point(get("position"))
    elif get("pos") is not None:
        position = upward_point(get("pos"))
    return NodeAttributes(
        owner_of(player),
        None if priority is None else priority_of(priority),
        "" if name is None else str(name),
        position,
    )


def owner_of(value: object) -> int:
    owner = _OWNERS.get(str(value).strip().lower().removesuffix(".0"))
    if owner is None:
        raise BadValueError(f"player {shown(value)} is neither 0 nor 1")
    return owner


def priority_of(value: object) -> int:
    """Tables turn whole numbers into floats, so 2.0 is taken for 2."""
    digits = str(value).strip().removesuffix(".0")
    if not (digits.isascii() and digits.isdigit()):
        raise BadValueError(f"priorities are natural numbers, not '{shown(value)}'")
    if len(digits) > LONGEST_NUMBER:
        raise BadValueError(TOO_LONG)
    return int(digits)


def parity_of(value: object) -> Parity:
    parity = _PARITIES.get(str(value).strip().lower())
    if parity is None:
        raise BadValueError(f"parity is 'max' or 'min', not '{shown(value)}'")
    return parity


def is_id(label: object) -> bool:
    """Whether what a graph calls a node can be its id in the game. "01" cannot: it is not "1"."""
    if isinstance(label, str):
        return bool(ID.fullmatch(label))
    return type(label) is int and 0 <= label < _FIRST_TOO_LONG


def point(value: Any) -> Position:
    """From a pair, from "x,y" or from a mapping with x and y."""
    try:
        if isinstance(value, str):
            x, y = map(float, value.rstrip("!").split(",", 2)[:2])
        else:
            x, y = map(float, (value["x"], value["y"]) if isinstance(value, Mapping) else value[:2])
    except (ValueError, TypeError, KeyError, OverflowError):
        x = y = math.nan
    if not (math.isfinite(x) and math.isfinite(y)):
        raise BadValueError(f"a position is two finite numbers, x and y, not '{shown(value)}'")
    return x, y


def upward_point(value: object) -> Position:
    """In Graphviz and networkx y points up, and on the page down."""
    x, y = point(value)
    return x, 0 - y
