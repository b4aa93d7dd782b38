"""Schewe's policy: the best strategy in the improvement arena."""

import numpy as np

from parityscope.algorithms.improvement.kernels.arena import Arena, new_trial, solve_arena
from parityscope.algorithms.improvement.kernels.tables import tables_of
from parityscope.algorithms.improvement.policies.base import Policy
from parityscope.algorithms.improvement.strategy import ValuedStrategy, see_through
from parityscope.games.game import Flags, Game, Indices


class Global(Policy):
    """One step of Schewe's is optimal if it keeps the cycle nodes. If not, more follow within the arena."""

    title = "globally optimizing"
    summary = "Schewe's policy takes the best of all strategies that use no edge worse than the present one."

    def __init__(self, game: Game, seed: int) -> None:
        super().__init__(game, seed)
        self._scratch = new_trial(tables_of(game))
        self._awaited = np.zeros(game.node_count, dtype=np.uint32)

    def choose(self, strategy: ValuedStrategy, iteration: int) -> Indices:
        usable = np.ones(self.game.edge_count, dtype=np.bool_)
        choices, settled = self._step(strategy, usable)
        if not settled:
            trial = strategy.copy()
            while len(switches := trial.switches_to(choices)):
                trial.apply(switches)
                choices, _ = self._step(trial, usable.copy())
        return strategy.switches_to(choices)

    def _step(self, strategy: ValuedStrategy, usable: Flags) -> tuple[Indices, bool]:
        """Narrow ``usable`` to the strategy's arena. Give the best choices there, and whether cycles stay."""
        state, targets = strategy.state, self.game.targets.view(np.uint32)
        arena = Arena(
            self.game.offsets, targets, usable, state.nodes, state.links, state.moves, self._awaited
        )
        settled = see_through(lambda: solve_arena(arena, self._scratch), self._scratch)
        return self._scratch.moves[strategy.choosers].view(np.int32), settled
