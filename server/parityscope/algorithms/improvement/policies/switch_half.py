"""The rule that takes a random half of the local policy's switches."""

from parityscope.algorithms.improvement.policies.base import Policy
from parityscope.algorithms.improvement.policies.chance import draw
from parityscope.algorithms.improvement.strategy import ValuedStrategy
from parityscope.games.game import Indices


class SwitchHalf(Policy):
    """If no coin says to switch, all are tossed again."""

    title = "switch half"
    summary = "Each node that can improve tosses a coin, and on heads switches to its best-valued successor."
    seeded = True

    def choose(self, strategy: ValuedStrategy, iteration: int) -> Indices:
        best = strategy.best_switches()
        best = best[strategy.advantages(best[:, 1], strategy.moves[best[:, 0]]) > 0]
        attempt = 0
        while not (heads := draw(self.seed, iteration, len(best), attempt) % 2 == 1).any():
            attempt += 1
        switches: Indices = best[heads]
        return switches
