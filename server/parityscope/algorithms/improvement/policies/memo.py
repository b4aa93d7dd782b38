"""The idea of the paper's conclusion: remember profitable substructures, and apply them as a whole."""

from functools import partial

import numpy as np

from parityscope.algorithms.improvement.kernels.state import new_state, tables_of
from parityscope.algorithms.improvement.kernels.trial import find_parts, is_profitable
from parityscope.algorithms.improvement.policies.base import Memory, Policy
from parityscope.algorithms.improvement.strategy import ValuedStrategy, pairs, see_through
from parityscope.games.game import Game, Indices

#: A part with more choices than this is not remembered.
MOST_MOVES = 256
#: Trying a part can take a pass over the game, so the larger the game, the fewer are remembered.
MOST_PARTS, FEWEST_PARTS, EDGES_TRIED = 256, 8, 2**22


class Memo(Policy):
    """A part is put back only if that raises a valuation. Otherwise it could undo a step for ever."""

    title = "remembering"
    summary = "After each local step, cycles that were closed before are put back whenever that pays."

    def __init__(self, game: Game, seed: int) -> None:
        super().__init__(game, seed)
        self._scratch = new_state(tables_of(game))
        self._marks = np.zeros(game.node_count, dtype=np.bool_)
        self._capacity = min(MOST_PARTS, max(FEWEST_PARTS, EDGES_TRIED // (game.edge_count + 1)))
        #: Player 0's moves in strongly connected parts of earlier strategies, oldest first.
        self._parts: Memory = ()

    def choose(self, strategy: ValuedStrategy, iteration: int) -> Indices:
        trial = strategy.copy()
        trial.apply(strategy.best_switches())
        for moves in self._parts:
            tried = partial(is_profitable, trial.graph, trial.state, self._scratch, moves, self._marks)
            if see_through(tried, self._scratch):
                trial.apply(moves)
        return strategy.switches_to(trial.choices())

    def observe(self, strategy: ValuedStrategy, switches: Indices) -> None:
        parts = (*self._parts, *_cyclic_moves(strategy, self._capacity))
        self._parts = tuple({moves.tobytes(): moves for moves in parts}.values())[-self._capacity :]

    def save(self) -> Memory:
        return self._parts

    def restore(self, memory: Memory) -> None:
        self._parts = memory


def _cyclic_moves(strategy: ValuedStrategy, most_parts: int) -> list[Indices]:
    """Player 0's choices inside each strongly connected part of G|σ that is small enough to remember."""
    find_parts(strategy.graph, strategy.state)
    parts = strategy.state.visits["low"]
    moves = pairs(strategy.choosers, strategy.choices())
    moves = moves[parts[moves[:, 0]] == parts[moves[:, 1]]]
    moves = moves[np.argsort(parts[moves[:, 0]], kind="stable")]
    _, starts, sizes = np.unique(parts[moves[:, 0]], return_index=True, return_counts=True)
    by_first_node = np.argsort(moves[starts, 0])
    kept = by_first_node[sizes[by_first_node] <= MOST_MOVES][:most_parts]
    return [moves[starts[part] : starts[part] + sizes[part]].copy() for part in kept]
