"""Cuts a request's work into short turns, also where it is deep in a plain function that cannot yield."""

import threading
import time
from collections.abc import Generator
from contextlib import suppress

from greenlet import greenlet

from parityscope.jit import interpreting
from parityscope.pausing import Stopped, hosted
from parityscope.runs.cursor import Progress

#: Yields items, progress, or None to end its turn; its return value is the answer.
Steps = Generator[object, None, object]

#: What a turn gives that ended at a pause, with its step unfinished.
PAUSED = object()
#: Several times a slice, so that work which yields by itself is not interrupted.
TURN_SECONDS = 0.02
#: Streams whose items take less than this make them one at a time. NumPy gives up the GIL some twenty
#: times a frame, and each would otherwise be a switch to another page's thread.
BRIEF_SECONDS = 0.01
#: A stream waits no longer than this for the others, in case an item is not brief after all. It must
#: outlast a busy server's queue: streams that give up make every frame dearer, and so the queue longer.
PATIENCE_SECONDS = 1.0
_one_at_a_time = threading.Lock()


class Turns:
    """Each step runs on a stack of its own. An unfinished one must go on in the thread that began it."""

    def __init__(self, steps: Steps) -> None:
        self._steps = steps
        self._step: greenlet | None = None
        self._due = 0.0
        self._is_brief = False

    def take(self) -> object:
        """Like ``next(steps)``, but it may give :data:`PAUSED`."""
        is_alone = self._is_brief and _one_at_a_time.acquire(timeout=PATIENCE_SECONDS)
        started = time.thread_time()
        self._due = started + TURN_SECONDS
        # A greenlet is true from its start to its end.
        self._step = self._step or greenlet(self._run_step)
        try:
            given = self._step.switch()
        finally:
            if is_alone:
                _one_at_a_time.release()
        is_item = not (given is None or given is PAUSED or isinstance(given, Progress))
        self._is_brief = is_item and time.thread_time() - started < BRIEF_SECONDS
        return given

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
