"""The whole run at a glance: its length, the counter's waveform, switches and region sizes."""

import time
from collections.abc import Iterator

import msgspec

from parityscope.families.counter import HeldCounter
from parityscope.jit import is_provisional
from parityscope.pausing import Stopped, hosted
from parityscope.runs.cursor import END, Cursor, Run, Work

#: How long to compute ahead in search of the end. A longer run shows as open-ended.
_AHEAD_SECONDS = 5.0
#: How much longer an iteration that is under way by then may take.
GRACE_SECONDS = 1.0
_REPORT_SECONDS = 0.25
#: How long the engine runs to measure its speed on a run that is reached by formula.
_PROBE_SECONDS = 0.04
#: Until the code is compiled, a run is looked through only if it ends this soon.
_PROVISIONAL_SECONDS = 0.3
_POLL_SECONDS = 0.004


class Overdue(Stopped):
    """Looking ahead was given up in the middle of an iteration."""


class Timeline(msgspec.Struct):
    """The lists have one entry for each span of iterations."""

    #: The last iteration that the spans cover, and whether it is the run's last.
    reached: str
    complete: bool
    #: Until it is complete, its last iteration by the family's closed form, if that applies.
    forecast: str | None
    #: Measured seconds an iteration.
    pace: float | None
    firsts: list[str]
    #: A row a bit, highest first, with a letter a span: 0, 1, or ~ where the bit changes within it.
    waveform: list[str]
    #: The names of the counters that share those rows, if there are several.
    counters: list[str]
    #: The algorithm's two levels; empty where the spans come from a formula.
    switches: list[int]
    even: list[int]
    #: All the iterations, calls or lifts, once the run is complete.
    work: str | None


def make_timeline(run: Run) -> Timeline:
    final = run.legs[-1].track
    spans = [span for leg in run.legs for span in leg.track.spans(min(leg.until, leg.track.reached))]
    counter = final.counter
    computed = not run.legs[0].track.jumps
    is_open = final.last is None and len(run.legs) == 1
    forecast = final.subject.own_run(final.spec).iterations if is_open else None
    return Timeline(
        reached=str(final.reached),
        complete=final.reached == final.last,
        forecast=str(forecast) if forecast else None,
        pace=final.batches.pace,
        firsts=[str(span.first) for span in spans],
        waveform=[
            "".join(["0~1"[(span.always >> bit & 1) + (span.ever >> bit & 1)] for span in spans])
            for bit in reversed(range(counter.bits if counter else 0))
        ],
        counters=list(counter.names) if isinstance(counter, HeldCounter) else [],
        switches=[span.switches for span in spans] if computed else [],
        even=[span.even for span in spans] if computed else [],
        work=str(final.work) if final.reached == final.last else None,
    )


def _until(deadline: float, work: Work[None]) -> Iterator[None]:
    def check() -> None:
        if time.perf_counter() > deadline:
            raise Overdue

    while True:
        with hosted(check):
            if next(work, None) is None:
                return
        yield None


def _follow_while_compiling(run: Run) -> Iterator[Timeline | None]:
    """Compute nothing, but pass on what playing finds out."""
    track = run.legs[-1].track
    known = None
    while is_provisional():
        if known != (track.reached, track.last):
            known = (track.reached, track.last)
            yield make_timeline(run)
        due = time.perf_counter() + _REPORT_SECONDS
        while is_provisional() and time.perf_counter() < due:
            time.sleep(_POLL_SECONDS)
            yield None


def look_ahead(cursor: Cursor, seconds: float = _AHEAD_SECONDS) -> Iterator[Timeline | None]:
    """Compute ahead for a while, with the timeline as it grows. May raise :class:`Overdue`."""
    run, track = cursor.run, cursor.run.legs[-1].track
    started = reported = time.perf_counter()
    if track.jumps:
        seconds = _PROBE_SECONDS
    else:
        yield from _until(started + seconds + GRACE_SECONDS, cursor.seek(track.reached))
    for _ in _until(started + seconds + GRACE_SECONDS, cursor.walk(END)):
        now = time.perf_counter()
        if seconds and now - started > min(seconds, _PROVISIONAL_SECONDS) and is_provisional():
            yield from _follow_while_compiling(run)
            yield from look_ahead(cursor, seconds)
            return
        if now - started > seconds:
            break
        if now - reported > _REPORT_SECONDS:
            yield make_timeline(run)
            reported = time.perf_counter()
        yield None
    yield make_timeline(run)
