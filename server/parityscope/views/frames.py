"""One iteration or step, as the page shows it."""

import time
from collections.abc import Callable, Generator, Iterator, Mapping, Sequence

import msgspec
import numpy as np
from numpy.typing import ArrayLike, NDArray

from parityscope.algorithms.base import Illustrated, Picture
from parityscope.families.captions import caption, switched
from parityscope.families.counter import HeldCounter
from parityscope.games.game import Game, Indices, Solution
from parityscope.runs.cursor import Cursor
from parityscope.runs.steps import own_caption
from parityscope.runs.subject import Subject
from parityscope.views.scene import Subgraph

#: At full speed, how long the engine runs between two frames.
FRAME_SECONDS = 1 / 20
_IDLE, _STRATEGY, _REPLY, _IMPROVING, _NEXT = b".srin"


class ShownCounter(msgspec.Struct, omit_defaults=True):
    """Both strings have the highest bit first. Where they differ, a carry is under way."""

    bits: str
    closed: str
    #: The id of the node at the lane's head.
    head: str | None
    #: For the details that the family's layout draws.
    parts: str = ""
    #: Those of the counters that share the digits, if there are several.
    names: Sequence[str] | None = None


class ShownCaption(msgspec.Struct):
    iteration: str
    text: str
    kind: str
    phase: str | None
    lane: str | None


class InFormula(msgspec.Struct):
    """Where the family's formula, such as G_n's appendix, puts this iteration."""

    phase: int
    alpha: str | None
    beta: int
    #: Whether the engine's strategy is the formula's; None if it was taken from there.
    agrees: bool | None


class Outcome(msgspec.Struct):
    #: The winner of each node in the scene, a digit each.
    winners: str
    #: The sizes of the two regions in the whole game.
    regions: tuple[int, int]
    #: What the verifier found wrong, if anything.
    flaw: str | None
    #: For a synthesis problem, whether the controller wins from the start.
    realizable: bool | None


class Start(msgspec.Struct):
    id: str
    label: str
    #: Who wins the present play from it.
    winner: int
    #: Whether it is the start only by convention.
    assumed: bool


class Frame(msgspec.Struct, omit_defaults=True):
    iteration: str
    #: A letter for each edge of the scene: strategy, reply, next, improving, or "." for idle.
    edges: str
    #: Who wins the present play from each node of the scene, a digit each.
    winners: str
    #: The places in the scene of the cycles' top nodes, the worst for player 0 first.
    cycles: list[int]
    #: Present if the game has a start node, in view or not.
    start: Start | None
    caption: ShownCaption
    counter: ShownCounter | None
    appendix: InFormula | None
    by_hand: bool
    #: Present on the last frame only.
    outcome: Outcome | None
    #: The fields of the policy's ``Display``, if it has one.
    memory: dict[str, object] | None = None
    #: From an algorithm that draws its own steps: its calls or lifts so far, and the rest of its ``Picture``.
    work: str = ""
    nodes: str = ""
    labels: Sequence[str] | None = None
    facts: Mapping[str, object] | None = None
    at: str | None = None


#: Makes the frame of a cursor's iteration, for one way of showing the game.
Framing = Callable[[Cursor], Frame]


def move_states(game: Game, moves: Indices, edges: Indices, others: ArrayLike = _IDLE) -> str:
    """A letter for each edge: the strategy's or the reply's if it is a move, and else one of ``others``."""
    sources = game.sources[edges]
    as_move = np.where(game.owners[sources] == 0, _STRATEGY, _REPLY)
    return (
        np.where(moves[sources] == game.targets[edges], as_move, others).astype(np.uint8).tobytes().decode()
    )


def edge_states(cursor: Cursor, edges: Indices) -> str:
    game, moves = cursor.stepper.game, cursor.stepper.moves()
    upcoming = switched(moves, cursor.switches())
    states = np.where(cursor.stepper.improving()[edges], _IMPROVING, _IDLE)
    states[upcoming[game.sources[edges]] == game.targets[edges]] = _NEXT
    return move_states(game, moves, edges, states)


def _caption(cursor: Cursor, winners: NDArray[np.uint8]) -> ShownCaption:
    if isinstance(cursor.solver, Illustrated):
        told = own_caption(cursor, cursor.solver)
        return ShownCaption(str(cursor.iteration), told.text, told.kind, told.phase, told.lane)
    subject, moves = cursor.run.subject, cursor.stepper.moves()
    told = caption(subject.game, subject.roles, moves, cursor.switches(), winners, subject.assumes_start)
    text = f"By hand: {told.text}" if cursor.by_hand else f"{told.text} {cursor.stepper.reason()}".rstrip()
    return ShownCaption(str(cursor.iteration), text, told.kind, told.phase, told.lane)


def make_captions(cursor: Cursor, count: int) -> Generator[None, None, list[ShownCaption]]:
    """Those of ``count`` iterations from the cursor on, or of as many as the run has left."""
    captions = [_caption(cursor, cursor.solver.winners())]
    while len(captions) < count and not cursor.done:
        cursor.advance(1)
        captions.append(_caption(cursor, cursor.solver.winners()))
        yield None
    return captions


