"""One iteration (Algorithm 1): make some switches, and value again only what they can affect.

Valuations never fall, and a play that meets no switched node is still open to player 1. So only
the nodes whose play meets a switch can change, and only they can become a better successor.
"""

from parityscope.engine.reply import value_nodes
from parityscope.engine.state import STALE, VALUED, Graph, State
from parityscope.engine.valuation import advantage, preference
from parityscope.game import Indices
from parityscope.jit import inlined, kernel


@kernel
def revalue(graph: Graph, state: State) -> None:
    """Bring the valuation, the best successors and the wishes up to date with σ.

    ``state.stale`` lists the nodes at which σ has changed, and the change must lower no valuation.
    """
    values, status, stale, tally = state.values, state.status, state.stale, state.tally[0]
    count = tally.stale
    for node in stale[:count]:
        status[node] = STALE
        if graph.chooses[node]:
            _note_wish(state, node)
    place = 0
    while place < count:
        node = stale[place]
        place += 1
        tally.even -= values[node].cycle > 0
        for inlet in range(graph.inlets[node], graph.inlets[node + 1]):
            source = graph.predecessors[inlet]
            if values[source].move == node and status[source] == VALUED:
                status[source] = STALE
                stale[count] = source
                count += 1
    value_nodes(graph, state, stale[:count])
    for node in stale[:count]:
        tally.even += values[node].cycle > 0
        _offer(graph, state, node)
    tally.stale = 0
    _drop_granted_wishes(graph, state)


@inlined
def _offer(graph: Graph, state: State, node: int) -> None:
    """Make the node the best successor of each predecessor for which it has become that."""
    for inlet in range(graph.inlets[node], graph.inlets[node + 1]):
        source = graph.predecessors[inlet]
        if (
            graph.chooses[source]
            and state.best[source] != node
            and preference(state.values, state.links, graph.rewards, node, state.best[source]) > 0
        ):
            state.best[source] = node
            _note_wish(state, source)


@inlined
def _note_wish(state: State, node: int) -> None:
    if not state.wishing[node]:
        state.wishing[node] = True
        state.wishes[state.tally[0].wishes] = node
        state.tally[0].wishes += 1


@inlined
def _drop_granted_wishes(graph: Graph, state: State) -> None:
    kept = 0
    for node in state.wishes[: state.tally[0].wishes]:
        if state.best[node] == state.successors[graph.slots[node]]:
            state.wishing[node] = False
        else:
            state.wishes[kept] = node
            kept += 1
    state.tally[0].wishes = kept


@kernel
def improvable(graph: Graph, state: State) -> bool:
    """Whether some wish is for a better valuation, not just for a better reward."""
    for node in state.wishes[: state.tally[0].wishes]:
        if advantage(state.values, state.links, state.best[node], state.values[node].move) > 0:
            return True
    return False


@kernel
def run_locally(graph: Graph, state: State, count: int, record: Indices, stats: Indices) -> int:
    """Make up to ``count`` iterations of the locally optimizing policy, and return how many.

    ``record`` and ``stats`` are as in :meth:`.Stepper.advance`, or have no rows.
    """
    tally = state.tally[0]
    for made in range(count):
        if not improvable(graph, state):
            return made
        switches = tally.wishes
        for place in range(switches):
            node = state.stale[place] = state.wishes[place]
            state.successors[graph.slots[node]] = state.best[node]
        tally.stale = switches
        revalue(graph, state)
        if len(record):
            for index in range(len(state.values)):
                record[made, index] = state.values[index].move
        if len(stats):
            stats[made, 0], stats[made, 1] = switches, tally.even
    return count
