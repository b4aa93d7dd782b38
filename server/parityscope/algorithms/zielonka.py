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

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from parityscope.algorithms.base import (
    ACTING,
    GATHERED,
    JOINED,
    MOVE,
    OUTSIDE,
    PLAIN,
    UNDECIDED,
    Algorithm,
    Arrays,
    Called,
    Entry,
    Explanation,
    Illustrated,
    Picture,
)
from parityscope.algorithms.predecessors import predecessors_of
from parityscope.games.game import Flags, Game, Indices
from parityscope.games.wording import counted, listing, shortened
from parityscope.jit import inlined, kernel, subroutine

#: Where a call stands: growing A, in its first call, growing B, in its second call, or returning.
STAGES = ("attract", "first", "oppose", "second", "return")
_ATTRACT, _FIRST, _OPPOSE, _SECOND, _RETURN = range(5)
_CALL = np.dtype(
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
_TALLY = np.dtype([(name, np.int64) for name in ("depth", "calls", "attractors", "effort")])
#: The compiled loop returns to Python after looking at about so many nodes and edges.
_EFFORT = 2**20
#: Of a deeper stack, a frame has so many of the outermost and of the innermost calls.
_OUTERMOST, _INNERMOST = 4, 36
#: A caption names so many nodes, if they take no more than so many characters.
_NAMED_NODES, _NAMED_LENGTH = 3, 30


class _Arena(NamedTuple):
    owners: NDArray[np.uint8]
    #: Each node's priority as a rank: the higher decides, under either parity.
    ranks: Indices
    odd: Flags
    offsets: Indices
    targets: Indices
    in_offsets: Indices
    sources: Indices


class _State(NamedTuple):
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
def _solve(arena: _Arena, state: _State, step: int, count: int, watched: bool, stats: Indices) -> int:
    """Make up to ``count`` steps after the one numbered ``step``. Return how many.

    If ``watched``, return also as soon as a second call has begun.
    """
    tally, made = state.tally[0], 0
    tally.effort = 0
    while made < count and tally.effort < _EFFORT:
        call = state.stack[max(tally.depth - 1, 0)]
        if tally.depth == 0:
            _call(arena, state, 0, step + made + 1)
        elif call.stage != _RETURN:
            if not _attract_layer(arena, state, call):
                call.stage = _FIRST if call.stage == _ATTRACT else _SECOND
                _call(arena, state, call.rest, step + made + 1)
                if watched and call.stage == _SECOND:
                    count = made + 1
        elif tally.depth == 1:
            break
        else:
            tally.depth -= 1
            call = state.stack[tally.depth - 1]
            if call.stage == _SECOND:
                call.stage = _RETURN
            elif _gather_opponents_wins(state, call):
                call.stage = _OPPOSE
            else:
                _stay_from_top(arena, state, call)
                call.stage = _RETURN
        if len(stats):
            stats[made, 0] = tally.depth
            stats[made, 1] = len(state.nodes) - state.stack[tally.depth - 1].first
        made += 1
        tally.effort += 8
    return made


@subroutine
def _call(arena: _Arena, state: _State, first: int, step: int) -> None:
    """Begin a call on ``nodes[first:]``, with the nodes of its top priority as the attractor's target."""
    tally = state.tally[0]
    call = state.stack[tally.depth]
    tally.depth += 1
    call.start, call.first, call.top, call.player, call.stage = step, first, -1, 0, _RETURN
    rank = -1
    for node in state.nodes[first:]:
        if arena.ranks[node] > rank or (arena.ranks[node] == rank and node > call.top):
            rank, call.top = arena.ranks[node], node
    if call.top >= 0:
        tally.calls += 1
        call.player, call.stage = arena.odd[call.top], _ATTRACT
    _begin_attractor(state, call, call.player)
    for place in range(first, len(state.nodes)):
        node = state.nodes[place]
        if arena.ranks[node] == rank:
            _join(state, call, node, -1)


@subroutine
def _attract_layer(arena: _Arena, state: _State, call: Any) -> bool:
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
def _gather_opponents_wins(state: _State, call: Any) -> bool:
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
def _stay_from_top(arena: _Arena, state: _State, call: Any) -> None:
    """The player wins the call's whole game. From the top priority, any move within it will do."""
    for node in state.nodes[call.first : call.rest]:
        if arena.owners[node] == call.player and state.moves[node] < 0:
            for successor in arena.targets[arena.offsets[node] : arena.offsets[node + 1]]:
                if state.places[successor] >= call.first:
                    state.moves[node] = successor
                    break


@inlined
def _begin_attractor(state: _State, call: Any, player: int) -> None:
    call.attracting, call.newest, call.rest, call.layers = player, call.first, call.first, 0
    state.tally[0].attractors += 1
    state.tally[0].effort += len(state.nodes) - call.first


@inlined
def _join(state: _State, call: Any, node: int, move: int) -> None:
    """The node changes places with the first one behind the attractor."""
    other, place = state.nodes[call.rest], state.places[node]
    state.nodes[place], state.places[other] = other, place
    state.nodes[call.rest], state.places[node] = node, call.rest
    state.winners[node], state.moves[node] = call.attracting, move
    call.rest += 1


def _arena(game: Game) -> _Arena:
    distinct, ranks = np.unique(game.priorities, return_inverse=True)
    ranks = ranks if game.parity == "max" else len(distinct) - 1 - ranks
    all_ranks = np.where(game.dead_ends, game.odd + len(distinct), ranks).astype(np.int32)
    return _Arena(game.owners, all_ranks, game.odd, game.offsets, game.targets, *predecessors_of(game))


def _named(nodes: Indices, called: Called) -> str:
    names = listing([called(node) for node in sorted(nodes[:_NAMED_NODES].tolist())])
    return (
        names if len(nodes) <= _NAMED_NODES and len(names) <= _NAMED_LENGTH else counted(len(nodes), "node")
    )


class Call(NamedTuple):
    """A call on the stack."""

    #: A node of its top priority, or −1 if its game is empty; and the player whom that favours.
    top: int
    player: int
    size: int
    #: One of :data:`STAGES`.
    stage: str


class Zielonka(Illustrated):
    """A step begins a call, adds a layer to an attractor, takes the opponent's wins as a target, or returns.

    >>> game = Game.from_nodes([(0, 1, 0, [1, 2]), (1, 4, 1, [3]), (2, 2, 1, [0]), (3, 5, 1, [0])])
    >>> solver = Zielonka(game)
    >>> solver.advance(100) > 0, solver.work, solver.solution().moves.tolist()
    (True, 2, [2, -1, -1, -1])
    """

    def __init__(self, game: Game) -> None:
        super().__init__(game)
        count = game.node_count
        self._arena = _arena(game)
        self._state = _State(
            nodes=np.arange(count, dtype=np.int32),
            places=np.arange(count, dtype=np.int32),
            winners=np.zeros(count, dtype=np.uint8),
            moves=np.full(count, -1, dtype=np.int32),
            escapes=np.zeros(count, dtype=np.int32),
            counted_for=np.zeros(count, dtype=np.int64),
            stack=np.zeros(count + 1, dtype=_CALL),
            tally=np.zeros(1, dtype=_TALLY),
        )
        self._depth, self._stages = self._state.tally["depth"], self._state.stack["stage"]
        _solve(self._arena, self._state, 0, 1, False, np.empty((0, 2), dtype=np.int32))

    @property
    def depth(self) -> int:
        """How many calls are on the stack."""
        return int(self._depth.item())

    @property
    def done(self) -> bool:
        return bool(self._stages.item(0) == _RETURN)

    @property
    def work(self) -> int:
        """The calls on a nonempty game."""
        return int(self._state.tally["calls"].item())

    @property
    def begins_second_call(self) -> bool:
        depth = self.depth
        return depth > 1 and self._stages.item(depth - 2) == _SECOND and self._begins()

    def stack(self, first: int = 0, stop: int | None = None) -> list[Call]:
        """The calls, or a slice of them, from the outermost."""
        calls = self._state.stack[: self.depth][first:stop][["top", "player", "first", "stage"]].tolist()
        count = self.game.node_count
        return [Call(top, player, count - place, STAGES[stage]) for top, player, place, stage in calls]

    def _run(self, count: int, stats: Indices) -> int:
        return _solve(self._arena, self._state, self.iteration, count, False, stats)

    def _run_to_landmark(self, count: int, stats: Indices) -> int:
        return _solve(self._arena, self._state, self.iteration, count, True, stats)

    def _save(self) -> Arrays:
        state = self._state
        kept = (state.nodes, state.winners, state.moves, state.stack[: self.depth], state.tally)
        return tuple(array.copy() for array in kept)

    def _restore(self, arrays: Arrays) -> None:
        state = self._state
        state.nodes[:], state.winners[:], state.moves[:], stack, state.tally[:] = arrays
        state.stack[: len(stack)] = stack
        state.places[state.nodes] = np.arange(len(state.nodes), dtype=np.int32)
        state.counted_for[:] = 0

    # How a step is shown.

    def _present(self) -> Any:
        return self._state.stack[self.depth - 1]

    def _begins(self) -> bool:
        return bool(self._present()["start"] == self.iteration)

    def _settled(self) -> int:
        """How many nodes, at the front of the list, are in a B that no first call encloses: won for good."""
        return int(self._state.stack["first"][(self._stages[: self.depth] != _SECOND).argmax()])

    def _known(self, places: Indices, tentative: bool) -> Flags:
        """Which are won for good, or in the present call's game. If ``tentative``, A counts too."""
        call = self._present()
        end = self.game.node_count if call["stage"] == _RETURN else call["rest"]
        if call["stage"] == _ATTRACT and not tentative:
            end = call["first"]
        return (places < self._settled()) | ((places >= int(call["first"])) & (places < int(end)))

    def levels(self) -> tuple[int, int]:
        return self.depth, self.game.node_count - int(self._present()["first"])

    def winners(self) -> NDArray[np.uint8]:
        return np.where(self._known(self._state.places, False), self._state.winners, np.uint8(UNDECIDED))

    def moves(self) -> Indices:
        return np.where(self._known(self._state.places, True), self._state.moves, np.int32(-1))

    def picture(self, nodes: Indices, edges: Indices, called: Called) -> Picture:
        game, state, call = self.game, self._state, self._present()
        first, player = call["first"], call["attracting"]
        newest, rest = (first, first) if call["stage"] == _RETURN else (call["newest"], call["rest"])
        letters = np.array([OUTSIDE, GATHERED[player], JOINED[player], PLAIN], dtype=np.uint8)
        node_states = letters[np.searchsorted([first, newest, rest], state.places[nodes], side="right")]

        sources, targets = game.sources[edges], game.targets[edges]
        places, owners = state.places[sources], game.owners[sources]
        is_move = (state.moves[sources] == targets) & self._known(places, True)
        draws_in = (
            (newest <= places) & (places < rest) & (call["layers"] > 0) & (is_move | (owners != player))
        )
        edge_states = np.select(
            [np.minimum(places, state.places[targets]) < first, draws_in, is_move],
            [OUTSIDE, ACTING, np.where(owners == 0, *MOVE)],
            PLAIN,
        )
        at = state.nodes.item(newest) if newest < rest else int(call["top"])
        facts = {"depth": self.depth, "stack": self._shown_stack(called)}
        return Picture(node_states, edge_states.astype(np.uint8), facts=facts, at=at if at >= 0 else None)

    def _shown_stack(self, called: Called) -> list[dict[str, object]]:
        inner = max(_OUTERMOST, self.depth - _INNERMOST)
        calls = [*enumerate(self.stack(0, _OUTERMOST)), *enumerate(self.stack(inner), inner)]
        return [
            {
                **call._asdict(),
                "depth": below + 1,
                "top": called(call.top) if call.size else None,
                "priority": self._priority(call.top) if call.size else None,
                "second": below > 0 and self._stages.item(below - 1) == _SECOND,
                "start": str(self._state.stack["start"][below]),
            }
            for below, call in calls
        ]

    def _priority(self, node: int) -> str:
        if self.game.dead_ends[node]:
            return "∞" if self.game.parity == "max" else "−∞"
        return shortened(str(self.game.priorities[node]))

    def caption(self, called: Called) -> tuple[str, str]:
        call = self._present()
        size = self.game.node_count - int(call["first"])
        which = "Second" if self.begins_second_call else "First"
        if not size:
            return "empty", f"{which} call: no node is left, so it returns at once."
        if call["stage"] == _RETURN:
            return "done" if self.done else "return", self._returning()
        top, player = int(call["top"]), int(call["attracting"])
        layer = self._state.nodes[call["newest"] : call["rest"]]
        named = _named(layer, called)
        if self._begins():
            opening = f"{which} call, on {counted(size, 'node')}" if self.depth > 1 else "The whole game"
            deciding = "highest" if self.game.parity == "max" else "lowest"
            target = f"The {deciding} priority is {self._priority(top)}, at {named}"
            if self.game.dead_ends[top]:
                target = f"Player {1 - player} has no move at {named}"
            return "call", f"{opening}. {target}: player {player} attracts."
        if call["layers"] == 0:
            return (
                "oppose",
                f"The opponent, player {player}, won {named} in the first call, and now attracts.",
            )
        own = int(np.count_nonzero(self.game.owners[layer] == player))
        why = f"player {player} can move into it" if own else f"player {1 - player} cannot avoid it"
        if 0 < own < len(layer):
            why = f"{own:,} by choice, {len(layer) - own:,} by force"
        return "attract", f"Layer {call['layers']:,} of player {player}'s attractor adds {named}: {why}."

    def _returning(self) -> str:
        call = self._present()
        winners = self._state.winners[self._state.nodes[call["first"] :]]
        size, odd = len(winners), int(np.count_nonzero(winners))
        wins = f"player 0 wins {counted(size - odd, 'node')} and player 1 wins {odd:,}"
        if odd in (0, size):
            everything = {1: "the one node", 2: "both nodes"}.get(size, f"all {size:,} nodes")
            wins = f"player {winners[0]} wins {everything}"
        if self.done:
            return f"The recursion ends, after {counted(self.work, 'call')}: {wins}."
        if call["attracting"] != call["player"]:
            return f"The second call is over, so this call returns: {wins} here."
        return (
            f"Player {1 - call['player']} won nothing in the first call, so this call returns: {wins} here."
        )

    def explain(self, node: int, successors: Sequence[int], called: Called) -> Explanation:
        state, call = self._state, self._present()
        place, player, move = state.places.item(node), int(call["attracting"]), state.moves.item(node)
        attractor, is_own = f"player {player}'s attractor", self.game.owners[node] == player
        if self.done or place < self._settled():
            text = f"Player {state.winners[node]} wins from here."
        elif place < call["first"]:
            below = int(np.searchsorted(state.stack["first"][: self.depth], place, side="right")) - 1
            text = (
                f"Outside this call's game: the call at depth {below + 1:,} removed it, "
                f"with player {state.winners[node]}'s attractor."
            )
        elif call["stage"] == _RETURN:
            text = f"Player {state.winners[node]} wins from here in this call's game."
        elif place >= call["rest"]:
            needed = "one of its successors is" if is_own else "all its successors in this game are"
            text = f"Not in {attractor}. It joins once {needed} in it."
        elif call["stage"] == _ATTRACT and self._arena.ranks[node] == self._arena.ranks[call["top"]]:
            why = "it is a dead end" if self.game.dead_ends[node] else "its priority decides in this game"
            text = f"In the target of {attractor}: {why}."
        else:
            why = (
                f"player {player} stays in it by moving to {called(move)}"
                if is_own
                else "no move in this game leaves it"
            )
            text = f"In {attractor}: {why}."
        return Explanation(text, [self._remark(successor) for successor in successors])

    def _remark(self, node: int) -> str:
        call, place = self._present(), self._state.places.item(node)
        if place < call["first"]:
            return "outside this game"
        if call["stage"] == _RETURN:
            return f"won by player {self._state.winners[node]}"
        return "in the attractor" if place < call["rest"] else "not in the attractor"


ZIELONKA = Algorithm(
    name="zielonka",
    title="Zielonka's algorithm",
    counts="calls",
    unit="A call solves one nonempty subgame, in several steps.",
    step="step",
    levels=("depth", "subgame"),
    start=Zielonka,
    checkpoint_bytes=lambda game: (9 + _CALL.itemsize) * (game.node_count + 1) + _TALLY.itemsize,
    options={},
    legend=(
        Entry("node", "ab", "attractor"),
        Entry("node", "AB", "newest layer"),
        Entry("node", "o", "outside this call"),
        Entry("edge", "n", "draws a node in"),
        Entry("edge", "sr", "move"),
    ),
    recursive=True,
)
