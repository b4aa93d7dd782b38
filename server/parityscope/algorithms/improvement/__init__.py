"""Vöge and Jurdziński's strategy iteration (Section 3), for any parity game."""

from parityscope.algorithms.base import Algorithm
from parityscope.algorithms.improvement.kernels.valuation import Comparison, Valuation
from parityscope.algorithms.improvement.policies import POLICIES
from parityscope.algorithms.improvement.policies.base import Policy
from parityscope.algorithms.improvement.ranking import Ranking
from parityscope.algorithms.improvement.stepper import INITIALS, Checkpoint, Stepper, warm_up

IMPROVEMENT = Algorithm(
    name="improvement",
    title="strategy iteration",
    counts="iterations",
    unit="An iteration values one strategy at every node.",
    step="iteration",
    levels=("switches", "nodes whose play ends in an even cycle"),
    start=Stepper,
    checkpoint_bytes=lambda game: 8 * game.node_count,
    options={"policy": tuple(POLICIES), "initial": INITIALS, "strategy": (), "branch": (), "seed": ()},
    valued=True,
)

__all__ = [
    "IMPROVEMENT",
    "INITIALS",
    "POLICIES",
    "Checkpoint",
    "Comparison",
    "Policy",
    "Ranking",
    "Stepper",
    "Valuation",
    "warm_up",
]
