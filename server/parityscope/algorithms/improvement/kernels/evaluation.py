"""The valuation Ξ_σ after some switches, computed again only where they can affect it.

Valuations never fall, and a play that meets no switched node is still open to player 1. So only
the nodes whose play meets a switch can change, and only they can become a better successor.
"""

from parityscope.algorithms.improvement.kernels.fetching import BACKWARDS, BATCH, fetch
from parityscope.algorithms.improvement.kernels.paths import add_followers
from parityscope.algorithms.improvement.kernels.reply import value_nodes
from parityscope.algorithms.improvement.kernels.state import STALE, VALUED, Records, State
from parityscope.algorithms.improvement.kernels.tables import Nodes
from parityscope.algorithms.improvement.kernels.valuation import advantage, preference
from parityscope.games.game import Indices
from parityscope.jit import inlined, kernel


@kernel
def iterate_locally(state: State, count: int, record: Indices, stats: Indices) -> int:
    """Value σ if that is due. Then make up to ``count`` iterations of the paper's policy, and say how many.

    With a count of 0 it serves every policy. σ has changed at ``stale[:switched]``. Requires that no
    valuation has fallen, or else that all nodes are listed, with the lowest ``cycle`` and σ as their
    ``best``. A valuation that is interrupted stays due, and the next call goes on with it.
    """
    tally, made = state.tally[0], 0
    while True:
        if tally.due:
            if not tally.interrupted:
                _mark_stale(state)
            value_nodes(state, state.stale[: tally.stale])
            if tally.interrupted:
                return made
            _update_best(state)
            _review_pending(state)
            tally.due = False
            if made:
                write_down(state.moves, state.tally, record, stats, made - 1)
        if made == count or not tally.improvable:
            return made
        for place in range(tally.pending):
            node = state.stale[place] = state.pending[place]
            state.successors[state.nodes[node].out_start] = state.best[node]
        tally.switched, tally.due = tally.pending, True
        made += 1


@inlined
def _mark_stale(state: State) -> None:
    """List the nodes whose play meets a switch, and take them out of the tally."""
    nodes, tally = state.nodes, state.tally[0]
    for node in state.stale[: tally.switched]:
        state.status[node] = STALE
        if nodes[node].chooses:
            _mark_pending(nodes, state.pending, state.tally, node)
    count, place, fetched = tally.switched, 0, 0
    while place < count < len(nodes):
        if place == fetched and tally.is_large:
            fetched = min(count, place + BATCH)
            fetch(state.stale[place:fetched], nodes, state.predecessors, state.moves, state.tally, BACKWARDS)
        count = add_followers(state, state.stale, place, count, VALUED, STALE)
        place += 1
    if tally.is_large and 8 * count > len(nodes):  # in order of index, they are read in sequence
        place = index = 0
        while place < count:
            state.stale[place] = index
            place += state.status[index] == STALE
            index += 1
    even = 0
    for node in state.stale[:count]:
        even += nodes[node].cycle > 0
    tally.stale, tally.even = count, tally.even - even


@inlined
def _update_best(state: State) -> None:
    """Count the stale nodes again, and make each the best successor wherever it has become that."""
    nodes, tally, even = state.nodes, state.tally[0], 0
    for node in state.stale[: tally.stale]:
        even += nodes[node].cycle > 0
        rival, wins = node, False  # predecessors often agree on the best so far
        for edge in range(nodes[node].in_middle, nodes[node].in_stop):
            source = state.predecessors[edge]
            if state.best[source] != rival:
                rival = state.best[source]
                wins = rival != node and preference(state.links, nodes[node], nodes[rival]) > 0
            if wins:
                state.best[source] = node
                _mark_pending(nodes, state.pending, state.tally, source)
    tally.even += even


@inlined
def _mark_pending(nodes: Records, pending: Nodes, tally: Records, node: int) -> None:
    if not nodes[node].is_pending:
        nodes[node].is_pending = True
        pending[tally[0].pending] = node
        tally[0].pending += 1


@inlined
def _review_pending(state: State) -> None:
    """Drop the nodes at which σ takes the best successor. It is improvable if one of the rest would gain."""
    nodes, tally = state.nodes, state.tally[0]
    kept, improvable = 0, False
    for node in state.pending[: tally.pending]:
        best, move = state.best[node], state.moves[node]
        if best == move:
            nodes[node].is_pending = False
        else:
            state.pending[kept] = node
            kept += 1
            improvable = improvable or advantage(state.links, nodes[best], nodes[move]) > 0
    tally.pending, tally.improvable = kept, improvable


@kernel
def write_down(moves: Nodes, tally: Records, record: Indices, stats: Indices, row: int) -> None:
    """Fill a row of :meth:`.Stepper.advance`'s arrays. Requires that each has this row, or none at all."""
    if len(record):
        for node in range(len(moves)):
            record[row, node] = moves[node]
    if len(stats):
        stats[row, 0], stats[row, 1] = tally[0].switched, tally[0].even
