"""The table of the counter against the globally optimizing policy."""

from collections.abc import Iterator

from parityscope.families.lanes.family import each, lane_rows
from parityscope.games.drawn import NamedNode


def table(n: int) -> Iterator[NamedNode]:
    yield NamedNode("x", 1, 1, ["x"])

    # The roots and the deceleration lane.
    yield NamedNode("s", 20 * n + 2, 0, ["p", *each("f", n)])
    yield NamedNode("r", 20 * n + 4, 0, ["p", *each("y", n)])
    yield NamedNode("c", 20 * n, 1, ["r"])
    yield from lane_rows(6 * n - 2, 8 * n + 3)

    # Each bit's stubborn cycle, and the path through it.
    for i in range(n):
        lane = each("a", 6 * i + 4)
        yield NamedNode(f"u_{i}", 8 * i + 3, 0, ["s", "c", f"v_{i}", *lane[2::3]])
        yield NamedNode(f"v_{i}", 8 * i + 5, 0, [f"w_{i}", *lane[1::3]])
        yield NamedNode(f"w_{i}", 8 * i + 7, 0, [f"e_{i}", *lane[::3]])
        yield NamedNode(f"e_{i}", 8 * i + 8, 1, [f"u_{i}", f"h_{i}"])
        yield NamedNode(f"g_{i}", 8 * i + 9, 0, [f"f_{i}", f"k_{i}"])
        yield NamedNode(f"y_{i}", 8 * i + 10, 0, [f"g_{i}", f"k_{i}"])
        yield NamedNode(f"k_{i}", 20 * n + 4 * i + 5, 0, ["p", *each("y", i + 1, n)])
        yield NamedNode(f"f_{i}", 20 * n + 4 * i + 7, 1, [f"e_{i}"])
        yield NamedNode(f"h_{i}", 20 * n + 4 * i + 8, 1, [f"k_{i}"])

    yield NamedNode("p", 24 * n + 6, 1, ["x"])
