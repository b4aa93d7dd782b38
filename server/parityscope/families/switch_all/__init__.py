"""Friedmann's counter with simple cycles, which traps the locally optimizing policy."""

from parityscope.families.lanes.counter import LaneCounter
from parityscope.families.lanes.family import LaneFamily
from parityscope.families.switch_all.game import table
from parityscope.games.game import Size


class SimpleCounter(LaneCounter):
    cycle = "de"

    def reach(self, bit: int) -> int:
        return 2 * bit + 1


class SwitchAll(LaneFamily):
    name = "switch-all"
    title = "Switch-all"
    source = (
        "O. Friedmann, An Exponential Lower Bound for the Parity Game Strategy Improvement Algorithm "
        "as We Know it, LICS 2009"
    )
    idea = "Each cycle is one switch from closing, but the lane keeps offering it a better one."
    closed_form = "9·2^n − 8"

    table = staticmethod(table)
    counter = staticmethod(SimpleCounter)

    def size(self, n: int) -> Size:
        return Size(10 * n + 5, (3 * n**2 + 41 * n) // 2 + 6)

    def iterations(self, n: int, policy: str) -> int | None:
        return (9 << n) - 8 if policy == "local" else None


SWITCH_ALL = SwitchAll()
