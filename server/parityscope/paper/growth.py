"""The data of Figure 9: work and time of complete runs on a family, measured on many threads."""

import math
import statistics
import threading
import time
from collections import defaultdict
from collections.abc import Generator, Iterator, Mapping, Sequence
from contextlib import ExitStack, closing, suppress
from functools import lru_cache
from heapq import heapify, heappop, heappush
from itertools import islice, product
from queue import Empty, SimpleQueue
from typing import NamedTuple

import msgspec
from msgspec.structs import force_setattr

from parityscope.algorithms.improvement import INITIALS, POLICIES
from parityscope.algorithms.registry import ALGORITHMS, DEFAULT, find_algorithm
from parityscope.families.catalog import FAMILIES, game_name
from parityscope.games.game import InputError
from parityscope.games.transforms import TRANSFORMS
from parityscope.jit import interpreting
from parityscope.paper.findings import Slices
from parityscope.pausing import Stopped, hosted, pause
from parityscope.runs.batches import SLICE_SECONDS, run_out
from parityscope.runs.methods import trapped_by
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import Subject, find_document, make_subject

MAX_SEEDS = 1000
#: So many steps with this n reach all the compiled code that a series needs.
_WARM_UP_N, _WARM_UP_STEPS = 3, 100
#: A capped series ends with the first run whose work is more than this.
CAP = 100_000
#: Each time that a point has taken this long, the points of one more n go before it.
_POINT_SECONDS = 0.5
#: What a family traps goes before all else up to this n, at which the atlas first judges.
_FIRST_VERDICT_N = 6
#: Points up to this n, of up to this many seeds, are remembered, which bounds how many.
MAX_REMEMBERED_N, MAX_REMEMBERED_SEEDS = 10, 3
#: The algorithms, policies, starts and transformations whose code this process has run.
_warm: set[RunSpec] = set()


class Series(msgspec.Struct, frozen=True):
    """One curve of the chart."""

    #: As in a run, each is the family's own if empty. Only a start that is the family's own stays empty.
    policy: str = ""
    initial: str = ""
    transform: str | None = None
    #: If chance plays a part, each point sums up the runs with seeds 0 … seeds − 1.
    seeds: int = 20
    family: str = "friedmann"
    #: Likewise the family's own, unless a policy or a start is named. Strategy iteration comes back empty.
    algorithm: str = ""
    capped: bool = False

    def __post_init__(self) -> None:
        if not (family := FAMILIES.get(self.family)):
            return
        algorithm = self.algorithm or (DEFAULT.name if self.policy or self.initial else family.algorithm)
        force_setattr(self, "algorithm", "" if algorithm == DEFAULT.name else algorithm)
        if not self.algorithm:
            force_setattr(self, "policy", self.policy or family.policy)
            is_own = family.has_start and self.policy == family.policy and not self.transform
            force_setattr(self, "initial", self.initial or ("" if is_own else "reward"))

    @property
    def runs(self) -> int:
        by_chance = self.initial == "random" or (self.policy and POLICIES[self.policy].seeded)
        return self.seeds if by_chance else 1

    @property
    def counts(self) -> str:
        return ALGORITHMS.get(self.algorithm, DEFAULT).counts

    def spec(self, seed: int = 0) -> RunSpec:
        return RunSpec(
            algorithm=self.algorithm,
            policy=self.policy,
            initial=self.initial,
            seed=seed,
            transform=self.transform or "",
        )

    def subject(self, n: int) -> Subject:
        return _subject(game_name(FAMILIES[self.family], n), self.transform or "")


@lru_cache(maxsize=32)
def _subject(game: str, transform: str) -> Subject:
    """Many series run on one game, which can take longer to build than to solve."""
    return make_subject(find_document(game), RunSpec(transform=transform))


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
    #: The work of a run, in what ``counts`` names. Iterations include the initial strategy.
    iterations: Spread
    #: The CPU time of a run, without building the game and without compiling.
    seconds: Spread
    counts: str
    #: Whether a run passed the cap. Its work is then given as one more than that, and the series ends.
    cut: bool


