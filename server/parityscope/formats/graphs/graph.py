"""From a general graph, which lists its edges apart from its nodes, to a game."""

from array import array
from collections.abc import Callable, Sized
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from parityscope.formats.document import FILLER_A_THING
from parityscope.formats.source import Source, shown
from parityscope.formats.table import Numbers, Table, build_game
from parityscope.games.game import Game, Naturals, Parity, naturals
from parityscope.pausing import paced, pause

NUMBERED = "the nodes were numbered from 0 in order of appearance"
_STEPS_A_PAUSE = 1024
#: Counting distinct edges takes a sort, so it waits until the steps have grown by this factor.
_GROWTH = 1.25


@dataclass
class Edges:
    """Their ends are *rows*: nodes, counted in the file's order."""

    tails: "array[int]" = field(default_factory=lambda: array("i"))
    heads: "array[int]" = field(default_factory=lambda: array("i"))
    #: By an edge's index, for those that have one.
    priorities: dict[int, int] = field(default_factory=dict)

    def add(self, tail: int, head: int, priority: int | None) -> None:
        if priority is not None:
            self.priorities[len(self.tails)] = priority
        self.tails.append(tail)
        self.heads.append(head)

    def count_distinct(self) -> int:
        pairs = np.sort(np.array(self.tails, dtype=np.int64) << 32 | np.array(self.heads))
        return int(np.count_nonzero(np.diff(pairs, prepend=-1)))


class Effort:
    """Counts a reader's steps, pauses, and refuses a file that takes many but adds no new node or edge."""

    def __init__(self, source: Source, nodes: Sized, edges: Edges) -> None:
        self._source, self._nodes, self._edges = source, nodes, edges
        self._steps = self._next_pause = 0
        self._next_check = source.limits.filler

    def spend(self, steps: int, place: int) -> None:
        self._steps += steps
        if self._steps < self._next_pause:
            return
        pause()
        self._next_pause = self._steps + _STEPS_A_PAUSE
        if self._steps > self._next_check:
            if self._steps > FILLER_A_THING * len(self._nodes):  # or else the nodes alone have earned them
                things = len(self._nodes) + self._edges.count_distinct()
                self._source.check_filler(self._steps, things, place)
            self._next_check = int(self._steps * _GROWTH)


@dataclass
class Graph:
    """The lists have an item for each row."""

    source: Source
    #: What the file calls a row.
    label: Callable[[int], object]
    ids: Naturals
    owners: list[int]
    priorities: list[int | None]
    names: list[str]
    edges: Edges
    place: Callable[[int], int]
    start: int | None
    parity: Parity

    def game(self) -> Game:
        numbers = Numbers(self.source)
        priorities: list[Any] = self.priorities
        if None in priorities:
            neutral = self._neutral_priority()
            priorities = [neutral if each is None else each for each in paced(priorities)]
        codes = numbers.all_codes(naturals(priorities))
        heads, added = self._split_edges(numbers)
        first_added = int(self.ids.max(initial=0)) + 1
        ids = numbers.all_codes(np.append(self.ids, naturals(range(first_added, first_added + len(added)))))
        tails = np.concatenate((self.edges.tails, np.arange(len(self.ids), len(ids))), dtype=np.int32)
        heads.extend(head for head, _ in added)
        pause()
        table = Table(
            source=self.source,
            numbers=numbers,
            ids=ids,
            priorities=np.append(codes, naturals([code for _, code in added])),
            owners=naturals(self.owners + [0] * len(added)),
            offsets=np.concatenate(([0], np.cumsum(np.bincount(tails, minlength=len(ids))))),
            successors=ids[np.asarray(heads)[np.argsort(tails, kind="stable")]],
            names=self.names
            + [f"to {shown(self.names[head] or self.ids[head])}" for head, _ in paced(added)],
            row_place=self.place,
            successor_place=lambda row, _item: self.place(row),
            start=None if self.start is None else (int(ids[self.start]), 0),
            parity=self.parity,
        )
        return build_game(table)

    def _neutral_priority(self) -> int:
        """One that never decides a play. It will do for a node whose every edge has a priority."""
        marked = self.edges.priorities
        needy = {tail for edge, tail in enumerate(paced(self.edges.tails)) if edge not in marked}
        for row, priority in enumerate(self.priorities):
            if priority is None and (row in needy or not marked):
                cause = f"node {shown(self.label(row))} has no 'priority' attribute"
                raise self.source.error(
                    cause + (", nor have all its edges" if marked else ""), self.place(row)
                )
        return 0 if self.parity == "max" else max(marked.values())

    def _split_edges(self, numbers: Numbers) -> tuple["array[int]", list[tuple[int, int]]]:
        """Lead each edge with a priority through a new node. Return all heads, and the new nodes."""
        heads = self.edges.heads[:]
        rows: dict[tuple[int, int], int] = {}
        for edge, priority in paced(self.edges.priorities.items()):
            heads[edge] = rows.setdefault((heads[edge], numbers.code(priority)), len(self.ids) + len(rows))
            if heads[edge] >= self.source.limits.nodes:
                raise self.source.error(
                    self.source.limits.passed("nodes"), self.place(self.edges.tails[edge])
                )
        if rows:
            added = "a node was" if len(rows) == 1 else f"{len(rows):,} nodes were"
            self.source.notices.append(f"{added} added for the priorities on edges")
        return heads, list(rows)
