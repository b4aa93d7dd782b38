"""The paper's policy (Section 3)."""

from parityscope.algorithms.improvement.policies.base import Policy
from parityscope.algorithms.improvement.strategy import ValuedStrategy
from parityscope.games.game import Indices


class Local(Policy):
    """A run under this policy takes the compiled loop in :mod:`..kernels.evaluation`."""

    title = "locally optimizing"
    summary = "Every node switches to its best-valued successor, all at once."

    def choose(self, strategy: ValuedStrategy, iteration: int) -> Indices:
        return strategy.best_switches()
