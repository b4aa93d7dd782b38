"""What the searches for paths share: the taking and discarding of paths."""

from parityscope.algorithms.improvement.kernels.state import OPEN, TENTATIVE, VALUED, State
from parityscope.algorithms.improvement.kernels.tables import Nodes
from parityscope.algorithms.improvement.kernels.valuation import (
    preference,
    value_as_cycle_node,
    value_by_move,
)
from parityscope.algorithms.improvement.kernels.waiting import push
from parityscope.jit import inlined, spliced


@inlined
def worst_successor(state: State, node: int) -> int:
    """Theorem 4's τ among the node's successors in G|σ that are not OPEN. If all are, one of them."""
    nodes, links, successors = state.nodes, state.links, state.successors
    worst: int = successors[nodes[node].out_start]
    for edge in range(nodes[node].out_start + 1, nodes[node].out_stop):
        other = successors[edge]
        if state.status[other] != OPEN and (
            state.status[worst] == OPEN or preference(links, nodes[other], nodes[worst]) < 0
        ):
            worst = other
    return worst


@inlined
def set_goal(state: State, node: int) -> None:
    """Value the node as a cycle node, and queue it so that paths to it are sought."""
    value_as_cycle_node(state.nodes, state.links, node)
    state.status[node] = VALUED
    push(state, node)


@inlined
def take_path(state: State, node: int, successor: int) -> int:
    """Give the node a tentative path through the successor. Requires that this path avoids it.

    The paths through the node are discarded first, which keeps the rest a forest (Tarjan's subtree
    disassembly). ``state.reopened`` lists the node and then those that lost theirs; the length is returned.
    """
    state.reopened[0], count, place = node, 1, 0
    if state.status[node] == TENTATIVE:
        while place < count:
            count = add_followers(state, state.reopened, place, count, TENTATIVE, OPEN)
            place += 1
    value_by_move(state.nodes, state.links, node, successor)
    state.moves[node], state.status[node] = successor, TENTATIVE
    return count


@spliced
def add_followers(state: State, found: Nodes, place: int, count: int, old: int, new: int) -> int:
    """Append to ``found[:count]`` the nodes that move to ``found[place]``, change their status, and count."""
    node = found[place]
    for edge in range(state.nodes[node].in_start, state.nodes[node].in_stop):
        source = state.predecessors[edge]
        # The rarer condition first, since the processor predicts that branch better.
        if state.moves[source] == node and state.status[source] == old:
            state.status[source] = new
            found[count] = source
            count += 1
    return count
