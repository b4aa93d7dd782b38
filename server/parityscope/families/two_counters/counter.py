"""Both counters, read from Zielonka's stack: a bit is 1 while the call at its input is in its second call."""

from parityscope.algorithms.zielonka import Zielonka
from parityscope.families.counter import HeldCounter
from parityscope.families.family import Caption, Roles
from parityscope.families.two_counters.captions import narrate
from parityscope.families.two_counters.stack import Labelled, labelled_stack, tick


class StackCounters(HeldCounter):
    names = ("player 0", "player 1")

    def __init__(self, roles: Roles) -> None:
        self.bits, self._roles = 2 * roles.n, roles

    def update(self, solver: Zielonka, value: int) -> int:
        if not solver.begins_second_call:
            return value
        return self._ticked(labelled_stack(solver, self._roles)[:-1], value)

    def heading(self, solver: Zielonka) -> int:
        """While the opponent's attractor grows, the second call is certain to follow."""
        calls = labelled_stack(solver, self._roles)
        return self._ticked(calls, solver.held) if calls[-1].stage == "oppose" else solver.held

    def _ticked(self, calls: list[Labelled], value: int) -> int:
        n = self._roles.n
        if (new := tick(calls, n)) is None:
            return value
        values = list(divmod(value, 1 << n))
        values[calls[-1].player] = new
        return values[0] << n | values[1]

    def caption(self, solver: Zielonka, plain: Caption) -> Caption:
        return narrate(self._roles, solver, plain)
