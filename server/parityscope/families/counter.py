"""A binary counter, read from the live state of a run and never from the iteration's number."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from parityscope.games.game import Indices
from parityscope.jit import compiled

if TYPE_CHECKING:
    from parityscope.families.family import Caption

#: Beyond so many digits a caption gives the value alone.
_SPELT_DIGITS = 12


def spelt(value: int, bits: int) -> str:
    """A value as it stands in a sentence."""
    if bits > _SPELT_DIGITS:
        return f"{value:,}"
    digits = format(value, f"0{bits}b")
    return digits if value < 2 else f"{digits} = {value}"


class Counter:
    """Bit i is 1 when the play from the root passes exit i; −1 stands for a node that has been deleted.

    ``moves`` are σ and player 1's reply, one for each node. Another reading overrides :meth:`values`.
    """

    def __init__(self, root: int, exits: Sequence[int]) -> None:
        self.bits = len(exits)
        self._root = root
        self._exits = np.array(exits, dtype=np.int32)

    def values(self, record: Indices) -> NDArray[np.uint64]:
        """The value for each row of moves."""
        return _read_plays(record, self._root, self._exits)

    def value(self, moves: Indices) -> int:
        return int(self.values(moves[np.newaxis])[0])

    def digits(self, moves: Indices) -> str:
        """The highest bit comes first."""
        return format(self.value(moves), f"0{self.bits}b")

    def closed(self, moves: Indices) -> str:
        """The digits that the bits' own gadgets show. Where these differ, a carry is under way."""
        return self.digits(moves)

    def parts(self, moves: Indices) -> str:
        """Digits of the family's own, for the details that its layout draws."""
        return ""

    def head(self, moves: Indices) -> int | None:
        """The node at the head of the lane, in a game that has one."""
        return None

    def spelt(self, value: int) -> str:
        return spelt(value, self.bits)


class HeldCounter(ABC):
    """A counter that changes at certain steps of its family's algorithm, and is held in between.

    It starts at 0. The solver keeps the value, as ``held``, so that checkpoints have it too.
    """

    #: At most 64.
    bits: int
    #: If the digits are those of several counters, equally long and side by side, what each is called.
    names: Sequence[str] = ()

    @abstractmethod
    def update(self, solver: Any, value: int) -> int:
        """The value now. It is asked at least at each of the algorithm's landmarks, such as second calls."""

    def heading(self, solver: Any) -> int:
        """The value that it is about to take, or else the one that it has."""
        return int(solver.held)

    def caption(self, solver: Any, plain: "Caption") -> "Caption":
        """The step in the family's terms, or else the algorithm's own ``plain`` words."""
        return plain


@compiled
def _read_plays(record: Indices, root: int, exits: Indices) -> NDArray[np.uint64]:
    values = np.zeros(len(record), dtype=np.uint64)
    last_seen_in = np.full(record.shape[1], -1, dtype=np.int64)
    for row in range(len(record)):
        node = root
        while node >= 0 and last_seen_in[node] != row:
            last_seen_in[node] = row
            node = record[row, node]
        for bit in range(len(exits)):
            if exits[bit] >= 0 and last_seen_in[exits[bit]] == row:
                values[row] |= np.uint64(1) << np.uint64(bit)
    return values
