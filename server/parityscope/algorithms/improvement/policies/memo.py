"""The idea of the paper's conclusion: remember profitable substructures, and apply them as a whole."""

from collections.abc import Iterable
from functools import partial

import numpy as np

from parityscope.algorithms.improvement.kernels.state import State, new_state, tables_of
from parityscope.algorithms.improvement.kernels.trial import find_parts, is_profitable
from parityscope.algorithms.improvement.policies.base import Display, Memory, Policy
from parityscope.algorithms.improvement.strategy import ValuedStrategy, pairs, see_through
from parityscope.games.game import Game, Indices
from parityscope.games.wording import counted
from parityscope.pausing import pause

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
        #: Those that the latest choice puts back, and each part's edges. Both serve only the display.
        self._put_back: list[Indices] = []
        self._edges: dict[bytes, Indices] = {}

    def choose(self, strategy: ValuedStrategy, iteration: int) -> Indices:
        trial = strategy.copy()
        trial.apply(strategy.best_switches())
        self._put_back = []
        for moves in self._parts:
            tried = partial(is_profitable, trial.graph, trial.state, self._scratch, moves, self._marks)
            if see_through(tried, self._scratch):
                trial.apply(moves)
                self._put_back.append(moves)
        return strategy.switches_to(trial.choices())

    def observe(self, strategy: ValuedStrategy, switches: Indices) -> None:
        parts = (*self._parts, *_cyclic_moves(strategy, self._capacity))
        self._parts = tuple({moves.tobytes(): moves for moves in parts}.values())[-self._capacity :]
        self._put_back = []

    def save(self) -> Memory:
        return self._parts

    def restore(self, memory: Memory) -> None:
        self._parts, self._put_back = memory, []

    def display(self, strategy: ValuedStrategy, edges: Indices) -> Display | None:
        """Nothing at the end, where the bands would hide the cycles that decide the game."""
        if not strategy.improvable:
            return None

        def among(parts: Iterable[Indices]) -> list[int]:
            inside = [self._edges[moves.tobytes()] for moves in parts]
            places: list[int] = np.flatnonzero(np.isin(edges, np.concatenate([edges[:0], *inside]))).tolist()
            return places

        self._find_edges()
        return Display("remembered", marked=among(self._parts), used=("put back", among(self._put_back)))

    def remark(self, edge: int) -> str:
        self._find_edges()
        count = sum(edge in inside for inside in self._edges.values())
        return f"in {counted(count, 'remembered cycle')}" if count else ""

    def reason(self, strategy: ValuedStrategy, switches: Indices) -> str:
        count = len(self._put_back)
        what = "a remembered cycle" if count == 1 else f"{count} remembered cycles"
        return f"The rule puts back {what}." if count else ""

    def _find_edges(self) -> None:
        known, parts = self._edges, {moves.tobytes(): moves for moves in self._parts}
        self._edges = {
            key: known[key] if key in known else _edges_inside(self.game, self._scratch, moves)
            for key, moves in parts.items()
        }


def _edges_inside(game: Game, scratch: State, moves: Indices) -> Indices:
    """Both players' edges in a part. It is found again by stopping player 0 at all her other choices."""
    pause()
    tables = tables_of(game)
    firsts = tables.graph.out_offsets
    scratch.successors[:] = tables.successors
    scratch.successors[firsts[tables.choosers]] = tables.choosers
    scratch.successors[firsts[moves[:, 0]]] = moves[:, 1]
    find_parts(tables.graph, scratch)
    inside = scratch.visits["low"] == scratch.visits["low"][moves[0, 0]]
    edges = np.flatnonzero(inside[game.sources] & inside[game.targets]).astype(np.int32)
    sources = game.sources[edges]
    taken: Indices = edges[
        (game.owners[sources] == 1) | (scratch.successors[firsts[sources]] == game.targets[edges])
    ]
    return taken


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
