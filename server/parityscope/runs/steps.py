"""Iterations and results by node id, for the command line and the Python interface."""

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

import numpy as np

from parityscope.algorithms.base import UNDECIDED, Algorithm, Illustrated, Solver
from parityscope.algorithms.improvement import Stepper, warm_up
from parityscope.families.counter import HeldCounter
from parityscope.families.family import Caption
from parityscope.games.game import Flags, Game, Indices
from parityscope.runs.batches import run_out
from parityscope.runs.cursor import Cursor
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import Subject, find_document

_REPORT_SECONDS = 0.1
_WARM_UP_ITERATIONS = 100
#: A run of fewer iterations is too short to be worth a forecast.
_FEWEST_FORECAST = 40_000
#: A run tells how it is going after so long, and then ever more rarely.
_FIRST_OUTLOOK_SECONDS = 5.0


@dataclass(frozen=True)
class Step:
    """One iteration of strategy improvement, or one step of another algorithm. Nodes appear by id."""

    #: 1 for the initial strategy.
    iteration: int
    #: Player 0's move at each of their nodes.
    strategy: dict[int, int]
    #: Player 1's best reply at each of theirs.
    reply: dict[int, int]
    #: The edges that are strictly better than player 0's present move.
    improving: list[tuple[int, int]]
    #: The edges that the policy takes next; empty at the last iteration.
    switches: list[tuple[int, int]]
    #: The counter, highest bit first; None in a game without one.
    counter: str | None
    #: On request: each node's cycle node, more relevant nodes (most relevant first) and path length.
    valuations: dict[int, tuple[int, list[int], int]] | None
    #: The iterations, calls or lifts so far.
    work: int = 0
    #: The other algorithms give the rest. What the step did, in a word and in a sentence:
    kind: str = ""
    caption: str = ""
    #: The nodes that are decided, in the whole game or in the part that is being solved.
    winners: dict[int, int] = field(default_factory=dict)
    #: What is written on each node, such as its measure.
    labels: dict[int, str] = field(default_factory=dict)
    #: The algorithm's own, such as its stack of calls.
    facts: dict[str, object] = field(default_factory=dict)


@dataclass(frozen=True)
class Result:
    """The end of a run (Theorem 4). Nodes appear by id."""

    iterations: int
    winners: dict[int, int]
    #: Each owner's move, which is winning wherever the owner wins.
    strategy: dict[int, int]
    seconds: float
    #: The algorithm's work, and what that counts: "iterations", "calls" or "lifts".
    work: int = 0
    counts: str = "iterations"

    def __getattr__(self, name: str) -> int:
        """The work goes by its own name too, as in ``result.calls``."""
        if name != self.counts:
            raise AttributeError(f"the result has no {name!r}; its work is counted in {self.counts}")
        return self.work


def _pairs(game: Game, sources: Indices | Flags, targets: Indices) -> list[tuple[int, int]]:
    return list(zip(game.ids[sources].tolist(), game.ids[targets].tolist(), strict=True))


def _moves_at(game: Game, moves: Indices, wanted: Flags) -> dict[int, int]:
    wanted = wanted & ~game.dead_ends & (moves >= 0)
    return dict(_pairs(game, wanted, moves[wanted]))


def _valuations(stepper: Stepper) -> dict[int, tuple[int, list[int], int]]:
    ids = stepper.game.ids.tolist()
    valued = (stepper.valuation(node) for node in range(len(ids)))
    return {
        node_id: (ids[cycle], [ids[node] for node in path], length)
        for node_id, (cycle, path, length) in zip(ids, valued, strict=True)
    }


def _iteration(cursor: Cursor, valuations: bool) -> Step:
    game, counter = cursor.run.subject.game, cursor.run.subject.counter
    moves, improving, switches = cursor.stepper.moves(), cursor.stepper.improving(), cursor.switches()
    return Step(
        iteration=cursor.iteration,
        strategy=_moves_at(game, moves, game.owners == 0),
        reply=_moves_at(game, moves, game.owners == 1),
        improving=_pairs(game, game.sources[improving], game.targets[improving]),
        switches=_pairs(game, switches[:, 0], switches[:, 1]),
        counter=counter.digits(moves) if counter else None,
        valuations=_valuations(cursor.stepper) if valuations else None,
        work=cursor.iteration,
    )


