"""Zielonka's recursive algorithm (Theoretical Computer Science 200, 1998), a step at a time.

    solve(G):
        if G is empty: return
        A ← the attractor of all nodes of the top priority, for the player whom it favours
        solve(G − A)                                                      the first call
        if the opponent won nothing there: the player wins all of G; return
        B ← the opponent's attractor of what they won there, all of which they win
        solve(G − B)                                                      the second call

The calls stand on a stack of our own, so no depth overflows. All subgames share one list of the nodes.
A call's game is an end of that list, and its attractor grows at the front of that end, which leaves
the next call's game behind it. So memory is linear in the game, however deep the recursion.

A dead end counts as a loop whose priority outranks all others, and favours its owner's opponent.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from parityscope.algorithms.predecessors import predecessors_of
from parityscope.games.game import Flags, Game, Indices
from parityscope.jit import inlined, kernel, subroutine

#: Where a call stands: growing A, in its first call, growing B, in its second call, or returning.
STAGES = ("attract", "first", "oppose", "second", "return")
ATTRACT, FIRST, OPPOSE, SECOND, RETURN = range(5)
CALL = np.dtype(
    [
        ("start", np.int64),  # the number of its first step
        ("first", np.int32),  # its game is nodes[first:]
        ("rest", np.int32),  # its attractor is nodes[first:rest]
        ("newest", np.int32),  # and the attractor's newest layer nodes[newest:rest]
        ("layers", np.int32),  # how many layers have followed the attractor's target
        ("top", np.int32),  # the last node of the top priority, or −1 in the empty game
        ("player", np.uint8),  # whom that favours
        ("attracting", np.uint8),  # whose attractor it is
        ("stage", np.uint8),
    ],
    align=True,
)
TALLY = np.dtype([(name, np.int64) for name in ("depth", "calls", "attractors", "effort")])
#: The compiled loop returns to Python after looking at about so many nodes and edges.
_EFFORT = 2**20


class Arena(NamedTuple):
    owners: NDArray[np.uint8]
    #: Each node's priority as a rank: the higher decides, under either parity.
    ranks: Indices
    odd: Flags
    offsets: Indices
    targets: Indices
    in_offsets: Indices
    sources: Indices


class State(NamedTuple):
    #: The one list, and each node's place in it.
    nodes: Indices
    places: Indices
    #: For whom each node was last attracted, and their move there if it is theirs, or else −1.
    winners: NDArray[np.uint8]
    moves: Indices
    #: How many successors still keep a node out of the attractor, and for which attractor that was counted.
    escapes: Indices
    counted_for: NDArray[np.int64]
    stack: NDArray[Any]
    tally: NDArray[Any]


@kernel
def solve(arena: Arena, state: State, step: int, count: int, watched: bool, stats: Indices) -> int:
    """Make up to ``count`` steps after the one numbered ``step``. Return how many.

    If ``watched``, return also as soon as a second call has begun.
    """
    tally, made = state.tally[0], 0
    tally.effort = 0
    while made < count and tally.effort < _EFFORT and state.stack[0].stage != RETURN:
        made += 1
        call = state.stack[max(tally.depth - 1, 0)]
        if tally.depth == 0:  # solve(G)
            _call(arena, state, 0, step + made)
        elif call.stage != RETURN:
            if not _attract_layer(arena, state, call):  # A or B is complete: solve(G − A) or solve(G − B)
                call.stage = FIRST if call.stage == ATTRACT else SECOND
                _call(arena, state, call.rest, step + made)
                if watched and call.stage == SECOND:
                    count = made
        else:
            tally.depth -= 1
            caller = state.stack[tally.depth - 1]
            if caller.stage == SECOND:  # its second call is over
                caller.stage = RETURN
            elif _gather_opponents_wins(state, caller):  # B begins
                caller.stage = OPPOSE
            else:  # the player wins all of G
                _stay_from_top(arena, state, caller)
                caller.stage = RETURN
        if len(stats):
            stats[made - 1, 0] = tally.depth
            stats[made - 1, 1] = len(state.nodes) - state.stack[tally.depth - 1].first
        tally.effort += 8
    return made


@subroutine
def _call(arena: Arena, state: State, first: int, step: int) -> None:
    """Begin a call on ``nodes[first:]``, with the nodes of its top priority as the attractor's target."""
    tally = state.tally[0]
    call = state.stack[tally.depth]
    tally.depth += 1
    call.start, call.first, call.top, call.player, call.stage = step, first, -1, 0, RETURN
    rank = -1
    for node in state.nodes[first:]:
        if arena.ranks[node] > rank or (arena.ranks[node] == rank and node > call.top):
            rank, call.top = arena.ranks[node], node
    if call.top >= 0:
        tally.calls += 1
        call.player, call.stage = arena.odd[call.top], ATTRACT
    _begin_attractor(state, call, call.player)
    for place in range(first, len(state.nodes)):
        node = state.nodes[place]
        if arena.ranks[node] == rank:
            _join(state, call, node, -1)