Remembered = dict[tuple[Series, int], Point]
Points = Generator[Point | None, None, None]


class _Job(NamedTuple):
    n: int
    series: Series
    seed: int


class _Result(NamedTuple):
    job: _Job
    iterations: int
    seconds: float


def growth(
    series: Sequence[Series], max_n: int, workers: int, known: Mapping[Series, int] | None = None
) -> Points:
    """Measure each series for n = 1 … max_n, or from past the n up to which it is ``known``.

    Each series' points come in order of n. While none is ready, None comes every few milliseconds,
    so that the caller can do other things, or close the generator, which stops all the work.
    With no workers, the generator computes in its own turns.

    >>> [point.iterations.mean for point in growth([Series()], 3, workers=2) if point]
    [17.0, 43.0, 95.0]
    """
    for one in series:
        _check(one)
    most = min(FAMILIES[one.family].sizes[-1] for one in series or [Series()])
    if not 1 <= max_n <= most:
        raise InputError(f"the largest n is a number from 1 to {most}, not {max_n}")
    if workers < 0:
        raise InputError(f"the number of workers cannot be {workers}")
    return _points({one: range((known or {}).get(one, 0) + 1, max_n + 1) for one in series}, workers)


def shared_growth(
    remembered: Remembered, known: Mapping[Series, int], max_n: int, workers: int, reuse: bool
) -> Points:
    """Like :func:`growth`, but it remembers small points, and with ``reuse`` takes those remembered."""
    points = growth(list(known), max_n, workers, known)
    with closing(_reusing(remembered, known, max_n) if reuse else points) as arriving:
        for point in arriving:
            if point and point.n <= MAX_REMEMBERED_N and point.series.seeds <= MAX_REMEMBERED_SEEDS:
                remembered[point.series, point.n] = point
            yield point


def _reusing(remembered: Remembered, known: Mapping[Series, int], max_n: int) -> Points:
    """Breadth first: the lowest n goes next. A point that takes long lets ever higher ones pass."""
    with ExitStack() as stack:
        queue = []
        for place, (series, reached) in enumerate(known.items()):
            curve = stack.enter_context(closing(_curve(remembered, series, range(reached + 1, max_n + 1))))
            queue.append((_rank(series, reached + 1), place, curve))
        heapify(queue)
        while queue:
            (rank, place, curve), started = heappop(queue), time.thread_time()
            for point in islice(curve, 1):
                # Only compiling makes a slice longer, and that must not send its curve to the back.
                later = rank + min((time.thread_time() - started) / _POINT_SECONDS, 1)
                heappush(queue, (_rank(point.series, point.n + 1) if point else later, place, curve))
                yield point


def _rank(series: Series, n: int) -> float:
    is_trapped = (series.policy or series.algorithm) == trapped_by(FAMILIES[series.family]).name
    return n - _FIRST_VERDICT_N if is_trapped and n <= _FIRST_VERDICT_N else n


def _curve(remembered: Remembered, series: Series, sizes: range) -> Points:
    """Measure each point only until it turns up from another caller."""
    for n in sizes:
        with closing(_points({series: range(n, n + 1)}, 0)) as measuring:
            while not (point := remembered.get((series, n)) or next(measuring)):
                yield None
        yield point
        if point.cut:
            return


def count_iterations(series: Series, n: int, seed: int = 0) -> Slices[int]:
    """The work of one complete run."""
    solver = series.subject(n).solver(series.spec(seed))
    yield from run_out(solver)
    return solver.work


def _check(series: Series) -> None:
    for what, word, known in (
        ("family", series.family, FAMILIES),
        ("policy", series.policy or None, POLICIES),
        ("initial strategy", series.initial or None, INITIALS),
        ("transformation", series.transform, TRANSFORMS),
    ):
        if word is not None and word not in known:
            raise InputError(f"there is no {what} {word!r}; choose from {', '.join(known)}")
    find_algorithm(series.algorithm or DEFAULT.name, series.spec().options)
    if not 1 <= series.seeds <= MAX_SEEDS:
        raise InputError(f"a series has from 1 to {MAX_SEEDS} seeds, not {series.seeds}")


