"""One policy's unbroken run from one strategy, and what has been learnt about it."""

import threading

import numpy as np
from numpy.typing import NDArray

from parityscope.algorithms.improvement import Stepper
from parityscope.games.game import Game, Indices
from parityscope.runs.batches import Batches
from parityscope.runs.checkpoints import MAX_BYTES, MAX_COUNT, Checkpoints
from parityscope.runs.history import MAX_SPANS, History, Span, formula_spans
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import Subject

#: Up to this many iterations, computing the whole run is quicker than anyone can notice.
_MAX_COMPUTED = 20_000
_MAX_RECORDED_MOVES = 2**20
_CHECKPOINT_BYTES_A_NODE = 8
_SPAN_BYTES = 256


def most_track_bytes(game: Game, iterations: int = MAX_SPANS) -> int:
    """About the most memory that a track comes to hold, also if only so many iterations are computed."""
    checkpoints = min(iterations, MAX_COUNT) * _CHECKPOINT_BYTES_A_NODE * game.node_count
    return min(checkpoints, MAX_BYTES) + min(iterations, MAX_SPANS) * _SPAN_BYTES


class Track:
    """Shared by all who look at the same run; each brings a stepper of their own."""

    def __init__(
        self, subject: Subject, spec: RunSpec, strategy: Indices | None = None, first: int = 1
    ) -> None:
        self.subject = subject
        self.first = first
        self._spec = spec
        self._strategy = strategy
        #: Set where the game's family has this run written down.
        self.formula = subject.formula(spec) if strategy is None else None
        #: Whether far iterations are reached by that formula, and not by computing.
        self.jumps = self.formula is not None and self.formula.length > _MAX_COMPUTED
        #: The last iteration, once it is known.
        self.last: int | None = None
        self.batches = Batches()
        self._lock = threading.Lock()
        stepper = self.stepper()
        self._checkpoints = Checkpoints(stepper.save())
        self._history = History(first, subject.counter_value(stepper), int((stepper.winners() == 0).sum()))
        if self.jumps and self.formula:
            self.last = self.formula.length
        elif stepper.done:
            self.last = first

    @property
    def nbytes(self) -> int:
        """About the memory that the track holds now."""
        with self._lock:
            return self._checkpoints.nbytes + _SPAN_BYTES * len(self._history.spans)

    def stepper(self) -> Stepper:
        """A new stepper at the first iteration."""
        return self.subject.stepper(self._spec, self._strategy, self.first)

    def jump(self, iteration: int) -> Stepper:
        """A new stepper on the formula's strategy for this iteration."""
        assert self.formula is not None
        return self.subject.stepper(self._spec, self.formula.strategy(iteration), iteration)

    def approach(self, stepper: Stepper, iteration: int) -> None:
        """Move the stepper to the nearest known place that is not past this iteration."""
        with self._lock:
            checkpoint = self._checkpoints.before(iteration)
        if not checkpoint.iteration <= stepper.iteration <= iteration:
            stepper.restore(checkpoint)

    def advance(self, stepper: Stepper, most: int) -> None:
        """Compute up to ``most`` iterations, but for no longer than a slice."""
        count = min(most, self.batches.size)
        if self.jumps or stepper.iteration + count <= self._history.reached:
            self.batches.advance(stepper, count)
            self._note(stepper)
        else:
            self.advance_reading(stepper, count)

    def advance_reading(self, stepper: Stepper, most: int) -> NDArray[np.uint64]:
        """Like :meth:`advance`, and return the counter at each iteration reached."""
        counter, nodes = self.subject.counter, self.subject.game.node_count
        count = min(most, self.batches.size, max(_MAX_RECORDED_MOVES // nodes, 1))
        record = np.empty((count, nodes), dtype=np.int32) if counter else None
        stats = np.empty((count, 2), dtype=np.int32)
        before = stepper.iteration
        count = self.batches.advance(stepper, count, record, stats)
        self._note(stepper)
        counters = np.zeros(count, dtype=np.uint64)
        if counter and record is not None:
            counters = counter.values(record[:count])
        with self._lock:
            known = self._history.reached - before
            if not self.jumps and 0 <= known < count:
                self._history.extend(counters[known:], stats[known:count])
        return counters

    def _note(self, stepper: Stepper) -> None:
        """Keep what the stepper has come to: the end, or a place to resume from."""
        if stepper.done:
            self.last = stepper.iteration
        if not self.jumps:
            with self._lock:
                self._checkpoints.offer(stepper)

    @property
    def reached(self) -> int:
        """The last iteration that :meth:`spans` covers."""
        return self.last if self.jumps and self.last else self._history.reached

    def spans(self, until: int) -> list[Span]:
        """What is known of the iterations up to ``until``."""
        if self.jumps and self.formula:
            return formula_spans(self.formula, until)
        with self._lock:
            return [span for span in self._history.spans if span.first <= until]
