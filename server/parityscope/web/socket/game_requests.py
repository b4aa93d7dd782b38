"""What a page can ask about a game's nodes, and for its solution."""

from typing import Annotated

import msgspec

from parityscope.formats import write_solution
from parityscope.runs.cursor import END
from parityscope.runs.spec import RunSpec
from parityscope.views.node_table import page_of, play_of, search, standings
from parityscope.web.socket.session import Number, Request, Session
from parityscope.web.socket.turns import Steps

MAX_ROWS = 200
_PIECE_CHARACTERS = 2**18


class FindNodes(Request, tag="find-nodes"):
    """A page of the nodes that match a query. It needs no engine."""

    run: RunSpec
    query: Annotated[str, msgspec.Meta(max_length=4000)] = ""
    start: Annotated[int, msgspec.Meta(ge=0, le=2**31)] = 0
    count: Annotated[int, msgspec.Meta(ge=1, le=MAX_ROWS)] = 50

    def answer(self, session: Session) -> Steps:
        subject = yield from session.subject(self.run)
        found = yield from search(subject.game, self.query)
        return page_of(subject, found, self.start, self.count)


class NodeStandings(Request, tag="standings"):
    """The move and the winner of some nodes at one iteration."""

    run: RunSpec
    iteration: Number
    nodes: Annotated[list[Number], msgspec.Meta(max_length=MAX_ROWS)]

    def answer(self, session: Session) -> Steps:
        run = yield from session.open(self.run)
        nodes = [run.subject.game.index(int(node)) for node in self.nodes]
        with session.cursor(run, int(self.iteration)) as cursor:
            yield from cursor.seek(int(self.iteration))
            return standings(cursor, nodes)


class NodePlay(Request, tag="play"):
    run: RunSpec
    iteration: Number
    node: Number

    def answer(self, session: Session) -> Steps:
        run = yield from session.open(self.run)
        node = run.subject.game.index(int(self.node))
        with session.cursor(run, int(self.iteration)) as cursor:
            yield from cursor.seek(int(self.iteration))
            return play_of(cursor, node)


class Piece(msgspec.Struct):
    """Numbered, since a request starts again after a reconnect."""

    number: int
    text: str


class Solve(Request, tag="solution"):
    """Go to the run's end, with progress, and stream its solution as ``paritysol`` text."""

    run: RunSpec
    renumber: bool = False

    def answer(self, session: Session) -> Steps:
        run = yield from session.open(self.run)
        with session.cursor(run, END) as cursor:
            yield from cursor.seek(END)
            text = write_solution(run.subject.game, cursor.solver.solution(), renumber=self.renumber)
        for number, first in enumerate(range(0, len(text), _PIECE_CHARACTERS)):
            yield Piece(number, text[first : first + _PIECE_CHARACTERS])
        return None


REQUESTS = (FindNodes, NodeStandings, NodePlay, Solve)
