"""What an improvement policy is."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar

from numpy.typing import NDArray

from parityscope.algorithms.improvement.strategy import ValuedStrategy
from parityscope.games.game import Game, Indices

#: What a policy remembers, as arrays that nobody changes afterwards.
Memory = tuple[NDArray[Any], ...]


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
