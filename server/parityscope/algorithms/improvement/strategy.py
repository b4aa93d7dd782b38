"""A strategy of player 0 with its valuation: what a policy looks at."""

import copy
from collections.abc import Callable
from typing import Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from parityscope.algorithms.improvement.kernels.evaluation import evaluate
from parityscope.algorithms.improvement.kernels.state import (
    Graph,
    Nodes,
    Records,
    State,
    copy_state,
    new_state,
    tables_of,
)
from parityscope.algorithms.improvement.kernels.valuation import Comparison, Valuation, advantage, deciding
from parityscope.games.game import Game, Indices
from parityscope.jit import kernel
from parityscope.pausing import pause

Answer = TypeVar("Answer")
_NO_NODES = np.empty(0, dtype=np.uint32)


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
        self.graph = tables.graph
        self.state = new_state(tables)
        #: Player 0's nodes with two successors or more, ascending.
        self.choosers = tables.choosers
        self._edges = self.graph.out_offsets[self.choosers]
        self.load(choices)

    def choices(self) -> Indices:
        return self.state.successors[self._edges].view(np.int32)

    def load(self, choices: Indices) -> None:
        """Change to any strategy, and value it from scratch."""
        self.state.successors[self._edges] = self.state.best[self.choosers] = choices
        self.evaluate(np.arange(self.game.node_count, dtype=np.uint32))

    def apply(self, switches: Indices) -> None:
        """Make (node, new successor) switches that lower no valuation, one a node, and value the result."""
        nodes = switches[:, 0].astype(np.uint32)
        self.state.successors[self.graph.out_offsets[nodes]] = switches[:, 1]
        self.evaluate(nodes)

    def evaluate(self, switched: Nodes = _NO_NODES) -> None:
        """Value σ after it has changed at these nodes, or finish a valuation that was interrupted."""
        see_through(lambda: evaluate(self.graph, self.state, switched), self.state)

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
        moves: Indices = self.state.values["move"].view(np.int32)
        return moves

    def winners(self) -> NDArray[np.uint8]:
        return np.array(self.state.values["cycle"] < 0, dtype=np.uint8)

    def cycle_tops(self) -> Indices:
        tops = np.flatnonzero(self.state.values["length"] == 0).astype(np.int32)
        return tops[np.argsort(self.state.values["cycle"][tops])]

    def best_switches(self) -> Indices:
        """Each node's switch to its best-valued successor, the one of best reward among equals."""
        nodes = self._pending()
        return pairs(nodes, self.state.best[nodes])

    def improving_edges(self, most: int | None = None) -> Indices:
        """The indices of the strictly improving edges, ascending: all, or the first few."""
        game, state = self.game, self.state
        edges = np.empty(most or game.edge_count, dtype=np.int32)
        targets = game.targets.view(np.uint32)
        count = _list_improving(state.values, state.links, game.offsets, targets, self._pending(), edges)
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
        _fill_advantages(self.state.values, self.state.links, *nodes, leads)
        return leads

    def valuation(self, node: int) -> Valuation:
        value = self.state.values[node]
        ranked = self.graph.ranked
        path = ranked[np.sort(path_ranks(self.graph, self.state.values, node))[::-1]]
        return Valuation(int(ranked[abs(value["cycle"])]), tuple(path.tolist()), int(value["length"]))

    def compare(self, first: int, second: int) -> Comparison:
        one, other = self.state.values[first], self.state.values[second]
        lead = int(self.advantages(np.array([first]), np.array([second]))[0])
        sign = (lead > 0) - (lead < 0)
        if one["cycle"] != other["cycle"]:
            rank = max(abs(one["cycle"]), abs(other["cycle"]))
            return Comparison(sign, "cycle", int(self.graph.ranked[rank]))
        if one["chain"] != other["chain"]:
            rank = _deciding_rank(self.state.links, one["chain"], other["chain"])
            return Comparison(sign, "path", int(self.graph.ranked[rank]))
        return Comparison(sign, "length" if sign else None, None)


def path_ranks(graph: Graph, values: Records, node: int) -> Indices:
    """The ranks on the node's path that are above its cycle node's, in the order of play."""
    path = np.empty(values[node]["length"], dtype=np.uint32)
    _fill_path(values, np.uint32(node), path)
    ranks = np.abs(graph.rewards[path])
    above: Indices = ranks[ranks > abs(values[node]["cycle"])]
    return above


def pairs(nodes: Indices | Nodes, successors: Indices | Nodes) -> Indices:
    """Switches as rows of (node, new successor)."""
    switches = np.empty((len(nodes), 2), dtype=np.int32)
    switches[:, 0], switches[:, 1] = nodes, successors
    return switches


@kernel
def _list_improving(
    values: Records, links: Records, offsets: Indices, targets: Nodes, nodes: Nodes, edges: Indices
) -> int:
    count = 0
    for node in nodes:
        for edge in range(offsets[node], offsets[node + 1]):
            if advantage(values, links, targets[edge], values[node].move) > 0:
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
        leads[place] = advantage(values, links, firsts[place], seconds[place])


@kernel
def _deciding_rank(links: Records, first: int, second: int) -> int:
    return abs(deciding(links, first, second))


@kernel
def _fill_path(values: Records, node: np.uint32, path: Nodes) -> None:
    for place in range(len(path)):
        path[place] = node
        node = values[node].move