def _points(sizes: dict[Series, range], workers: int) -> Points:
    bench = _Bench(sizes)
    results: dict[tuple[Series, int], list[_Result]] = defaultdict(list)
    waiting = dict(sizes)
    try:
        arrivals = bench.on_threads(workers) if workers else bench.work()
        while any(waiting.values()):
            if result := next(arrivals):
                one = result.job.series
                results[one, result.job.n].append(result)
                while waiting[one] and len(runs := results[one, waiting[one][0]]) == one.runs:
                    iterations, seconds = [run.iterations for run in runs], [run.seconds for run in runs]
                    n, cut = waiting[one][0], one.capped and max(iterations) > CAP
                    yield Point(one, n, len(runs), _spread(iterations), _spread(seconds), one.counts, cut)
                    waiting[one] = range(0) if cut else waiting[one][1:]
            yield None
    finally:
        bench.stopped.set()


def _spread(values: Sequence[float]) -> Spread:
    deviation = statistics.stdev(values) if len(values) > 1 else 0.0
    return Spread(statistics.fmean(values), deviation, min(values), max(values))


class _Bench:
    """The jobs that the workers share.

    The series that has had the least time goes next, so that a slow one does not hold up the others.
    """

    def __init__(self, sizes: dict[Series, range]) -> None:
        self.stopped = threading.Event()
        self._jobs = {one: product(wanted, [one], range(one.runs)) for one, wanted in sizes.items()}
        self._spent = dict.fromkeys(sizes, 0.0)
        self._lock = threading.Lock()

    def work(self) -> Iterator[_Result | None]:
        """Do jobs until none is left, with None between the slices."""
        while job := self._take():
            if job.series.spec() not in _warm:
                with interpreting(allowed=False):  # only compiled code is timed
                    job.series.subject(_WARM_UP_N).solver(job.series.spec()).advance(_WARM_UP_STEPS)
                _warm.add(job.series.spec())
            yield from self._run(job)

    def on_threads(self, workers: int) -> Iterator[_Result | None]:
        results: SimpleQueue[_Result | Exception] = SimpleQueue()

        def check() -> None:
            if self.stopped.is_set():
                raise Stopped

        def serve() -> None:
            try:
                with suppress(Stopped), hosted(check):
                    for result in filter(None, self.work()):
                        results.put(result)
            except Exception as error:
                results.put(error)

        # An executor would keep the interpreter from exiting while an endless run is under way.
        for _ in range(workers):
            threading.Thread(target=serve, name="growth", daemon=True).start()
        while True:
            try:
                result = results.get(timeout=SLICE_SECONDS)
            except Empty:
                yield None
                continue
            if isinstance(result, Exception):
                raise result
            yield result

    def _take(self) -> _Job | None:
        with self._lock:
            queues = (self._jobs[series] for series in sorted(self._spent, key=self._spent.__getitem__))
            return next((_Job(*job) for queue in queues for job in queue), None)

    def _run(self, job: _Job) -> Iterator[_Result | None]:
        """Compute every step of one run. The clock stands still between its slices."""
        series = job.series
        subject, spec = series.subject(job.n), series.spec(job.seed)
        # The first solver on a game builds tables that the later ones share; no run is to pay for that.
        subject.solver(spec)
        pause()  # now, rather than while the clock runs
        seconds, resumed = 0.0, time.thread_time()
        solver, most = subject.solver(spec), CAP + 1 if series.capped else math.inf
        for _ in run_out(solver):
            if solver.work >= most:
                break
            spent = time.thread_time() - resumed
            seconds += spent
            with self._lock:
                self._spent[series] += spent
            yield None
            resumed = time.thread_time()
        yield _Result(job, int(min(solver.work, most)), seconds + time.thread_time() - resumed)
