"""The ladder's counter. Player 0's moves are a Gray code, with a 1 wherever a_i crosses to the other rail."""

import numpy as np
from numpy.typing import NDArray

from parityscope.families.counter import Counter
from parityscope.families.family import Roles
from parityscope.games.game import Indices


class GrayCounter(Counter):
    """Bit i is 1 when an odd number of a_i, a_{i+1}, … cross.

    In the ladder itself, that is when a_i has the better of its two moves.
    """

    def __init__(self, roles: Roles) -> None:
        self.bits = roles.n
        self._roles, nodes = roles, roles.nodes
        #: For each a_i that an edited copy has kept: i, the node, and where it moves when it crosses.
        self._crossings = [
            (i, nodes[f"a_{i}"], [nodes[role] for role in (f"v_{i}", f"d_{i + 1}") if role in nodes])
            for i in range(roles.n)
            if f"a_{i}" in nodes
        ]

    def values(self, record: Indices) -> NDArray[np.uint64]:
        values = np.zeros(len(record), dtype=np.uint64)
        for i, node, targets in self._crossings:
            for target in targets:
                values[record[:, node] == target] ^= np.uint64((2 << i) - 1)
        return values

    def head(self, moves: Indices) -> int | None:
        """The a_i of the lowest bit that is 0, which Bland's rule switches next."""
        return self._roles.nodes.get(f"a_{self.digits(moves)[::-1].find('0')}")

    def parts(self, moves: Indices) -> str:
        """For rungs 0 to n, whether a_i is valued above d_i. In an edited copy the moves do not tell."""
        return self.digits(moves)[::-1] + "0" if self._roles.exact else ""
