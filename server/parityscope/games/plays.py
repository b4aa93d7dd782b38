"""The play from a node, once both players' moves are fixed."""

from collections.abc import Iterator

from parityscope.games.game import Indices


def play(moves: Indices, node: int) -> Iterator[int]:
    """The nodes of the play from ``node``, each once, until it repeats or meets a dead end."""
    seen = set()
    while node >= 0 and node not in seen:
        yield node
        seen.add(node)
        node = moves.item(node)
