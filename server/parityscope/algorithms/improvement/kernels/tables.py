"""What all the runs on one game share. Node numbers are unsigned; :mod:`.state` says why."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from parityscope.games.game import Flags, Game, Indices
from parityscope.jit import kernel

Nodes = NDArray[np.uint32]

#: So many of the highest ranks weigh a power of two; two sums of them differ by less than 2⁶³.
TOP_RANKS = 61


class Tables(NamedTuple):
    """A game as the engine needs it."""

    #: Each node's rank in relevance, counted from 1, and negated if the node is odd.
    rewards: Indices
    #: The node of each rank, and those that a top sum counts.
    ranked: Nodes
    top: Nodes
    #: Whether a strategy decides anything at the node: it is player 0's, with two successors or more.
    chooses: Flags
    #: The nodes that choose, ascending.
    choosers: Indices
    #: The edges of G|ι, and where each node's start. A self-loop comes first, and a dead end has one.
    successors: Nodes
    out_offsets: Nodes
    #: All the game's edges backwards. Node v's start at offset 2v, and those from choosers at 2v + 1.
    predecessors: Nodes
    in_offsets: Nodes


_tables: WeakKeyDictionary[Game, Tables] = WeakKeyDictionary()


def tables_of(game: Game) -> Tables:
    if (tables := _tables.get(game)) is None:
        tables = _tables[game] = _tabulate(game)
    return tables


def _tabulate(game: Game) -> Tables:
    count = game.node_count
    ranks = game.relevance + np.int32(1)
    rewards = np.where(game.odd, -ranks, ranks)
    ranked = np.zeros(count + 1, dtype=np.uint32)
    ranked[ranks] = np.arange(count, dtype=np.uint32)
    degrees = game.offsets[1:] - game.offsets[:-1]
    chooses = (game.owners == 0) & (degrees > 1)
    out_offsets = np.zeros(count + 1, dtype=np.uint32)
    np.cumsum(np.where(chooses | game.dead_ends, 1, degrees), out=out_offsets[1:])
    successors, predecessors = np.empty(out_offsets[-1], np.uint32), np.empty(game.edge_count, np.uint32)
    in_offsets = np.zeros(2 * count + 1, dtype=np.uint32)
    offsets, targets = game.offsets.view(np.uint32), game.targets.view(np.uint32)
    _list_edges(offsets, targets, rewards, chooses, out_offsets, successors, in_offsets, predecessors)
    top, choosers = ranked[max(1, count + 1 - TOP_RANKS) :], np.flatnonzero(chooses).astype(np.int32)
    if 4 * len(set(game.priorities[top].tolist())) < len(top):
        top = top[:0]  # with few priorities chains are short, and prefixes alone compare them faster
    return Tables(rewards, ranked, top, chooses, choosers, successors, out_offsets, predecessors, in_offsets)


@kernel
def _list_edges(
    offsets: Nodes,
    targets: Nodes,
    rewards: Indices,
    chooses: Flags,
    out_offsets: Nodes,
    successors: Nodes,
    in_offsets: Nodes,
    predecessors: Nodes,
) -> None:
    """Fill the last three. In this counting sort, each offset walks from its list's end to its start."""
    for node in range(len(rewards)):
        for edge in range(offsets[node], offsets[node + 1]):
            in_offsets[np.uint32(2 * targets[edge] + chooses[node])] += 1
    for group in range(1, len(in_offsets)):
        in_offsets[group] += in_offsets[group - 1]
    for node in range(len(rewards)):
        first = place = np.int64(out_offsets[node])
        best, most, is_chooser = np.uint32(node), -len(offsets), chooses[node]
        for edge in range(offsets[node], offsets[node + 1]):
            target = targets[edge]
            inward = np.uint32(2 * target + is_chooser)
            in_offsets[inward] -= 1
            predecessors[in_offsets[inward]] = node
            if is_chooser:
                best, most = target if rewards[target] > most else best, max(most, rewards[target])
            else:
                successors[place] = target
                if target == node:
                    successors[place], successors[first] = successors[first], target
                place += 1
        if place == first:
            successors[first] = best
