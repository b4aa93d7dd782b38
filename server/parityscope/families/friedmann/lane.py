"""The state of a deceleration lane, as the last column of Figures 2 and 8 names it."""

from typing import NamedTuple

from parityscope.families.family import Roles
from parityscope.games.game import Indices


class Lane(NamedTuple):
    #: "X", "S", "T" or the head's index; None if the lane is in none of the figures' states.
    state: str | None
    #: The highest i for which b_i, …, b_0 all move down the lane; −1 if b_0 does not.
    head: int
    #: Where the nodes beyond the head move.
    exits: frozenset[str | None]

    @property
    def is_reset(self) -> bool:
        return self.head < 0 and self.exits == {"s"}


def read_lane(roles: Roles, moves: Indices) -> Lane:
    """Read the lane b_0, …, b_3n of a G_n or a gadget. A lane that never resets needs no t."""
    head = -1
    exits: set[str | None] = set()
    lower = "d"
    for index in range(3 * roles.n + 1):
        role = f"b_{index}"
        successor = roles.choice(moves, role)
        if successor == lower and not exits:
            head = index
        else:
            exits.add(successor)
        lower = role

    state = None
    t_and_d = roles.choice(moves, "t"), roles.choice(moves, "d")
    if exits <= {"x"} and t_and_d in (("x", "x"), (None, "x")):
        state = "X" if head < 0 else str(head)
    elif exits == {"s"} and head < 0 and t_and_d in (("s", "x"), ("s", "t")):
        state = "S" if t_and_d[1] == "x" else "T"
    return Lane(state, head, frozenset(exits))
