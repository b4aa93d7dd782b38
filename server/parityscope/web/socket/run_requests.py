"""What a page can ask about a run."""

from typing import Annotated, Literal

import msgspec

from parityscope.runs.cursor import END
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import SAVED
from parityscope.views.algorithms import describe_algorithms
from parityscope.views.frames import make_captions, stream_frames
from parityscope.views.inspection import inspect
from parityscope.views.timeline import Overdue, look_ahead, make_timeline
from parityscope.web.socket.precedence import Urgency
from parityscope.web.socket.session import Number, Request, Session
from parityscope.web.socket.turns import Steps


class Open(Request, tag="open"):
    """The game and its scene. It needs no engine, so the graph appears while that compiles."""

    run: RunSpec
    focus: Number | None = None

    def answer(self, session: Session) -> Steps:
        yield None
        subject = yield from session.subject(self.run)
        # A saved game may have been renamed or deleted since it was cached.
        document = subject.document
        if self.run.game.startswith(SAVED):
            document = session.services.library.load(self.run.game.removeprefix(SAVED), session.visitor)
        return {
            "title": document.title,
            "nodes": subject.game.node_count,
            "edges": subject.game.edge_count,
            "parity": subject.game.parity,
            "algorithm": subject.algorithm(self.run).name,
            "ownAlgorithm": subject.own_algorithm,
            "algorithms": describe_algorithms(),
            "policy": subject.policy,
            "ownStart": bool(subject.own_run(RunSpec()).start),
            "start": None if subject.game.start is None else str(subject.game.ids[subject.game.start]),
            "scene": session.subgraph(subject, self.focus).scene(),
        }


class Frames(Request, tag="frames"):
    """A stream of frames from ``start``, or from the place that ``seek`` finds from there."""

    run: RunSpec
    start: Number = "1"
    seek: Literal["next-tick", "previous-tick", "last", "into", "over", "out"] | None = None
    stride: Annotated[int, msgspec.Meta(ge=0, le=10**9)] = 1
    focus: Number | None = None
    #: Whether each frame brings its own scene: the plays of the whole game, folded.
    folded: bool = False

    @property
    def urgency(self) -> Urgency:
        return Urgency.WATCHED if self.stride else Urgency.BACKGROUND

    def answer(self, session: Session) -> Steps:
        run = yield from session.open(self.run)
        framing = session.framing(run.subject, self.focus, self.folded)
        start = END if self.seek == "last" else int(self.start)
        with session.cursor(run, start) as cursor:
            yield from cursor.seek(start)
            if self.seek == "next-tick":
                yield from cursor.seek_next_tick()
            elif self.seek == "previous-tick":
                yield from cursor.seek_previous_tick()
            elif self.seek and self.seek != "last":
                yield from cursor.seek_call(self.seek)
            yield from stream_frames(cursor, framing, self.stride)
        return None


class Timelines(Request, tag="timeline"):
    """A stream of ever longer timelines; with ``ahead`` false, just what is known."""

    run: RunSpec
    ahead: bool = True

    @property
    def urgency(self) -> Urgency:
        return Urgency.BACKGROUND if self.ahead else Urgency.ORDINARY

    def answer(self, session: Session) -> Steps:
        run = yield from session.open(self.run)
        try:
            with session.cursor(run) as cursor:
                yield from look_ahead(cursor) if self.ahead else look_ahead(cursor, seconds=0)
        except Overdue:
            yield make_timeline(run)
        return None


class Inspect(Request, tag="inspect"):
    run: RunSpec
    iteration: Number
    node: Number
    successor: Number | None = None

    def answer(self, session: Session) -> Steps:
        run = yield from session.open(self.run)
        game = run.subject.game
        wanted = None if self.successor is None else game.index(int(self.successor))
        with session.cursor(run, int(self.iteration)) as cursor:
            yield from cursor.seek(int(self.iteration))
            return inspect(cursor, game.index(int(self.node)), wanted)


class Log(Request, tag="log"):
    """The captions of up to ``count`` iterations."""

    run: RunSpec
    start: Number
    count: Annotated[int, msgspec.Meta(ge=1, le=200)]

    def answer(self, session: Session) -> Steps:
        run = yield from session.open(self.run)
        with session.cursor(run, int(self.start)) as cursor:
            yield from cursor.seek(int(self.start))
            return (yield from make_captions(cursor, self.count))


REQUESTS = (Open, Frames, Timelines, Inspect, Log)
