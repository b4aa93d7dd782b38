"""The short way to player 1's reply, for the many iterations in which the stale nodes form no cycle."""

import numpy as np

from parityscope.algorithms.improvement.kernels.paths import worst_successor
from parityscope.algorithms.improvement.kernels.state import OPEN, VALUED, State
from parityscope.algorithms.improvement.kernels.tables import Nodes
from parityscope.algorithms.improvement.kernels.valuation import value_by_move
from parityscope.jit import inlined


@inlined
def value_until_a_cycle(state: State, stale: Nodes) -> bool:
    """Value each node after its successors, depth first, and return whether no cycle stopped that.

    If one does, the nodes on the way to it are left OPEN.
    """
    nodes, status, successors = state.nodes, state.status, state.successors
    for node in stale:
        height, edge = 0, np.int64(nodes[node].out_start)
        while status[node] != VALUED:
            while edge < nodes[node].out_stop and status[successors[np.uint32(edge)]] == VALUED:
                edge += 1
            if edge < nodes[node].out_stop:
                status[node], state.stack[height], state.visits[node].cursor = OPEN, node, edge + 1
                node = successors[edge]
                if status[node] == OPEN:
                    return False
                height, edge = height + 1, np.int64(nodes[node].out_start)
                continue
            value_by_worst_successor(state, node)
            if height > 0:
                height -= 1
                node = state.stack[height]
                edge = np.int64(state.visits[node].cursor)
    return True


@inlined
def value_by_worst_successor(state: State, node: int) -> None:
    """Requires that all its successors in G|σ are VALUED."""
    successor = state.moves[node] = worst_successor(state, node)
    value_by_move(state.nodes, state.links, node, successor)
    state.status[node] = VALUED
