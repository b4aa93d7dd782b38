"""What the two searches for paths share: a first-in, first-out queue, and the reopening of paths."""

from parityscope.algorithms.improvement.kernels.state import OPEN, TENTATIVE, Graph, State
from parityscope.jit import inlined


@inlined
def push(state: State, node: int) -> None:
    """Queue the node, unless it is queued already."""
    if not state.queued[node]:
        state.queued[node] = True
        tally = state.tally[0]
        back = tally.front + tally.waiting
        state.queue[back if back < len(state.queue) else back - len(state.queue)] = node
        tally.waiting += 1


@inlined
def pop(state: State) -> int:
    tally = state.tally[0]
    node: int = state.queue[tally.front]
    state.queued[node] = False
    tally.waiting -= 1
    tally.front = tally.front + 1 if tally.waiting and tally.front + 1 < len(state.queue) else 0
    return node


@inlined
def reopen(graph: Graph, state: State, node: int) -> int:
    """Open every tentative node whose path passes this one, list them in the stack, and count them.

    This is Tarjan's subtree disassembly. Doing it before a node takes another path keeps the
    tentative valuations a forest, in which they can be compared.
    """
    count = place = 0
    while True:
        for inlet in range(graph.inlets[node], graph.inlets[node + 1]):
            child = graph.predecessors[inlet]
            if state.status[child] == TENTATIVE and state.values[child].move == node:
                state.status[child] = OPEN
                state.stack[count] = child
                count += 1
        if place == count:
            return count
        node = state.stack[place]
        place += 1
