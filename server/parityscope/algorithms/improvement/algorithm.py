"""Strategy iteration, as Section 3 and Algorithm 1 of Friedmann's paper state it.

Player 0's strategy σ is *valued*: Ξ_σ gives each node the worst cycle node that player 1 can reach
from it, and the worst path there. While some edge leads to a better valuation than σ's move does, a
policy *improves* σ. Valuations never fall (Theorem 3), and where the loop *stops*, σ is optimal.
"""

import numpy as np

from parityscope.algorithms.improvement.kernels.evaluation import iterate_locally, write_down
from parityscope.algorithms.improvement.kernels.tables import tables_of
from parityscope.algorithms.improvement.policies.base import Policy
from parityscope.algorithms.improvement.policies.local import Local
from parityscope.algorithms.improvement.strategy import ValuedStrategy
from parityscope.games.game import Game, Indices, Solution


def best_reward_choices(game: Game) -> Indices:
    """The initial strategy ι: each node that has a choice takes its successor of best reward."""
    return tables_of(game).initial


class StrategyIteration:
    """Algorithm 1, between two iterations. It trusts its arguments; :class:`.Stepper` checks them."""

    def __init__(self, game: Game, policy: Policy, initial: Indices, iteration: int) -> None:
        self.game = game
        self.iteration = iteration
        self._policy = policy
        self._strategy = ValuedStrategy(game, initial)
        self._chosen: Indices | None = None

    def _iterate(self, count: int, record: Indices, stats: Indices) -> int:
        """While σ is improvable, σ ← I(σ), up to ``count`` times. Return how many."""
        strategy, made = self._strategy, 0
        if type(self._policy) is Local:
            made = iterate_locally(strategy.state, count, record, stats)
            if strategy.state.tally["interrupted"][0]:  # in the last valuation, to allow a pause
                strategy.evaluate()
                write_down(strategy.state.moves, strategy.state.tally, record, stats, made - 1)
            self.iteration += made
            self._chosen = None
            return made
        while made < count and strategy.improvable:
            self._improve(self._choose())
            write_down(strategy.state.moves, strategy.state.tally, record, stats, made)
            made += 1
        return made

    def _choose(self) -> Indices:
        """The switches from σ to I(σ). They are kept, since the page shows them before they are made."""
        if self._chosen is None:
            self._chosen = self._policy.choose(self._strategy, self.iteration)
        return self._chosen

    def _improve(self, switches: Indices) -> None:
        """Make the switches, and value the new σ."""
        self._policy.observe(self._strategy, switches)
        self._strategy.apply(switches)
        self.iteration += 1
        self._chosen = None

    def solution(self) -> Solution:
        """Theorem 4: each node goes to the player whom its cycle node favours, who wins it by σ or τ."""
        if self._strategy.improvable:
            raise RuntimeError("the strategy is still improvable")
        winners = self._strategy.winners()  # nobody wins their own dead end, so each move is an edge
        return Solution(winners, np.where(winners == self.game.owners, self._strategy.moves, np.int32(-1)))
