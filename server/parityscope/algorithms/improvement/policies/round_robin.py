"""Cunningham's rule from the simplex method."""

from collections.abc import Sequence

import numpy as np

from parityscope.algorithms.improvement.policies.base import Display, Memory, Policy
from parityscope.algorithms.improvement.strategy import ValuedStrategy
from parityscope.games.game import Game, Indices
from parityscope.games.wording import counted, mention


class RoundRobin(Policy):
    """Player 0's edges stand in a circle. A pointer starts at the first, and rests on the one switched last.

    ``sectors`` gives an order in parts, by the edges' indices. All others follow in the file's order.
    """

    title = "round robin"
    summary = "Cunningham's rule makes one switch at a time: a pointer goes round to the next improving edge."

    def __init__(self, game: Game, seed: int, sectors: Sequence[Indices] = ()) -> None:
        super().__init__(game, seed)
        self._order = np.flatnonzero(game.owners[game.sources] == 0).astype(np.int32)
        self._sectors = [*sectors, np.setdiff1d(self._order, np.concatenate(sectors))] if sectors else []
        if sectors:
            self._order = np.concatenate(self._sectors)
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

    def display(self, strategy: ValuedStrategy, edges: Indices) -> Display | None:
        """Sectors give the facts for a dial: a letter an edge, "i" if it improves, and the place."""
        if not len(self._order):
            return None
        game, edge = self.game, self._order.item(self._pointer)
        display = Display("pointer", marked=np.flatnonzero(edges == edge).tolist())
        if not self._sectors:
            return display
        letters = np.full(game.edge_count, ".")
        letters[strategy.improving_edges()] = "i"
        sectors = ["".join(letters[sector]) for sector in self._sectors]
        ends = [mention(game, nodes.item(edge)) for nodes in (game.sources, game.targets)]
        return display._replace(facts={"sectors": sectors, "place": self._pointer, "edge": " → ".join(ends)})

    def remark(self, edge: int) -> str:
        if self.game.owners[self.game.sources[edge]] == 1:
            return ""
        ahead = self._distances(np.array([edge])).item()
        return f"{counted(ahead, 'place')} after the pointer" if ahead else "under the pointer"

    def _distances(self, edges: Indices) -> Indices:
        """How many places the pointer must move on to reach each edge."""
        return (self._places[edges] - self._pointer) % len(self._order)
