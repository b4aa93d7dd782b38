"""The paper's policy (Section 3)."""

from parityscope.engine.policies.base import Policy
from parityscope.engine.position import Position
from parityscope.game import Indices


class Local(Policy):
    """The stepper runs this policy in a compiled loop, :func:`.improvement.iterate`."""

    title = "locally optimizing"
    summary = "Every node switches to its best-valued successor, all at once."

    def choose(self, position: Position, iteration: int) -> Indices:
        return position.best_switches()
