"""Friedmann's games G_n, as Figure 6 defines them."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from parityscope.games.game import Game, InputError

MAX_BITS = 64


class Row(NamedTuple):
    """One node of a game that is written down by hand, with its successors by name."""

    name: str
    priority: int
    owner: int
    successors: list[str]


def game_from_rows(rows: list[Row]) -> Game:
    """The game whose ids are the rows' places."""
    ids = {row.name: place for place, row in enumerate(rows)}
    return Game.from_nodes(
        (ids[name], priority, owner, [ids[successor] for successor in successors], name)
        for name, priority, owner, successors in rows
    )


@lru_cache(maxsize=16)
def friedmann(n: int) -> Game:
    """The game G_n, on which the locally optimizing policy takes 13·2ⁿ − 9 iterations.

    >>> game = friedmann(3)
    >>> game.node_count, game.edge_count, game.name(4)
    (53, 128, 'b_0')
    """
    if not 1 <= n <= MAX_BITS:
        raise InputError(f"G_n is built for n from 1 to {MAX_BITS}, not {n}")
    return game_from_rows(list(_figure_6(n)))


def _figure_6(n: int) -> Iterator[Row]:
    entries = [f"k_{j}" for j in range(n)]

    def selectors_above(i: int) -> list[str]:
        return [f"l_{j}" for j in range(i + 1, n)]

    # The deceleration lane.
    yield Row("s", 2, 0, ["p", *entries])
    yield Row("t", 3, 0, ["x", "s"])
    yield Row("y", 5, 0, ["l_0", "w"])
    yield Row("w", 7, 0, ["p", "y", *selectors_above(0)])
    for i in range(3 * n + 1):
        yield Row(f"b_{i}", 6 * n + 2 * i + 9, 0, ["s", "x", f"b_{i - 1}" if i > 0 else "d"])
    for i in range(3 * n + 1):
        yield Row(f"a_{i}", 6 * n + 2 * i + 10, 1, [f"b_{i}"])
    yield Row("c", 12 * n + 11, 1, ["d"])
    yield Row("d", 12 * n + 12, 0, ["t", "x"])
    yield Row("x", 12 * n + 14, 0, ["w", "y"])

    # The stubborn cycles.
    for i in range(n):
        yield Row(f"e_{i}", 6 * i + 9, 0, ["s", f"f_{i}", "c", *(f"a_{3 * j + 2}" for j in range(i + 1))])
        yield Row(f"f_{i}", 6 * i + 11, 0, [f"g_{i}", *(f"a_{3 * j + 1}" for j in range(i + 1)), *entries])
        yield Row(f"g_{i}", 6 * i + 13, 0, [f"h_{i}", *(f"a_{3 * j}" for j in range(i + 2))])
        yield Row(f"h_{i}", 6 * i + 14, 1, [f"e_{i}", f"m_{i}"])

    # The structures associated with the cycles.
    for i in range(n):
        yield Row(f"l_{i}", 6 * i + 10, 0, [f"k_{i}", f"z_{i}"])
        yield Row(f"z_{i}", 12 * n + 4 * i + 15, 0, ["p", *selectors_above(i)])
        yield Row(f"k_{i}", 12 * n + 4 * i + 17, 1, [f"h_{i}"])
        yield Row(f"m_{i}", 12 * n + 4 * i + 18, 1, [f"z_{i}"])

    # The end cycle.
    yield Row("q", 1, 1, ["q"])
    yield Row("p", 16 * n + 16, 1, ["q"])


@lru_cache(maxsize=MAX_BITS)
def role_names(n: int) -> tuple[str, ...]:
    """The names of G_n's nodes, without the cost of building the game."""
    lane = (f"{letter}_{i}" for letter in "ba" for i in range(3 * n + 1))
    columns = (f"{letter}_{i}" for letter in "efghlzkm" for i in range(n))
    return (*"stywcdxqp", *lane, *columns)
