"""Friedmann's counter against remembered cycles."""

from collections.abc import Iterator
from functools import lru_cache

from parityscope.games.drawn import NamedNode, named_game
from parityscope.games.game import Game


@lru_cache(maxsize=16)
def snare(n: int) -> Game:
    """The game on which ``memo`` takes 12·2ⁿ − 11 iterations.

    >>> snare(3).node_count, snare(3).edge_count
    (59, 150)
    """
    return named_game(table(n))


def fork(i: int, j: int) -> str:
    """Where bit i's cycle meets the higher bit j. After the last diamond it is back at its centre."""
    return f"u_{i}_{j}" if j > i else f"e_{i}"


def table(n: int) -> Iterator[NamedNode]:
    yield NamedNode("x", 1, 1, ["x"])
    yield NamedNode("p", 18 * n + 10, 1, ["x"])
    yield NamedNode("s", 10 * n + 6, 0, ["p", *(f"f_{j}" for j in range(n))])
    yield NamedNode("r", 10 * n + 8, 0, ["p", *(f"g_{j}" for j in range(n))])

    # The deceleration lane.
    yield NamedNode("c", 10 * n + 4, 0, ["s", "r"])
    for j in range(3 * n):
        yield NamedNode(f"t_{j}", 4 * n + 2 * j + 3, 0, ["s", "r", f"t_{j - 1}" if j > 0 else "c"])
        yield NamedNode(f"a_{j}", 4 * n + 2 * j + 4, 1, [f"t_{j}"])

    for i in range(n):
        # A diamond for each higher bit.
        for j in range(i + 1, n):
            yield NamedNode(f"u_{i}_{j}", 3, 0, [f"v_{i}_{j}", f"w_{i}_{j}"])
            yield NamedNode(f"v_{i}_{j}", 3, 1, [f"m_{j}", fork(i, j - 1)])
            yield NamedNode(f"w_{i}_{j}", 2, 1, [f"q_{j}", fork(i, j - 1)])

        # The cycle, the way through the bit, and its probes.
        lane = [f"a_{j}" for j in range(3 * i + 3)]
        yield NamedNode(f"d_{i}", 4 * i + 3, 0, ["s", "r", f"b_{i}", *lane])
        yield NamedNode(f"b_{i}", 4 * i + 3, 0, ["s", "r", fork(i, n - 1), *lane])
        yield NamedNode(f"e_{i}", 4 * i + 4, 1, [f"d_{i}", f"h_{i}"])
        yield NamedNode(f"g_{i}", 4 * i + 6, 0, [f"f_{i}", f"k_{i}"])
        yield NamedNode(f"k_{i}", 12 * n + 6 * i + 9, 0, ["p", *(f"g_{j}" for j in range(i + 1, n))])
        yield NamedNode(f"f_{i}", 12 * n + 6 * i + 11, 1, [f"e_{i}"])
        yield NamedNode(f"h_{i}", 12 * n + 6 * i + 14, 1, [f"k_{i}"])
        yield NamedNode(f"m_{i}", 10 * n + 2 * i + 9, 1, [f"e_{i}"])
        yield NamedNode(f"q_{i}", 12 * n + 6 * i + 13, 1, [f"h_{i}"])
