"""The idea of the paper's conclusion: remember profitable substructures, and apply them as a whole."""

from collections.abc import Iterable
from functools import partial

import numpy as np

from parityscope.algorithms.improvement.kernels.state import State
from parityscope.algorithms.improvement.kernels.subgame import new_state
from parityscope.algorithms.improvement.kernels.tables import tables_of
from parityscope.algorithms.improvement.kernels.trial import find_parts, is_profitable
from parityscope.algorithms.improvement.policies.base import Display, Memory, Policy
from parityscope.algorithms.improvement.strategy import ValuedStrategy, pairs
from parityscope.games.game import Flags, Game, Indices
from parityscope.games.wording import counted
from parityscope.jit import kernel
from parityscope.pausing import pause

#: A part with more choices than this is not remembered.
MOST_MOVES = 256
#: Trying a part can take a pass over the game, so the larger the game, the fewer are remembered.
MOST_PARTS, FEWEST_PARTS, EDGES_TRIED = 256, 8, 2**22
#: A trial costs about as much as this many looks at each edge.
_TRIAL_PASSES = 16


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
        self._parts: dict[bytes, Indices] = {}
        #: The same for compiled code, once needed: all their moves in a row, and where each part ends.
        self._packed: tuple[Indices, Indices] | None = None
        #: Those that the latest choice puts back, and each part's edges. Both serve only the display.
        self._put_back: list[Indices] = []
        self._edges: dict[bytes, Indices] = {}

    def choose(self, strategy: ValuedStrategy, iteration: int) -> Indices:
        trial = strategy.copy()
        trial.apply(strategy.best_switches())
        self._put_back = []
        moves, ends = self._packed = self._packed or _pack(self.save())
        place = np.ones(1, dtype=np.int32)
        search = partial(_find_profitable, trial.state, self._scratch, moves, ends, place)
        while place[0] < len(ends):
            pause()
            if search(self._marks):
                self._put_back.append(moves[ends[place[0] - 2] : ends[place[0] - 1]])
                trial.apply(self._put_back[-1])
        return strategy.switches_to(trial.choices())

    def observe(self, strategy: ValuedStrategy, switches: Indices) -> None:
        for moves in _cyclic_moves(strategy, self._capacity):
            if moves.tobytes() not in self._parts:
                self._parts[moves.tobytes()], self._packed = moves.copy(), None
        for oldest in list(self._parts)[: -self._capacity]:
            del self._parts[oldest]
        self._put_back = []

    def save(self) -> Memory:
        return tuple(self._parts.values())

    def restore(self, memory: Memory) -> None:
        self._parts = {moves.tobytes(): moves for moves in memory}
        self._packed, self._put_back = None, []

    def display(self, strategy: ValuedStrategy, edges: Indices) -> Display | None:
        """Nothing at the end, where the bands would hide the cycles that decide the game."""
        if not strategy.improvable:
            return None

        def among(parts: Iterable[Indices]) -> list[int]:
            inside = [self._edges[moves.tobytes()] for moves in parts]
            places: list[int] = np.flatnonzero(np.isin(edges, np.concatenate([edges[:0], *inside]))).tolist()
            return places

        self._find_edges()
        return Display("remembered", marked=among(self.save()), used=("put back", among(self._put_back)))

    def remark(self, edge: int) -> str:
        self._find_edges()
        count = sum(edge in inside for inside in self._edges.values())
        return f"in {counted(count, 'remembered cycle')}" if count else ""

    def reason(self, strategy: ValuedStrategy, switches: Indices) -> str:
        count = len(self._put_back)
        what = "a remembered cycle" if count == 1 else f"{count} remembered cycles"
        return f"The rule puts back {what}." if count else ""

    def _find_edges(self) -> None:
        known = self._edges
        self._edges = {
            key: known[key] if key in known else _edges_inside(self.game, self._scratch, moves)
            for key, moves in self._parts.items()
        }


def _pack(parts: Memory) -> tuple[Indices, Indices]:
    ends = np.cumsum([0, *map(len, parts)], dtype=np.int32)
    return np.concatenate([np.empty((0, 2), dtype=np.int32), *parts]), ends


@kernel
def _find_profitable(
    state: State, trial: State, moves: Indices, ends: Indices, place: Indices, marks: Flags
) -> bool:
    """Try the parts from the one that ends at ``ends[place[0]]``, and move ``place`` past each that is tried.

    It returns after the first that pays, or else in time for a pause.
    """
    tally, edges = trial.tally[0], 0
    while place[0] < len(ends) and edges <= tally.allowance:
        pays = is_profitable(state, trial, moves[ends[place[0] - 1] : ends[place[0]]], marks)
        if tally.interrupted:
            return False
        place[0] += 1
        if pays:
            return True
        edges += _TRIAL_PASSES * len(state.successors)
    return False


def _edges_inside(game: Game, scratch: State, moves: Indices) -> Indices:
    """Both players' edges in a part. It is found again by stopping player 0 at all her other choices."""
    pause()
    tables = tables_of(game)
    firsts = tables.out_offsets
    scratch.successors[:] = tables.successors
    scratch.successors[firsts[tables.choosers]] = tables.choosers
    scratch.successors[firsts[moves[:, 0]]] = moves[:, 1]
    find_parts(scratch)
    inside = scratch.visits["low"] == scratch.visits["low"][moves[0, 0]]
    edges = np.flatnonzero(inside[game.sources] & inside[game.targets]).astype(np.int32)
    sources = game.sources[edges]
    taken: Indices = edges[
        (game.owners[sources] == 1) | (scratch.successors[firsts[sources]] == game.targets[edges])
    ]
    return taken


def _cyclic_moves(strategy: ValuedStrategy, most_parts: int) -> list[Indices]:
    """Player 0's choices inside each strongly connected part of G|σ that is small enough to remember."""
    find_parts(strategy.state)
    parts = strategy.state.visits["low"]
    moves = pairs(strategy.choosers, strategy.choices())
    ends = parts[moves]
    inside = np.flatnonzero(ends[:, 0] == ends[:, 1])
    inside = inside[ends[inside, 0].argsort(kind="stable")]
    moves, numbers = moves[inside], ends[inside, 0]
    starts = np.flatnonzero(numbers.searchsorted(numbers) == np.arange(len(numbers)))
    stops = numbers.searchsorted(numbers[starts], side="right")
    by_first_node = moves[starts, 0].argsort()
    kept = by_first_node[(stops - starts)[by_first_node] <= MOST_MOVES][:most_parts]
    return [
        moves[start:stop] for start, stop in zip(starts[kept].tolist(), stops[kept].tolist(), strict=True)
    ]
