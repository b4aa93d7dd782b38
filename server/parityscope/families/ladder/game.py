"""The crossed ladder, with a relay on each edge of player 0."""

from collections.abc import Iterator

from parityscope.games.drawn import NamedNode


def table(n: int) -> Iterator[NamedNode]:
    # The rungs, and the end.
    for i in range(n):
        yield NamedNode(f"a_{i}", 2 * i + 3, 0, [f"u_{i}", f"v_{i}"])
        yield NamedNode(f"d_{i}", 2 * i + 4, 1, [f"a_{i + 1}", f"d_{i + 1}"])
    yield NamedNode(f"a_{n}", 1, 0, [f"a_{n}"])
    yield NamedNode(f"d_{n}", 2 * n + 4, 1, [f"a_{n}"])

    # The relays, whose priorities make the start of best reward go straight on everywhere.
    for i in range(n):
        yield NamedNode(f"u_{i}", 2, 1, [f"a_{i + 1}"])
        yield NamedNode(f"v_{i}", 0, 1, [f"d_{i + 1}"])
