"""The table of the counter against remembered cycles."""

from collections.abc import Iterator

from parityscope.families.lanes.family import each, lane_rows
from parityscope.games.drawn import NamedNode


def in_diamond(letter: str, i: int, j: int) -> str:
    """A role in the diamond where bit i's cycle meets the higher bit j."""
    return f"{letter}_{{{i},{j}}}"


def fork(i: int, j: int) -> str:
    """After its last diamond, the cycle is back at its centre."""
    return in_diamond("u", i, j) if j > i else f"e_{i}"


def table(n: int) -> Iterator[NamedNode]:
    yield NamedNode("x", 1, 1, ["x"])
    yield NamedNode("p", 18 * n + 10, 1, ["x"])
    yield NamedNode("s", 10 * n + 6, 0, ["p", *each("f", n)])
    yield NamedNode("r", 10 * n + 8, 0, ["p", *each("g", n)])

    # The deceleration lane.
    yield NamedNode("c", 10 * n + 4, 0, ["s", "r"])
    yield from lane_rows(3 * n, 4 * n + 3)

    for i in range(n):
        # A diamond for each higher bit.
        for j in range(i + 1, n):
            v, w = in_diamond("v", i, j), in_diamond("w", i, j)
            yield NamedNode(fork(i, j), 3, 0, [v, w])
            yield NamedNode(v, 3, 1, [f"m_{j}", fork(i, j - 1)])
            yield NamedNode(w, 2, 1, [f"q_{j}", fork(i, j - 1)])

        # The cycle, the way through the bit, and its probes.
        lane = each("a", 3 * i + 3)
        yield NamedNode(f"d_{i}", 4 * i + 3, 0, ["s", "r", f"b_{i}", *lane])
        yield NamedNode(f"b_{i}", 4 * i + 3, 0, ["s", "r", fork(i, n - 1), *lane])
        yield NamedNode(f"e_{i}", 4 * i + 4, 1, [f"d_{i}", f"h_{i}"])
        yield NamedNode(f"g_{i}", 4 * i + 6, 0, [f"f_{i}", f"k_{i}"])
        yield NamedNode(f"k_{i}", 12 * n + 6 * i + 9, 0, ["p", *each("g", i + 1, n)])
        yield NamedNode(f"f_{i}", 12 * n + 6 * i + 11, 1, [f"e_{i}"])
        yield NamedNode(f"h_{i}", 12 * n + 6 * i + 14, 1, [f"k_{i}"])
        yield NamedNode(f"m_{i}", 10 * n + 2 * i + 9, 1, [f"e_{i}"])
        yield NamedNode(f"q_{i}", 12 * n + 6 * i + 13, 1, [f"h_{i}"])
