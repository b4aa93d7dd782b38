"""Cunningham's rule from the simplex method."""

import numpy as np

from parityscope.algorithms.improvement.policies.base import Memory, Policy
from parityscope.algorithms.improvement.strategy import ValuedStrategy
from parityscope.games.game import Game, Indices


class RoundRobin(Policy):
    """Player 0's edges stand in a circle. A pointer starts at the first, and rests on the one switched last.

    ``order`` has the indices of the edges that come first. The others follow in the file's order.
    """

    title = "round robin"
    summary = "Cunningham's rule makes one switch at a time: a pointer goes round to the next improving edge."

    def __init__(self, game: Game, seed: int, order: Indices | None = None) -> None:
        super().__init__(game, seed)
        self._order = np.flatnonzero(game.owners[game.sources] == 0).astype(np.int32)
        if order is not None:
            self._order = np.concatenate([order, np.setdiff1d(self._order, order)])
        #: Where each edge of player 0 stands in the order.
        self._places = np.zeros(game.edge_count, dtype=np.int32)
        self._places[self._order] = np.arange(len(self._order))
        self._pointer = 0

    def choose(self, strategy: ValuedStrategy, iteration: int) -> Indices:
        edges = strategy.improving_edges()
        return strategy.switches_along(edges[[self._distances(edges).argmin()]])

    def observe(self, strategy: ValuedStrategy, switches: Indices) -> None:
        """Of several switches by hand, the pointer ends on the one that it comes to last."""
        edges = strategy.edges_of(switches)
        self._pointer = self._places.item(edges[self._distances(edges).argmax()])

    def save(self) -> Memory:
        return (np.array([self._pointer]),)

    def restore(self, memory: Memory) -> None:
        self._pointer = memory[0].item()

    def _distances(self, edges: Indices) -> Indices:
        """How many places the pointer must move on to reach each edge."""
        return (self._places[edges] - self._pointer) % len(self._order)
