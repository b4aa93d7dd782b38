"""The valuation Ξ_σ after some switches, computed again only where they can affect it.

Valuations never fall, and a play that meets no switched node is still open to player 1. So only
the nodes whose play meets a switch can change, and only they can become a better successor.
"""

from parityscope.algorithms.improvement.kernels.paths import spread_status
from parityscope.algorithms.improvement.kernels.reply import value_nodes
from parityscope.algorithms.improvement.kernels.state import STALE, VALUED, Graph, Nodes, Records, State
from parityscope.algorithms.improvement.kernels.valuation import advantage, preference
from parityscope.games.game import Indices
from parityscope.jit import inlined, kernel


@kernel
def evaluate(graph: Graph, state: State, switched: Nodes) -> None:
    """Bring Ξ_σ, the best successors and the tally up to date, after σ has changed at these distinct nodes.

    Requires that no valuation has fallen, or else that all nodes are given and ``state.best`` is σ.
    After an interruption it goes on, whatever nodes are given.
    """
    tally = state.tally[0]
    if not tally.interrupted:
        _mark_stale(graph, state, switched)
    stale = state.stale[: tally.stale]
    value_nodes(graph, state, stale)
    if tally.interrupted:
        return
    for node in stale:
        tally.even += state.values[node].cycle > 0
        _update_best(graph, state, node)
    _review_pending(state)


@inlined
def _mark_stale(graph: Graph, state: State, switched: Nodes) -> None:
    """List the nodes whose play meets a switch, and take them out of the tally."""
    tally = state.tally[0]
    tally.switched = len(switched)
    for place in range(len(switched)):
        node = state.stale[place] = switched[place]
        state.status[node] = STALE
        if graph.chooses[node]:
            _mark_pending(state, node)
    tally.stale = spread_status(graph, state, state.stale, len(switched), VALUED, STALE)
    for node in state.stale[: tally.stale]:
        tally.even -= state.values[node].cycle > 0


@inlined
def _update_best(graph: Graph, state: State, node: int) -> None:
    """Make the node the best successor of each predecessor for which it has become that."""
    rival, wins = node, False  # predecessors often agree on the best so far
    for edge in range(graph.in_offsets[node], graph.in_offsets[node + 1]):
        source = graph.predecessors[edge]
        if not graph.chooses[source] or state.best[source] == node:
            continue
        if state.best[source] != rival:
            rival = state.best[source]
            wins = preference(state.values, state.links, graph.rewards, node, rival) > 0
        if wins:
            state.best[source] = node
            _mark_pending(state, source)


@inlined
def _mark_pending(state: State, node: int) -> None:
    if not state.is_pending[node]:
        state.is_pending[node] = True
        state.pending[state.tally[0].pending] = node
        state.tally[0].pending += 1


@inlined
def _review_pending(state: State) -> None:
    """Drop the nodes at which σ takes the best successor. It is improvable if one of the rest would gain."""
    tally = state.tally[0]
    kept, improvable = 0, False
    for node in state.pending[: tally.pending]:
        best, move = state.best[node], state.values[node].move
        if best == move:
            state.is_pending[node] = False
        else:
            state.pending[kept] = node
            kept += 1
            improvable = improvable or advantage(state.values, state.links, best, move) > 0
    tally.pending, tally.improvable = kept, improvable


@kernel
def write_down(values: Records, tally: Records, record: Indices, stats: Indices, row: int) -> None:
    """Fill a row of :meth:`.Stepper.advance`'s arrays. Requires that each has this row, or none at all."""
    if len(record):
        for node in range(len(values)):
            record[row, node] = values[node].move
    if len(stats):
        stats[row, 0], stats[row, 1] = tally[0].switched, tally[0].even
