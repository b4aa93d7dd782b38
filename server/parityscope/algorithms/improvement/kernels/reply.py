"""Player 1's best reply to σ, and with it the valuation Ξ_σ (Lemma 2).

G|σ is valued one strongly connected component at a time, each after those that it leads to. All of
a component's nodes share the worst cycle node in reach. Once that is known, every other cycle only
makes a path better for player 0, so what remains is a shortest-path problem without negative cycles.
"""

from parityscope.algorithms.improvement.kernels.components import component_end, enter, find_components
from parityscope.algorithms.improvement.kernels.cycles import worst_cycle
from parityscope.algorithms.improvement.kernels.state import OPEN, TENTATIVE, VALUED, Graph, Nodes, State
from parityscope.algorithms.improvement.kernels.valuation import advantage, extend, plant, preference
from parityscope.algorithms.improvement.kernels.worklist import pop, push, reopen
from parityscope.jit import inlined, subroutine

#: How many turns in the queue each member gets, on average, between two sweeps over a component.
PATIENCE = 2


@subroutine
def value_nodes(graph: Graph, state: State, nodes: Nodes) -> None:
    """Value these stale nodes. All their other successors in G|σ must be valued."""
    for node in nodes:
        enter(state.visits, node, graph.slots[node], graph.slots[node + 1])
    count = find_components(state.visits, state.successors, nodes, state.stack, state.ordered)
    start = 0
    while start < count:
        node = state.ordered[start]
        stop = component_end(state.visits, state.ordered, start, count)
        if stop - start > 1 or _has_loop(graph, state, node):
            _value_component(graph, state, state.ordered[start:stop])
        else:
            extend(state.values, state.links, node, graph.rewards[node], _worst_successor(graph, state, node))
            state.status[node] = VALUED
        start = stop


@inlined
def _has_loop(graph: Graph, state: State, node: int) -> bool:
    found = False
    for slot in range(graph.slots[node], graph.slots[node + 1]):
        found |= state.successors[slot] == node
    return found


@inlined
def _worst_successor(graph: Graph, state: State, node: int) -> int:
    """Theorem 4's τ among the successors that are not open; the node itself if there is none."""
    worst, found = node, False
    for slot in range(graph.slots[node], graph.slots[node + 1]):
        successor = state.successors[slot]
        if state.status[successor] != OPEN and (
            not found or preference(state.values, state.links, graph.rewards, successor, worst) < 0
        ):
            worst, found = successor, True
    return worst


@subroutine
def _value_component(graph: Graph, state: State, members: Nodes) -> None:
    values, links, status = state.values, state.links, state.status
    for node in members:
        status[node] = OPEN
    outside = len(links)  # better than any reward
    for node in members:
        for slot in range(graph.slots[node], graph.slots[node + 1]):
            if status[state.successors[slot]] == VALUED:
                outside = min(outside, int(values[state.successors[slot]].cycle))
    cycle = worst_cycle(graph, state, members, outside)
    root = graph.ranked[abs(cycle)]

    if cycle < outside:
        plant(values, links, root, cycle)
        status[root] = VALUED
        push(state, root)
    _find_paths(graph, state, members, cycle)
    for node in members:
        status[node] = VALUED
    if cycle < outside:
        values[root].move = _worst_successor(graph, state, root)


@inlined
def _find_paths(graph: Graph, state: State, members: Nodes, cycle: int) -> None:
    """Bellman and Ford's algorithm: offer each queued node's path to its predecessors.

    The queue finds short paths soon, and long ones late. So now and then all members choose afresh,
    in an order that suits long paths.
    """
    status, tally = state.status, state.tally[0]
    patience = PATIENCE * len(members) if tally.waiting else 0
    has_order = False
    while tally.waiting or patience == 0:
        if patience == 0:
            patience = PATIENCE * len(members)
            if not has_order:
                _order_for_sweeps(graph, state, members, cycle)
                has_order = True
            for node in state.arc_ordered[: len(members)]:
                successor = _worst_successor(graph, state, node)
                if status[node] >= OPEN and successor != node and state.values[successor].cycle == cycle:
                    _offer_path(graph, state, node, successor)
            continue
        patience -= 1
        node = pop(state)
        if status[node] == OPEN:
            continue
        for inlet in range(graph.inlets[node], graph.inlets[node + 1]):
            source = graph.predecessors[inlet]
            if status[source] >= OPEN and (
                not graph.chooses[source] or state.successors[graph.slots[source]] == node
            ):
                _offer_path(graph, state, source, node)


@inlined
def _order_for_sweeps(graph: Graph, state: State, members: Nodes, cycle: int) -> None:
    """Successors first, except at the cycle node and at the even nodes above it.

    Without those, no node that attracts player 1 lies on a cycle.
    """
    for node in members:
        reward, start = graph.rewards[node], graph.slots[node]
        cut = reward == cycle or reward > abs(cycle)
        enter(state.visits, node, start, start if cut else graph.slots[node + 1])
    find_components(state.visits, state.successors, members, state.stack, state.arc_ordered)


@inlined
def _offer_path(graph: Graph, state: State, node: int, successor: int) -> None:
    """Let the node take the path through the successor, if player 1 prefers that."""
    if state.status[node] == TENTATIVE:
        value = state.values[node]
        lead = advantage(state.values, state.links, successor, value.move)
        if lead == 0 and graph.rewards[successor] < graph.rewards[value.move]:
            value.move = successor
        if lead >= 0:
            return
        reopen(graph, state, node)
    extend(state.values, state.links, node, graph.rewards[node], successor)
    state.status[node] = TENTATIVE
    push(state, node)