def own_picture(
    cursor: Cursor, solver: Illustrated, nodes: Indices, edges: Indices
) -> tuple[str, str, Picture]:
    """With the letters of its nodes and edges. The last step shows the solution, as it is verified."""
    picture = solver.picture(nodes, edges, cursor.run.subject.called)
    if cursor.done:
        return "." * len(nodes), move_states(solver.game, solver.solution().moves, edges), picture
    return picture.nodes.tobytes().decode(), picture.edges.tobytes().decode(), picture


def _own_frame(cursor: Cursor, solver: Illustrated, subgraph: Subgraph) -> Frame:
    subject, winners, counter = cursor.run.subject, solver.winners(), cursor.leg.track.counter
    nodes, edges, picture = own_picture(cursor, solver, subgraph.nodes, subgraph.edges)
    shown = None
    if isinstance(counter, HeldCounter):
        digits, closed = (
            format(each, f"0{counter.bits}b") for each in (solver.held, counter.heading(solver))
        )
        shown = ShownCounter(digits, closed, None, names=counter.names or None)
    return Frame(
        iteration=str(cursor.iteration),
        edges=edges,
        winners=_digits(winners[subgraph.nodes]),
        cycles=[],
        start=_start(subject, winners),
        caption=_caption(cursor, winners),
        counter=shown,
        appendix=None,
        by_hand=False,
        outcome=_outcome(cursor, subgraph) if cursor.done else None,
        work=str(solver.work),
        nodes=nodes,
        labels=list(picture.labels) or None,
        facts=picture.facts,
        at=None if picture.at is None else str(solver.game.ids[picture.at]),
    )


def make_frame(cursor: Cursor, subgraph: Subgraph) -> Frame:
    if isinstance(cursor.solver, Illustrated):
        return _own_frame(cursor, cursor.solver, subgraph)
    subject, winners = cursor.run.subject, cursor.stepper.winners()
    tops, display = cursor.stepper.cycle_tops(), cursor.stepper.display(subgraph.edges)
    if display and display.used and cursor.by_hand:
        display = display._replace(used=(display.used[0], ()))
    return Frame(
        iteration=str(cursor.iteration),
        edges=edge_states(cursor, subgraph.edges),
        winners=_digits(winners[subgraph.nodes]),
        cycles=_places(tops, subgraph.nodes),
        start=_start(subject, winners),
        caption=_caption(cursor, winners),
        counter=_counter(cursor),
        appendix=_in_formula(cursor),
        by_hand=cursor.by_hand,
        outcome=_outcome(cursor, subgraph) if cursor.done else None,
        memory=display._asdict() if display else None,
    )


def stream_frames(cursor: Cursor, framing: Framing, stride: int) -> Iterator[Frame | None]:
    """Every ``stride``-th frame from the cursor on, and the last; for 0, twenty a second at full speed."""
    yield framing(cursor)
    while not cursor.done:
        if stride:
            yield from (None for _ in cursor.walk(cursor.iteration + stride))
        else:
            due = time.perf_counter() + FRAME_SECONDS
            cursor.advance()
            while not cursor.done and time.perf_counter() < due:
                yield None
                cursor.advance()
        yield framing(cursor)


def _places(nodes: Indices, scene: Indices) -> list[int]:
    """Where those of the nodes that are in the scene stand in its ascending list."""
    places = scene.searchsorted(nodes)
    found: list[int] = places[scene.take(places, mode="clip") == nodes].tolist()
    return found


def _start(subject: Subject, winners: NDArray[np.uint8]) -> Start | None:
    node = subject.start
    if node is None:
        return None
    label = subject.label(node)
    return Start(str(subject.game.ids[node]), label, int(winners[node]), subject.assumes_start)


def _counter(cursor: Cursor) -> ShownCounter | None:
    counter, game = cursor.run.subject.counter, cursor.stepper.game
    if counter is None:
        return None
    moves = cursor.stepper.moves()
    digits, closed, head = counter.digits(moves), counter.closed(moves), counter.head(moves)
    return ShownCounter(digits, closed, None if head is None else str(game.ids[head]), counter.parts(moves))


def _in_formula(cursor: Cursor) -> InFormula | None:
    formula, roles, stepper = cursor.leg.track.formula, cursor.run.subject.roles, cursor.stepper
    if formula is None or roles is None:
        return None
    agrees = None
    if not cursor.by_formula:
        same = formula.strategy(cursor.iteration) == stepper.moves()
        agrees = bool(same[stepper.game.owners == 0].all())
    phase, alpha, beta = formula.locate(cursor.iteration)
    return InFormula(phase, None if alpha is None else format(alpha, f"0{roles.n}b"), beta, agrees)


def _outcome(cursor: Cursor, subgraph: Subgraph) -> Outcome:
    solution = cursor.solver.solution()
    flaw = cursor.run.subject.flaw_in(solution)
    realizable = None if flaw else cursor.run.subject.realizable(cursor.solver)
    return Outcome(*regions(solution, subgraph), flaw.message if flaw else None, realizable)


def _digits(winners: NDArray[np.uint8]) -> str:
    return (winners + ord("0")).astype(np.uint8).tobytes().decode()


def regions(solution: Solution, subgraph: Subgraph) -> tuple[str, tuple[int, int]]:
    """The winners in the scene, and the sizes of the two regions in the whole game."""
    odd = int(solution.winners.sum())
    return _digits(solution.winners[subgraph.nodes]), (len(solution.winners) - odd, odd)
