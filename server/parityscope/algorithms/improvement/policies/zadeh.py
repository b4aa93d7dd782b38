"""Zadeh's rule from the simplex method."""

import numpy as np

from parityscope.algorithms.improvement.policies.base import Display, Memory, Policy
from parityscope.algorithms.improvement.strategy import ValuedStrategy
from parityscope.games.game import Game, Indices
from parityscope.games.wording import counted


class Zadeh(Policy):
    """Among equally often entered edges, the first in Bland's order is taken."""

    title = "least entered"
    summary = "Zadeh's rule makes one switch at a time: the improving edge that has been taken least often."

    def __init__(self, game: Game, seed: int) -> None:
        super().__init__(game, seed)
        self._entered = np.zeros(game.edge_count, dtype=np.int64)

    def choose(self, strategy: ValuedStrategy, iteration: int) -> Indices:
        tied = self.least_entered(strategy)
        return strategy.switches_along(np.array([self.break_tie(strategy, tied)], dtype=np.int32))

    def least_entered(self, strategy: ValuedStrategy) -> Indices:
        edges = strategy.improving_edges()
        counts = self._entered[edges]
        tied: Indices = edges[counts == counts.min()]
        return tied

    def break_tie(self, strategy: ValuedStrategy, tied: Indices) -> int:
        return tied.item(0)

    def observe(self, strategy: ValuedStrategy, switches: Indices) -> None:
        self._entered[strategy.edges_of(switches)] += 1

    def save(self) -> Memory:
        edges = np.flatnonzero(self._entered)
        return edges.astype(np.int32), self._entered[edges]

    def restore(self, memory: Memory) -> None:
        edges, counts = memory
        self._entered[:] = 0
        self._entered[edges] = counts

    def display(self, strategy: ValuedStrategy, edges: Indices) -> Display:
        """A count of 0 is shown only where it competes."""
        counts = self._entered[edges]
        shown = np.flatnonzero((counts > 0) | np.isin(edges, strategy.improving_edges()))
        return Display("times taken", list(zip(shown.tolist(), map(str, counts[shown]), strict=True)))

    def remark(self, edge: int) -> str:
        node = self.game.sources[edge]
        is_choice = self.game.owners[node] == 0 and len(self.game.successors(node)) > 1
        return f"taken {counted(self._entered.item(edge), 'time')}" if is_choice else ""
