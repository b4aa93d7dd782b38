"""A page of all the valuations at one iteration, in their order, with what that iteration changed."""

import msgspec
import numpy as np

from parityscope.algorithms.improvement import Ranking
from parityscope.games.game import Indices
from parityscope.pausing import pause
from parityscope.runs.subject import Subject
from parityscope.views.node_table import ListedNode, listed

#: Of a set of nodes, so many of the most relevant are named.
MAX_NAMED = 6


class NodeSet(msgspec.Struct):
    #: The most relevant first.
    nodes: list[ListedNode]
    size: int


class Change(msgspec.Struct):
    """How a valuation differs from that of the iteration before."""

    #: The first of "cycle", "path" and "length" that differs, and so made it better.
    component: str
    #: As they were.
    cycle: ListedNode
    length: int
    gained: NodeSet
    lost: NodeSet


class Row(msgspec.Struct):
    node: ListedNode
    #: 1 for the best for player 0. Equal valuations share a rank, and are ``tied``.
    rank: int
    tied: bool
    cycle: ListedNode
    path: NodeSet
    length: int
    change: Change | None
    #: The node's new successor, if player 0 has just switched here.
    switched: ListedNode | None


class Valuations(msgspec.Struct):
    """Some rows of all that match, beginning with number ``start``, counted from 0."""

    iteration: str
    start: int
    total: int
    #: How many valuations of the whole game this iteration changed; None at the first.
    changed: int | None
    rows: list[Row]


class ValuationTable:
    def __init__(self, subject: Subject, iteration: int, now: Ranking, before: Ranking | None) -> None:
        self._subject = subject
        self._iteration = iteration
        self._now = now
        self._before = before
        self._changed = now.differs_from(before) if before else np.zeros(len(now.order), dtype=np.bool_)

    def page(self, found: Indices, start: int, count: int, only_changed: bool = False) -> Valuations:
        """A start past the last row means the last page, since the rows come and go with the run."""
        wanted = np.zeros_like(self._changed)
        wanted[found] = self._changed[found] if only_changed else True
        nodes = self._now.order[wanted[self._now.order]]
        if start >= len(nodes):
            start = max(len(nodes) - 1, 0) // count * count
        rows = [self._row(node) for node in nodes[start : start + count].tolist()]
        changed = int(self._changed.sum()) if self._before else None
        return Valuations(str(self._iteration), start, len(nodes), changed, rows)

    def _row(self, node: int) -> Row:
        pause()
        subject, now, before = self._subject, self._now, self._before
        path, move = now.path(node), int(now.moves[node])
        has_switched = before and subject.game.owners[node] == 0 and before.moves[node] != move
        return Row(
            node=listed(subject, node),
            rank=int(now.ranks[node]),
            tied=bool(now.sharing[node] > 1),
            cycle=listed(subject, int(now.cycles[node])),
            path=self._set(path),
            length=int(now.lengths[node]),
            change=self._change(node, path, before) if before and self._changed[node] else None,
            switched=listed(subject, move) if has_switched else None,
        )

    def _change(self, node: int, path: Indices, before: Ranking) -> Change:
        old_path, old_cycle = before.path(node), int(before.cycles[node])
        gained, lost = path[~np.isin(path, old_path)], old_path[~np.isin(old_path, path)]
        component = "path" if len(gained) or len(lost) else "length"
        return Change(
            component=component if old_cycle == self._now.cycles[node] else "cycle",
            cycle=listed(self._subject, old_cycle),
            length=int(before.lengths[node]),
            gained=self._set(gained),
            lost=self._set(lost),
        )

    def _set(self, nodes: Indices) -> NodeSet:
        relevance = self._subject.game.relevance
        top = nodes
        if len(nodes) > MAX_NAMED:
            top = nodes[np.argpartition(-relevance[nodes], MAX_NAMED)[:MAX_NAMED]]
        named = sorted(top.tolist(), key=relevance.item, reverse=True)
        return NodeSet([listed(self._subject, node) for node in named], len(nodes))
