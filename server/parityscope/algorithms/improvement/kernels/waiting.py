"""The nodes that wait for their turn in a search for paths: a queue, and behind it a heap.

The order decides only how soon a search ends. So it does no harm that a node's path may change, or be
discarded, while it is on the heap.
"""

from parityscope.algorithms.improvement.kernels.state import State
from parityscope.algorithms.improvement.kernels.valuation import looks_worse
from parityscope.jit import inlined


@inlined
def push(state: State, node: int) -> None:
    """Queue the node, unless it waits already."""
    if not state.nodes[node].waits:
        state.nodes[node].waits = True
        tally = state.tally[0]
        back = tally.front + tally.queued
        state.queue[back if back < len(state.queue) else back - len(state.queue)] = node
        tally.queued += 1


@inlined
def pop(state: State) -> int:
    """The node that has been queued longest. Requires that there is one."""
    tally = state.tally[0]
    node: int = state.queue[tally.front]
    state.nodes[node].waits = False
    tally.queued -= 1
    tally.front = tally.front + 1 if tally.queued and tally.front + 1 < len(state.queue) else 0
    return node


@inlined
def defer(state: State, node: int) -> None:
    """Put the node on the heap, unless it waits already."""
    nodes, heap, tally = state.nodes, state.heap, state.tally[0]
    if not nodes[node].waits:
        nodes[node].waits = True
        place = tally.deferred
        tally.deferred += 1
        while place > 0 and looks_worse(nodes[node], nodes[heap[(place - 1) >> 1]]):
            heap[place] = heap[(place - 1) >> 1]
            place = (place - 1) >> 1
        heap[place] = node


@inlined
def resume(state: State) -> int:
    """The deferred node whose path looks the worst for player 0. Requires that there is one."""
    nodes, heap, tally = state.nodes, state.heap, state.tally[0]
    tally.deferred -= 1
    node: int = heap[0]
    last, place, child = heap[tally.deferred], 0, 1
    while child < tally.deferred:
        if looks_worse(nodes[heap[child + 1]], nodes[heap[child]]):
            child += 1
        if not looks_worse(nodes[heap[child]], nodes[last]):
            break
        heap[place] = heap[child]
        place, child = child, 2 * child + 1
    heap[place] = last
    nodes[node].waits = False
    return node
