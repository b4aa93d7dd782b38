"""Friedmann's games G_n, which trap the locally optimizing policy."""

from fractions import Fraction
from functools import partial

from parityscope.families.family import Caption, Family, Formula, Roles
from parityscope.families.friedmann.appendix import counter_at, locate, run_length, strategy_at
from parityscope.families.friedmann.counter import StubbornCounter
from parityscope.families.friedmann.game import MAX_BITS, friedmann, role_names
from parityscope.families.lanes.captions import narrate
from parityscope.games.drawn import Builtin
from parityscope.games.game import Indices, Size
from parityscope.games.wording import subscript

#: The policies that G_n is known to trap, with about what share of Theorem 8's iterations they take.
_TRAPPED = {"local": Fraction(1), "global": Fraction(1), "bland": Fraction(8, 9)}


class Friedmann(Family):
    name = "friedmann"
    title = "Friedmann's counter"
    sizes = range(1, MAX_BITS + 1)
    gallery = (1, 2, 3, 5, 8, MAX_BITS)

    source = (
        "O. Friedmann, A Super-Polynomial Lower Bound for the Parity Game Strategy Improvement Algorithm "
        "as We Know it, 2009"
    )
    idea = "A slow lane distracts every open cycle, so that the lowest one always closes first."
    closed_form = "13·2^n − 9"
    proved_in = "Theorem 8"

    game = staticmethod(friedmann)
    role_names = staticmethod(role_names)
    counter = staticmethod(StubbornCounter)

    def caption(self, roles: Roles, moves: Indices, switches: Indices) -> Caption:
        return narrate(StubbornCounter(roles), moves, switches)

    def size(self, n: int) -> Size:
        return Size(14 * n + 11, 3 * n**2 + 28 * n + 17)

    def builtin(self, n: int) -> Builtin:
        game = friedmann(n)
        summary = f"Friedmann's {n}-bit counter, with {game.node_count} nodes and {game.edge_count:,} edges."
        return Builtin(f"G{subscript(n)}", summary, game, {})

    def iterations(self, n: int, policy: str) -> int | None:
        return int(_TRAPPED[policy] * run_length(n)) if policy in _TRAPPED else None

    def formula(self, roles: Roles) -> Formula:
        n = roles.n
        return Formula(run_length(n), partial(strategy_at, roles), partial(counter_at, n), partial(locate, n))


FRIEDMANN = Friedmann()
