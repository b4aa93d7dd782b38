"""The random-edge rule from the simplex method."""

from parityscope.algorithms.improvement.policies.base import Policy
from parityscope.algorithms.improvement.policies.chance import draw
from parityscope.algorithms.improvement.strategy import ValuedStrategy
from parityscope.games.game import Indices


class RandomEdge(Policy):
    title = "random edge"
    summary = "One switch at a time, along an improving edge drawn at random."
    seeded = True

    def choose(self, strategy: ValuedStrategy, iteration: int) -> Indices:
        edges = strategy.improving_edges()
        return strategy.switches_along(edges[draw(self.seed, iteration, 1) % len(edges)])
