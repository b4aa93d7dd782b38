"""What all the runs on one game share. Node numbers are unsigned; :mod:`.state` says why."""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from parityscope.games.game import Flags, Game, Indices
from parityscope.jit import kernel

Nodes = NDArray[np.uint32]

#: A cycle node's reward and the highest ranks share so many bits: two top sums differ by less than 2⁶³.
TOP_BITS = 62


class Tables(NamedTuple):
    """A game as the engine needs it."""

    #: Each node's rank in relevance, counted from 1, and negated if the node is odd.
    rewards: Indices
    #: The node of each rank.
    ranked: Nodes
    #: Whether a strategy decides anything at the node: it is player 0's, with two successors or more.
    chooses: Flags
    #: The nodes that choose, ascending, and ι's move at each.
    choosers: Indices
    initial: Indices
    #: The edges of G|ι, and where each node's start. A self-loop comes first, and a dead end has one.
    successors: Nodes
    out_offsets: Nodes
    #: All the game's edges backwards. Node v's start at offset 2v, and those from choosers at 2v + 1.
    sources: Nodes
    in_offsets: Nodes
    #: How many ranks a top sum leaves out, and how many bits a reward takes in a prefix.
    below_top: int
    width: int


_tables: WeakKeyDictionary[Game, Tables] = WeakKeyDictionary()


def tables_of(game: Game) -> Tables:
    if (tables := _tables.get(game)) is None:
        tables = _tables[game] = _tabulate(game)
    return tables


def _tabulate(game: Game) -> Tables:
    count, edges = game.node_count, game.edge_count
    tables = Tables(
        rewards=np.empty(count, np.int32),
        ranked=np.zeros(count + 1, np.uint32),
        chooses=np.empty(count, np.bool_),
        choosers=np.empty(count, np.int32),
        initial=np.empty(count, np.int32),
        successors=np.empty(count + edges, np.uint32),
        out_offsets=np.zeros(count + 1, np.uint32),
        sources=np.empty(edges, np.uint32),
        in_offsets=np.zeros(2 * count + 1, np.uint32),
        below_top=count,
        width=count.bit_length() + 1,
    )
    offsets, targets = game.offsets.view(np.uint32), game.targets.view(np.uint32)
    choosers = _fill(tables, offsets, targets, game.owners, game.relevance, game.odd)
    below_top = max(0, count - (TOP_BITS - tables.width))
    top = game.priorities[tables.ranked[below_top + 1 :]].tolist()
    return tables._replace(
        choosers=tables.choosers[:choosers],
        initial=tables.initial[:choosers],
        successors=tables.successors[: tables.out_offsets[count]],
        # With few priorities chains are short, and prefixes alone compare them faster.
        below_top=count if 4 * len(set(top)) < len(top) else below_top,
    )


@kernel
def _fill(
    tables: Tables, offsets: Nodes, targets: Nodes, owners: NDArray[np.uint8], relevance: Indices, odd: Flags
) -> int:
    """Return the number of choosers. Each of ``in_offsets`` walks from its list's end to its start."""
    rewards, successors, in_offsets = tables.rewards, tables.successors, tables.in_offsets
    for node in range(len(rewards)):
        rank = relevance[node] + 1
        rewards[node], tables.ranked[rank] = -rank if odd[node] else rank, node
        chooses = tables.chooses[node] = owners[node] == 0 and offsets[node + 1] > offsets[node] + 1
        for edge in range(offsets[node], offsets[node + 1]):
            in_offsets[np.uint32(2 * targets[edge] + chooses)] += 1
    for group in range(1, len(in_offsets)):
        in_offsets[group] += in_offsets[group - 1]
    place = choosers = 0
    for node in range(len(rewards)):
        first, best, most, chooses = place, np.uint32(node), -len(offsets), tables.chooses[node]
        for edge in range(offsets[node], offsets[node + 1]):
            target = targets[edge]
            inward = np.uint32(2 * target + chooses)
            in_offsets[inward] -= 1
            tables.sources[in_offsets[inward]] = node
            if chooses:
                best, most = target if rewards[target] > most else best, max(most, rewards[target])
            else:
                successors[place] = target
                if target == node:
                    successors[place], successors[first] = successors[first], target
                place += 1
        if place == first:
            successors[first] = best
            place += 1
        tables.out_offsets[node + 1] = place
        tables.choosers[choosers], tables.initial[choosers] = node, best
        choosers += chooses
    return choosers
