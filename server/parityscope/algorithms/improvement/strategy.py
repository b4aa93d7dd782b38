"""A strategy of player 0 with its valuation: what a policy looks at."""

import copy
from collections.abc import Callable
from typing import Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from parityscope.algorithms.improvement.kernels.evaluation import iterate_locally
from parityscope.algorithms.improvement.kernels.state import Records, State, copy_state, new_state
from parityscope.algorithms.improvement.kernels.tables import Nodes, tables_of
from parityscope.algorithms.improvement.kernels.valuation import Comparison, Valuation, advantage, deciding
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
        self.state = new_state(tables)
        #: Player 0's nodes with two successors or more, ascending.
        self.choosers = tables.choosers
        self._edges = tables.out_offsets[self.choosers]
        self.load(choices)

    def choices(self) -> Indices:
        return self.state.successors[self._edges].view(np.int32)

    def load(self, choices: Indices) -> None:
        """Change to any strategy, and value it from scratch."""
        nodes = self.state.nodes
        self.state.successors[self._edges] = self.state.best[self.choosers] = choices
        nodes["cycle"], self.state.tally["even"] = -len(self.state.links), 0
        self._evaluate_after(np.arange(len(nodes), dtype=np.int32))

    def apply(self, switches: Indices) -> None:
        """Make (node, new successor) switches that lower no valuation, one a node, and value the result."""
        switched = switches[:, 0]
        self.state.successors[self.state.nodes["out_start"][switched]] = switches[:, 1]
        self._evaluate_after(switched)

    def _evaluate_after(self, switched: Indices) -> None:
        self.state.stale[: len(switched)] = switched
        self.state.tally["switched"], self.state.tally["due"] = len(switched), True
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

    def valuation(self, node: int) -> Valuation:
        value = self.state.nodes[node]
        ranked = self.state.ranked
        ranks = path_ranks(
            self.state.nodes["reward"], self.state.moves, node, value["length"], value["cycle"]
        )
        path = ranked[np.sort(ranks)[::-1]]
        return Valuation(int(ranked[abs(value["cycle"])]), tuple(path.tolist()), int(value["length"]))

    def compare(self, first: int, second: int) -> Comparison:
        one, other = self.state.nodes[first], self.state.nodes[second]
        lead = int(self.advantages(np.array([first]), np.array([second]))[0])
        sign = (lead > 0) - (lead < 0)
        if one["cycle"] != other["cycle"]:
            rank = max(abs(one["cycle"]), abs(other["cycle"]))
            return Comparison(sign, "cycle", int(self.state.ranked[rank]))
        if one["chain"] != other["chain"]:
            rank = abs(deciding(self.state.links, one["chain"], other["chain"]))
            return Comparison(sign, "path", int(self.state.ranked[rank]))
        return Comparison(sign, "length" if sign else None, None)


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
