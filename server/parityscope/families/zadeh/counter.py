"""The counter, read from player 0's strategy alone.

A bit has two copies, and the next higher bit says which is active. The bit is 1 when both petals of its
active copy are closed.
"""

from itertools import product

import numpy as np
from numpy.typing import NDArray

from parityscope.families.counter import Counter
from parityscope.families.family import Roles
from parityscope.games.game import Flags, Indices


class CopiesCounter(Counter):
    def __init__(self, roles: Roles) -> None:
        petals = list(product(range(roles.n), range(2), range(2)))
        self.bits = roles.n
        self._petals = np.array([roles.nodes.get(f"d_{i}{j}{k}", -1) for i, j, k in petals])
        self._centres = np.array([roles.nodes.get(f"F_{i}{j}", -1) for i, j, _ in petals])
        self._present = (self._petals >= 0) & (self._centres >= 0)
        self._with_role = np.array(list(roles.by_node))

    def petals(self, record: Indices) -> Flags:
        """Whether each petal is closed, by row, level, copy and petal. Nodes without a role are passed."""
        choices = record[:, self._petals]
        for _ in range(record.shape[1] - len(self._with_role)):
            passing = self._present & ~np.isin(choices, self._with_role)
            if not passing.any():
                break
            choices = np.where(passing, np.take_along_axis(record, choices, axis=1), choices)
        closed: Flags = (choices == self._centres) & self._present
        return closed.reshape(len(record), self.bits, 2, 2)

    def values(self, record: Indices) -> NDArray[np.uint64]:
        petals = self.petals(record)
        closed = petals[..., 0] & petals[..., 1]
        values = np.zeros(len(record), dtype=np.uint64)
        for level in reversed(range(self.bits)):
            values = 2 * values + np.where(values & 1, closed[:, level, 1], closed[:, level, 0])
        return values

    def parts(self, moves: Indices) -> str:
        """Petal k of copy j of bit i is digit 4i + 2j + k: 1 if it is closed."""
        return "".join("01"[closed] for closed in self.petals(moves[np.newaxis]).ravel().tolist())
