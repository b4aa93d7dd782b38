"""The counter's cycles, and their routes through the diamonds.

A route has a letter for each higher bit, the highest first: the arm v or w that the fork takes.
"""

from parityscope.families.lanes.counter import LaneCounter
from parityscope.families.snare.game import fork
from parityscope.games.game import Indices


class SnareCounter(LaneCounter):
    cycle = "dbe"

    def reach(self, bit: int) -> int:
        return 3 * bit + 2

    def cycle_edges(self, bit: int) -> list[tuple[str, str]]:
        """Either arm of a diamond stays in the cycle."""
        return [(f"d_{bit}", f"b_{bit}"), (f"b_{bit}", fork(bit, self.bits - 1))]

    def forks(self, bit: int) -> list[str]:
        return [fork(bit, higher) for higher in range(self.bits - 1, bit, -1)]

    def route(self, moves: Indices, bit: int) -> str:
        return "".join((self.roles.choice(moves, role) or "?")[0] for role in self.forks(bit))

    def safe_route(self, moves: Indices, bit: int) -> str:
        """Player 1 gains nothing by leaving v while the higher bit is 1, or w while it is 0."""
        return "".join("wv"[int(digit)] for digit in self.digits(moves)[: self.bits - 1 - bit])
