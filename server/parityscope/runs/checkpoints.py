"""Places to resume a run from, evenly spread and in bounded memory."""

from bisect import bisect_right, insort
from operator import attrgetter

from parityscope.algorithms.base import Place, Solver

MAX_COUNT = 512
MAX_BYTES = 32 * 2**20
_ITERATION = attrgetter("iteration")


class Checkpoints:
    """Keeps the first iteration and others about ``spacing`` apart; the spacing doubles when full."""

    def __init__(self, first: Place) -> None:
        self._kept = [first]
        self._spacing = 1
        self._largest = 1

    @property
    def nbytes(self) -> int:
        return sum(checkpoint.nbytes for checkpoint in self._kept)

    def before(self, iteration: int) -> Place:
        """The last checkpoint that is not past this iteration."""
        return self._kept[max(bisect_right(self._kept, iteration, key=_ITERATION) - 1, 0)]

    def offer(self, solver: Solver) -> None:
        """Keep the solver's place, unless a checkpoint lies close before it."""
        if solver.iteration - self.before(solver.iteration).iteration < self._spacing:
            return
        checkpoint = solver.save()
        insort(self._kept, checkpoint, key=_ITERATION)
        self._largest = max(self._largest, checkpoint.nbytes)
        room = max(2, min(MAX_COUNT, MAX_BYTES // self._largest))
        while len(self._kept) > room:
            self._thin()

    def _thin(self) -> None:
        self._spacing *= 2
        kept = self._kept[:1]
        for checkpoint in self._kept[1:]:
            if checkpoint.iteration - kept[-1].iteration >= self._spacing:
                kept.append(checkpoint)
        self._kept = kept
