"""Player 1's best reply to σ, and with it the valuation Ξ_σ (Lemma 2).

G|σ is valued one strongly connected component at a time, each after those that it leads to. All of
a component's nodes share the worst cycle node in reach. Once that is known, every other cycle only
makes a path better for player 0, so what remains is a shortest-path problem without negative cycles.
"""

import numpy as np

from parityscope.algorithms.improvement.kernels.acyclic import value_by_worst_successor, value_until_a_cycle
from parityscope.algorithms.improvement.kernels.components import enter, find_components
from parityscope.algorithms.improvement.kernels.cycles import worst_cycle
from parityscope.algorithms.improvement.kernels.fetching import BACKWARDS, BATCH, FORWARDS, fetch
from parityscope.algorithms.improvement.kernels.paths import set_goal, take_path, worst_successor
from parityscope.algorithms.improvement.kernels.state import OPEN, STALE, TENTATIVE, VALUED, State
from parityscope.algorithms.improvement.kernels.tables import Nodes
from parityscope.algorithms.improvement.kernels.valuation import advantage
from parityscope.algorithms.improvement.kernels.waiting import defer, pop, push, resume
from parityscope.jit import inlined, spliced

#: How many turns in the queue each member gets, on average, between two sweeps over a component.
TURNS_PER_SWEEP = 2


@spliced
def value_nodes(state: State, stale: Nodes) -> None:
    """Value these STALE nodes.

    Requires that all their other successors in G|σ are VALUED, and that no ``cycle`` is too high.
    """
    nodes, tally = state.nodes, state.tally[0]
    start, stop = tally.start, tally.stop
    if not tally.interrupted:
        if not tally.is_large and value_until_a_cycle(state, stale):  # it cannot read ahead
            return
        for node in stale:
            if state.status[node] != VALUED:
                state.status[node] = STALE
                enter(state.visits, node, nodes[node].out_start, nodes[node].out_stop)
        tally.listed = find_components(state.visits, state.successors, stale, state.stack, state.ordered)
        start, stop = 0, 1
    count = tally.listed
    fetched = 0 if tally.is_large else count
    while start < count:
        if start >= fetched:
            fetched = min(count, start + BATCH)
            fetch(state.ordered[start:fetched], nodes, state.successors, state.moves, state.tally, FORWARDS)
        node = state.ordered[start]
        while stop < count and state.visits[state.ordered[stop]].low == start:
            stop += 1
        if stop - start > 1 or state.successors[nodes[node].out_start] == node:
            members = state.ordered[start:stop]
            if not tally.interrupted:
                _open_component(state, members)
            _find_paths(state, members, tally.cycle)
            if tally.interrupted:
                tally.start, tally.stop = start, stop
                break
            _close_component(state, members)
        else:
            value_by_worst_successor(state, node)
        start, stop = stop, stop + 1


@spliced
def _open_component(state: State, members: Nodes) -> None:
    """Find the members' cycle node, and start the search for paths to it, there or at the exits.

    Requires a component that has a cycle, and whose exits lead to VALUED nodes.
    """
    nodes, tally = state.nodes, state.tally[0]
    floor = -len(state.links)  # valuations never fall
    for node in members:
        state.status[node] = OPEN
        floor = max(floor, int(nodes[node].cycle))
    exit_cycle, exits = len(state.links), 0  # the worst cycle node beyond an exit; so far better than any
    for node in members:
        if not nodes[node].chooses:  # a chooser's only edge stays in the component
            successor = state.moves[node] = worst_successor(state, node)
            if state.status[successor] == VALUED:
                exit_cycle = min(exit_cycle, int(nodes[successor].cycle))
                state.exits[exits] = node
                exits += 1
    cycle = worst_cycle(state, members, floor, exit_cycle)
    if cycle < exit_cycle:
        set_goal(state, state.ranked[abs(cycle)])
    for node in state.exits[:exits]:
        if nodes[state.moves[node]].cycle == cycle:
            _offer_path(state, node, state.moves[node])
    tally.cycle, tally.exit_cycle, tally.has_order = cycle, exit_cycle, False
    tally.turns_left = TURNS_PER_SWEEP * len(members)


@inlined
def _close_component(state: State, members: Nodes) -> None:
    """The paths are final. A cycle node among the members moves to the worst of them."""
    tally = state.tally[0]
    for node in members:
        state.status[node] = VALUED
    if tally.cycle < tally.exit_cycle:
        cycle_node = state.ranked[abs(tally.cycle)]
        state.moves[cycle_node] = worst_successor(state, cycle_node)


@spliced
def _find_paths(state: State, members: Nodes, cycle: int) -> None:
    """Bellman and Ford's algorithm: offer each waiting node's path to its predecessors.

    A path from an even node above the cycle node is dear to player 1. As in Dijkstra's algorithm, it waits
    until the cheaper ones are done. That finds short paths soon, and long ones late. So now and then all
    members choose afresh, in an order that suits long paths, which also bounds the search to O(n) passes.
    """
    nodes, tally = state.nodes, state.tally[0]
    turns_left, effort, tally.interrupted = tally.turns_left, tally.effort, False
    while tally.queued or tally.deferred:
        if effort > tally.allowance:
            tally.interrupted, tally.turns_left, effort = True, turns_left, 0
            break
        if turns_left == 0:
            turns_left = TURNS_PER_SWEEP * len(members)
            if not tally.has_order:
                _order_for_sweeps(state, members, cycle)
                tally.has_order = True
            for node in state.inner_ordered[: len(members)]:
                effort += np.int64(nodes[node].out_stop - nodes[node].out_start)
                successor = worst_successor(state, node)
                arrives = state.status[successor] != OPEN and nodes[successor].cycle == cycle
                if arrives and state.status[node] >= OPEN and successor != node:
                    _offer_path(state, node, successor)
            continue
        if tally.is_large and turns_left % BATCH == 0:
            batch = state.queue[tally.front : tally.front + min(tally.queued, BATCH)]
            fetch(batch, nodes, state.predecessors, state.moves, state.tally, BACKWARDS)
        turns_left -= 1
        node = pop(state) if tally.queued else resume(state)
        effort += np.int64(nodes[node].in_stop - nodes[node].in_start)
        if state.status[node] == OPEN:
            continue
        for edge in range(nodes[node].in_start, nodes[node].in_stop):
            source = state.predecessors[edge]
            if state.status[source] >= OPEN:
                _offer_path(state, source, node)
    tally.effort = effort


@inlined
def _order_for_sweeps(state: State, members: Nodes, cycle: int) -> None:
    """Successors first, except at the cycle node and at the even nodes above it.

    Without those, no node that attracts player 1 lies on a cycle.
    """
    for node in members:
        member = state.nodes[node]
        cut = member.reward == cycle or member.reward > abs(cycle)
        enter(state.visits, node, member.out_start, member.out_start if cut else member.out_stop)
    find_components(state.visits, state.successors, members, state.stack, state.inner_ordered)


@inlined
def _offer_path(state: State, node: int, successor: int) -> None:
    """Let the node take the path through the successor, if player 1 prefers that."""
    if state.status[node] == TENTATIVE:
        offered, present = state.nodes[successor], state.nodes[state.moves[node]]
        lead = advantage(state.links, offered, present)
        if lead == 0 and offered.reward < present.reward:
            state.moves[node] = successor
        if lead >= 0:
            return
    take_path(state, node, successor)
    if state.nodes[node].reward > abs(state.nodes[node].cycle):
        defer(state, node)
    else:
        push(state, node)
