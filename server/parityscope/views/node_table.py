"""Looking nodes up in a game of any size, and what each does at one iteration."""

import re
from collections.abc import Generator, Sequence

import msgspec
import numpy as np

from parityscope.games.game import Game, Indices
from parityscope.runs.cursor import Cursor
from parityscope.runs.subject import Subject
from parityscope.views.inspection import play_from

#: How many names are searched between two turns of other work.
_NAMES_A_SLICE = 20_000
MAX_PLAY = 60
_LABEL = re.compile("#[0-9]+")
_NEIGHBOURS = re.compile(r"(from|to):\s*#?([0-9]+)")


class Named(msgspec.Struct):
    id: str
    name: str
    label: str


class ListedNode(Named):
    owner: int
    priority: str
    #: Whether it favours player 1. At a dead end that does not depend on the priority.
    odd: bool


class Page(msgspec.Struct):
    """Some rows of all that match, beginning with number ``start``, counted from 0."""

    start: int
    total: int
    rows: list[ListedNode]


class Standing(msgspec.Struct):
    """A node at one iteration."""

    #: None at a dead end, and where the algorithm has no move yet.
    move: Named | None
    #: Who wins the present play. Player 0's wins are final; player 1's only once the run is done.
    winner: int


class Standings(msgspec.Struct):
    done: bool
    nodes: dict[str, Standing]


class Play(msgspec.Struct):
    """Where the present strategies lead from a node."""

    #: The play's beginning, up to the first node that repeats. At a dead end it stops.
    nodes: list[Named]
    #: The most relevant node of the cycle in which it ends, or the dead end.
    end: ListedNode
    dead_end: bool
    winner: int


def search(game: Game, query: str) -> Generator[None, None, Indices]:
    """The nodes whose id begins with the query, and then those whose name holds it, in any case.

    ``from:ID`` finds a node's successors and ``to:ID`` its predecessors. An id may have its ``#``.
    """
    query = query.strip().casefold()
    if _LABEL.fullmatch(query):
        query = query[1:]
    if not query:
        return np.arange(game.node_count, dtype=np.int32)
    if neighbours := _NEIGHBOURS.fullmatch(query):
        node = game.index(int(neighbours[2]))
        return game.successors(node) if neighbours[1] == "from" else game.sources[game.targets == node]
    by_id = _ids_beginning(game, query)
    named = np.zeros(game.node_count, dtype=np.bool_)
    exact = np.zeros(game.node_count, dtype=np.bool_)
    for first in range(0, len(game.names), _NAMES_A_SLICE):
        names = [name.casefold() for name in game.names[first : first + _NAMES_A_SLICE]]
        named[first : first + len(names)] = [query in name for name in names]
        exact[first : first + len(names)] = [query == name for name in names]
        yield None
    named[by_id] = False
    found = (by_id, np.flatnonzero(named & exact), np.flatnonzero(named & ~exact))
    return np.concatenate(found).astype(np.int32)


def _ids_beginning(game: Game, digits: str) -> Indices:
    """Ids ascend, so those that begin alike form one stretch for each length."""
    stretches = [np.empty(0, dtype=np.int32)]
    if re.fullmatch("0|[1-9][0-9]*", digits):
        lowest, count, highest = int(digits), 1, int(game.ids[-1])
        while lowest <= highest:
            first = np.searchsorted(game.ids, lowest)
            after = np.searchsorted(game.ids, min(lowest + count - 1, highest), side="right")
            stretches.append(np.arange(first, after, dtype=np.int32))
            if not lowest:
                break
            lowest, count = 10 * lowest, 10 * count
    return np.concatenate(stretches)


def page_of(subject: Subject, found: Indices, start: int, count: int) -> Page:
    return Page(start, len(found), [listed(subject, node) for node in found[start : start + count].tolist()])


def standings(cursor: Cursor, nodes: Sequence[int]) -> Standings:
    game, moves, winners = cursor.solver.game, cursor.solver.moves(), cursor.solver.winners()
    return Standings(
        cursor.done,
        {
            str(game.ids[node]): Standing(
                None
                if game.dead_ends[node] or moves[node] < 0
                else _named(cursor.run.subject, int(moves[node])),
                int(winners[node]),
            )
            for node in nodes
        },
    )


def play_of(cursor: Cursor, node: int) -> Play:
    cursor.run.require_valuations("plays")
    game = cursor.stepper.game
    end = cursor.stepper.valuation(node).cycle
    visited = play_from(node, cursor.stepper.moves())
    if game.dead_ends[end]:
        visited.pop()
    nodes = [_named(cursor.run.subject, step) for step in visited[:MAX_PLAY]]
    return Play(nodes, listed(cursor.run.subject, end), bool(game.dead_ends[end]), int(game.odd[end]))


def _named(subject: Subject, node: int) -> Named:
    return Named(str(subject.game.ids[node]), subject.game.shown_name(node), subject.label(node))


def listed(subject: Subject, node: int) -> ListedNode:
    game, named = subject.game, _named(subject, node)
    owner, priority = int(game.owners[node]), str(game.priorities[node])
    return ListedNode(named.id, named.name, named.label, owner, priority, bool(game.odd[node]))
