"""Small games that are written down together with their pictures."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from parityscope.families.friedmann.game import Row, game_from_rows
from parityscope.games.game import Game

#: The distance between neighbouring places of the grid, in the page's units.
GRID = 120.0


@dataclass(frozen=True)
class Builtin:
    """A game that ParityScope builds from its name."""

    name: str
    title: str
    summary: str
    game: Game
    #: Where to draw each node, by id. Empty if the page lays the game out.
    positions: Mapping[int, tuple[float, float]]


class Placed(NamedTuple):
    """A node with its successors' names, apart by spaces, and its column and row on the grid."""

    name: str
    priority: int
    owner: int
    successors: str
    place: tuple[float, float]


def drawn(name: str, title: str, summary: str, nodes: list[Placed]) -> Builtin:
    rows = [Row(node.name, node.priority, node.owner, node.successors.split()) for node in nodes]
    places = [(GRID * node.place[0], GRID * node.place[1]) for node in nodes]
    return Builtin(name, title, summary, game_from_rows(rows), dict(enumerate(places)))
