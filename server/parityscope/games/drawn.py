"""Games that are written down by their nodes' names, the small ones together with their pictures."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from parityscope.games.game import Game

#: The distance between neighbouring places of the grid, in the page's units.
GRID = 120.0


@dataclass(frozen=True)
class Builtin:
    """A game that ParityScope builds from its name, with what the gallery says of it."""

    title: str
    summary: str
    game: Game
    #: Where to draw each node, by id. Empty if the page lays the game out.
    positions: Mapping[int, tuple[float, float]]


class NamedNode(NamedTuple):
    """A node with its successors by name."""

    name: str
    priority: int
    owner: int
    successors: list[str]


def named_game(nodes: Iterable[NamedNode]) -> Game:
    """The game whose ids are the nodes' places."""
    listed = list(nodes)
    ids = {node.name: place for place, node in enumerate(listed)}
    return Game.from_nodes(
        (ids[name], priority, owner, [ids[successor] for successor in successors], name)
        for name, priority, owner, successors in listed
    )


#: A node's name, priority and owner, its successors' names apart by spaces, and its place on the grid.
Placed = tuple[str, int, int, str, tuple[float, float]]


def drawn(title: str, summary: str, *nodes: Placed) -> Builtin:
    game = named_game(NamedNode(*node[:3], node[3].split()) for node in nodes)
    return Builtin(
        title, summary, game, {node: (GRID * x, GRID * y) for node, (*_, (x, y)) in enumerate(nodes)}
    )
