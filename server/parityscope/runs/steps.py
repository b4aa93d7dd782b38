"""Iterations and results by node id, for the command line and the Python interface."""

import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from parityscope.algorithms.improvement import Stepper, warm_up
from parityscope.games.game import Flags, Game, Indices
from parityscope.runs.batches import run_out
from parityscope.runs.cursor import Cursor
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import Subject, find_document

_REPORT_SECONDS = 0.1
_WARM_UP_ITERATIONS = 100
#: A run of fewer iterations is too short to be worth a forecast.
_FEWEST_FORECAST = 40_000


@dataclass(frozen=True)
class Step:
    """One iteration. Nodes appear by id."""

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


@dataclass(frozen=True)
class Result:
    """The end of a run (Theorem 4). Nodes appear by id."""

    iterations: int
    winners: dict[int, int]
    #: Each owner's move, which is winning wherever the owner wins.
    strategy: dict[int, int]
    seconds: float


def _pairs(game: Game, sources: Indices | Flags, targets: Indices) -> list[tuple[int, int]]:
    return list(zip(game.ids[sources].tolist(), game.ids[targets].tolist(), strict=True))


def _moves_at(game: Game, moves: Indices, wanted: Flags) -> dict[int, int]:
    wanted = wanted & ~game.dead_ends
    return dict(_pairs(game, wanted, moves[wanted]))


def _valuations(stepper: Stepper) -> dict[int, tuple[int, list[int], int]]:
    ids = stepper.game.ids.tolist()
    valued = (stepper.valuation(node) for node in range(len(ids)))
    return {
        node_id: (ids[cycle], [ids[node] for node in path], length)
        for node_id, (cycle, path, length) in zip(ids, valued, strict=True)
    }


def steps(cursor: Cursor, valuations: bool = False) -> Iterator[Step]:
    """Every iteration from the cursor's on."""
    game, counter = cursor.run.subject.game, cursor.run.subject.counter
    while True:
        moves, improving, switches = cursor.stepper.moves(), cursor.stepper.improving(), cursor.switches()
        yield Step(
            iteration=cursor.iteration,
            strategy=_moves_at(game, moves, game.owners == 0),
            reply=_moves_at(game, moves, game.owners == 1),
            improving=_pairs(game, game.sources[improving], game.targets[improving]),
            switches=_pairs(game, switches[:, 0], switches[:, 1]),
            counter=counter.digits(moves) if counter else None,
            valuations=_valuations(cursor.stepper) if valuations else None,
        )
        if cursor.done:
            return
        cursor.advance(1)


def _warm_up(policy: str) -> None:
    """Compile or load the policy's code, which no timing should include. G_3 reaches all of it."""
    warm_up()
    Stepper(find_document("friedmann:3").game, policy=policy).advance(_WARM_UP_ITERATIONS)


def run_to_end(
    subject: Subject, spec: RunSpec, report: Callable[[int], None] = lambda _iteration: None
) -> tuple[Stepper, float]:
    """Compute every iteration. Returns the last one, and the seconds that solving alone took."""
    _warm_up(spec.policy or subject.policy)
    started = time.perf_counter()
    stepper = subject.stepper(spec)
    for _ in run_out(stepper, _REPORT_SECONDS):
        report(stepper.iteration)
    return stepper, time.perf_counter() - started


def result_of(stepper: Stepper, seconds: float) -> Result:
    game = stepper.game
    winners = dict(zip(game.ids.tolist(), stepper.winners().tolist(), strict=True))
    strategy = _moves_at(game, stepper.moves(), np.ones(game.node_count, dtype=np.bool_))
    return Result(stepper.iteration, winners, strategy, seconds)


def forecast(subject: Subject, spec: RunSpec) -> tuple[int, float] | None:
    """About how many iterations and seconds the run takes, where that is known to be exponential."""
    roles, spec = subject.roles, subject.settled(spec)
    iterations = roles.family.iterations(roles.n, spec.policy) if roles and roles.exact else None
    if iterations is None or iterations < _FEWEST_FORECAST or subject.starts_elsewhere(spec):
        return None
    _warm_up(spec.policy)
    stepper = subject.stepper(spec)
    started = time.perf_counter()
    for _ in run_out(stepper):
        if time.perf_counter() - started > _REPORT_SECONDS:
            break
    return iterations, iterations * (time.perf_counter() - started) / stepper.iteration
