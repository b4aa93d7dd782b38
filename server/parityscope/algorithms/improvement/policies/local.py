"""The paper's policy (Section 3)."""

from parityscope.algorithms.improvement.policies.base import Policy
from parityscope.algorithms.improvement.position import Position
from parityscope.games.game import Indices


class Local(Policy):
    """The stepper runs this policy in a compiled loop, :func:`.improvement.iterate`."""

    title = "locally optimizing"
    summary = "Every node switches to its best-valued successor, all at once."

    def choose(self, position: Position, iteration: int) -> Indices:
        return position.best_switches()
