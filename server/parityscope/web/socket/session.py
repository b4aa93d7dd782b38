"""What the server keeps for one connected page: only caches, which any server can make again."""

import threading
import weakref
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import Annotated, TypeVar

import msgspec

from parityscope.algorithms.registry import ALGORITHMS, DEFAULT
from parityscope.interpreter import MOST_ROWS
from parityscope.pausing import Stopped
from parityscope.runs.cursor import Cursor, Progress, Run, Work
from parityscope.runs.spec import RunSpec
from parityscope.runs.steps import load_code
from parityscope.runs.subject import Subject
from parityscope.views.folded.frame import folded_frame
from parityscope.views.frames import Frame, Framing, make_frame
from parityscope.views.scene import Subgraph, drawn_subgraph
from parityscope.web.errors import Denied
from parityscope.web.limits.memory import cursor_reservations, folding_reservations, run_reservations
from parityscope.web.limits.quotas import Account, Lease, Reservations
from parityscope.web.services import Services
from parityscope.web.socket.connection import Connection
from parityscope.web.socket.precedence import Urgency
from parityscope.web.socket.turns import Steps

#: Iteration numbers and node ids travel as strings, since they may be past 2^53.
Number = Annotated[str, msgspec.Meta(pattern=r"\A[0-9]+\Z", max_length=4000)]
_MAX_IDLE_CURSORS = 3

Holder = TypeVar("Holder")


def _leased(holder: Holder, lease: Lease) -> Holder:
    """Keep the lease for as long as the holder lives."""
    weakref.finalize(holder, lambda _lease: None, lease)
    return holder


@cache
def _compiler(algorithm: str) -> threading.Thread:
    """The default is compiled as the server starts. Any other waits for its first run, at nobody's cost."""
    thread = threading.Thread(target=load_code, args=(ALGORITHMS[algorithm],), daemon=True)
    thread.start()
    return thread


class Session:
    """Used by the page's worker thread alone, whose requests take turns at every yield and pause."""

    def __init__(
        self,
        services: Services,
        account: Account | None = None,
        connection: Connection | None = None,
        visitor: str = "",
    ) -> None:
        self.visitor = visitor
        self.services = services
        self.account = account or Account()
        self.connection = connection
        self._idle: list[Cursor] = []
        self._subgraph: tuple[str | None, Subgraph] | None = None
        self._finding = False
        self._opening: set[RunSpec] = set()

    def wait_for_engine(self) -> Work[None]:
        while not self.services.compiled.wait(0.02):
            yield Progress("compiling")

    def subject(self, spec: RunSpec) -> Generator[None, None, Subject]:
        """A page reads one game at a time, since the memory for that is not leased."""
        while self._finding:
            yield None
        self._finding = True
        try:
            return self.services.runs.subject(spec)
        finally:
            self._finding = False

    def open(self, spec: RunSpec) -> Generator[Progress | None, None, Run]:
        subject = yield from self.subject(spec)
        algorithm = subject.algorithm(spec)
        # A smaller game is interpreted meanwhile.
        if subject.game.node_count + subject.game.edge_count >= MOST_ROWS:
            yield from self.wait_for_engine()
            while algorithm is not DEFAULT and _compiler(algorithm.name).is_alive():
                _compiler(algorithm.name).join(0.02)
                yield Progress("compiling")
        while spec in self._opening:  # and then it is in the cache
            yield None
        lease = self.lease(run_reservations(spec, subject.game, algorithm))
        # Opening takes a stepper for a while. A page has the first for free.
        _stepper = self.lease(cursor_reservations(subject.game, algorithm)) if self._opening else None
        self._opening.add(spec)
        try:
            return _leased((yield from self.services.runs.open(spec, subject)), lease)
        finally:
            self._opening.remove(spec)

    def lease(self, reservations: Reservations) -> Lease:
        try:
            return self.account.lease(reservations)
        except Denied:
            self._idle = []
        return self.account.lease(reservations)

    def subgraph(self, subject: Subject, focus: str | None) -> Subgraph:
        if self._subgraph is None or self._subgraph[0] != focus or self._subgraph[1].subject is not subject:
            self._subgraph = (focus, drawn_subgraph(subject, None if focus is None else int(focus)))
        return self._subgraph[1]

    def framing(self, subject: Subject, focus: str | None, folded: bool) -> Framing:
        if not folded:
            return partial(make_frame, subgraph=self.subgraph(subject, focus))
        return partial(self._fold, focus=None if focus is None else subject.game.index(int(focus)))

    def _fold(self, cursor: Cursor, focus: int | None) -> Frame:
        _lease = self.lease(folding_reservations(cursor.run.subject.game))
        return folded_frame(cursor, focus)

    @contextmanager
    def cursor(self, run: Run, near: int = 1) -> Iterator[Cursor]:
        """Lend a cursor, if possible one that stands shortly before the iteration ``near``."""
        self._idle = [cursor for cursor in self._idle if cursor.run.subject is run.subject]
        fitting = [cursor for cursor in self._idle if cursor.run == run]
        if fitting:
            cursor = max(fitting, key=lambda idle: idle.iteration if idle.iteration <= near else 0)
            self._idle.remove(cursor)
        else:
            lease = self.lease(cursor_reservations(run.subject.game, run.algorithm))
            cursor = _leased(Cursor(run), lease)
        is_sound = True
        try:
            yield cursor
        except (Stopped, MemoryError):  # in the middle of an iteration
            is_sound = False
            raise
        finally:
            if is_sound:
                self._idle = [*self._idle, cursor][-_MAX_IDLE_CURSORS:]


class Request(msgspec.Struct, tag_field="op", forbid_unknown_fields=True, kw_only=True):
    """A question from the page. Each subclass is one ``op``, and answers itself."""

    id: Annotated[int, msgspec.Meta(ge=0, le=2**53)]
    credit: Annotated[int, msgspec.Meta(ge=1)] = 1

    @property
    def urgency(self) -> Urgency:
        return Urgency.ORDINARY

    def answer(self, session: Session) -> Steps:
        raise NotImplementedError
