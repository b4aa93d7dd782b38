"""Vöge and Jurdziński's strategy iteration (Section 3), for any parity game."""

from parityscope.engine.policies import POLICIES
from parityscope.engine.policies.base import Policy
from parityscope.engine.stepper import INITIALS, Checkpoint, Stepper, warm_up
from parityscope.engine.valuation import Comparison, Valuation

__all__ = ["INITIALS", "POLICIES", "Checkpoint", "Comparison", "Policy", "Stepper", "Valuation", "warm_up"]
