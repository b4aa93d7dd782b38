"""A family is built for one run: its policy, with its tie-break, from its start. How much of it a run has."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from parityscope.algorithms.improvement.policies import MakePolicy
from parityscope.families.family import Formula, Roles
from parityscope.games.game import Game


class OwnRun(NamedTuple):
    """By default, nothing."""

    #: The policy in the family's own form.
    rule: MakePolicy | None = None
    #: The moves of the family's start, as far as editing has left them.
    start: Mapping[int, int] = {}
    #: Whether the run leaves out that form or that start, or changes a first move.
    departs: bool = False
    #: Only for the very run: its length by the closed form, and its strategies if they are written down.
    iterations: int | None = None
    formula: Formula | None = None


def moves_left(game: Game, roles: Roles, start: Mapping[str, str]) -> dict[int, int]:
    """By index, those of the moves that are still player 0's edges."""
    moves = (map(roles.nodes.get, move) for move in start.items())
    return {
        node: successor
        for node, successor in moves
        if node is not None
        and successor is not None
        and game.owners[node] == 0
        and successor in game.successors(node)
    }


def changes_a_move(game: Game, start: Mapping[int, int], moves: Mapping[int, int]) -> bool:
    """Whether one of the moves differs from the start's or, where that has none, from the best reward."""
    if not moves:
        return False
    rewards = np.where(game.odd, -1 - game.relevance, game.relevance)
    return any(
        move != start[node] if node in start else rewards[move] < rewards[game.successors(node)].max()
        for node, move in moves.items()
    )
