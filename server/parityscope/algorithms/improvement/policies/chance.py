"""Random choices that replay on any machine: a fixed hash of the seed and the iteration."""

import hashlib

import numpy as np
from numpy.typing import NDArray

SEED_LIMIT = 2**63
#: The "iteration" from which the random initial strategy is drawn; real ones count from 1.
BEFORE_THE_RUN = 0


def draw(seed: int, iteration: int, count: int, attempt: int = 0) -> NDArray[np.int64]:
    """``count`` numbers, uniform below 2⁶³. Links replay runs, so this function must never change."""
    digest = hashlib.shake_128(f"{seed} {iteration} {attempt}".encode()).digest(8 * count)
    numbers: NDArray[np.int64] = np.frombuffer(digest, dtype="<i8") & np.int64(2**63 - 1)
    return numbers
