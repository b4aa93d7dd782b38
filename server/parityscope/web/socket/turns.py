"""Cuts a request's work into short turns, also where it is deep in a plain function that cannot yield."""

import time
from collections.abc import Generator
from contextlib import suppress

from greenlet import greenlet

from parityscope.jit import interpreting
from parityscope.pausing import Stopped, hosted

#: Yields items, progress, or None to end its turn; its return value is the answer.
Steps = Generator[object, None, object]

#: What a turn gives that ended at a pause, with its step unfinished.
PAUSED = object()
#: Several times a slice, so that work which yields by itself is not interrupted.
TURN_SECONDS = 0.02


class Turns:
    """Each step runs on a stack of its own. An unfinished one must go on in the thread that began it."""

    def __init__(self, steps: Steps) -> None:
        self._steps = steps
        self._step: greenlet | None = None
        self._due = 0.0

    def take(self) -> object:
        """Like ``next(steps)``, but it may give :data:`PAUSED`."""
        self._due = time.thread_time() + TURN_SECONDS
        # A greenlet is true from its start to its end.
        self._step = self._step or greenlet(self._run_step)
        return self._step.switch()

    def stop(self) -> None:
        if self._step:
            with suppress(Stopped, StopIteration):
                self._step.throw(Stopped)
        self._steps.close()

    def _run_step(self) -> object:
        with hosted(self._pause), interpreting():
            return next(self._steps)

    def _pause(self) -> None:
        if time.thread_time() > self._due:
            assert self._step is not None
            assert self._step.parent is not None
            self._step.parent.switch(PAUSED)
