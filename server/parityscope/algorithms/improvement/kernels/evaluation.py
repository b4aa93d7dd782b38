"""The valuation Ξ_σ after some switches, computed again only where they can affect it.

Valuations never fall, and a play that meets no switched node is still open to player 1. So only
the nodes whose play meets a switch can change, and only they can become a better successor.
"""

from parityscope.algorithms.improvement.kernels.fetching import BACKWARDS, BATCH, fetch
from parityscope.algorithms.improvement.kernels.paths import add_followers
from parityscope.algorithms.improvement.kernels.reply import value_nodes
from parityscope.algorithms.improvement.kernels.state import STALE, VALUED, Records, State
from parityscope.algorithms.improvement.kernels.subgame import switch
from parityscope.algorithms.improvement.kernels.tables import Nodes
from parityscope.algorithms.improvement.kernels.valuation import advantage, looks_worse, preference
from parityscope.games.game import Indices
from parityscope.jit import inlined, kernel, spliced


@kernel
def iterate_locally(state: State, count: int, record: Indices, stats: Indices) -> int:
    """Algorithm 1 under the paper's policy: make up to ``count`` iterations, and say how many.

    With a count of 0 it only values σ, which serves every policy.
    """
    tally, made = state.tally[0], 0
    while _evaluate(state):
        if made:
            write_down(state.moves, state.tally, record, stats, made - 1)
        if made == count or not tally.improvable:
            break
        for place in range(tally.pending):
            node = state.stale[place] = state.pending[place]
            switch(state, node, state.best[node])
        tally.switched, tally.due = tally.pending, True
        made += 1
    return made


@kernel
def make_switches(state: State, switches: Nodes) -> None:
    """Change σ by (node, new successor) rows that lower no valuation, and make its valuation due."""
    for row in range(len(switches)):
        node = state.stale[row] = switches[row, 0]
        switch(state, node, switches[row, 1])
        _mark_pending(state.nodes, state.pending, state.tally, node)
    state.tally[0].switched, state.tally[0].due = len(switches), True


@spliced
def _evaluate(state: State) -> bool:
    """Value σ if that is due, or go on with that. Return False if it is interrupted, and so stays due."""
    tally = state.tally[0]
    if tally.due:
        if not tally.interrupted:
            _mark_stale(state)
        value_nodes(state, state.stale[: tally.stale])
        if not tally.interrupted:
            _update_best(state)
            _review_pending(state)
            tally.due = False
    return not tally.due


@inlined
def _mark_stale(state: State) -> None:
    """Add to the switched nodes in ``stale`` those whose play meets one, and take all out of the tally."""
    nodes, tally = state.nodes, state.tally[0]
    for node in state.stale[: tally.switched]:
        state.status[node] = STALE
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
        value = nodes[node]
        even += value.cycle > 0
        for edge in range(value.in_middle, value.in_end):
            source = state.sources[edge]
            rival = state.best[source]
            if looks_worse(value, nodes[rival]) or rival == node:  # the quick answer for most edges
                continue
            if preference(state.links, value, nodes[rival]) > 0:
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
