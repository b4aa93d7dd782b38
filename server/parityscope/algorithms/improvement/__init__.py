"""Vöge and Jurdziński's strategy iteration (Section 3), for any parity game."""

from parityscope.algorithms.improvement.kernels.valuation import Comparison, Valuation
from parityscope.algorithms.improvement.policies import POLICIES
from parityscope.algorithms.improvement.policies.base import Policy
from parityscope.algorithms.improvement.ranking import Ranking
from parityscope.algorithms.improvement.stepper import INITIALS, Checkpoint, Stepper, warm_up

__all__ = [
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
