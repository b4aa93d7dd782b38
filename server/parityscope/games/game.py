"""The immutable parity game (Section 2): arrays, plus the file's ids and names.

Inside the package a node is its *index*, its place among the ids in ascending order. Ids appear
only at the surface: in files, on the command line and on the page.
"""

import operator
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from typing import Any, Literal, NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

Parity = Literal["max", "min"]
Indices = NDArray[np.int32]
Flags = NDArray[np.bool_]
#: Natural numbers of any size: int64, or Python integers where one does not fit.
Naturals = NDArray[Any]
#: The most characters of a name that a file may give, and that a page is sent.
LONGEST_NAME = 4000
#: The one way up to a higher layer. An import statement would tie the compiled engine to all the formats.
_NETWORKX = "parityscope.formats.graphs.networkx"


class InputError(ValueError):
    """Something that a user gave is wrong. The message names the cause in their terms."""


class Node(NamedTuple):
    """One node as a file states it, with its successors by id."""

    id: int
    priority: int
    owner: int
    successors: Sequence[int]
    name: str = ""


class Size(NamedTuple):
    nodes: int
    #: None in a random game that has not been drawn yet.
    edges: int | None


def _checked(row: Sequence[Any]) -> Node:
    try:
        node = Node(*row)
        node_id, priority, owner, *successors = map(operator.index, (*node[:3], *node.successors))
        return Node(node_id, priority, owner, successors, node.name)
    except TypeError as error:
        raise InputError(
            f"{row!r} is not (id, priority, owner, successors[, name]) in whole numbers"
        ) from error


def naturals(values: Sequence[int]) -> Naturals:
    """Hold the values as int64 if they all fit, else as Python integers."""
    try:
        return np.array(values, dtype=np.int64)
    except OverflowError:
        return np.array(values, dtype=object)


