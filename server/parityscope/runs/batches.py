"""The one place that decides how many iterations to compute before looking up."""

import time
from collections.abc import Iterator
from typing import Any

from numpy.typing import NDArray

from parityscope.algorithms.base import Solver
from parityscope.games.game import Indices
from parityscope.jit import is_provisional

#: How long one call may keep the processor, so that other work gets its turn.
SLICE_SECONDS = 0.004


class Batches:
    """Advances solvers of one run in batches that take about ``seconds`` each."""

    def __init__(self, seconds: float = SLICE_SECONDS) -> None:
        self._seconds = seconds
        #: The iterations in the next batch.
        self.size = 1
        #: Measured seconds an iteration.
        self.pace: float | None = None

    def advance(
        self, solver: Solver, count: int, record: NDArray[Any] | None = None, stats: Indices | None = None
    ) -> int:
        """:meth:`Solver.advance`, timed. A batch that is cut short says little, and is not counted."""
        started = time.perf_counter()
        count = solver.advance(count, record, stats)
        if count * 2 >= self.size:
            pace = max(time.perf_counter() - started, 1e-9) / count
            self.pace = pace if self.pace is None or count < 64 else 0.8 * self.pace + 0.2 * pace
            self.pace = None if is_provisional() else self.pace
            self.size = max(1, min(int(self._seconds / pace), 4 * count))
        return count


def run_out(solver: Solver, seconds: float = SLICE_SECONDS) -> Iterator[None]:
    """Compute every remaining iteration, and yield about every so many seconds."""
    batches = Batches(seconds)
    while not solver.done:
        batches.advance(solver, batches.size)
        yield
