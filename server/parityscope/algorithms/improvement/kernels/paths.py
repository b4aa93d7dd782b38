"""What the searches for paths share: a first-in, first-out queue, and the taking and discarding of paths."""

from parityscope.algorithms.improvement.kernels.state import OPEN, TENTATIVE, VALUED, Graph, Nodes, State
from parityscope.algorithms.improvement.kernels.valuation import (
    preference,
    value_as_cycle_node,
    value_by_move,
)
from parityscope.jit import inlined


@inlined
def push(state: State, node: int) -> None:
    """Queue the node, unless it is queued already."""
    if not state.is_queued[node]:
        state.is_queued[node] = True
        tally = state.tally[0]
        back = tally.front + tally.queued
        state.queue[back if back < len(state.queue) else back - len(state.queue)] = node
        tally.queued += 1


@inlined
def pop(state: State) -> int:
    """Requires that a node is queued."""
    tally = state.tally[0]
    node: int = state.queue[tally.front]
    state.is_queued[node] = False
    tally.queued -= 1
    tally.front = tally.front + 1 if tally.queued and tally.front + 1 < len(state.queue) else 0
    return node


@inlined
def worst_successor(graph: Graph, state: State, node: int) -> int:
    """Theorem 4's τ among the node's successors in G|σ that are not OPEN. If all are, one of them."""
    values, links, status = state.values, state.links, state.status
    worst: int = state.successors[graph.out_offsets[node]]
    for edge in range(graph.out_offsets[node] + 1, graph.out_offsets[node + 1]):
        other = state.successors[edge]
        if status[other] != OPEN and (
            status[worst] == OPEN or preference(values, links, graph.rewards, other, worst) < 0
        ):
            worst = other
    return worst


@inlined
def set_goal(state: State, node: int, reward: int) -> None:
    """Value the node as a cycle node, and queue it so that paths to it are sought."""
    value_as_cycle_node(state.values, state.links, node, reward)
    state.status[node] = VALUED
    push(state, node)


@inlined
def take_path(graph: Graph, state: State, node: int, successor: int) -> int:
    """Give the node a tentative path through the successor, and queue it. Requires that this path avoids it.

    The paths through the node are discarded first, which keeps the rest a forest (Tarjan's subtree
    disassembly). ``state.reopened`` lists the node and then those that lost theirs; the length is returned.
    """
    state.reopened[0], count = node, 1
    if state.status[node] == TENTATIVE:
        count = spread_status(graph, state, state.reopened, count, TENTATIVE, OPEN)
    value_by_move(state.values, state.links, node, graph.rewards[node], successor)
    state.status[node] = TENTATIVE
    push(state, node)
    return count


@inlined
def spread_status(graph: Graph, state: State, nodes: Nodes, count: int, old: int, new: int) -> int:
    """Change the status of all nodes whose play meets ``nodes[:count]``, append them, and count again."""
    place = 0
    while place < count:
        node = nodes[place]
        place += 1
        for edge in range(graph.in_offsets[node], graph.in_offsets[node + 1]):
            source = graph.predecessors[edge]
            # The rarer condition first, since the processor predicts that branch better.
            if state.values[source].move == node and state.status[source] == old:
                state.status[source] = new
                nodes[count] = source
                count += 1
    return count
