"""A turn of a play against the computer. Until the play ends, it says nothing of who wins."""

import msgspec

from parityscope.runs.cursor import Work
from parityscope.runs.match import Position
from parityscope.runs.subject import Subject
from parityscope.views.node_table import ListedNode, listed

MAX_MOVES = 100
MAX_CHOICES = 100


class ShownSlip(msgspec.Struct):
    """See :class:`~parityscope.runs.match.Slip`."""

    move: int
    kind: str
    better: ListedNode


class ShownEnding(msgspec.Struct):
    winner: int
    #: Places in the whole play: where the cycle begins, or None at a dead end; and the node that decides.
    cycle: int | None
    decider: int
    #: The move by which the loser threw the game away; None if it was lost from the start.
    slip: ShownSlip | None


class Turn(msgspec.Struct):
    #: The last node that was asked about, and those to which the token goes on by itself.
    nodes: list[ListedNode]
    #: Where the user can move next, and how many such nodes there are. With none and no ending, ask again.
    choices: list[ListedNode]
    degree: int
    ending: ShownEnding | None


def _user_chooses(position: Position, side: int) -> bool:
    return position.mover == side and len(position.game.successors(position.path[-1])) > 1


def play_on(position: Position, side: int) -> Work[Position]:
    """Make the computer's moves, and the user's where there is only one."""
    for _ in range(MAX_MOVES):
        if position.ending or _user_chooses(position, side):
            break
        position = yield from position.after(position.best_move())
    return position


def turn_of(subject: Subject, position: Position, side: int, first: int) -> Turn:
    """The play from its place ``first`` on."""
    nodes = [listed(subject, node) for node in position.path[first:]]
    if ending := position.ending:
        slip = position.slips[-1] if position.slips else None
        shown = ShownSlip(slip.move, slip.kind, listed(subject, slip.better)) if slip else None
        return Turn(nodes, [], 0, ShownEnding(*ending, shown))
    if not _user_chooses(position, side):
        return Turn(nodes, [], 0, None)
    choices = subject.game.successors(position.path[-1])
    return Turn(nodes, [listed(subject, node) for node in choices[:MAX_CHOICES].tolist()], len(choices), None)
