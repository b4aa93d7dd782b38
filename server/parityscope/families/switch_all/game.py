"""The table of the counter with simple cycles."""

from collections.abc import Iterator

from parityscope.families.lanes.family import each, lane_rows
from parityscope.games.drawn import NamedNode


def table(n: int) -> Iterator[NamedNode]:
    yield NamedNode("x", 1, 1, ["x"])

    # The roots and the deceleration lane.
    yield NamedNode("s", 8 * n + 6, 0, ["p", *each("f", n)])
    yield NamedNode("r", 8 * n + 8, 0, ["p", *each("g", n)])
    yield NamedNode("c", 8 * n + 4, 0, ["s", "r"])
    yield from lane_rows(2 * n, 4 * n + 3)

    # Each bit's cycle, and the path through it.
    for i in range(n):
        yield NamedNode(f"d_{i}", 4 * i + 3, 0, ["s", "r", f"e_{i}", *each("a", 2 * i + 2)])
        yield NamedNode(f"e_{i}", 4 * i + 4, 1, [f"d_{i}", f"h_{i}"])
        yield NamedNode(f"g_{i}", 4 * i + 6, 0, [f"f_{i}", f"k_{i}"])
        yield NamedNode(f"k_{i}", 8 * n + 4 * i + 9, 0, ["p", *each("g", i + 1, n)])
        yield NamedNode(f"f_{i}", 8 * n + 4 * i + 11, 1, [f"e_{i}"])
        yield NamedNode(f"h_{i}", 8 * n + 4 * i + 12, 1, [f"k_{i}"])

    yield NamedNode("p", 12 * n + 10, 1, ["x"])
