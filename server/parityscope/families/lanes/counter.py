"""Reading a counter that is made of a lane and cycles.

Bit i is 1 when the play from the root passes its exit. Closed cycles alone do not count cleanly,
since a new bit closes before the lower ones open.
"""

from abc import ABC, abstractmethod
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from parityscope.families.counter import Counter
from parityscope.families.family import Roles
from parityscope.games.game import Indices, play


class Lane(NamedTuple):
    #: The highest index down from which all nodes move along the lane; −1 if the lowest does not.
    head: int
    #: Where the nodes beyond the head move.
    exits: frozenset[str | None]
    #: Its short name, if it is in one of the states of a regular run.
    state: str | None = None

    @property
    def is_reset(self) -> bool:
        return self.head < 0 and self.exits == {"s"}


class LaneCounter(Counter, ABC):
    """The attributes give the letters of the parts. The fast root is always s, and the lane's entries a."""

    #: The play starts at the first of these, which only an edited copy can lack.
    roots: tuple[str, ...] = ("s", "r")
    #: Player 0's nodes in the lane, the node that the lowest of them moves to, and the slow root.
    chain, foot, slow = "t", "c", "r"
    #: Where the play comes into a bit, and where it leaves a closed cycle.
    entry, exit = "f", "h"
    #: A bit's cycle in order: player 0's nodes, and last player 1's.
    cycle: str

    def __init__(self, roles: Roles) -> None:
        root = next((roles.nodes[role] for role in self.roots if role in roles.nodes), -1)
        super().__init__(root, [roles.nodes.get(f"{self.exit}_{bit}", -1) for bit in range(roles.n)])
        self.roles = roles

    @abstractmethod
    def reach(self, bit: int) -> int:
        """The index of the last entry that this bit's cycle has an edge to. The highest bit reaches all."""

    def cycle_edges(self, bit: int) -> list[tuple[str, str]]:
        """The edges that player 0 takes to close this bit's cycle."""
        return list(pairwise(f"{letter}_{bit}" for letter in self.cycle))

    @cached_property
    def _cycles(self) -> list[list[tuple[str, str]]]:
        return [self.cycle_edges(bit) for bit in range(self.bits)]

    @cached_property
    def _chain(self) -> list[str]:
        return [f"{self.chain}_{index}" for index in range(self.reach(self.bits - 1) + 1)]

    def is_closed(self, moves: Indices, bit: int) -> bool:
        return all(self.roles.choice(moves, tail) == head for tail, head in self._cycles[bit])

    def closed(self, moves: Indices) -> str:
        return "".join("1" if self.is_closed(moves, bit) else "0" for bit in reversed(range(self.bits)))

    def parts(self, moves: Indices) -> str:
        """The closed cycles without those that are left over from before a carry; empty if none is.

        Such a cycle lies under a set bit, and only the slow root still leads through it.
        """
        value, closed, nodes = self.value(moves), int(self.closed(moves), 2), self.roles.nodes
        passed = set(play(moves, nodes.get(self.slow, -1)))
        before = sum(
            1 << bit for bit in range(value.bit_length()) if nodes.get(f"{self.exit}_{bit}") in passed
        )
        left_over = closed & before & ~value
        return format(closed ^ left_over, f"0{self.bits}b") if left_over else ""

    def lane(self, moves: Indices) -> Lane:
        head = -1
        exits: set[str | None] = set()
        lower = self.foot
        for index, role in enumerate(self._chain):
            successor = self.roles.choice(moves, role)
            if successor == lower and not exits:
                head = index
            else:
                exits.add(successor)
            lower = role
        lane = Lane(head, frozenset(exits))
        return lane._replace(state=self.state(moves, lane))

    def state(self, moves: Indices, lane: Lane) -> str | None:
        """S while the whole lane leaves for s, R while it leaves for r, and then the head's index."""
        if lane.exits <= {"r"} and self.roles.choice(moves, "c") == "r":
            return "R" if lane.head < 0 else str(lane.head)
        return "S" if lane.is_reset else None

    def phase(self, moves: Indices, lane: Lane) -> str | None:
        """The part of the run, in a family that names them."""
        return None

    def head(self, moves: Indices) -> int | None:
        """The last node of the lane's chain, which is its foot while no other has joined it."""
        head = self.lane(moves).head
        return self.roles.nodes.get(f"{self.chain}_{head}" if head >= 0 else self.foot)
