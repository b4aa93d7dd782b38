"""One algorithm's unbroken run from one start, and what has been learnt about it."""

import threading
from typing import Any

import numpy as np
from numpy.typing import NDArray

from parityscope.algorithms.base import Algorithm, Illustrated, Solver
from parityscope.algorithms.improvement import Stepper
from parityscope.algorithms.improvement.stepper import Checkpoint
from parityscope.families.counter import Counter, HeldCounter
from parityscope.games.game import Game, Indices
from parityscope.runs.batches import Batches
from parityscope.runs.checkpoints import MAX_BYTES, MAX_COUNT, Checkpoints
from parityscope.runs.history import MAX_SPANS, History, Span, formula_spans
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import Subject

#: Up to this many iterations, computing the whole run is quicker than anyone can notice.
_MAX_COMPUTED = 20_000
_MAX_RECORDED_MOVES = 2**20
_SPAN_BYTES = 256


def most_track_bytes(game: Game, algorithm: Algorithm, iterations: int = MAX_SPANS) -> int:
    """About the most memory that a track comes to hold, also if only so many iterations are computed."""
    each = algorithm.checkpoint_bytes(game)
    checkpoints = min(min(iterations, MAX_COUNT) * each, max(MAX_BYTES, 2 * each))
    return checkpoints + min(iterations, MAX_SPANS) * _SPAN_BYTES


class Track:
    """Shared by all who look at the same run; each brings a solver of their own."""

    def __init__(
        self,
        subject: Subject,
        spec: RunSpec,
        strategy: Indices | None = None,
        first: int = 1,
        resumed: Checkpoint | None = None,
    ) -> None:
        """After a switch by hand it starts from ``strategy``, and with the policy's memory in ``resumed``."""
        self.subject = subject
        self.algorithm = subject.algorithm(spec)
        self.counter = subject.counter_under(self.algorithm)
        self.first = first
        self.spec = spec
        self._strategy = strategy
        self._resumed = resumed
        #: Set where the game's family has this run written down.
        self.formula = subject.own_run(spec).formula if strategy is None else None
        #: Whether far iterations are reached by that formula, and not by computing.
        self.jumps = self.formula is not None and self.formula.length > _MAX_COMPUTED
        #: The last iteration, once it is known, and all the work up to it.
        self.last: int | None = None
        self.work: int | None = None
        self.batches = Batches()
        self._lock = threading.Lock()
        solver = self.solver()
        self._checkpoints = Checkpoints(solver.save())
        self._history = History(first, self.reading(solver), solver.levels())
        if self.jumps and self.formula:
            self.last = self.work = self.formula.length
        elif solver.done:
            self.last, self.work = first, solver.work

    @property
    def nbytes(self) -> int:
        """About the memory that the track holds now."""
        with self._lock:
            return self._checkpoints.nbytes + _SPAN_BYTES * len(self._history.spans)

    def solver(self) -> Solver:
        """A new solver at the first iteration."""
        if self._strategy is not None:
            stepper = self.subject.stepper(self.spec, self._strategy, self.first)
            if self._resumed:
                stepper.restore(self._resumed)
            return stepper
        solver = self.subject.solver(self.spec)
        if isinstance(solver, Illustrated) and isinstance(self.counter, HeldCounter):
            solver.watcher = self.counter.update
        return solver

    def reading(self, solver: Solver) -> int:
        """The counter's value, or 0 where there is none."""
        if isinstance(self.counter, Counter):
            return self.counter.value(solver.moves())
        return solver.held if isinstance(solver, Illustrated) else 0

    def jump(self, iteration: int) -> Stepper:
        """A new solver on the formula's strategy for this iteration."""
        assert self.formula is not None
        return self.subject.stepper(self.spec, self.formula.strategy(iteration), iteration)

    def approach(self, solver: Solver, iteration: int) -> None:
        """Move the solver to the nearest known place that is not past this iteration."""
        with self._lock:
            checkpoint = self._checkpoints.before(iteration)
        if not checkpoint.iteration <= solver.iteration <= iteration:
            solver.restore(checkpoint)

    def advance(self, solver: Solver, most: int) -> None:
        """Compute up to ``most`` iterations, but for no longer than a slice."""
        count = min(most, self.batches.size)
        if self.jumps or solver.iteration + count <= self._history.reached:
            self.batches.advance(solver, count)
            self._note(solver)
        else:
            self.advance_reading(solver, count)

    def advance_reading(self, solver: Solver, most: int) -> tuple[NDArray[np.uint64], Indices]:
        """Like :meth:`advance`, and return the counter and the two levels at each iteration reached."""
        counter, nodes = self.counter, self.subject.game.node_count
        count = min(most, self.batches.size)
        record: NDArray[Any] | None = None
        if isinstance(counter, Counter):
            count = min(count, max(_MAX_RECORDED_MOVES // nodes, 1))
            record = np.empty((count, nodes), dtype=np.int32)
        elif counter:
            record = np.empty(count, dtype=np.uint64)
        stats = np.empty((count, 2), dtype=np.int32)
        before = solver.iteration
        count = self.batches.advance(solver, count, record, stats)
        self._note(solver)
        counters = np.zeros(count, dtype=np.uint64)
        if record is not None:
            counters = counter.values(record[:count]) if isinstance(counter, Counter) else record[:count]
        with self._lock:
            known = self._history.reached - before
            if not self.jumps and 0 <= known < count:
                self._history.extend(counters[known:], stats[known:count])
        return counters, stats[:count]

    def _note(self, solver: Solver) -> None:
        """Keep what the solver has come to: the end, or a place to resume from."""
        if solver.done:
            self.last, self.work = solver.iteration, solver.work
        if not self.jumps:
            with self._lock:
                self._checkpoints.offer(solver)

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
