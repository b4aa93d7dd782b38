"""ParityScope: parity-game strategy iteration, made visible.

The names in ``__all__`` are the public interface. Everything else is internal.
"""

from parityscope.api import iterate, load, solve, verify
from parityscope.games.game import Game, InputError
from parityscope.runs.steps import Result, Step

__all__ = ["Game", "InputError", "Result", "Step", "iterate", "load", "solve", "verify"]
