"""The random-edge rule from the simplex method."""

from parityscope.engine.chance import draw
from parityscope.engine.policies.base import Policy
from parityscope.engine.position import Position
from parityscope.game import Indices


class RandomEdge(Policy):
    title = "random edge"
    summary = "One switch at a time, along an improving edge drawn at random."
    seeded = True

    def choose(self, position: Position, iteration: int) -> Indices:
        edges = position.improving_edges()
        return position.switches_along(edges[draw(self.seed, iteration, 1) % len(edges)])
