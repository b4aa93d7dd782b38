"""What a page can ask for teaching: all valuations in their order, and a play against the computer."""

from typing import Annotated, Literal
from weakref import WeakKeyDictionary

import msgspec

from parityscope.algorithms.improvement import IMPROVEMENT, Ranking
from parityscope.games.game import InputError
from parityscope.runs.cursor import Run, Work
from parityscope.runs.match import LOCAL_ITERATIONS, Position, solved
from parityscope.runs.spec import RunSpec
from parityscope.views.match import play_on, turn_of
from parityscope.views.node_table import search
from parityscope.views.valuation_table import ValuationTable
from parityscope.web.limits.memory import cursor_reservations
from parityscope.web.limits.quotas import Lease
from parityscope.web.socket.game_requests import FindNodes
from parityscope.web.socket.session import Number, Request, Session
from parityscope.web.socket.turns import Steps

MAX_PLAY = 10_000

#: What each page asked for last, so that the next page, iteration or move costs little.
_rankings: WeakKeyDictionary[Session, tuple[Run, dict[int, Ranking], Lease]] = WeakKeyDictionary()
_positions: WeakKeyDictionary[Session, tuple[Position, Lease]] = WeakKeyDictionary()


class AllValuations(FindNodes, tag="valuations"):
    """A page of the nodes that match, in the order of their valuations."""

    iteration: Number = "1"
    only_changed: bool = False

    def answer(self, session: Session) -> Steps:
        run = yield from session.open(self.run)
        run.require_valuations("valuations")
        found = yield from search(run.subject.game, self.query)
        table = yield from self._table(session, run, max(int(self.iteration), 1))
        return table.page(found, self.start, self.count, self.only_changed)

    def _table(self, session: Session, run: Run, iteration: int) -> Work[ValuationTable]:
        kept = _rankings.pop(session, None)
        known, lease = kept[1:] if kept and kept[0] == run else ({}, None)
        del kept
        lease = lease or session.lease(cursor_reservations(run.subject.game, run.algorithm))
        rankings: dict[int, Ranking] = {}
        with session.cursor(run, iteration - 1) as cursor:
            # An iteration past the end turns out to mean the last.
            while missing := [at for at in (iteration - 1, iteration) if at and at not in rankings]:
                if missing[0] in known:
                    rankings[missing[0]] = known[missing[0]]
                    continue
                yield from cursor.seek(missing[0])
                rankings[cursor.iteration] = cursor.stepper.ranking()
                iteration = cursor.iteration if cursor.done else iteration
        _rankings[session] = (run, rankings, lease)
        return ValuationTable(run.subject, iteration, rankings[iteration], rankings.get(iteration - 1))


class Match(Request, tag="match"):
    """Go on with a play in which the user is player ``side``. Of the run, only its game matters."""

    run: RunSpec
    side: Literal[0, 1]
    path: Annotated[list[Number], msgspec.Meta(min_length=1)]

    def answer(self, session: Session) -> Steps:
        if len(self.path) > MAX_PLAY:
            raise InputError(f"a play can pass at most {MAX_PLAY:,} nodes")
        usual = RunSpec(
            self.run.game, parity=self.run.parity, transform=self.run.transform, algorithm=IMPROVEMENT.name
        )
        run = yield from session.open(usual)
        game = run.subject.game
        path = [game.index(int(node)) for node in self.path]
        if session in _positions and _positions[session][0].game is not game:
            del _positions[session]
        if session not in _positions:
            lease = session.lease(cursor_reservations(game, run.algorithm))
            # What is known of the usual run is a head start, and mostly the whole way.
            with session.cursor(run, LOCAL_ITERATIONS) as cursor:
                yield from cursor.seek(LOCAL_ITERATIONS)
                whole = yield from solved(cursor.stepper)
            _positions[session] = (Position(game, whole, whole, (path[0],)), lease)
        position, lease = _positions[session]
        position = yield from play_on((yield from position.along(path)), self.side)
        _positions[session] = (position, lease)
        return turn_of(run.subject, position, self.side, len(path) - 1)


REQUESTS = (AllValuations, Match)
