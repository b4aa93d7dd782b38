"""Schewe's policy: the best strategy in the improvement arena."""

import numpy as np

from parityscope.algorithms.improvement.kernels.arena import best_choices
from parityscope.algorithms.improvement.kernels.state import new_state, tables_of
from parityscope.algorithms.improvement.policies.base import Policy
from parityscope.algorithms.improvement.position import Position
from parityscope.games.game import Game, Indices


class Global(Policy):
    """One step of Schewe's is optimal if it keeps the cycle nodes. If not, more follow within the arena."""

    title = "globally optimizing"
    summary = "Schewe's policy takes the best of all strategies that use no edge worse than the present one."

    def __init__(self, game: Game, seed: int) -> None:
        super().__init__(game, seed)
        self._room = new_state(tables_of(game))

    def choose(self, position: Position, iteration: int) -> Indices:
        arena = np.ones(self.game.edge_count, dtype=np.bool_)
        choices, settled = best_choices(position, arena, self._room)
        if not settled:
            trial = position.copy()
            while len(switches := trial.switches_to(choices)):
                trial.apply(switches)
                choices, _ = best_choices(trial, arena.copy(), self._room)
        return position.switches_to(choices)
