"""A strategy of player 0 with its valuation: what a policy looks at."""

import copy
from collections.abc import Callable
from typing import Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from parityscope.algorithms.improvement.kernels.evaluation import iterate_locally, make_switches
from parityscope.algorithms.improvement.kernels.state import Records, State, copy_state, empty_state
from parityscope.algorithms.improvement.kernels.subgame import load
from parityscope.algorithms.improvement.kernels.tables import Nodes, tables_of
from parityscope.algorithms.improvement.kernels.valuation import Comparison, Valuation, advantage
from parityscope.games.game import Game, Indices
from parityscope.jit import kernel
from parityscope.pausing import pause

Answer = TypeVar("Answer")
_NO_ROWS = np.empty((0, 0), dtype=np.int32)


def see_through(search: Callable[[], Answer], state: State) -> Answer:
    """Call a kernel until its search in this state is not interrupted, and pause before each call."""
    while True:
        pause()
        answer = search()
        if not state.tally["interrupted"][0]:
            return answer


class ValuedStrategy:
    """σ with Ξ_σ. It is given by its *choices*, its moves at the nodes in ``choosers``."""

    def __init__(self, game: Game, choices: Indices) -> None:
        tables = tables_of(game)
        self.game = game
        self.state = empty_state(tables)
        #: Player 0's nodes with two successors or more, ascending.
        self.choosers = tables.choosers
        self.load(choices)

    def choices(self) -> Indices:
        return self.moves[self.choosers]

    def load(self, choices: Indices) -> None:
        """Change to any strategy, and value it from scratch."""
        load(self.state, tables_of(self.game), np.ascontiguousarray(choices, np.int32))
        self.evaluate()

    def apply(self, switches: Indices) -> None:
        """Make (node, new successor) switches that lower no valuation, one a node, and value the result."""
        make_switches(self.state, switches.astype(np.uint32, order="C"))
        self.evaluate()

    def evaluate(self) -> None:
        """Make the valuation that is due, or finish one that was interrupted."""
        see_through(lambda: iterate_locally(self.state, 0, _NO_ROWS, _NO_ROWS), self.state)

    def copy(self) -> Self:
        """A strategy to try switches on. It shares this one's scratch arrays, so use both from one thread."""
        twin = copy.copy(self)
        twin.state = copy_state(self.state)
        return twin

    @property
    def improvable(self) -> bool:
        return bool(self.state.tally["improvable"][0])

    @property
    def moves(self) -> Indices:
        """σ and player 1's best reply, as a view that follows the strategy."""
        moves: Indices = self.state.moves.view(np.int32)
        return moves

    def winners(self) -> NDArray[np.uint8]:
        return np.array(self.state.nodes["cycle"] < 0, dtype=np.uint8)

    def cycle_tops(self) -> Indices:
        tops = np.flatnonzero(self.state.nodes["length"] == 0).astype(np.int32)
        return tops[np.argsort(self.state.nodes["cycle"][tops])]

    def best_switches(self) -> Indices:
        """Each node's switch to its best-valued successor, the one of best reward among equals."""
        nodes = self._pending()
        return pairs(nodes, self.state.best[nodes])

    def improving_edges(self, most: int | None = None) -> Indices:
        """The indices of the strictly improving edges, ascending: all, or the first few."""
        game, state = self.game, self.state
        edges = np.empty(most or game.edge_count, dtype=np.int32)
        targets = game.targets.view(np.uint32)
        pending = self._pending()
        count = _list_improving(state.nodes, state.links, state.moves, game.offsets, targets, pending, edges)
        return edges[:count]

    def switches_to(self, choices: Indices) -> Indices:
        """The switches that lead to another strategy."""
        changed = choices != self.choices()
        return pairs(self.choosers[changed], choices[changed])

    def switches_along(self, edges: Indices) -> Indices:
        return pairs(self.game.sources[edges], self.game.targets[edges])

    def edges_of(self, switches: Indices) -> Indices:
        """The indices of the edges that these switches take."""
        game = self.game
        places = [game.successors(node).tolist().index(successor) for node, successor in switches.tolist()]
        return game.offsets[switches[:, 0]] + np.array(places, dtype=np.int32)

    def _pending(self) -> Nodes:
        return np.sort(self.state.pending[: self.state.tally["pending"][0]])

    def advantages(self, firsts: Indices, seconds: Indices) -> NDArray[np.int64]:
        """For each pair of nodes: positive, zero or negative as the first is valued better or worse."""
        leads = np.empty(len(firsts), dtype=np.int64)
        nodes = firsts.astype(np.uint32), seconds.astype(np.uint32)
        _fill_advantages(self.state.nodes, self.state.links, *nodes, leads)
        return leads

    def advantage(self, first: int, second: int) -> int:
        return int(np.sign(self.advantages(np.array([first]), np.array([second]))[0]))

    def valuation(self, node: int) -> Valuation:
        value, ranked = self.state.nodes[node], self.state.ranked
        path = ranked[np.sort(self._ranks_on_path(node))[::-1]]
        return Valuation(int(ranked[abs(value["cycle"])]), tuple(path.tolist()), int(value["length"]))

    def compare(self, first: int, second: int) -> Comparison:
        one, other = self.state.nodes["cycle"][[first, second]]
        sign = self.advantage(first, second)
        if one != other:
            return Comparison(sign, "cycle", int(self.state.ranked[max(abs(one), abs(other))]))
        on_just_one = np.setxor1d(self._ranks_on_path(first), self._ranks_on_path(second), assume_unique=True)
        if len(on_just_one):
            return Comparison(sign, "path", int(self.state.ranked[on_just_one[-1]]))
        return Comparison(sign, "length" if sign else None, None)

    def _ranks_on_path(self, node: int) -> Indices:
        value = self.state.nodes[node]
        return path_ranks(self.state.nodes["reward"], self.state.moves, node, value["length"], value["cycle"])


def path_ranks(rewards: Indices, moves: Nodes, node: int, length: int, cycle: int) -> Indices:
    """The ranks on the node's path that are above that of the reward ``cycle``, in the order of play."""
    path = np.empty(length, dtype=np.uint32)
    _fill_path(moves, np.uint32(node), path)
    ranks = np.abs(rewards[path])
    above: Indices = ranks[ranks > abs(cycle)]
    return above


def pairs(nodes: Indices | Nodes, successors: Indices | Nodes) -> Indices:
    """Switches as rows of (node, new successor)."""
    switches = np.empty((len(nodes), 2), dtype=np.int32)
    switches[:, 0], switches[:, 1] = nodes, successors
    return switches


@kernel
def _list_improving(
    values: Records,
    links: Records,
    moves: Nodes,
    offsets: Indices,
    targets: Nodes,
    nodes: Nodes,
    edges: Indices,
) -> int:
    count = 0
    for node in nodes:
        for edge in range(offsets[node], offsets[node + 1]):
            if advantage(links, values[targets[edge]], values[moves[node]]) > 0:
                edges[count] = edge
                count += 1
                if count == len(edges):
                    return count
    return count


@kernel
def _fill_advantages(
    values: Records, links: Records, firsts: Nodes, seconds: Nodes, leads: NDArray[np.int64]
) -> None:
    for place in range(len(leads)):
        leads[place] = advantage(links, values[firsts[place]], values[seconds[place]])


@kernel
def _fill_path(moves: Nodes, node: np.uint32, path: Nodes) -> None:
    for place in range(len(path)):
        path[place] = node
        node = moves[node]
