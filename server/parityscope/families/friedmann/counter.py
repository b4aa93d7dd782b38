"""G_n's binary counter: bit i is 1 when the play from b_0 passes m_i."""

from parityscope.families.lanes.counter import Lane, LaneCounter
from parityscope.games.game import Indices, play


class StubbornCounter(LaneCounter):
    roots = ("b_0", "d", "x", "y", "w", "s")
    chain, foot, slow = "b", "d", "x"
    entry, exit = "k", "m"
    cycle = "efgh"

    def reach(self, bit: int) -> int:
        return 3 * bit + 3

    def state(self, moves: Indices, lane: Lane) -> str | None:
        """As the last column of Figures 2 and 8 names it. A gadget's lane that never resets needs no t."""
        t_and_d = self.roles.choice(moves, "t"), self.roles.choice(moves, "d")
        if lane.exits <= {"x"} and t_and_d in (("x", "x"), (None, "x")):
            return "X" if lane.head < 0 else str(lane.head)
        if lane.is_reset and t_and_d in (("s", "x"), ("s", "t")):
            return "S" if t_and_d[1] == "x" else "T"
        return None

    def phase(self, moves: Indices, lane: Lane) -> str | None:
        """As the appendix names it; None while the play from b_0 does not reach q."""
        nodes = self.roles.nodes
        if nodes.get("q", -1) not in play(moves, nodes.get("b_0", -1)):
            return None
        # The counter shows its new value at the last strategy of a round, while the lane is in state S.
        alpha = self.value(moves) - (lane.state == "S")
        if alpha <= 0:
            return "initialization"
        return "finalization" if alpha == (1 << self.bits) - 1 else "counting"
