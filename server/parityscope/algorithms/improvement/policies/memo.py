"""The idea of the paper's conclusion: remember profitable substructures, and apply them as a whole."""

from parityscope.algorithms.improvement.kernels.state import new_state, tables_of
from parityscope.algorithms.improvement.kernels.trial import cyclic_moves, is_profitable
from parityscope.algorithms.improvement.policies.base import Memory, Policy
from parityscope.algorithms.improvement.position import Position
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
        self._room = new_state(tables_of(game))
        self._capacity = min(MOST_PARTS, max(FEWEST_PARTS, EDGES_TRIED // (game.edge_count + 1)))
        #: Player 0's moves in strongly connected parts of earlier strategies, oldest first.
        self._parts: Memory = ()

    def choose(self, position: Position, iteration: int) -> Indices:
        trial = position.copy()
        trial.apply(position.best_switches())
        for moves in self._parts:
            if is_profitable(trial.graph, trial.state, self._room, moves):
                trial.apply(moves)
        return position.switches_to(trial.choices())

    def observe(self, position: Position, switches: Indices) -> None:
        parts = (*self._parts, *cyclic_moves(position, self._capacity, MOST_MOVES))
        self._parts = tuple({moves.tobytes(): moves for moves in parts}.values())[-self._capacity :]

    def save(self) -> Memory:
        return self._parts

    def restore(self, memory: Memory) -> None:
        self._parts = memory
