"""One play against the computer. It ends at a dead end, or as soon as a node repeats.

The top priority of that first cycle decides. From a fresh start each player wins this just where they
win the parity game. Later the path matters, since a move back onto it closes a cycle: a player can lose
without leaving their region. So a position is judged by the parity game in which each node of the path
has only the move that was made there. That is solved anew only when the winner departs from the solution.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from parityscope.algorithms.improvement import Stepper
from parityscope.games.game import Game, Indices, InputError
from parityscope.runs.batches import Batches
from parityscope.runs.cursor import Progress, Work

#: The local policy is the quickest, but some games trap it. After so many iterations, chance takes over.
LOCAL_ITERATIONS = 500
#: Where the computer is losing, it weighs so many of its moves.
_MOST_WEIGHED = 50


class Solved(NamedTuple):
    """A solution of the game in which the play's first ``fixed`` moves are the only ones."""

    winners: NDArray[np.uint8]
    #: Each owner's best move, also where they lose.
    moves: Indices
    fixed: int


class Slip(NamedTuple):
    """A move by which the player who was winning threw the game away."""

    #: The play's moves count from 1, so this one leads to ``path[move]``.
    move: int
    #: It left the player's region; closed a bad cycle; or let the opponent force one through the path.
    kind: Literal["left", "closed", "allowed"]
    #: A successor that would have won.
    better: int


class Ending(NamedTuple):
    winner: int
    #: Places in the path: where the cycle begins, or None at a dead end; and the node that decides.
    cycle: int | None
    decider: int


def solved(stepper: Stepper, fixed: int = 0) -> Work[Solved]:
    """Go on from the stepper's strategy, under the local policy, to an optimal one."""
    batches = Batches()
    while not stepper.done and stepper.iteration < LOCAL_ITERATIONS:
        batches.advance(stepper, min(batches.size, LOCAL_ITERATIONS - stepper.iteration))
        yield Progress("seeking", str(stepper.iteration))
    if not stepper.done:
        moves, batches = stepper.moves(), Batches()
        stepper = Stepper(stepper.game, policy="switch-half", strategy=moves, iteration=stepper.iteration)
    while not stepper.done:
        batches.advance(stepper, batches.size)
        yield Progress("seeking", str(stepper.iteration))
    return Solved(stepper.winners(), stepper.moves(), fixed)


def _ending(game: Game, path: Sequence[int]) -> Ending | None:
    first = path.index(path[-1])
    if first < len(path) - 1:
        top = max(range(first, len(path) - 1), key=lambda place: game.relevance[path[place]])
        return Ending(int(game.odd[path[top]]), first, top)
    return Ending(int(game.odd[path[-1]]), None, first) if game.dead_ends[path[-1]] else None


def _solved_after(game: Game, path: Sequence[int], near: Solved) -> Work[Solved]:
    """Solve the game with the path's moves fixed, starting from a solution that is nearly right."""
    moves, is_fixed = near.moves.copy(), np.zeros(game.node_count, dtype=np.bool_)
    moves[list(path[:-1])], is_fixed[list(path[:-1])] = path[1:], True
    kept = ~is_fixed[game.sources] | (game.targets == moves[game.sources])
    offsets = np.r_[0, np.cumsum(kept)][game.offsets].astype(np.int32)
    narrowed = replace(game, offsets=offsets, targets=game.targets[kept])
    return (yield from solved(Stepper(narrowed, strategy=moves), len(path) - 1))


@dataclass(frozen=True)
class Position:
    """A play so far, by node index. Begin with ``Position(game, whole, whole, (start,))``."""

    game: Game
    #: The solution of the game itself, and one by which ``winner`` wins from here.
    whole: Solved
    proof: Solved
    path: tuple[int, ...]
    slips: tuple[Slip, ...] = ()

    @property
    def winner(self) -> int:
        """Who wins from here, if they play well."""
        return (int(self.whole.winners[self.path[0]]) + len(self.slips)) % 2

    @property
    def mover(self) -> int:
        return int(self.game.owners[self.path[-1]])

    @property
    def ending(self) -> Ending | None:
        return _ending(self.game, self.path)

    def after(self, successor: int) -> Work["Position"]:
        game, node, path = self.game, self.path[-1], (*self.path, successor)
        if self.ending:
            raise InputError(f"the play is over after {len(self.path) - 1} moves")
        if successor not in game.successors(node):
            raise InputError(f"the game has no edge {game.ids[node]} → {game.ids[successor]}")
        proof, mover, better = self.proof, self.mover, int(self.proof.moves[node])
        if mover != self.winner or successor == better:
            return replace(self, path=path)
        if ending := _ending(game, path):
            winner = ending.winner
        elif proof.winners[successor] != mover == proof.winners[path[0]]:
            # The opponent's region is a trap that holds no node of the path.
            winner = 1 - mover
        else:
            proof = yield from _solved_after(game, path, proof)
            winner = int(proof.winners[successor])
        if winner == mover:
            return replace(self, path=path, proof=proof)
        has_left = self.whole.winners[successor] != mover
        slip = Slip(len(self.path), "left" if has_left else "closed" if ending else "allowed", better)
        return replace(self, path=path, proof=proof, slips=(*self.slips, slip))

    def along(self, path: Sequence[int]) -> Work["Position"]:
        """The position after another play of the same game. What the two share is not judged again."""
        pairs = enumerate(zip(self.path, path, strict=False))
        shared = next(
            (place for place, (own, other) in pairs if own != other), min(len(path), len(self.path))
        )
        if shared <= 1:
            position = Position(self.game, self.whole, self.whole, (path[0],))
        else:
            proof = self.proof
            if proof.fixed >= shared:
                proof = yield from _solved_after(self.game, path[:shared], self.whole)
            slips = tuple(slip for slip in self.slips if slip.move < shared)
            position = replace(self, path=self.path[:shared], proof=proof, slips=slips)
        for successor in path[len(position.path) :]:
            position = yield from position.after(successor)
            yield Progress("seeking")
        return position

    def best_move(self) -> int:
        """A winning move if there is one. Else one that goes on, and if possible lets the opponent err."""
        game, winners = self.game, self.proof.winners
        planned = int(self.proof.moves[self.path[-1]])
        if self.mover == self.winner:
            return planned

        def promise(node: int) -> tuple[bool, bool]:
            onward = game.successors(node)
            goes_on = node not in self.path and len(onward) > 0
            is_pitfall = game.owners[node] != self.mover and (winners[onward] == self.mover).any()
            return goes_on, bool(goes_on and is_pitfall)

        return max([planned, *game.successors(self.path[-1])[:_MOST_WEIGHED].tolist()], key=promise)
