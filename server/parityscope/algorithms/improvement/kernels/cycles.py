"""The worst dominating cycle node of a strongly connected part of G|σ.

The most relevant node of a strongly connected graph dominates a cycle. To find the others, split the
edges at some rank. Those that lie on a cycle among the nodes up to that rank form one smaller
problem; the rest, with these cycles shrunk to points, form another. Each edge goes to one side
only, so the search takes O(m log n) steps however many priorities there are (after King, Kupferman
and Vardi, "On the complexity of parity word automata", 2001).
"""

from parityscope.algorithms.improvement.kernels.components import UNSEEN, find_components
from parityscope.algorithms.improvement.kernels.state import OPEN, Records, State
from parityscope.algorithms.improvement.kernels.tables import Nodes
from parityscope.jit import inlined, spliced


@spliced
def worst_cycle(state: State, members: Nodes, floor: int, bound: int) -> int:
    """The least reward of a dominating cycle node among the members, or the bound if that is less.

    Requires that they are strongly connected, have a cycle and none below the floor, and are the only
    OPEN nodes.
    """
    if bound == floor:
        return bound
    top, least = 0, bound
    for node in members:
        reward = state.nodes[node].reward
        least = reward if floor <= reward < least else least
        top = _more_relevant(top, reward)
    worst = min(bound, top)
    if least >= worst:
        return worst

    tasks = state.tasks
    tasks[0].start, tasks[0].stop, tasks[0].depth = 0, _list_arcs(state, members), 0
    waiting = 1
    while waiting and worst > least:
        waiting -= 1
        start, stop, depth = tasks[waiting].start, tasks[waiting].stop, tasks[waiting].depth
        pivot = _pivot(state.arcs[start:stop], worst, depth)
        if pivot == 0:
            continue
        middle = start + _split(state, state.arcs[start:stop], pivot)
        for part_start, part_stop in ((start, middle), (middle, stop)):
            top = 0
            for arc in state.arcs[part_start:part_stop]:
                top = _more_relevant(top, arc.reward)
            if top != 0:
                worst = min(worst, top)
                task = tasks[waiting]
                task.start, task.stop, task.depth = part_start, part_stop, depth + 1
                waiting += 1
    return worst


@inlined
def _more_relevant(reward: int, other: int) -> int:
    return reward if abs(reward) > abs(other) else other


@inlined
def _pivot(arcs: Records, worst: int, depth: int) -> int:
    """The rank at which to split the arcs, or 0 if none of them could dominate a worse cycle."""
    lowest, highest, least = 2**32, 0, worst
    for arc in arcs:
        rank = abs(arc.reward)
        if rank > 0 and arc.reward < worst:
            lowest, highest, least = min(lowest, rank), max(highest, rank), min(least, arc.reward)
    if highest == 0:
        return 0
    # The highest odd node is usually the answer. Halving at every second level bounds the depth.
    return -least if least < 0 and depth % 2 == 0 else (lowest + highest) // 2


@inlined
def _list_arcs(state: State, members: Nodes) -> int:
    nodes, count = state.nodes, 0
    for node in members:
        if _is_bypassed(state, node):
            continue
        for edge in range(nodes[node].out_start, nodes[node].out_stop):
            successor = state.successors[edge]
            if state.status[successor] == OPEN:
                top = _more_relevant(nodes[node].reward, nodes[successor].reward)
                if _is_bypassed(state, successor):
                    successor = state.moves[successor]
                arc = state.arcs[count]
                arc.source, arc.target = node, successor
                arc.reward = _more_relevant(top, nodes[successor].reward)
                count += 1
    return count


@inlined
def _is_bypassed(state: State, node: int) -> bool:
    """Where the players take turns, the arcs lead past player 0, who has only one move in G|σ."""
    return bool(state.nodes[node].chooses and not state.nodes[state.moves[node]].chooses)


@inlined
def _split(state: State, arcs: Records, pivot: int) -> int:
    """Move the arcs on cycles up to the pivot's rank to the front, and return their number.

    The others are joined to one node of each such cycle. One that is not above the pivot
    dominates no cycle, and gets the reward 0.
    """
    visits, nodes = state.visits, state.arc_sources
    count = 0
    for arc in arcs:  # every arc lies on some cycle, so the sources are all the nodes
        visit = visits[arc.source]
        if visit.low != UNSEEN:
            visit.low, visit.stop = UNSEEN, 0
            nodes[count] = arc.source
            count += 1
        visit.stop += abs(arc.reward) <= pivot
    filled = 0  # a counting sort by source: each ``stop`` grows from a count to the end of a range
    for node in nodes[:count]:
        filled += int(visits[node].stop)
        visits[node].cursor = visits[node].stop = filled
    for arc in arcs:
        if abs(arc.reward) <= pivot:
            visit = visits[arc.source]
            visit.cursor -= 1
            state.arc_targets[visit.cursor] = arc.target
    find_components(visits, state.arc_targets, nodes[:count], state.stack, state.inner_ordered)

    inner = 0
    for arc in arcs:
        source, target, reward = arc.source, arc.target, arc.reward
        if abs(reward) <= pivot and visits[source].low == visits[target].low:
            front = arcs[inner]
            arc.source, arc.target, arc.reward = front.source, front.target, front.reward
            front.source, front.target, front.reward = source, target, reward
            inner += 1
        else:
            arc.source = state.inner_ordered[visits[source].low]
            arc.target = state.inner_ordered[visits[target].low]
            arc.reward = reward if abs(reward) > pivot else 0
    return inner
