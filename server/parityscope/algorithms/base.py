"""What an algorithm supplies. All else asks it, and never tests its name."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple, Protocol

import numpy as np
from numpy.typing import NDArray

from parityscope.games.game import Game, Indices, Solution
from parityscope.pausing import pause

#: In place of a winner.
UNDECIDED = 2
#: The states of nodes and edges in a picture. Both can be plain, outside what is worked on, or acting now.
PLAIN, OUTSIDE, ACTING = b".on"
#: By player: a node in a set that grows for them, one that has just joined it, and their move.
GATHERED, JOINED, MOVE = b"ab", b"AB", b"sr"

Letters = NDArray[np.uint8]
Arrays = tuple[NDArray[Any], ...]
#: What a sentence calls the node of this index.
Called = Callable[[int], str]


class Place(Protocol):
    """A checkpoint: a place in a run, to which any solver of that run can go."""

    @property
    def iteration(self) -> int: ...

    @property
    def nbytes(self) -> int: ...


class Solver(Protocol):
    """One cursor in a run, for one thread at a time. One whose work was stopped must be dropped."""

    game: Game
    #: The number of the present step, from 1.
    iteration: int

    @property
    def done(self) -> bool: ...

    @property
    def work(self) -> int:
        """So far, in what the algorithm counts."""

    def advance(self, count: int = 1, record: Any = None, stats: Indices | None = None) -> int:
        """Make up to ``count`` steps, stopping when done, and return how many.

        For the i-th step, ``record[i]`` receives what a counter is read from, and ``stats[i]`` the levels.
        """

    def levels(self) -> tuple[int, int]:
        """The two numbers that the timeline draws for the step at which a run starts or stands."""

    def save(self) -> Place: ...

    def restore(self, checkpoint: Any) -> None: ...

    def winners(self) -> NDArray[np.uint8]:
        """Each node's winner as things stand, or :data:`UNDECIDED`."""

    def moves(self) -> Indices:
        """Each node's move as things stand, or −1."""

    def solution(self) -> Solution:
        """Once done."""


class Picture(NamedTuple):
    """A step, on the nodes and edges that were asked for."""

    nodes: Letters
    edges: Letters
    #: A few characters for each node, if nodes are labelled.
    labels: Sequence[str] = ()
    #: Any small JSON, for the algorithm's own part of the page.
    facts: Mapping[str, object] | None = None
    #: The node at which the step acts, in view or not.
    at: int | None = None


class Explanation(NamedTuple):
    """What the inspector says of a node."""

    text: str
    #: A few words on each of the successors that were asked for.
    remarks: Sequence[str]
    facts: Mapping[str, object] | None = None


@dataclass(frozen=True, eq=False)
class Snapshot:
    iteration: int
    held: int
    arrays: Arrays

    @property
    def nbytes(self) -> int:
        return sum(array.nbytes for array in self.arrays)


class Illustrated(ABC):
    """A :class:`Solver` that draws and words its own steps."""

    def __init__(self, game: Game) -> None:
        self.game = game
        self.iteration = 1
        #: A family's counter, and what gives its new value at each landmark.
        self.held = 0
        self.watcher: Callable[[Any, int], int] | None = None

    @property
    @abstractmethod
    def done(self) -> bool: ...

    @property
    @abstractmethod
    def work(self) -> int: ...

    @abstractmethod
    def _run(self, count: int, stats: Indices) -> int:
        """Make between 1 and ``count`` steps, for some milliseconds at most, and return how many.

        Unless ``stats`` is empty, its i-th row receives the levels after the i-th of them.
        """

    def _run_to_landmark(self, count: int, stats: Indices) -> int:
        """Likewise, but not past a step at which a family's counter may change. By default all are such."""
        return self._run(1, stats)

    @abstractmethod
    def _save(self) -> Arrays:
        """Copies of all that changes from step to step."""

    @abstractmethod
    def _restore(self, arrays: Arrays) -> None:
        """Others share these arrays, so copy from them."""

    @abstractmethod
    def levels(self) -> tuple[int, int]: ...

    @abstractmethod
    def winners(self) -> NDArray[np.uint8]: ...

    @abstractmethod
    def moves(self) -> Indices: ...

    @abstractmethod
    def picture(self, nodes: Indices, edges: Indices, called: Called) -> Picture:
        """Both ascend, and may be a small part of a big game."""

    @abstractmethod
    def caption(self, called: Called) -> tuple[str, str]:
        """The step's kind, in a word, and a sentence or two on it."""

    @abstractmethod
    def explain(self, node: int, successors: Sequence[int], called: Called) -> Explanation: ...

    def outlook(self) -> str:
        """How a long run is going, if the algorithm can tell."""
        return ""

    def solution(self) -> Solution:
        winners = self.winners()
        return Solution(winners, np.where(winners == self.game.owners, self.moves(), -1).astype(np.int32))

    def advance(
        self, count: int = 1, record: NDArray[np.uint64] | None = None, stats: Indices | None = None
    ) -> int:
        if stats is None:
            stats = np.empty((0, 2), dtype=np.int32)
        elif len(stats) < count:
            raise ValueError(f"expected {count} rows of stats, not {len(stats)}")
        made = 0
        while made < count and not self.done:
            pause()
            run = self._run_to_landmark if self.watcher else self._run
            steps, before = run(min(count - made, 2**31), stats[made:]), self.held
            self.iteration += steps
            if self.watcher:
                self.held = self.watcher(self, before)
            if record is not None:
                record[made : made + steps] = before
                record[made + steps - 1] = self.held
            made += steps
        return made

    def save(self) -> Snapshot:
        return Snapshot(self.iteration, self.held, self._save())

    def restore(self, checkpoint: Snapshot) -> None:
        self.iteration, self.held = checkpoint.iteration, checkpoint.held
        self._restore(checkpoint.arrays)


class Entry(NamedTuple):
    """A line of the legend."""

    part: Literal["node", "edge", "label"]
    #: The letters that it explains; for a label, a sample.
    states: str
    text: str


@dataclass(frozen=True)
class Algorithm:
    #: Its word in the address and on the command line.
    name: str
    #: As in the middle of a sentence.
    title: str
    #: What its work is counted in, and what one of its steps is called.
    counts: str
    step: str
    #: What the timeline calls the two levels.
    levels: tuple[str, str]
    #: Makes a solver from the game and, by keyword, those of ``options`` that the run sets.
    start: Callable[..., Solver]
    #: About the most that a checkpoint takes.
    checkpoint_bytes: Callable[[Game], int]
    #: The run options that apply, each with its choices if it has a list of them.
    options: Mapping[str, Sequence[str]]
    #: A sentence on what it counts, for those who compare it with another algorithm.
    unit: str = ""
    legend: Sequence[Entry] = ()
    #: Whether the first level is the depth of a recursion, so that one can step into, over and out of calls.
    recursive: bool = False
    #: Whether each step has valuations, and so a play from every node.
    valued: bool = False

    def options_in(self, order: object) -> list[str]:
        """Those that apply in this order. Of an algorithm's orders, only the random one has a seed."""
        is_fixed = "order" in self.options and order != "random"
        return [option for option in self.options if not (option == "seed" and is_fixed)]