def own_caption(cursor: Cursor, solver: Illustrated) -> Caption:
    """The algorithm's, or in its place the family's."""
    told, counter = Caption(*solver.caption(cursor.run.subject.called)), cursor.leg.track.counter
    return counter.caption(solver, told) if isinstance(counter, HeldCounter) else told


def _illustrated_step(cursor: Cursor, solver: Illustrated) -> Step:
    game, counter, called = solver.game, cursor.leg.track.counter, cursor.run.subject.called
    moves, winners, told = solver.moves(), solver.winners(), own_caption(cursor, solver)
    picture = solver.picture(np.arange(game.node_count, dtype=np.int32), np.empty(0, dtype=np.int32), called)
    decided = winners != UNDECIDED
    return Step(
        iteration=cursor.iteration,
        strategy=_moves_at(game, moves, game.owners == 0),
        reply=_moves_at(game, moves, game.owners == 1),
        improving=[],
        switches=[],
        counter=format(solver.held, f"0{counter.bits}b") if counter else None,
        valuations=None,
        work=solver.work,
        kind=told.kind,
        caption=told.text,
        winners=dict(zip(game.ids[decided].tolist(), winners[decided].tolist(), strict=True)),
        labels=dict(zip(game.ids.tolist(), picture.labels, strict=False)),
        facts=dict(picture.facts or {}),
    )


def steps(cursor: Cursor, valuations: bool = False) -> Iterator[Step]:
    """Every step from the cursor's on."""
    while True:
        solver = cursor.solver
        yield (
            _illustrated_step(cursor, solver)
            if isinstance(solver, Illustrated)
            else _iteration(cursor, valuations)
        )
        if cursor.done:
            return
        cursor.advance(1)


def load_code(algorithm: Algorithm, **options: object) -> None:
    """Compile the algorithm's code, or load it from the cache. G_3 reaches all of it."""
    if algorithm.valued:
        warm_up()
    algorithm.start(find_document("friedmann:3").game, **options).advance(_WARM_UP_ITERATIONS)


def _warm_up(subject: Subject, spec: RunSpec) -> None:
    """No timing should include compiling. Only the options that name a choice bring code of their own."""
    algorithm, options = subject.algorithm(spec), subject.settled(spec).options
    load_code(algorithm, **{option: value for option, value in options.items() if algorithm.options[option]})


def run_to_end(
    subject: Subject,
    spec: RunSpec,
    report: Callable[[int], None] = lambda _work: None,
    tell: Callable[[str], None] = lambda _outlook: None,
) -> tuple[Solver, float]:
    """Compute every step. Returns the last one, and the seconds that solving alone took."""
    _warm_up(subject, spec)
    started = time.perf_counter()
    solver, due = subject.solver(spec), _FIRST_OUTLOOK_SECONDS
    for _ in run_out(solver, _REPORT_SECONDS):
        report(solver.work)
        if time.perf_counter() - started > due and isinstance(solver, Illustrated):
            due *= 3
            if outlook := solver.outlook():
                tell(outlook)
    return solver, time.perf_counter() - started


def result_of(algorithm: Algorithm, solver: Solver, seconds: float) -> Result:
    game = solver.game
    winners = dict(zip(game.ids.tolist(), solver.winners().tolist(), strict=True))
    moves = solver.moves() if algorithm.valued else solver.solution().moves
    strategy = _moves_at(game, moves, np.ones(game.node_count, dtype=np.bool_))
    return Result(solver.iteration, winners, strategy, seconds, solver.work, algorithm.counts)


def forecast(subject: Subject, spec: RunSpec) -> tuple[int, float] | None:
    """About how much work and how many seconds the run takes, where that is known to be exponential."""
    roles, spec = subject.roles, subject.settled(spec)
    work = roles.family.iterations(roles.n, spec.policy or spec.algorithm) if roles and roles.exact else None
    if work is None or work < _FEWEST_FORECAST or subject.own_run(spec).departs:
        return None
    _warm_up(subject, spec)
    solver = subject.solver(spec)
    started = time.perf_counter()
    for _ in run_out(solver):
        if time.perf_counter() - started > _REPORT_SECONDS:
            break
    return work, work * (time.perf_counter() - started) / max(solver.work, 1)
