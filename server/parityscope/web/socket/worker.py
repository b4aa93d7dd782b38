"""One page's work, done in turns on a thread of its own, so that socket handlers never block."""

import logging
import threading
import time
from dataclasses import dataclass, field

from parityscope.games.game import InputError
from parityscope.runs.cursor import Progress
from parityscope.web.errors import Refusal, refusal
from parityscope.web.limits.quotas import Account
from parityscope.web.socket.connection import Connection
from parityscope.web.socket.precedence import Precedence, Urgency
from parityscope.web.socket.turns import PAUSED, Steps, Turns

MAX_JOBS = 32
MAX_CREDIT = 64
_PROGRESS_SECONDS = 0.15
#: A single step is worth a word once it has taken this long.
LONG_STEP_SECONDS = 1.0
_IDLE_SECONDS = 10.0
_CONGESTED_SECONDS = 0.02
#: A visitor's share changes as others come and go, so a long rest is taken in pieces.
_LONGEST_REST_SECONDS = 0.5
_log = logging.getLogger(__name__)


@dataclass(eq=False)
class _Job:
    id: int
    turns: Turns
    #: How many more items the page will take. A job without credit does no work.
    credit: int
    urgency: Urgency
    last_turn: float = 0.0
    last_word: float = field(default_factory=time.monotonic)
    #: When the step began that is unfinished, and the seek that it belongs to.
    began: float | None = None
    seeking: Progress | None = None


class Worker:
    def __init__(self, connection: Connection, account: Account, precedence: Precedence) -> None:
        self._connection = connection
        self._account = account
        self._precedence = precedence
        self._jobs: dict[int, _Job] = {}
        self._dropped: list[_Job] = []
        self._changed = threading.Condition()
        self._running = False
        self._closed = False

    @property
    def job_count(self) -> int:
        return len(self._jobs)

    def start(self, job_id: int, steps: Steps, credit: int, urgency: Urgency) -> None:
        with self._changed:
            if self._closed:
                return
            self.cancel(job_id)
            if len(self._jobs) >= MAX_JOBS:
                raise InputError(f"a page may have at most {MAX_JOBS} requests open")
            self._jobs[job_id] = _Job(job_id, Turns(steps), min(credit, MAX_CREDIT), urgency)
            self._precedence.claim(urgency)
            self._wake()

    def grant(self, job_id: int, count: int) -> None:
        with self._changed:
            if job := self._jobs.get(job_id):
                job.credit = min(job.credit + count, MAX_CREDIT)
                self._precedence.claim(job.urgency, step=True)
                self._wake()

    def cancel(self, job_id: int) -> None:
        with self._changed:
            if job := self._jobs.pop(job_id, None):
                self._dropped.append(job)
                self._wake()

    def close(self) -> None:
        with self._changed:
            self._closed = True
            for job_id in list(self._jobs):
                self.cancel(job_id)
            self._changed.notify()

    def _wake(self) -> None:
        self._changed.notify()
        if not self._running:
            self._running = True
            threading.Thread(target=self._work, name="page", daemon=True).start()

    def _work(self) -> None:
        while self._wait():
            started = time.thread_time()
            self._take_next_turn()
            self._account.work(time.thread_time() - started)

    def _wait(self) -> bool:
        """Until there is something to do, and leave to do it. False ends the thread."""
        with self._changed:
            while not self._dropped:
                if not self._ready():
                    if not self._changed.wait_for(self._stirred, _IDLE_SECONDS) or self._finished():
                        self._running = False
                        return False
                elif rest := _CONGESTED_SECONDS if self._connection.congested else self._account.work():
                    self._changed.wait(min(rest, _LONGEST_REST_SECONDS))
                elif rest := min(self._precedence.rest(job.urgency) for job in self._ready()):
                    self._changed.wait(rest)
                else:
                    return True
            return True

    def _stirred(self) -> bool:
        return bool(self._closed or self._dropped or self._ready())

    def _finished(self) -> bool:
        return self._closed and not self._dropped

    def _take_next_turn(self) -> None:
        with self._changed:
            dropped, self._dropped = self._dropped, []
            job = None if dropped else min(self._ready(), key=self._place_in_line, default=None)
        for cancelled in dropped:
            cancelled.turns.stop()
        if job:
            self._take_turn(job)

    def _place_in_line(self, job: _Job) -> tuple[bool, float]:
        return self._precedence.rest(job.urgency) > 0, job.last_turn

    def _ready(self) -> list[_Job]:
        return [job for job in self._jobs.values() if job.credit > 0]

    def _take_turn(self, job: _Job) -> None:
        job.last_turn = time.monotonic()
        try:
            self._pass_on(job, job.turns.take())
        except StopIteration as stop:
            self._finish(job, "end", stop.value)
        except InputError as error:
            self._finish(job, "refused", refusal(error))
        except Exception:
            _log.exception("a request failed")
            self._finish(
                job, "refused", Refusal("failed", "the server failed at this; its log has the details")
            )

    def _pass_on(self, job: _Job, step: object) -> None:
        if step is PAUSED:
            job.began = job.began or job.last_turn
            is_long = time.monotonic() - job.began > LONG_STEP_SECONDS
            step = job.seeking or (Progress("computing") if is_long else None)
        else:
            job.began = None
            job.seeking = step if isinstance(step, Progress) and step.stage == "seeking" else None
        if isinstance(step, Progress):
            if time.monotonic() - job.last_word > _PROGRESS_SECONDS:
                job.last_word = time.monotonic()
                self._connection.emit("progress", {"id": job.id, "data": step})
        elif step is not None:
            with self._changed:
                job.credit -= 1
            self._connection.emit("item", {"id": job.id, "data": step})

    def _finish(self, job: _Job, event: str, data: object) -> None:
        with self._changed:
            if self._jobs.get(job.id) is job:
                del self._jobs[job.id]
        self._connection.emit(event, {"id": job.id, "data": data})
