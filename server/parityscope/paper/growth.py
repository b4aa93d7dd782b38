"""The data of Figure 9: iterations and time of complete runs on G_n, measured on many threads."""

import statistics
import sys
import threading
import time
from collections import defaultdict
from collections.abc import Generator, Sequence
from queue import Empty, SimpleQueue
from typing import NamedTuple

import msgspec

from parityscope.engine import INITIALS, POLICIES, Stepper
from parityscope.families.friedmann import MAX_BITS, friedmann
from parityscope.families.transforms import TRANSFORMS, transform
from parityscope.game import Game, InputError

MAX_SEEDS = 1000
#: The longest that the generator waits, and about the longest that a worker computes without looking up.
_SLICE_SECONDS = 0.005
#: A run on G_n with so many bits reaches all the compiled code that a series needs.
_WARM_UP_BITS = 3


class Series(msgspec.Struct, frozen=True):
    """One line of the chart."""

    policy: str = "local"
    initial: str = "reward"
    transform: str | None = None
    #: If chance plays a part, each point sums up the runs with seeds 0 … seeds − 1.
    seeds: int = 20

    @property
    def runs(self) -> int:
        return self.seeds if self.initial == "random" or POLICIES[self.policy].seeded else 1

    def game(self, n: int) -> Game:
        return friedmann(n) if self.transform is None else transform(friedmann(n), self.transform).game


class Spread(msgspec.Struct, frozen=True):
    mean: float
    #: The sample standard deviation; 0 for a single run.
    deviation: float
    min: float
    max: float


class Point(msgspec.Struct, frozen=True):
    series: Series
    n: int
    runs: int
    #: The strategies of a run, the initial one included.
    iterations: Spread
    #: The CPU time of a run, without building the game and without compiling.
    seconds: Spread


class _Job(NamedTuple):
    n: int
    series: Series
    seed: int


class _Result(NamedTuple):
    job: _Job
    iterations: int
    seconds: float


def growth(series: Sequence[Series], max_n: int, workers: int) -> Generator[Point | None, None, None]:
    """Measure each series for n = 1 … max_n, starting the smallest games first.

    Each series' points come in order of n. While none is ready, None comes every few milliseconds,
    so that the caller can do other things, or close the generator, which stops all the work.

    >>> [point.iterations.mean for point in growth([Series()], 3, workers=2) if point]
    [17.0, 43.0, 95.0]
    """
    if not 1 <= max_n <= MAX_BITS:
        raise InputError(f"the largest n is a number from 1 to {MAX_BITS}, not {max_n}")
    if workers < 1:
        raise InputError(f"measuring takes at least one worker, not {workers}")
    for one in series:
        _check(one)
    return _points(list(dict.fromkeys(series)), max_n, workers)


def count_iterations(series: Series, n: int, seed: int = 0) -> int:
    """The length of one complete run, computed in the caller's thread."""
    return finished(
        Stepper(series.game(n), policy=series.policy, initial=series.initial, seed=seed)
    ).iteration


def finished(stepper: Stepper) -> Stepper:
    """The stepper, after it has run to its end."""
    stepper.advance(sys.maxsize)
    return stepper


def _check(series: Series) -> None:
    for what, word, known in (
        ("policy", series.policy, POLICIES),
        ("initial strategy", series.initial, INITIALS),
        ("transformation", series.transform, TRANSFORMS),
    ):
        if word is not None and word not in known:
            raise InputError(f"there is no {what} {word!r}; choose from {', '.join(known)}")
    if not 1 <= series.seeds <= MAX_SEEDS:
        raise InputError(f"a series has from 1 to {MAX_SEEDS} seeds, not {series.seeds}")


def _points(series: list[Series], max_n: int, workers: int) -> Generator[Point | None, None, None]:
    bench = _Bench(series, max_n)
    results: dict[tuple[Series, int], list[_Result]] = defaultdict(list)
    next_n = dict.fromkeys(series, 1)
    try:
        # An executor would keep the interpreter from exiting while an endless run is under way.
        for _ in range(workers):
            threading.Thread(target=bench.work, name="growth", daemon=True).start()
        while any(n <= max_n for n in next_n.values()):
            try:
                result = bench.results.get(timeout=_SLICE_SECONDS)
            except Empty:
                yield None
                continue
            if isinstance(result, Exception):
                raise result
            one = result.job.series
            results[one, result.job.n].append(result)
            if len(results[one, next_n[one]]) < one.runs:
                yield None
            while len(runs := results[one, next_n[one]]) == one.runs:
                iterations, seconds = [run.iterations for run in runs], [run.seconds for run in runs]
                yield Point(one, next_n[one], len(runs), _spread(iterations), _spread(seconds))
                next_n[one] += 1
    finally:
        bench.stopped.set()


def _spread(values: Sequence[float]) -> Spread:
    deviation = statistics.stdev(values) if len(values) > 1 else 0.0
    return Spread(statistics.fmean(values), deviation, min(values), max(values))


class _Bench:
    """The jobs that the workers share, and their results."""

    def __init__(self, series: list[Series], max_n: int) -> None:
        self.results: SimpleQueue[_Result | Exception] = SimpleQueue()
        self.stopped = threading.Event()
        self._jobs = (
            _Job(n, one, seed) for n in range(1, max_n + 1) for one in series for seed in range(one.runs)
        )
        self._lock = threading.Lock()
        self._warm: set[Series] = set()

    def work(self) -> None:
        try:
            while job := self._take():
                if result := self._run(job):
                    self.results.put(result)
        except Exception as error:
            self.results.put(error)

    def _take(self) -> _Job | None:
        with self._lock:
            job = None if self.stopped.is_set() else next(self._jobs, None)
            if job is not None and job.series not in self._warm:
                self._run(job._replace(n=_WARM_UP_BITS))
                self._warm.add(job.series)
            return job

    def _run(self, job: _Job) -> _Result | None:
        """Compute every iteration of one run; None if the bench is stopped first."""
        game = job.series.game(job.n)
        started = time.thread_time()
        stepper = Stepper(game, policy=job.series.policy, initial=job.series.initial, seed=job.seed)
        batch = 16
        while not stepper.done:
            if self.stopped.is_set():
                return None
            before = time.perf_counter()
            stepper.advance(batch)
            batch = batch * 2 if time.perf_counter() - before < _SLICE_SECONDS else max(batch // 2, 1)
        return _Result(job, stepper.iteration, time.thread_time() - started)