@subroutine
def _attract_layer(arena: Arena, state: State, call: Any) -> bool:
    """Add the player's nodes that can move into the attractor, and the other's that must. Was there any?"""
    tally, end = state.tally[0], call.rest
    for place in range(call.newest, end):
        target = state.nodes[place]
        tally.effort += arena.in_offsets[target + 1] - arena.in_offsets[target]
        for node in arena.sources[arena.in_offsets[target] : arena.in_offsets[target + 1]]:
            if state.places[node] < call.rest:
                continue
            if arena.owners[node] == call.attracting:
                _join(state, call, node, target)
                continue
            if state.counted_for[node] != tally.attractors:
                state.counted_for[node], state.escapes[node] = tally.attractors, 0
                for successor in arena.targets[arena.offsets[node] : arena.offsets[node + 1]]:
                    state.escapes[node] += state.places[successor] >= place
                tally.effort += arena.offsets[node + 1] - arena.offsets[node]
            state.escapes[node] -= 1
            if state.escapes[node] == 0:
                _join(state, call, node, -1)
    call.newest, call.layers = end, call.layers + 1
    return bool(call.rest > end)


@subroutine
def _gather_opponents_wins(state: State, call: Any) -> bool:
    """Make what the opponent won in the first call the target of their attractor. Was there any?"""
    opponent = 1 - call.player
    state.tally[0].effort += len(state.nodes) - call.rest
    for place in range(call.rest, len(state.nodes)):
        node = state.nodes[place]
        if state.winners[node] == opponent:
            if call.attracting != opponent:
                _begin_attractor(state, call, opponent)
            _join(state, call, node, state.moves[node])
    return bool(call.attracting == opponent)


@subroutine
def _stay_from_top(arena: Arena, state: State, call: Any) -> None:
    """The player wins the call's whole game. From the top priority, any move within it will do."""
    for node in state.nodes[call.first : call.rest]:
        if arena.owners[node] == call.player and state.moves[node] < 0:
            for successor in arena.targets[arena.offsets[node] : arena.offsets[node + 1]]:
                if state.places[successor] >= call.first:
                    state.moves[node] = successor
                    break


@inlined
def _begin_attractor(state: State, call: Any, player: int) -> None:
    call.attracting, call.newest, call.rest, call.layers = player, call.first, call.first, 0
    state.tally[0].attractors += 1
    state.tally[0].effort += len(state.nodes) - call.first


@inlined
def _join(state: State, call: Any, node: int, move: int) -> None:
    """The node changes places with the first one behind the attractor."""
    other, place = state.nodes[call.rest], state.places[node]
    state.nodes[place], state.places[other] = other, place
    state.nodes[call.rest], state.places[node] = node, call.rest
    state.winners[node], state.moves[node] = call.attracting, move
    call.rest += 1


def arena_of(game: Game) -> Arena:
    distinct, ranks = np.unique(game.priorities, return_inverse=True)
    ranks = ranks if game.parity == "max" else len(distinct) - 1 - ranks
    all_ranks = np.where(game.dead_ends, game.odd + len(distinct), ranks).astype(np.int32)
    return Arena(game.owners, all_ranks, game.odd, game.offsets, game.targets, *predecessors_of(game))


def first_state(count: int) -> State:
    """Before the first step, in a game of so many nodes."""
    return State(
        nodes=np.arange(count, dtype=np.int32),
        places=np.arange(count, dtype=np.int32),
        winners=np.zeros(count, dtype=np.uint8),
        moves=np.full(count, -1, dtype=np.int32),
        escapes=np.zeros(count, dtype=np.int32),
        counted_for=np.zeros(count, dtype=np.int64),
        stack=np.zeros(count + 1, dtype=CALL),
        tally=np.zeros(1, dtype=TALLY),
    )
