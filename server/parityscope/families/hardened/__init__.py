"""G_n, hardened against preprocessing. On G_n's nodes its run is G_n's, iteration for iteration."""

from fractions import Fraction

from parityscope.families.family import Formula, Roles
from parityscope.families.friedmann import FRIEDMANN
from parityscope.families.friedmann.appendix import run_length
from parityscope.families.hardened.game import role_names, table
from parityscope.families.table import TableFamily
from parityscope.games.game import Indices, Size

#: About what share of Theorem 8's iterations each takes. Bland's rule goes by ids, which differ from G_n's.
_TRAPPED = {"local": Fraction(1), "global": Fraction(1), "bland": Fraction(22, 15)}


class Hardened(TableFamily):
    name = "hardened"
    title = "Hardened Gₙ"
    sizes = FRIEDMANN.sizes

    source = "Our own construction, on a remark in Section 6 of Friedmann's paper"
    idea = "Gₙ with a return path that is never taken, but leaves preprocessing nothing to simplify."
    closed_form = FRIEDMANN.closed_form

    table = staticmethod(table)
    role_names = staticmethod(role_names)
    counter = staticmethod(FRIEDMANN.counter)
    caption = staticmethod(FRIEDMANN.caption)

    def size(self, n: int) -> Size:
        return Size(16 * n + 18, 3 * n**2 + 30 * n + 25)

    def iterations(self, n: int, policy: str) -> int | None:
        return int(_TRAPPED[policy] * run_length(n)) if policy in _TRAPPED else None

    def formula(self, roles: Roles) -> Formula:
        """The appendix's run, with q′ staying on the end cycle."""
        plain = FRIEDMANN.formula(roles)

        def strategy(iteration: int) -> Indices:
            moves = plain.strategy(iteration)
            moves[roles.nodes["q'"]] = roles.nodes["q"]
            return moves

        return plain._replace(strategy=strategy)


HARDENED = Hardened()
