"""One iteration, as the page shows it."""

import time
from collections.abc import Iterator

import msgspec
import numpy as np

from parityscope.algorithms.verifier import verify
from parityscope.families.captions import caption, lane_head
from parityscope.families.friedmann import appendix
from parityscope.families.friedmann.counter import read_counter
from parityscope.games.game import Game, Indices
from parityscope.runs.cursor import Cursor, Progress
from parityscope.views.scene import View

#: At full speed, how long the engine runs between two frames.
FRAME_SECONDS = 1 / 20
_IDLE, _STRATEGY, _REPLY, _IMPROVING, _NEXT = b".srin"


class Counter(msgspec.Struct):
    """Both strings have the highest bit first. Where they differ, a carry is under way."""

    bits: str
    closed: str
    #: The id of the node at the lane's head.
    head: str | None


class Caption(msgspec.Struct):
    iteration: str
    text: str
    kind: str
    phase: str | None
    lane: str | None


class Appendix(msgspec.Struct):
    """Where the appendix puts this iteration."""

    phase: int
    alpha: str | None
    beta: int
    #: Whether the engine's strategy is the appendix's; None if it was taken from there.
    agrees: bool | None


class Outcome(msgspec.Struct):
    #: The winner of each node in the scene, a digit each.
    winners: str
    #: The sizes of the two regions in the whole game.
    regions: tuple[int, int]
    #: What the verifier found wrong, if anything.
    flaw: str | None


class Frame(msgspec.Struct):
    iteration: str
    #: A letter for each edge of the scene: strategy, reply, next, improving, or "." for idle.
    edges: str
    caption: Caption
    counter: Counter | None
    appendix: Appendix | None
    by_hand: bool
    #: Present on the last frame only.
    outcome: Outcome | None


def edge_states(cursor: Cursor, edges: Indices) -> str:
    game, moves, switches = cursor.stepper.game, cursor.stepper.moves(), cursor.switches()
    sources, targets = game.sources[edges], game.targets[edges]
    upcoming = moves.copy()
    upcoming[switches[:, 0]] = switches[:, 1]
    states = np.full(len(edges), _IDLE, dtype=np.uint8)
    states[cursor.stepper.improving()[edges]] = _IMPROVING
    states[upcoming[sources] == targets] = _NEXT
    taken = moves[sources] == targets
    states[taken] = np.where(game.owners[sources[taken]] == 0, _STRATEGY, _REPLY)
    return states.tobytes().decode()


def make_caption(cursor: Cursor) -> Caption:
    subject, stepper = cursor.run.subject, cursor.stepper
    told = caption(subject.game, subject.roles, stepper.moves(), cursor.switches(), stepper.winners())
    text = f"By hand: {told.text}" if cursor.by_hand else told.text
    return Caption(str(cursor.iteration), text, told.kind, told.phase, told.lane)


def make_frame(cursor: Cursor, view: View) -> Frame:
    return Frame(
        iteration=str(cursor.iteration),
        edges=edge_states(cursor, view.edges),
        caption=make_caption(cursor),
        counter=_counter(cursor),
        appendix=_appendix(cursor),
        by_hand=cursor.by_hand,
        outcome=_outcome(cursor, view) if cursor.done else None,
    )


def stream_frames(cursor: Cursor, view: View, stride: int) -> Iterator[Frame | Progress | None]:
    """Every ``stride``-th frame from the cursor on, and the last; for 0, twenty a second at full speed."""
    yield make_frame(cursor, view)
    while not cursor.done:
        if stride:
            yield from (None for _ in cursor.walk(cursor.iteration + stride))
        else:
            due = time.perf_counter() + FRAME_SECONDS
            cursor.advance()
            while not cursor.done and time.perf_counter() < due:
                yield None
                cursor.advance()
        yield make_frame(cursor, view)


def _counter(cursor: Cursor) -> Counter | None:
    subject = cursor.run.subject
    if subject.roles is None:
        return None
    moves = cursor.stepper.moves()
    reading, head = read_counter(subject.roles, moves), lane_head(subject.roles, moves)
    return Counter(reading.bits, reading.closed, None if head is None else str(subject.game.ids[head]))


def _appendix(cursor: Cursor) -> Appendix | None:
    roles = cursor.leg.track.appendix_roles
    if roles is None:
        return None
    position = appendix.locate(roles.bits, cursor.iteration)
    alpha = None if position.alpha is None else format(position.alpha, f"0{roles.bits}b")
    agrees = None
    if not cursor.by_formula:
        game: Game = cursor.stepper.game
        same = appendix.strategy_at(roles, cursor.iteration) == cursor.stepper.moves()
        agrees = bool(same[game.owners == 0].all())
    return Appendix(position.phase, alpha, position.beta, agrees)


def _outcome(cursor: Cursor, view: View) -> Outcome:
    solution = cursor.stepper.solution()
    flaw = verify(cursor.stepper.game, solution)
    odd = int(solution.winners.sum())
    winners = "".join(map(str, solution.winners[view.nodes].tolist()))
    return Outcome(winners, (len(solution.winners) - odd, odd), flaw.message if flaw else None)
