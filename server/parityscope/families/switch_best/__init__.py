"""Friedmann's counter with stubborn cycles and a long lane, which traps the globally optimizing policy."""

from parityscope.families.lanes.counter import LaneCounter
from parityscope.families.lanes.family import LaneFamily
from parityscope.families.switch_best.game import table
from parityscope.games.game import Size


class LongLaneCounter(LaneCounter):
    cycle = "uvwe"

    def reach(self, bit: int) -> int:
        return 6 * bit + 3


class SwitchBest(LaneFamily):
    name = "switch-best"
    title = "Switch-best"
    policy = "global"
    rival = "memo"
    source = (
        "O. Friedmann, An Exponential Lower Bound for the Latest Deterministic Strategy Iteration "
        "Algorithms, LMCS 2011"
    )
    idea = "A cycle needs three edges to close, and its nodes take turns at leaving it for the lane."
    closed_form = "16·2^n − 17"

    table = staticmethod(table)
    counter = staticmethod(LongLaneCounter)

    def size(self, n: int) -> Size:
        return Size(21 * n + 1, (7 * n**2 + 81 * n) // 2 - 3)

    def iterations(self, n: int, policy: str) -> int | None:
        return (16 << n) - 17 if policy in ("global", "local") else None


SWITCH_BEST = SwitchBest()
