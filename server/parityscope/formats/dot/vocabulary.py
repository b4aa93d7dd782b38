"""The attributes that bear on a game, and how each one's value is read. All others are ignored."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from parityscope.formats.graphs.attributes import (
    BadValueError,
    owner_of,
    parity_of,
    priority_of,
    upward_point,
)
from parityscope.formats.source import shown

#: Values by lower-case name. Many nodes or edges may share one such mapping, so none is ever changed.
Attributes = Mapping[str, Any]
Vocabulary = Mapping[str, Callable[[str], object]]

_INVISIBLE = re.compile(r"(?i)\binvis(?:ible)?\b")
_CLEAR = re.compile(r"(?i)transparent|invis|none|#[0-9a-f]{6}00")


def _direction(value: str) -> str:
    if value.lower() not in ("forward", "back", "both", "none"):
        raise BadValueError(f"dir is 'forward', 'back', 'both' or 'none', not '{shown(value)}'")
    return value.lower()


def _is_invisible(style: str) -> bool:
    return bool(_INVISIBLE.search(style))


def _is_none(arrow: str) -> bool:
    return arrow.lower() == "none"


NODE: Vocabulary = {
    "player": owner_of,
    "priority": priority_of,
    "name": str,
    "label": str,
    "pos": upward_point,
    "shape": str.lower,
    "style": _is_invisible,
}
EDGE: Vocabulary = {
    "priority": priority_of,
    "dir": _direction,
    "arrowhead": _is_none,
    "arrowtail": _is_none,
    "style": _is_invisible,
    "color": lambda colour: bool(_CLEAR.fullmatch(colour)),
    "label": lambda label: label.strip().isdigit(),
    "lhead": bool,
    "ltail": bool,
}
GRAPH: Vocabulary = {"parity": parity_of, "start_node": str, "title": str, "label": str, "comment": str}


def learn(attributes: dict[str, Any], vocabulary: Vocabulary, name: str, value: str) -> None:
    """Note the attribute if the vocabulary has it."""
    if read := vocabulary.get(name := canonical(name)):
        attributes[name] = meaning(read, value)


def canonical(name: str) -> str:
    return "player" if name.lower() == "owner" else name.lower()


def meaning(read: Callable[[str], object], value: str) -> object:
    """As in Graphviz, an empty value takes a default back."""
    return read(value) if value or read is str else None


def matters(edge: Attributes) -> bool:
    """Whether an edge with these attributes may be anything but a plain move."""
    return "priority" in edge or any(edge.values())
