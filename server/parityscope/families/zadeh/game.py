"""Disser, Friedmann and Hopp's games. A role's index is its level i, then its copy j, then its petal k."""

from collections.abc import Iterator

from parityscope.games.drawn import NamedNode

#: A level is one digit of an index.
MAX_BITS = 10


def _spine(i: int, n: int) -> str:
    return f"b_{i}" if i < n else "p"


def copies(i: int, n: int) -> range:
    """The top bit has no higher one to choose between two copies."""
    return range(2 if i < n - 1 else 1)


def table(n: int) -> Iterator[NamedNode]:
    yield NamedNode("x", 1, 1, ["x"])
    yield NamedNode("p", 2 * n + 12, 1, ["x"])
    for i in range(n):
        yield NamedNode(f"b_{i}", 3, 0, [f"g_{i}", _spine(i + 1, n)])
        yield NamedNode(f"g_{i}", 2 * i + 11, 0, [f"F_{i}{j}" for j in copies(i, n)])
        for j in copies(i, n):
            yield NamedNode(f"F_{i}{j}", 6 - 2 * j, 1, [f"d_{i}{j}0", f"d_{i}{j}1", f"s_{i}{j}"])
            for k in range(2):
                yield NamedNode(f"d_{i}{j}{k}", 3, 0, [f"F_{i}{j}", f"e_{i}{j}{k}"])
                yield NamedNode(f"e_{i}{j}{k}", 3, 0, ["g_0", _spine(1, n)])
            if j == 0:
                yield NamedNode(f"s_{i}0", 10, 0, [f"h_{i}0", "b_0"])
                yield NamedNode(f"h_{i}0", 2 * i + 12, 0, [_spine(i + 2, n)])
            else:
                yield NamedNode(f"s_{i}1", 8, 0, [f"u_{i}", "b_0"])
                yield NamedNode(f"u_{i}", 5, 1, [f"h_{i}1"])
                yield NamedNode(f"h_{i}1", 2 * i + 12, 0, [f"g_{i + 1}"])


def start(n: int) -> dict[str, str]:
    """Every bit is skipped and every petal is open."""
    moves: dict[str, str] = {}
    for i in range(n):
        moves |= {f"b_{i}": _spine(i + 1, n), f"g_{i}": f"F_{i}0"}
        for j in copies(i, n):
            moves[f"s_{i}{j}"] = "b_0" if j else f"h_{i}0"
            for k in range(2):
                moves |= {f"d_{i}{j}{k}": f"e_{i}{j}{k}", f"e_{i}{j}{k}": _spine(1, n)}
    return moves
