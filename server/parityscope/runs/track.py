"""One policy's unbroken run from one strategy, and what has been learnt about it."""

import threading
import time
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from parityscope.algorithms.improvement import Stepper
from parityscope.families.friedmann import appendix
from parityscope.families.friedmann.counter import read_counter, read_counters
from parityscope.games.game import Game, Indices
from parityscope.runs.checkpoints import MAX_BYTES, MAX_COUNT, Checkpoints
from parityscope.runs.history import MAX_SPANS, History, Span, appendix_spans
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import Subject

#: How long one call may keep the processor, so that other work gets its turn.
SLICE_SECONDS = 0.004
#: Up to this many bits, computing the whole run is quicker than anyone can notice.
MAX_COMPUTED_BITS = 10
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
        default = (spec.policy, spec.initial) == ("local", "reward") and strategy is None
        #: Set where the appendix describes this run.
        self.appendix_roles = subject.roles if default and subject.is_friedmann else None
        #: The last iteration, once it is known.
        self.last: int | None = None
        #: Measured seconds an iteration.
        self.pace: float | None = None
        self._slice = 1
        self._lock = threading.Lock()
        stepper = self.stepper()
        self._checkpoints = Checkpoints(stepper.save())
        self._history = History(first, self.counter(stepper), int((stepper.winners() == 0).sum()))
        self.jumps = self.appendix_roles is not None and self.appendix_roles.bits > MAX_COMPUTED_BITS
        if self.jumps and self.appendix_roles:
            self.last = appendix.run_length(self.appendix_roles.bits)
        elif stepper.done:
            self.last = first

    @property
    def nbytes(self) -> int:
        """About the memory that the track holds now."""
        with self._lock:
            return self._checkpoints.nbytes + _SPAN_BYTES * len(self._history.spans)

    def stepper(self) -> Stepper:
        """A new stepper at the first iteration."""
        spec = self._spec
        return Stepper(
            self.subject.game,
            policy=spec.policy,
            initial=spec.initial,
            seed=spec.seed,
            strategy=self._strategy,
            iteration=self.first,
        )

    def jump(self, iteration: int) -> Stepper:
        """A new stepper on the appendix's strategy for this iteration."""
        assert self.appendix_roles is not None
        strategy = appendix.strategy_at(self.appendix_roles, iteration)
        return Stepper(self.subject.game, strategy=strategy, iteration=iteration)

    def approach(self, stepper: Stepper, iteration: int) -> None:
        """Move the stepper to the nearest known place that is not past this iteration."""
        with self._lock:
            checkpoint = self._checkpoints.before(iteration)
        if not checkpoint.iteration <= stepper.iteration <= iteration:
            stepper.restore(checkpoint)

    def counter(self, stepper: Stepper) -> int:
        roles = self.subject.roles
        return int(read_counter(roles, stepper.moves()).bits, 2) if roles else 0

    def advance(self, stepper: Stepper, most: int) -> None:
        """Compute up to ``most`` iterations, but for no longer than a slice."""
        count = min(most, self._slice)
        if self.jumps or stepper.iteration + count <= self._history.reached:
            self._timed(stepper, lambda: stepper.advance(count))
        else:
            self.advance_reading(stepper, count)

    def advance_reading(self, stepper: Stepper, most: int) -> NDArray[np.uint64]:
        """Like :meth:`advance`, and return the counter at each iteration reached."""
        roles, nodes = self.subject.roles, self.subject.game.node_count
        count = min(most, self._slice, max(_MAX_RECORDED_MOVES // nodes, 1))
        record = np.empty((count, nodes), dtype=np.int32) if roles else None
        stats = np.empty((count, 2), dtype=np.int32)
        before = stepper.iteration
        count = self._timed(stepper, lambda: stepper.advance(count, record, stats))
        counters = np.zeros(count, dtype=np.uint64)
        if roles and record is not None:
            counters = read_counters(roles, record[:count])
        with self._lock:
            known = self._history.reached - before
            if not self.jumps and 0 <= known < count:
                self._history.extend(counters[known:], stats[known:count])
        return counters

    def _timed(self, stepper: Stepper, step: Callable[[], int]) -> int:
        started = time.perf_counter()
        count = step()
        if count:
            pace = max(time.perf_counter() - started, 1e-9) / count
            if count * 2 >= self._slice:
                self.pace = pace if self.pace is None or count < 64 else 0.8 * self.pace + 0.2 * pace
                self._slice = max(1, min(int(SLICE_SECONDS / pace), 4 * count))
        if stepper.done:
            self.last = stepper.iteration
        if not self.jumps:
            with self._lock:
                self._checkpoints.offer(stepper)
        return count

    @property
    def reached(self) -> int:
        """The last iteration that :meth:`spans` covers."""
        return self.last if self.jumps and self.last else self._history.reached

    def spans(self, until: int) -> list[Span]:
        """What is known of the iterations up to ``until``."""
        if self.jumps and self.appendix_roles:
            return appendix_spans(self.appendix_roles.bits, until)
        with self._lock:
            return [span for span in self._history.spans if span.first <= until]
