"""Player 1's best reply to σ, and with it the valuation Ξ_σ (Lemma 2).

G|σ is valued one strongly connected component at a time, each after those that it leads to. All of
a component's nodes share the worst cycle node in reach. Once that is known, every other cycle only
makes a path better for player 0, so what remains is a shortest-path problem without negative cycles.
"""

import numpy as np

from parityscope.algorithms.improvement.kernels.components import enter, find_components
from parityscope.algorithms.improvement.kernels.cycles import worst_cycle
from parityscope.algorithms.improvement.kernels.paths import pop, set_goal, take_path, worst_successor
from parityscope.algorithms.improvement.kernels.state import OPEN, TENTATIVE, VALUED, Graph, Nodes, State
from parityscope.algorithms.improvement.kernels.valuation import advantage, value_by_move
from parityscope.jit import inlined, spliced

#: How many turns in the queue each member gets, on average, between two sweeps over a component.
TURNS_PER_SWEEP = 2


@spliced
def value_nodes(graph: Graph, state: State, nodes: Nodes) -> None:
    """Value these STALE nodes. Requires that all their other successors in G|σ are VALUED."""
    tally, count = state.tally[0], len(nodes)
    start, stop = tally.start, tally.stop
    if not tally.interrupted:
        for node in nodes:
            enter(state.visits, node, graph.out_offsets[node], graph.out_offsets[node + 1])
        find_components(state.visits, state.successors, nodes, state.stack, state.ordered)
        start, stop = 0, 1
    while start < count:
        node = state.ordered[start]
        while stop < count and state.visits[state.ordered[stop]].low == start:
            stop += 1
        has_cycle = stop - start > 1
        for edge in range(graph.out_offsets[node], graph.out_offsets[node + 1]):
            has_cycle |= state.successors[edge] == node
        if has_cycle:
            _value_component(graph, state, state.ordered[start:stop])
            if tally.interrupted:
                tally.start, tally.stop = start, stop
                break
        else:
            successor = worst_successor(graph, state, node)
            value_by_move(state.values, state.links, node, graph.rewards[node], successor)
            state.status[node] = VALUED
        start, stop = stop, stop + 1


@spliced
def _value_component(graph: Graph, state: State, members: Nodes) -> None:
    """Requires a component that has a cycle, and whose exits lead to VALUED nodes."""
    tally = state.tally[0]
    if not tally.interrupted:
        _open_component(graph, state, members)
    tally.interrupted = False
    _find_paths(graph, state, members, tally.cycle)
    if not tally.interrupted:
        for node in members:
            state.status[node] = VALUED
        if tally.cycle < tally.exit_cycle:
            cycle_node = graph.ranked[abs(tally.cycle)]
            state.values[cycle_node].move = worst_successor(graph, state, cycle_node)


@spliced
def _open_component(graph: Graph, state: State, members: Nodes) -> None:
    """Find the members' cycle node, and make ready to search for paths to it."""
    values, status, tally = state.values, state.status, state.tally[0]
    for node in members:
        status[node] = OPEN
    exit_cycle = len(state.links)  # the worst cycle node beyond an exit; so far better than any
    for node in members:
        for edge in range(graph.out_offsets[node], graph.out_offsets[node + 1]):
            if status[state.successors[edge]] == VALUED:
                exit_cycle = min(exit_cycle, int(values[state.successors[edge]].cycle))
    cycle = worst_cycle(graph, state, members, exit_cycle)
    if cycle < exit_cycle:
        set_goal(state, graph.ranked[abs(cycle)], cycle)
    tally.cycle, tally.exit_cycle, tally.has_order = cycle, exit_cycle, False
    tally.turns_left = TURNS_PER_SWEEP * len(members) if tally.queued else 0


@spliced
def _find_paths(graph: Graph, state: State, members: Nodes, cycle: int) -> None:
    """Bellman and Ford's algorithm: offer each queued node's path to its predecessors.

    The queue finds short paths soon, and long ones late. So now and then all members choose afresh,
    in an order that suits long paths. Requires OPEN members, but for the cycle node, which is queued.
    """
    status, tally = state.status, state.tally[0]
    turns_left, effort = tally.turns_left, tally.effort
    while tally.queued or turns_left == 0:
        if turns_left == 0:
            turns_left = TURNS_PER_SWEEP * len(members)
            if not tally.has_order:
                _order_for_sweeps(graph, state, members, cycle)
                tally.has_order = True
            for node in state.inner_ordered[: len(members)]:
                effort += np.int64(graph.out_offsets[node + 1] - graph.out_offsets[node])
                successor = worst_successor(graph, state, node)
                arrives = status[successor] != OPEN and state.values[successor].cycle == cycle
                if arrives and status[node] >= OPEN and successor != node:
                    _offer_path(graph, state, node, successor)
            continue
        if effort > tally.allowance:
            tally.interrupted, tally.turns_left, effort = True, turns_left, 0
            break
        turns_left -= 1
        node = pop(state)
        effort += np.int64(graph.in_offsets[node + 1] - graph.in_offsets[node])
        if status[node] == OPEN:
            continue
        for edge in range(graph.in_offsets[node], graph.in_offsets[node + 1]):
            source = graph.predecessors[edge]
            if status[source] >= OPEN and (
                not graph.chooses[source] or state.successors[graph.out_offsets[source]] == node
            ):
                _offer_path(graph, state, source, node)
    tally.effort = effort


@inlined
def _order_for_sweeps(graph: Graph, state: State, members: Nodes, cycle: int) -> None:
    """Successors first, except at the cycle node and at the even nodes above it.

    Without those, no node that attracts player 1 lies on a cycle.
    """
    for node in members:
        reward, start = graph.rewards[node], graph.out_offsets[node]
        cut = reward == cycle or reward > abs(cycle)
        enter(state.visits, node, start, start if cut else graph.out_offsets[node + 1])
    find_components(state.visits, state.successors, members, state.stack, state.inner_ordered)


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
    take_path(graph, state, node, successor)