@dataclass(frozen=True, eq=False)
class Game:
    """A parity game. Build one with :meth:`from_nodes`, or read one from a file.

    The successors of node ``v`` are ``targets[offsets[v]:offsets[v + 1]]``, without repeats and in
    the file's order; an edge's index is its place in ``targets``. A node may have no successor,
    and then its owner loses there.

    >>> game = Game.from_nodes([(7, 2, 0, [7, 40], "idle"), (40, 1, 1, [7])])
    >>> game.node_count, game.edge_count, game.index(40), game.label(0)
    (2, 3, 1, 'idle')
    """

    ids: Naturals
    priorities: Naturals
    owners: NDArray[np.uint8]
    offsets: Indices
    targets: Indices
    #: One name a node, "" for none; empty if no node has a name.
    names: Sequence[str] = ()
    #: The index of the file's start node.
    start: int | None = None
    parity: Parity = "max"

    def __post_init__(self) -> None:
        for array in (self.ids, self.priorities, self.owners, self.offsets, self.targets):
            array.setflags(write=False)

    @classmethod
    def from_nodes(
        cls, nodes: Iterable[Sequence[Any]], *, start: int | None = None, parity: Parity = "max"
    ) -> Self:
        """Build a game from ``(id, priority, owner, successor ids[, name])`` rows in any order."""
        rows = sorted(map(_checked, nodes), key=lambda node: node.id)
        if not rows:
            raise InputError("the game has no nodes")
        if parity not in ("max", "min"):
            raise InputError(f"parity is 'max' or 'min', not {parity!r}")
        index = {node.id: place for place, node in enumerate(rows)}
        targets: list[int] = []
        offsets = [0]
        for place, node in enumerate(rows):
            if index[node.id] != place:
                raise InputError(f"node {node.id} is defined twice")
            if node.id < 0 or node.priority < 0:
                raise InputError(f"node {node.id}: ids and priorities are natural numbers")
            if node.owner not in (0, 1):
                raise InputError(f"node {node.id}: owner {node.owner} is neither 0 nor 1")
            for successor in dict.fromkeys(node.successors):
                if successor not in index:
                    raise InputError(f"node {successor}, a successor of {node.id}, is never defined")
                targets.append(index[successor])
            offsets.append(len(targets))
        if start is not None and start not in index:
            raise InputError(f"the start node {start} is never defined")
        return cls(
            ids=naturals([node.id for node in rows]),
            priorities=naturals([node.priority for node in rows]),
            owners=np.array([node.owner for node in rows], dtype=np.uint8),
            offsets=np.array(offsets, dtype=np.int32),
            targets=np.array(targets, dtype=np.int32),
            names=tuple(node.name for node in rows) if any(node.name for node in rows) else (),
            start=None if start is None else index[start],
            parity=parity,
        )

    @classmethod
    def from_networkx(
        cls, graph: Any, *, start: Hashable | None = None, parity: Parity | None = None
    ) -> "Game":
        """Build a game from a directed graph whose nodes have a ``player`` and a ``priority``.

        Nodes that are all natural numbers are the ids. Otherwise they are numbered from 0 in the graph's
        order, and become the names. ``start`` and ``parity`` default to the graph's attributes.
        """
        game: Game = import_module(_NETWORKX).game_of(graph, start, parity)
        return game

    def to_networkx(self) -> Any:
        """The game as a ``networkx.DiGraph`` on its ids, from which :meth:`from_networkx` makes it again."""
        return import_module(_NETWORKX).graph_of(self)

    @property
    def node_count(self) -> int:
        return len(self.ids)

    @property
    def edge_count(self) -> int:
        return len(self.targets)

    @property
    def size(self) -> Size:
        return Size(self.node_count, self.edge_count)

    @property
    def nbytes(self) -> int:
        """About how much memory the game takes, for caches that bound theirs."""
        return 32 * self.node_count + 8 * self.edge_count + 64 * len(self.names)

    def index(self, node_id: int) -> int:
        """The index of the node with this id."""
        if 0 <= node_id <= int(self.ids[-1]):
            place = int(np.searchsorted(self.ids, node_id))
            if self.ids[place] == node_id:
                return place
        raise InputError(f"the game has no node {node_id}")

    def successors(self, node: int) -> Indices:
        return self.targets[self.offsets[node] : self.offsets[node + 1]]

    def name(self, node: int) -> str:
        return self.names[node] if self.names else ""

    def shown_name(self, node: int) -> str:
        """The name for display. Only a saved game, or one built in Python, can have one that is cut."""
        name = self.name(node)
        return name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - 1] + "…"

    def label(self, node: int) -> str:
        """What to call a node: its name, or else its id."""
        return self.name(node) or str(self.ids[node])

    def nodes(self) -> Iterator[Node]:
        """The rows that :meth:`from_nodes` takes, in order of id."""
        successor_ids = self.ids[self.targets].tolist()
        offsets = self.offsets.tolist()
        columns = zip(self.ids.tolist(), self.priorities.tolist(), self.owners.tolist(), strict=True)
        for node, (node_id, priority, owner) in enumerate(columns):
            successors = successor_ids[offsets[node] : offsets[node + 1]]
            yield Node(node_id, priority, owner, successors, self.name(node))

    @cached_property
    def sources(self) -> Indices:
        """The node that each edge leaves."""
        return np.repeat(np.arange(self.node_count, dtype=np.int32), np.diff(self.offsets))

    @cached_property
    def dead_ends(self) -> Flags:
        dead_ends: Flags = self.offsets[1:] == self.offsets[:-1]
        return dead_ends

    @cached_property
    def relevance(self) -> Indices:
        """Each node's rank in the relevance order, 0 for the least relevant.

        Among equal priorities the higher id is the more relevant, under either parity.
        """
        keys = self.priorities if self.parity == "max" else -self.priorities
        if self.priorities.max() < 2**15:
            keys = keys.astype(np.int16)  # which NumPy sorts in linear time
        ranks = np.empty(self.node_count, dtype=np.int32)
        ranks[np.argsort(keys, kind="stable")] = np.arange(self.node_count, dtype=np.int32)
        return ranks

    @cached_property
    def odd(self) -> Flags:
        """Whether each node favours player 1.

        A dead end counts as a self-loop that favours its owner's opponent, whatever its priority.
        """
        odd: Flags = np.where(self.dead_ends, self.owners == 0, self.priorities & 1 == 1)
        return odd


@dataclass(frozen=True, eq=False)
class Solution:
    """Who wins from each node, and how. Both arrays are by node index."""

    winners: NDArray[np.uint8]
    #: The winner's move where the winner owns the node and has one; -1 elsewhere.
    moves: Indices


def play(moves: Indices, node: int) -> Iterator[int]:
    """The nodes of the play from ``node``, each once, until it repeats or meets a dead end."""
    seen = set()
    while node >= 0 and node not in seen:
        yield node
        seen.add(node)
        node = moves.item(node)
