"""A game's edges backwards, which all solvers of that game share."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from parityscope.games.game import Game, Indices
from parityscope.jit import kernel


class Predecessors(NamedTuple):
    """Those of node ``v`` are ``sources[offsets[v]:offsets[v + 1]]``, ascending."""

    offsets: Indices
    sources: Indices


_known: WeakKeyDictionary[Game, Predecessors] = WeakKeyDictionary()


def predecessors_of(game: Game) -> Predecessors:
    if game not in _known:
        found = Predecessors(np.zeros(game.node_count + 1, np.int32), np.empty(game.edge_count, np.int32))
        _reverse(game.offsets, game.targets, *found)
        _known[game] = found
    return _known[game]


@kernel
def _reverse(offsets: Indices, targets: Indices, in_offsets: Indices, sources: Indices) -> None:
    """A counting sort: each offset starts at its list's end, and walks down as the list is filled."""
    for target in targets:
        in_offsets[target] += 1
    for node in range(1, len(in_offsets)):
        in_offsets[node] += in_offsets[node - 1]
    for node in range(len(offsets) - 2, -1, -1):
        for target in targets[offsets[node] : offsets[node + 1]]:
            in_offsets[target] -= 1
            sources[in_offsets[target]] = node
