"""Bland's rule from the simplex method."""

from parityscope.algorithms.improvement.policies.base import Policy
from parityscope.algorithms.improvement.position import Position
from parityscope.games.game import Indices


class Bland(Policy):
    title = "lowest index"
    summary = "Bland's rule makes one switch at a time: the first improving edge of the lowest node."

    def choose(self, position: Position, iteration: int) -> Indices:
        return position.switches_along(position.improving_edges(most=1))
