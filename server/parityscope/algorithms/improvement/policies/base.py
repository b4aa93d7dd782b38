"""What an improvement policy is."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

from numpy.typing import NDArray

from parityscope.algorithms.improvement.strategy import ValuedStrategy
from parityscope.games.game import Game, Indices

#: What a policy remembers, as arrays that nobody changes afterwards.
Memory = tuple[NDArray[Any], ...]


class Display(NamedTuple):
    """What a picture shows of a policy's memory. An edge is given by its place among those in view."""

    #: What the legend calls the labels or the marks.
    legend: str
    #: A few characters to write on an edge.
    labels: Sequence[tuple[int, str]] = ()
    marked: Sequence[int] = ()
    #: What the legend calls the marked edges that the next switches draw on, and which they are.
    used: tuple[str, Sequence[int]] | None = None
    #: Plain data, for a figure that a family's layout draws.
    facts: Mapping[str, object] | None = None


class Policy(ABC):
    """Picks the next strategy. Each stepper has an instance of its own.

    A policy without memory needs only :meth:`choose`.
    """

    title: ClassVar[str]
    #: One sentence, for menus.
    summary: ClassVar[str]
    #: Whether the seed changes the run.
    seeded: ClassVar[bool] = False

    def __init__(self, game: Game, seed: int) -> None:
        self.game = game
        self.seed = seed

    @abstractmethod
    def choose(self, strategy: ValuedStrategy, iteration: int) -> Indices:
        """The (node, new successor) switches to make in an improvable strategy, ascending by node.

        Together they must lower no valuation. Choosing changes neither strategy nor memory.
        """

    def observe(self, strategy: ValuedStrategy, switches: Indices) -> None:  # noqa: B027
        """Learn from the switches that are about to be made, by this policy or by hand."""

    def save(self) -> Memory:
        return ()

    def restore(self, memory: Memory) -> None:  # noqa: B027
        """Go back to what :meth:`save` returned."""

    def display(self, strategy: ValuedStrategy, edges: Indices) -> Display | None:
        """What to show of the memory on these edges, which ascend. Any next switches have been chosen."""
        return None

    def remark(self, edge: int) -> str:
        """What the memory holds about one edge, in a few words for the inspector."""
        return ""

    def reason(self, strategy: ValuedStrategy, switches: Indices) -> str:
        """Why :meth:`choose` gave these switches, as a sentence for the caption."""
        return ""
