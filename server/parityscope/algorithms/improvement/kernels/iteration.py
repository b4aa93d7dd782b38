"""One iteration (Algorithm 1): make some switches, and value again only what they can affect.

Valuations never fall, and a play that meets no switched node is still open to player 1. So only
the nodes whose play meets a switch can change, and only they can become a better successor.
"""

from parityscope.algorithms.improvement.kernels.reply import value_nodes
from parityscope.algorithms.improvement.kernels.state import STALE, VALUED, Graph, State
from parityscope.algorithms.improvement.kernels.valuation import advantage, preference
from parityscope.games.game import Indices
from parityscope.jit import inlined, kernel


@kernel
def iterate(graph: Graph, state: State, count: int, record: Indices, stats: Indices) -> int:
    """Catch up with σ, then make up to ``count`` locally optimizing iterations, and return how many.

    ``state.stale`` lists the nodes at which σ has changed; the change must have lowered no valuation.
    ``record`` and ``stats`` are as in :meth:`.Stepper.advance`, or have no rows.
    """
    tally = state.tally[0]
    made = 0
    while True:
        switches = tally.stale
        if switches:
            _spread_staleness(graph, state)
            value_nodes(graph, state, state.stale[: tally.stale])
            for node in state.stale[: tally.stale]:
                tally.even += state.values[node].cycle > 0
                _offer(graph, state, node)
            tally.stale = 0
            _review_wishes(graph, state)
        if made and len(record):
            for index in range(len(state.values)):
                record[made - 1, index] = state.values[index].move
        if made and len(stats):
            stats[made - 1, 0], stats[made - 1, 1] = switches, tally.even
        if made == count or not tally.improvable:
            return made
        for place in range(tally.wishes):
            node = state.stale[place] = state.wishes[place]
            state.successors[graph.slots[node]] = state.best[node]
        tally.stale = tally.wishes
        made += 1


@inlined
def _spread_staleness(graph: Graph, state: State) -> None:
    """Add to the switched nodes all those whose play meets one."""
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
    tally.stale = count


@inlined
def _offer(graph: Graph, state: State, node: int) -> None:
    """Make the node the best successor of each predecessor for which it has become that."""
    rival, wins = node, False  # predecessors often agree on the best so far
    for inlet in range(graph.inlets[node], graph.inlets[node + 1]):
        source = graph.predecessors[inlet]
        if not graph.chooses[source] or state.best[source] == node:
            continue
        if state.best[source] != rival:
            rival = state.best[source]
            wins = preference(state.values, state.links, graph.rewards, node, rival) > 0
        if wins:
            state.best[source] = node
            _note_wish(state, source)


@inlined
def _note_wish(state: State, node: int) -> None:
    if not state.wishing[node]:
        state.wishing[node] = True
        state.wishes[state.tally[0].wishes] = node
        state.tally[0].wishes += 1


@inlined
def _review_wishes(graph: Graph, state: State) -> None:
    """Drop the wishes that σ fulfils. It is improvable if one of the rest is for a better valuation."""
    tally = state.tally[0]
    kept, improvable = 0, False
    for node in state.wishes[: tally.wishes]:
        best, move = state.best[node], state.values[node].move
        if best == move:
            state.wishing[node] = False
        else:
            state.wishes[kept] = node
            kept += 1
            improvable = improvable or advantage(state.values, state.links, best, move) > 0
    tally.wishes, tally.improvable = kept, improvable
