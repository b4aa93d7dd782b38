"""All the valuations of one strategy at once, and their order, in time O(n log n)."""

import numpy as np
from numpy.typing import NDArray

from parityscope.algorithms.improvement.kernels.state import Records
from parityscope.algorithms.improvement.kernels.tables import tables_of
from parityscope.algorithms.improvement.strategy import ValuedStrategy, path_ranks
from parityscope.games.game import Flags, Indices
from parityscope.pausing import pause

_RANKS_A_SLICE = 20_000


class Ranking:
    """It stays as it is when the strategy changes. Its arrays are by node, apart from ``order``."""

    def __init__(self, strategy: ValuedStrategy) -> None:
        self._tables = tables = tables_of(strategy.game)
        values = strategy.state.nodes
        rewards = values["cycle"].astype(np.int64)
        self.cycles: Indices = tables.ranked[np.abs(rewards)].view(np.int32)
        self.lengths = values["length"].astype(np.int64)
        self.moves: Indices = strategy.moves.copy()
        self._fingerprints = self._sum_along_paths(np.abs(tables.rewards) > np.abs(rewards))

        by_length = np.where(rewards < 0, self.lengths, -self.lengths)
        keys = -np.array([by_length, _chain_places(values["chain"], strategy.state.links), values["top_sum"]])
        pause()
        #: The nodes, from the best valuation for player 0 to the worst; equal ones by index.
        self.order = np.lexsort(keys).astype(np.int32)
        pause()
        is_first = np.r_[True, np.diff(keys[:, self.order]).any(axis=0)]
        firsts = np.flatnonzero(is_first)
        #: 1 for the best. Equal valuations share a rank, and ``sharing`` says how many nodes have it.
        self.ranks, self.sharing = np.empty((2, len(values)), dtype=np.int32)
        groups = np.cumsum(is_first) - 1
        self.ranks[self.order] = firsts[groups] + 1
        self.sharing[self.order] = np.diff(firsts, append=len(values))[groups]

    def path(self, node: int) -> Indices:
        """The nodes on the path that are more relevant than the cycle node, in the order of play."""
        rewards, moves = self._tables.rewards, self.moves.view(np.uint32)
        ranks = path_ranks(rewards, moves, node, self.lengths[node], rewards[self.cycles[node]])
        nodes: Indices = self._tables.ranked[ranks].view(np.int32)
        return nodes

    def differs_from(self, other: "Ranking") -> Flags:
        """Which nodes the other strategy values otherwise. Path sets are compared by a 64-bit hash."""
        differs: Flags = (self.cycles != other.cycles) | (self.lengths != other.lengths)
        differs |= self._fingerprints != other._fingerprints
        return differs

    def _sum_along_paths(self, counts: Flags) -> NDArray[np.uint64]:
        """Sum a random word for each node that counts, over stretches of the play that double in length."""
        sums = np.random.default_rng(0).integers(2**64, size=len(counts), dtype=np.uint64) * counts
        onward = np.where(self.lengths == 0, self.cycles, self.moves)
        for _ in range(int(self.lengths.max()).bit_length()):
            pause()
            sums, onward = sums + sums[onward], onward[onward]
        return sums


def _chain_places(chains: NDArray[np.uint32], links: Records) -> NDArray[np.int64]:
    """Number the chains (see :mod:`.kernels.valuation`) from the worst to the best.

    They form a tree, in which a chain's children extend it by one less relevant node. Each chain gets
    an interval with room for its subtree. Its children take theirs from the ends, the most relevant
    first: an odd one from the bad end, an even one from the good end. The place that is left is its own.
    """
    ranks, which = np.unique(np.append(chains, len(links) - 1), return_inverse=True)
    parents = np.searchsorted(ranks, links["up"][ranks]).tolist()
    is_odd = (links["reward"][ranks] < 0).tolist()
    root = len(ranks) - 1
    sizes = [1] * len(ranks)
    for chain in range(root):
        sizes[parents[chain]] += sizes[chain]
        if chain % _RANKS_A_SLICE == 0:
            pause()
    lows, highs = [0] * len(ranks), sizes.copy()
    for chain in reversed(range(root)):
        parent, size = parents[chain], sizes[chain]
        if is_odd[chain]:
            lows[chain] = lows[parent]
            lows[parent] += size
        else:
            highs[parent] -= size
            lows[chain] = highs[parent]
        highs[chain] = lows[chain] + size
        if chain % _RANKS_A_SLICE == 0:
            pause()
    return np.array(lows, dtype=np.int64)[which[:-1]]
