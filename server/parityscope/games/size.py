"""The size of a game, which can be told before the game is made."""

from typing import NamedTuple


class Size(NamedTuple):
    nodes: int
    #: None in a random game that has not been drawn yet.
    edges: int | None
