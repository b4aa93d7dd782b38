"""The Python interface. Nodes appear by their ids."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from parityscope.algorithms import verifier
from parityscope.families.catalog import is_builtin
from parityscope.formats import Document, read_game
from parityscope.games.game import Game, InputError, Parity, Solution
from parityscope.runs.cache import Runs
from parityscope.runs.cursor import Cursor, finish
from parityscope.runs.spec import RunSpec
from parityscope.runs.steps import Result, Step, result_of, run_to_end, steps
from parityscope.runs.subject import find_document, make_subject


def load(source: str | os.PathLike[str], *, parity: Parity | None = None) -> Game:
    """Read a game from a file, or make a built-in one.

    >>> load("friedmann:3").node_count
    53
    """
    if isinstance(source, str) and is_builtin(source) and not Path(source).exists():
        game = find_document(source).game
    else:
        try:
            game = read_game(Path(source).read_bytes()).game
        except OSError as error:
            raise InputError(f"{source}: {error.strerror}") from error
    if parity not in (None, "max", "min"):
        raise InputError(f"parity is 'max' or 'min', not {parity!r}")
    return replace(game, parity=parity) if parity else game


def iterate(
    game: Game,
    *,
    policy: str = "local",
    initial: str = "reward",
    seed: int = 0,
    start: int = 1,
    valuations: bool = False,
) -> Iterator[Step]:
    """Yield each iteration of strategy improvement (Algorithm 1), from number ``start`` on.

    >>> next(iterate(load("friedmann:3"), start=67)).counter
    '101'
    """
    spec = RunSpec(policy=policy, initial=initial, seed=seed)
    cursor = Cursor(finish(Runs().open(spec, make_subject(Document(game), spec))))
    finish(cursor.seek(start))
    return steps(cursor, valuations) if cursor.iteration >= start else iter(())


def solve(game: Game, *, policy: str = "local", initial: str = "reward", seed: int = 0) -> Result:
    """Run strategy improvement to its end (Theorem 4).

    >>> solve(load("friedmann:3")).iterations
    95
    """
    spec = RunSpec(policy=policy, initial=initial, seed=seed)
    return result_of(*run_to_end(make_subject(Document(game), spec), spec))


def verify(game: Game, winners: Mapping[int, int], strategy: Mapping[int, int]) -> str | None:
    """Check any solver's solution. Returns what is wrong with it, or None if it is right.

    >>> game = Game.from_nodes([(0, 1, 0, [0, 1]), (1, 2, 1, [1])])
    >>> verify(game, {0: 0, 1: 0}, {0: 1}) is None, verify(game, {0: 0, 1: 0}, {0: 0}) is None
    (True, False)
    """
    ids = game.ids.tolist()
    for node_id in ids:
        if winners.get(node_id) not in (0, 1):
            return f"node {node_id} has no winner"
    if strangers := {*winners, *strategy, *strategy.values()} - set(ids):
        return f"the game has no node {min(strangers)}"
    regions = np.array([winners[node_id] for node_id in ids], dtype=np.uint8)
    moves = np.full(game.node_count, -1, dtype=np.int32)
    for node_id, successor_id in strategy.items():
        node = game.index(node_id)
        if game.owners[node] == regions[node]:
            moves[node] = game.index(successor_id)
    flaw = verifier.verify(game, Solution(regions, moves))
    return flaw.message if flaw else None
