"""G_n, hardened against preprocessing. On G_n's nodes its run is G_n's, iteration for iteration."""

from parityscope.families.family import Family, Formula, Roles
from parityscope.families.friedmann import FRIEDMANN
from parityscope.families.hardened.game import hardened, role_names
from parityscope.games.game import Indices, Size


class Hardened(Family):
    name = "hardened"
    title = "Hardened Gₙ"
    sizes = FRIEDMANN.sizes
    has_layout = False

    source = "Our own construction, on a remark in Section 6 of Friedmann's paper"
    idea = "Gₙ with a return path that is never taken, but leaves preprocessing nothing to simplify."
    closed_form = FRIEDMANN.closed_form

    game = staticmethod(hardened)
    role_names = staticmethod(role_names)
    counter = staticmethod(FRIEDMANN.counter)
    caption = staticmethod(FRIEDMANN.caption)
    iterations = staticmethod(FRIEDMANN.iterations)

    def size(self, n: int) -> Size:
        return Size(16 * n + 18, 3 * n**2 + 30 * n + 25)

    def formula(self, roles: Roles) -> Formula:
        """The appendix's run, with q′ staying on the end cycle."""
        plain = FRIEDMANN.formula(roles)

        def strategy(iteration: int) -> Indices:
            moves = plain.strategy(iteration)
            moves[roles.nodes["q'"]] = roles.nodes["q"]
            return moves

        return plain._replace(strategy=strategy)


HARDENED = Hardened()
