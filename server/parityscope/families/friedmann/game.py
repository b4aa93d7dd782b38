"""Friedmann's games G_n, as Figure 6 defines them."""

from collections.abc import Iterator
from functools import lru_cache

from parityscope.games.drawn import NamedNode, named_game
from parityscope.games.game import Game, InputError

MAX_BITS = 64


@lru_cache(maxsize=16)
def friedmann(n: int) -> Game:
    """The game G_n, on which the locally optimizing policy takes 13·2ⁿ − 9 iterations.

    >>> game = friedmann(3)
    >>> game.node_count, game.edge_count, game.name(4)
    (53, 128, 'b_0')
    """
    if not 1 <= n <= MAX_BITS:
        raise InputError(f"G_n is built for n from 1 to {MAX_BITS}, not {n}")
    return named_game(_figure_6(n))


def _figure_6(n: int) -> Iterator[NamedNode]:
    entries = [f"k_{j}" for j in range(n)]

    def selectors_above(i: int) -> list[str]:
        return [f"l_{j}" for j in range(i + 1, n)]

    # The deceleration lane.
    yield NamedNode("s", 2, 0, ["p", *entries])
    yield NamedNode("t", 3, 0, ["x", "s"])
    yield NamedNode("y", 5, 0, ["l_0", "w"])
    yield NamedNode("w", 7, 0, ["p", "y", *selectors_above(0)])
    for i in range(3 * n + 1):
        yield NamedNode(f"b_{i}", 6 * n + 2 * i + 9, 0, ["s", "x", f"b_{i - 1}" if i > 0 else "d"])
    for i in range(3 * n + 1):
        yield NamedNode(f"a_{i}", 6 * n + 2 * i + 10, 1, [f"b_{i}"])
    yield NamedNode("c", 12 * n + 11, 1, ["d"])
    yield NamedNode("d", 12 * n + 12, 0, ["t", "x"])
    yield NamedNode("x", 12 * n + 14, 0, ["w", "y"])

    # The stubborn cycles.
    for i in range(n):
        lane = [f"a_{j}" for j in range(3 * i + 4)]
        yield NamedNode(f"e_{i}", 6 * i + 9, 0, ["s", f"f_{i}", "c", *lane[2::3]])
        yield NamedNode(f"f_{i}", 6 * i + 11, 0, [f"g_{i}", *lane[1::3], *entries])
        yield NamedNode(f"g_{i}", 6 * i + 13, 0, [f"h_{i}", *lane[::3]])
        yield NamedNode(f"h_{i}", 6 * i + 14, 1, [f"e_{i}", f"m_{i}"])

    # The structures associated with the cycles.
    for i in range(n):
        yield NamedNode(f"l_{i}", 6 * i + 10, 0, [f"k_{i}", f"z_{i}"])
        yield NamedNode(f"z_{i}", 12 * n + 4 * i + 15, 0, ["p", *selectors_above(i)])
        yield NamedNode(f"k_{i}", 12 * n + 4 * i + 17, 1, [f"h_{i}"])
        yield NamedNode(f"m_{i}", 12 * n + 4 * i + 18, 1, [f"z_{i}"])

    # The end cycle.
    yield NamedNode("q", 1, 1, ["q"])
    yield NamedNode("p", 16 * n + 16, 1, ["q"])


def role_names(n: int) -> tuple[str, ...]:
    """The names of G_n's nodes, without the cost of building the game."""
    lane = (f"{letter}_{i}" for letter in "ba" for i in range(3 * n + 1))
    columns = (f"{letter}_{i}" for letter in "efghlzkm" for i in range(n))
    return (*"stywcdxqp", *lane, *columns)
