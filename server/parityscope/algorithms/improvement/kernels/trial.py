"""Cycles of a strategy, and what putting them back into a later strategy would do."""

import numpy as np

from parityscope.algorithms.improvement.kernels.components import enter, find_components
from parityscope.algorithms.improvement.kernels.reply import value_nodes
from parityscope.algorithms.improvement.kernels.state import STALE, VALUED, Graph, Records, State
from parityscope.algorithms.improvement.kernels.valuation import length_advantage
from parityscope.algorithms.improvement.position import Position, pairs
from parityscope.games.game import Indices
from parityscope.jit import inlined, kernel


def cyclic_moves(position: Position, most_parts: int, most_moves: int) -> list[Indices]:
    """Player 0's choices inside each strongly connected part of G|σ that has up to ``most_moves``."""
    _find_parts(position.graph, position.state)
    parts = position.state.visits["low"]
    moves = pairs(position.choosers, position.choices())
    moves = moves[parts[moves[:, 0]] == parts[moves[:, 1]]]
    moves = moves[np.argsort(parts[moves[:, 0]], kind="stable")]
    _, starts, sizes = np.unique(parts[moves[:, 0]], return_index=True, return_counts=True)
    by_first_node = np.argsort(moves[starts, 0])
    kept = by_first_node[sizes[by_first_node] <= most_moves][:most_parts]
    return [moves[starts[part] : starts[part] + sizes[part]].copy() for part in kept]


@kernel
def _find_parts(graph: Graph, state: State) -> None:
    nodes = graph.ranked[1:]
    for node in nodes:
        enter(state.visits, node, graph.slots[node], graph.slots[node + 1])
    find_components(state.visits, state.successors, nodes, state.stack, state.ordered)


@kernel
def is_profitable(graph: Graph, state: State, room: State, moves: Indices) -> bool:
    """Whether these (node, successor) moves would raise some valuation and lower none.

    Any play that changes is a path of the old strategy up to a changed node. So it is enough to
    compare at those, and to value only what they reach.
    """
    count = 0
    for row in range(len(moves)):
        node = moves[row, 0]
        if state.values[node].move != moves[row, 1]:
            room.successors[graph.slots[node]] = moves[row, 1]
            room.status[node] = STALE
            room.stale[count] = node
            count += 1
    changed, place = count, 0
    while place < count:
        source = room.stale[place]
        for slot in range(graph.slots[source], graph.slots[source + 1]):
            if place >= changed:
                room.successors[slot] = state.successors[slot]
            successor = room.successors[slot]
            if room.status[successor] == VALUED:
                room.status[successor] = STALE
                room.stale[count] = successor
                count += 1
        place += 1
    value_nodes(graph, room, room.stale[:count])
    raised = False
    for source in room.stale[:changed]:
        gain = _gain(graph, room, state.values, source)
        if gain < 0:
            return False
        raised |= gain > 0
    return raised


@inlined
def _gain(graph: Graph, room: State, before: Records, node: int) -> int:
    """Compare the node's valuation in the room with that in another forest, by walking both paths."""
    new, old = room.values[node], before[node]
    if new.cycle != old.cycle:
        return int(new.cycle - old.cycle)
    on_one_path = room.queued
    for values in (room.values, before):
        step = node
        for _ in range(values[node].length):
            on_one_path[step] = not on_one_path[step]
            step = values[step].move
    deciding, gain = abs(new.cycle), length_advantage(new, old)
    for values, side in ((room.values, 1), (before, -1)):
        step = node
        for _ in range(values[node].length):
            reward = graph.rewards[step]
            if on_one_path[step] and abs(reward) > deciding:
                deciding, gain = abs(reward), side * reward
            on_one_path[step] = False
            step = values[step].move
    return gain
