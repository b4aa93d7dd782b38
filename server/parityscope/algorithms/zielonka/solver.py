"""The recursion as a solver: its checkpoints, what it has decided so far, and its picture."""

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
    Arrays,
    Called,
    Explanation,
    Illustrated,
    Picture,
)
from parityscope.algorithms.zielonka import words
from parityscope.algorithms.zielonka.recursion import (
    ATTRACT,
    RETURN,
    SECOND,
    STAGES,
    arena_of,
    first_state,
    solve,
)
from parityscope.games.game import Flags, Game, Indices

#: Of a deeper stack, a frame has so many of the outermost and of the innermost calls.
_OUTERMOST, _INNERMOST = 4, 36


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
        self.arena = arena_of(game)
        self.state = first_state(game.node_count)
        self._depth, self._stages = self.state.tally["depth"], self.state.stack["stage"]
        solve(self.arena, self.state, 0, 1, False, np.empty((0, 2), dtype=np.int32))

    @property
    def depth(self) -> int:
        """How many calls are on the stack."""
        return int(self._depth.item())

    @property
    def done(self) -> bool:
        return bool(self._stages.item(0) == RETURN)

    @property
    def work(self) -> int:
        """The calls on a nonempty game."""
        return int(self.state.tally["calls"].item())

    @property
    def begins_second_call(self) -> bool:
        depth = self.depth
        return depth > 1 and self._stages.item(depth - 2) == SECOND and self.begins

    def stack(self, first: int = 0, stop: int | None = None) -> list[Call]:
        """The calls, or a slice of them, from the outermost."""
        calls = self.state.stack[: self.depth][first:stop][["top", "player", "first", "stage"]].tolist()
        count = self.game.node_count
        return [Call(top, player, count - place, STAGES[stage]) for top, player, place, stage in calls]

    def _run(self, count: int, stats: Indices) -> int:
        return solve(self.arena, self.state, self.iteration, count, False, stats)

    def _run_to_landmark(self, count: int, stats: Indices) -> int:
        return solve(self.arena, self.state, self.iteration, count, True, stats)

    def _save(self) -> Arrays:
        state = self.state
        kept = (state.nodes, state.winners, state.moves, state.stack[: self.depth], state.tally)
        return tuple(array.copy() for array in kept)

    def _restore(self, arrays: Arrays) -> None:
        state = self.state
        state.nodes[:], state.winners[:], state.moves[:], stack, state.tally[:] = arrays
        state.stack[: len(stack)] = stack
        state.places[state.nodes] = np.arange(len(state.nodes), dtype=np.int32)
        state.counted_for[:] = 0

    @property
    def present(self) -> Any:
        """The record of the innermost call."""
        return self.state.stack[self.depth - 1]

    @property
    def begins(self) -> bool:
        """Whether this step begins that call."""
        return bool(self.present["start"] == self.iteration)

    @property
    def settled(self) -> int:
        """How many nodes, at the front of the list, are in a B that no first call encloses: won for good."""
        return int(self.state.stack["first"][(self._stages[: self.depth] != SECOND).argmax()])

    def _known(self, places: Indices, tentative: bool) -> Flags:
        """Which are won for good, or in the present call's game. If ``tentative``, A counts too."""
        call = self.present
        end = self.game.node_count if call["stage"] == RETURN else call["rest"]
        if call["stage"] == ATTRACT and not tentative:
            end = call["first"]
        return (places < self.settled) | ((places >= int(call["first"])) & (places < int(end)))

    def levels(self) -> tuple[int, int]:
        return self.depth, self.game.node_count - int(self.present["first"])

    def winners(self) -> NDArray[np.uint8]:
        return np.where(self._known(self.state.places, False), self.state.winners, np.uint8(UNDECIDED))

    def moves(self) -> Indices:
        return np.where(self._known(self.state.places, True), self.state.moves, np.int32(-1))

    def picture(self, nodes: Indices, edges: Indices, called: Called) -> Picture:
        game, state, call = self.game, self.state, self.present
        first, player = call["first"], call["attracting"]
        newest, rest = (first, first) if call["stage"] == RETURN else (call["newest"], call["rest"])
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
                "priority": words.priority(self.game, call.top) if call.size else None,
                "second": below > 0 and self._stages.item(below - 1) == SECOND,
                "start": str(self.state.stack["start"][below]),
            }
            for below, call in calls
        ]

    def caption(self, called: Called) -> tuple[str, str]:
        return words.caption(self, called)

    def explain(self, node: int, successors: Sequence[int], called: Called) -> Explanation:
        return words.explanation(self, node, successors, called)
