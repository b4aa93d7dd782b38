"""The tables of Figures 2, 5 and 8, filled in from real runs."""

from collections.abc import Callable, Iterator
from functools import cmp_to_key
from itertools import dropwhile, islice, pairwise

import msgspec

from parityscope.algorithms.improvement import Stepper
from parityscope.families.catalog import builtin, find_roles
from parityscope.families.family import Roles
from parityscope.families.friedmann.counter import StubbornCounter
from parityscope.games.game import InputError
from parityscope.games.wording import subscript, typeset


class Row(msgspec.Struct, frozen=True):
    cells: tuple[str, ...]
    #: Where the default run of the table's game shows this row.
    iteration: int


class Table(msgspec.Struct, frozen=True):
    title: str
    #: The name of a built-in game.
    game: str
    columns: tuple[str, ...]
    rows: tuple[Row, ...]
    #: How to read the table, and where it differs from the printed one.
    note: str


def figure_table(number: int) -> Table:
    """The table of Figure 2, 5 or 8.

    >>> figure_table(8).rows[11]
    Row(cells=('σ₁₁', '0', '0', '1/0', '9'), iteration=23)
    """
    if number not in _FIGURES:
        raise InputError(f"the figures with tables are 2, 5 and 8, not {number}")
    return _FIGURES[number]()


def _figure_2() -> Table:
    shown = ("t", "d", "b_0", "b_1", "b_2", "b_3")

    def cells(stepper: Stepper, roles: Roles) -> list[str]:
        moves = stepper.moves()
        x_is_better = stepper.advantage(roles.nodes["s"], roles.nodes["x"]) < 0
        choices = [typeset(stepper.game.name(moves[roles.nodes[role]])) for role in shown]
        return ["Yes" if x_is_better else "No", *choices, StubbornCounter(roles).lane(moves).state or ""]

    return Table(
        "Figure 2. Activity of a deceleration lane",
        "lane",
        ("σ", "Ξ(s) ≺ Ξ(x)", *map(typeset, shown), "ℳ"),
        _numbered(islice(_rows("lane", cells), 8)),
        "The paper prints each No one row lower, beside the strategy that this valuation leads to.",
    )


def _figure_5() -> Table:
    def cells(stepper: Stepper, roles: Roles) -> list[str]:
        game, moves = stepper.game, stepper.moves()

        def sign(first: int, second: int) -> int:
            return stepper.advantage(first, second)

        by_valuation = cmp_to_key(sign)
        exits: dict[int, str] = {}
        statuses = []
        for tail, head in pairwise(StubbornCounter.cycle):
            node, inside = roles.nodes[tail], roles.nodes[head]
            outside = max(set(game.successors(node).tolist()) - {inside}, key=by_valuation)
            exits[outside] = f"Ξ(o_{tail})"
            for successor in (inside, outside):
                improves = sign(successor, moves.item(node)) > 0
                statuses.append("S" if successor == moves[node] else "I" if improves else "N")
        return [" ≺ ".join(exits[node] for node in sorted(exits, key=by_valuation)), *statuses]

    edges = [
        f"{tail} → {target}"
        for tail, head in pairwise(StubbornCounter.cycle)
        for target in (head, f"o_{tail}")
    ]
    return Table(
        "Figure 5. Activity of a stubborn cycle",
        "stubborn-cycle",
        ("σ", "Ξ", *edges),
        # It takes three iterations until e, f and g have each turned to the advancing lane.
        _numbered(islice(_rows("stubborn-cycle", cells), 3, 7)),
        "o_e is the best-valued way out of the cycle from e, and so on. "
        "S: the strategy's edge; I: improving; N: not improving.",
    )


def _figure_8() -> Table:
    def cells(stepper: Stepper, roles: Roles) -> list[str]:
        moves, counter = stepper.moves(), StubbornCounter(roles)
        pairs = zip(counter.digits(moves), counter.closed(moves), strict=True)
        digits = ["1/0" if (digit, closed) == ("1", "0") else digit for digit, closed in pairs]
        return [*digits, counter.lane(moves).state or ""]

    rows = []
    for row in dropwhile(lambda row: row.cells[-1] != "T", _rows("friedmann:3", cells)):
        rows.append(row)
        if set(row.cells[:-1]) == {"1"}:
            break
    return Table(
        "Figure 8. Counting phase",
        "friedmann:3",
        ("σ", "α₂", "α₁", "α₀", "ℳ"),
        _numbered(iter(rows)),
        "1/0 marks a carry: the play still passes the bit, but its cycle has opened.",
    )


_FIGURES = {2: _figure_2, 5: _figure_5, 8: _figure_8}


def _rows(name: str, cells: Callable[[Stepper, Roles], list[str]]) -> Iterator[Row]:
    """A row for each iteration of a built-in game's default run."""
    game = builtin(name).game
    roles = find_roles(game)
    assert roles is not None
    stepper = Stepper(game)
    yield Row(tuple(cells(stepper, roles)), stepper.iteration)
    while stepper.advance():
        yield Row(tuple(cells(stepper, roles)), stepper.iteration)


def _numbered(rows: Iterator[Row]) -> tuple[Row, ...]:
    return tuple(Row((f"σ{subscript(place)}", *row.cells), row.iteration) for place, row in enumerate(rows))
