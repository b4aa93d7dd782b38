"""Places to resume a run from, evenly spread and in bounded memory."""

from bisect import bisect_right, insort
from operator import attrgetter

from parityscope.algorithms.improvement import Checkpoint, Stepper

MAX_COUNT = 512
MAX_BYTES = 32 * 2**20
_ITERATION = attrgetter("iteration")


class Checkpoints:
    """Keeps the first iteration and others about ``spacing`` apart; the spacing doubles when full."""

    def __init__(self, first: Checkpoint) -> None:
        self._kept = [first]
        self._spacing = 1

    @property
    def nbytes(self) -> int:
        return sum(checkpoint.nbytes for checkpoint in self._kept)

    def before(self, iteration: int) -> Checkpoint:
        """The last checkpoint that is not past this iteration."""
        return self._kept[max(bisect_right(self._kept, iteration, key=_ITERATION) - 1, 0)]

    def offer(self, stepper: Stepper) -> None:
        """Keep the stepper's place, unless a checkpoint lies close before it."""
        if stepper.iteration - self.before(stepper.iteration).iteration < self._spacing:
            return
        checkpoint = stepper.save()
        insort(self._kept, checkpoint, key=_ITERATION)
        room = max(2, min(MAX_COUNT, MAX_BYTES // max(checkpoint.nbytes, 1)))
        while len(self._kept) > room:
            self._thin()

    def _thin(self) -> None:
        self._spacing *= 2
        kept = self._kept[:1]
        for checkpoint in self._kept[1:]:
            if checkpoint.iteration - kept[-1].iteration >= self._spacing:
                kept.append(checkpoint)
        self._kept = kept
