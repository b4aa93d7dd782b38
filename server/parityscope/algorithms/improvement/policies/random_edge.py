"""The random-edge rule from the simplex method."""

from parityscope.algorithms.improvement.policies.base import Policy
from parityscope.algorithms.improvement.policies.chance import draw
from parityscope.algorithms.improvement.position import Position
from parityscope.games.game import Indices


class RandomEdge(Policy):
    title = "random edge"
    summary = "One switch at a time, along an improving edge drawn at random."
    seeded = True

    def choose(self, position: Position, iteration: int) -> Indices:
        edges = position.improving_edges()
        return position.switches_along(edges[draw(self.seed, iteration, 1) % len(edges)])
