"""Bland's rule from the simplex method."""

from parityscope.algorithms.improvement.policies.base import Policy
from parityscope.algorithms.improvement.strategy import ValuedStrategy
from parityscope.games.game import Indices


class Bland(Policy):
    title = "lowest index"
    summary = "Bland's rule makes one switch at a time: the first improving edge of the lowest node."

    def choose(self, strategy: ValuedStrategy, iteration: int) -> Indices:
        return strategy.switches_along(strategy.improving_edges(most=1))
