"""G_n's binary counter.

Bit i is 1 when the play from b_0 passes m_i. Closed cycles alone do not count cleanly, since a new
bit closes one iteration before the lower ones open.
"""

from parityscope.families.counter import Counter
from parityscope.families.family import Roles
from parityscope.families.friedmann.lane import read_lane
from parityscope.games.game import Indices

#: The play starts at the first of these, which only an edited copy can lack.
_ROOTS = ("b_0", "d", "x", "y", "w", "s")
#: Player 0's edges in a stubborn cycle.
CYCLE_EDGES = (("e", "f"), ("f", "g"), ("g", "h"))


class StubbornCounter(Counter):
    def __init__(self, roles: Roles) -> None:
        root = next((roles.nodes[role] for role in _ROOTS if role in roles.nodes), -1)
        super().__init__(root, [roles.nodes.get(f"m_{bit}", -1) for bit in range(roles.n)])
        self._roles = roles

    def is_closed(self, moves: Indices, bit: int) -> bool:
        """Whether player 0 takes all three of her edges in this bit's stubborn cycle."""
        choice = self._roles.choice
        return all(choice(moves, f"{tail}_{bit}") == f"{head}_{bit}" for tail, head in CYCLE_EDGES)

    def closed(self, moves: Indices) -> str:
        return "".join("1" if self.is_closed(moves, bit) else "0" for bit in reversed(range(self.bits)))

    def head(self, moves: Indices) -> int | None:
        """The last node of the lane's chain, which is d while no b_i has joined it."""
        head = read_lane(self._roles, moves).head
        return self._roles.nodes.get(f"b_{head}" if head >= 0 else "d")
