"""A run as a chain of tracks, and a cursor that moves through it."""

from collections.abc import Generator
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeVar

import msgspec
import numpy as np

from parityscope.algorithms.base import Algorithm, Solver
from parityscope.algorithms.improvement import Stepper
from parityscope.games.game import Indices, InputError
from parityscope.runs.subject import Subject
from parityscope.runs.track import Track

#: Stands for "the last iteration, whichever it is".
END = 10**40
#: The engine steps this far from a known strategy; further on, a formula is quicker.
_MAX_WALK = 16


class Progress(msgspec.Struct):
    """How far a long piece of work has come."""

    stage: str
    iteration: str | None = None
    target: str | None = None


Result = TypeVar("Result")
Work = Generator[Progress, None, Result]


def finish(work: Work[Result]) -> Result:
    """Do the work at once, without looking at its progress."""
    while True:
        try:
            next(work)
        except StopIteration as stop:
            result: Result = stop.value
            return result


class Leg(NamedTuple):
    """A track, followed until the switches by hand that leave it."""

    track: Track
    until: int = END
    switches: tuple[tuple[int, int], ...] = ()


@dataclass(frozen=True)
class Run:
    """A run without switches by hand has one leg."""

    legs: tuple[Leg, ...]

    @property
    def subject(self) -> Subject:
        return self.legs[0].track.subject

    @property
    def algorithm(self) -> Algorithm:
        return self.legs[0].track.algorithm

    def require_valuations(self, what: str) -> None:
        """Refuse ``what``, which is in the plural, unless the algorithm can give it."""
        if not self.algorithm.valued:
            raise InputError(
                f"{what} need a strategy for each player at every step, "
                f"which strategy iteration has and {self.algorithm.title} has not"
            )

    @property
    def last(self) -> int | None:
        return self.legs[-1].track.last

    def leg_at(self, iteration: int) -> Leg:
        return next(leg for leg in self.legs if iteration <= leg.until)


class Cursor:
    """A place in a run. One thread uses it at a time."""

    def __init__(self, run: Run) -> None:
        self.run = run
        self._enter(run.legs[0])

    def _enter(self, leg: Leg) -> None:
        self.leg = leg
        self.solver: Solver = leg.track.solver()
        self._jumped_to: int | None = None

    @property
    def stepper(self) -> Stepper:
        """The solver, in a run of strategy iteration."""
        assert isinstance(self.solver, Stepper)
        return self.solver

    @property
    def iteration(self) -> int:
        return self.solver.iteration

    @property
    def done(self) -> bool:
        return self.solver.done

    @property
    def by_formula(self) -> bool:
        """Whether this strategy came from the family's formula rather than from a step of the engine."""
        return self._jumped_to == self.iteration

    @property
    def by_hand(self) -> bool:
        """Whether the next switches are made by hand."""
        return self.iteration == self.leg.until

    def switches(self) -> Indices:
        return np.array(self.leg.switches, dtype=np.int32) if self.by_hand else self.stepper.switches()

    def advance(self, most: int = END) -> None:
        """Compute the next iterations: at least one unless done, and for no longer than a slice."""
        if self.by_hand:
            self._enter(self.run.leg_at(self.iteration + 1))
        else:
            self.leg.track.advance(self.solver, min(most, self.leg.until - self.iteration))

    def walk(self, target: int) -> Work[None]:
        """Compute every iteration from here to the target, or to the end if that comes first."""
        while self.iteration < target and not self.done:
            self.advance(target - self.iteration)
            if self.iteration < target:
                yield Progress("seeking", str(self.iteration), None if target >= END else str(target))

    def seek(self, target: int) -> Work[None]:
        """Go to an iteration by the quickest way; past the end means the last."""
        target = max(1, min(target, self.run.last or END))
        leg = self.run.leg_at(target)
        if leg is not self.leg:
            self._enter(leg)
        if not leg.track.jumps:
            leg.track.approach(self.solver, target)
        elif target == 1:
            self._enter(leg)
        elif not 0 <= target - self.iteration <= _MAX_WALK:
            self.solver = leg.track.jump(target)
            self._jumped_to = target
        yield from self.walk(target)

    def seek_next_tick(self) -> Work[None]:
        """Go to the next iteration at which the counter changes, or else to the last."""
        while not self.done:
            ticks = self._scan(END)
            if ticks:
                yield from self.seek(ticks[0])
                return
            yield Progress("seeking", str(self.iteration))

    def seek_previous_tick(self) -> Work[None]:
        """Go to the last earlier iteration at which the counter changed, or else to the first."""
        before, window = self.iteration - 1, 32
        ticks: list[int] = []
        while not ticks and before > 1:
            start = max(1, before - window)
            yield from self.seek(start)
            while self.iteration < before:
                ticks += self._scan(before - self.iteration)
                yield Progress("seeking", str(self.iteration))
            before, window = start, 2 * window
        yield from self.seek(ticks[-1] if ticks else 1)

    def seek_call(self, way: Literal["into", "over", "out"]) -> Work[None]:
        """Go to the next step that begins a call, is no deeper than this one, or is in the caller."""
        if not self.run.algorithm.recursive:
            raise InputError(f"{self.run.algorithm.title} makes no calls to step into, over or out of")
        here = previous = self.solver.levels()[0]
        window = 1
        while not self.done:
            start = self.iteration
            depths = self.leg.track.advance_reading(self.solver, window)[1][:, 0]
            arrived = (
                np.diff(depths, prepend=previous) > 0 if way == "into" else depths <= here - (way == "out")
            )
            if arrived.any():
                yield from self.seek(start + 1 + int(arrived.argmax()))
                return
            previous, window = depths[-1], 2 * len(depths)
            yield Progress("seeking", str(self.iteration))

    def _scan(self, most: int) -> list[int]:
        """Advance by a slice, and list the iterations at which the counter changed."""
        shown = self.leg.track.reading
        start, previous = self.iteration, np.array([shown(self.solver)], dtype=np.uint64)
        if self.by_hand:
            self.advance()
            counters = np.array([shown(self.solver)], dtype=np.uint64)
        else:
            counters, _ = self.leg.track.advance_reading(self.solver, min(most, self.leg.until - start))
        changes = np.flatnonzero(counters != np.concatenate([previous, counters[:-1]]))
        return [start + 1 + place for place in changes.tolist()]
