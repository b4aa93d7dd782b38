"""The strategy subgame G|σ, whose edges a :class:`.State` holds forwards and backwards.

A node's list of predecessors has room for all its edges in the game. The nodes without a choice stand
first and stay. After them come the choosers that move to it, in no order.
"""

import numpy as np

from parityscope.algorithms.improvement.kernels.state import VALUED, State, empty_state
from parityscope.algorithms.improvement.kernels.tables import Tables
from parityscope.games.game import Indices
from parityscope.jit import inlined, kernel


def new_state(tables: Tables) -> State:
    """The strategy ι, not yet valued."""
    state = empty_state(tables)
    load(state, tables, tables.initial)
    return state


@kernel
def load(state: State, tables: Tables, choices: Indices) -> None:
    """Lay out the subgame of these choices, and make its valuation from scratch due."""
    nodes, links, count = state.nodes, state.links, len(state.nodes)
    for edge in range(len(tables.successors)):
        state.successors[edge] = tables.successors[edge]
    for index in range(count):
        node = nodes[index]
        node.out_start, node.out_stop = tables.out_offsets[index], tables.out_offsets[index + 1]
        node.in_start, node.in_end = tables.in_offsets[2 * index], tables.in_offsets[2 * index + 2]
        node.in_middle = node.in_stop = tables.in_offsets[2 * index + 1]
        for edge in range(node.in_start, node.in_middle):
            state.predecessors[edge] = tables.sources[edge]
        node.reward, node.chooses = tables.rewards[index], tables.chooses[index]
        node.top_bit, node.width = max(0, abs(node.reward) - tables.below_top), tables.width
        node.cycle, node.is_pending, node.waits = -len(links), False, False
        state.status[index], state.visits[index].low = VALUED, 0
        state.stale[index] = state.moves[index] = index
    end = links[count + 1]
    end.up, end.jump, end.room = count + 1, count + 1, 64 - tables.width
    end.reward = end.level = end.height = end.prefix = 0
    for place in range(len(choices)):
        chooser = tables.choosers[place]
        state.best[chooser] = choices[place]
        _join(state, chooser, state.best[chooser])
    tally = state.tally[0]
    tally.switched, tally.pending, tally.even, tally.due = count, 0, 0, True


@inlined
def switch(state: State, chooser: int, successor: int) -> None:
    """Make the chooser move to this successor. Nothing is valued again yet."""
    place = state.places[chooser]
    left = state.nodes[state.moves[chooser]]
    left.in_stop = stop = np.uint32(left.in_stop - 1)
    last = state.predecessors[stop]
    state.predecessors[place], state.places[last] = last, place
    _join(state, chooser, successor)


@inlined
def _join(state: State, chooser: int, successor: int) -> None:
    place = state.nodes[successor].in_stop
    state.nodes[successor].in_stop = place + 1
    state.predecessors[place], state.places[chooser], state.moves[chooser] = chooser, place, successor
    state.successors[state.nodes[chooser].out_start] = successor
