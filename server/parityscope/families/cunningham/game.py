"""Avis and Friedmann's games, and the order of edges under which they trap Cunningham's rule."""

from collections.abc import Iterator

from parityscope.games.drawn import NamedNode

#: An edge, by the roles of its ends.
Edge = tuple[str, str]


def table(n: int) -> Iterator[NamedNode]:
    # The three chains.
    for i in range(1, n):
        yield NamedNode(f"a_{i}", 3, 0, [f"a_{i + 1}", f"q_{i}"])
    for i in range(1, n):
        yield NamedNode(f"b_{i}", 3, 0, [f"b_{i - 1}", f"q_{i - 1}"] if i > 1 else ["q_0"])
    for i in range(n):
        yield NamedNode(f"c_{i}", 3, 0, [f"c_{i - 1}", f"q_{i}"] if i > 0 else ["q_0"])

    # Player 0's node in each petal.
    for i in range(1, n):
        yield NamedNode(f"d_{i}", 5, 0, [f"b_{i}", f"z_{i}"])
    for i in range(n):
        yield NamedNode(f"e_{i}", 5, 0, ["p" if i > 0 else "o", f"F_{i}"])

    # The end and the root.
    yield NamedNode("x", 1, 1, ["x"])
    yield NamedNode(f"a_{n}", 3, 1, ["x"])
    yield NamedNode("p", 8, 1, [f"c_{n - 1}"])
    yield NamedNode("o", 3, 1, ["p"])

    # Each bit's exit, entry and centre, and the way back from its second petal.
    for i in range(n):
        yield NamedNode(f"y_{i}", 2 * i + 10, 1, [f"a_{i + 1}"])
        yield NamedNode(f"q_{i}", 2 * i + 9, 1, [f"F_{i}"])
        yield NamedNode(f"F_{i}", 6, 1, [f"e_{i}", f"d_{i}", f"y_{i}"] if i > 0 else ["e_0", "y_0"])
        if i > 0:
            yield NamedNode(f"z_{i}", 5, 1, [f"F_{i}"])


def sectors(n: int) -> list[list[Edge]]:
    """Player 0's edges in the order of the pointer, in five parts."""
    successors, upper = {node.name: node.successors for node in table(n)}, range(1, n)

    def leaving(role: str) -> list[Edge]:
        return [(role, successor) for successor in successors[role]]

    first = [("e_0", "F_0")]
    for i in upper:
        first += [*leaving(f"b_{i}"), (f"d_{i}", f"b_{i}"), (f"e_{i}", f"F_{i}")]
    return [
        first,
        [edge for i in range(n) for edge in leaving(f"c_{i}")],
        [("e_0", "o"), *((f"e_{i}", "p") for i in upper)],
        [(f"d_{i}", f"z_{i}") for i in upper],
        [edge for i in reversed(upper) for edge in leaving(f"a_{i}")],
    ]
