"""Player 1's best reply to σ, and with it the valuation Ξ_σ (Lemma 2).

G|σ is valued one strongly connected component at a time, each after those that it leads to. All of
a component's nodes share the worst cycle node in reach. Once that is known, every other cycle only
makes a path better for player 0, so what remains is a shortest-path problem without negative cycles.
"""

from parityscope.engine.components import component_end, enter, find_components
from parityscope.engine.cycles import worst_cycle
from parityscope.engine.state import OPEN, TENTATIVE, VALUED, Graph, Nodes, State
from parityscope.engine.valuation import advantage, extend, plant, preference
from parityscope.engine.worklist import pop, push, reopen
from parityscope.jit import inlined, kernel


@kernel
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


@kernel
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
    else:
        for node in members:
            successor = _worst_successor(graph, state, node)
            if successor != node and values[successor].cycle == cycle:
                extend(values, links, node, graph.rewards[node], successor)
                status[node] = TENTATIVE
                push(state, node)
    _correct_paths(graph, state)
    for node in members:
        status[node] = VALUED
    if cycle < outside:
        values[root].move = _worst_successor(graph, state, root)


@inlined
def _correct_paths(graph: Graph, state: State) -> None:
    """Bellman and Ford's algorithm: offer each queued node's path to its predecessors."""
    values, links, status, rewards = state.values, state.links, state.status, graph.rewards
    while state.tally[0].waiting:
        node = pop(state)
        if status[node] == OPEN:
            continue
        for inlet in range(graph.inlets[node], graph.inlets[node + 1]):
            source = graph.predecessors[inlet]
            if status[source] < OPEN or (
                graph.chooses[source] and state.successors[graph.slots[source]] != node
            ):
                continue
            if status[source] == TENTATIVE:
                move = values[source].move
                lead = advantage(values, links, node, move)
                if lead == 0 and rewards[node] < rewards[move]:
                    values[source].move = node
                if lead >= 0:
                    continue
                reopen(graph, state, source)
            extend(values, links, source, rewards[source], node)
            status[source] = TENTATIVE
            push(state, source)
