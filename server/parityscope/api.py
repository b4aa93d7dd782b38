"""The Python interface. Nodes appear by their ids."""

import operator
import os
from collections.abc import Iterator, Mapping
from dataclasses import asdict, replace
from pathlib import Path
from reprlib import repr as brief
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from parityscope.algorithms import verifier
from parityscope.families.catalog import names_a_builtin
from parityscope.formats import Document, Limits, read_game
from parityscope.games.game import Game, InputError, Parity, Solution
from parityscope.runs.cache import Runs
from parityscope.runs.cursor import Cursor, finish
from parityscope.runs.spec import RunSpec
from parityscope.runs.steps import Result, Step, result_of, run_to_end, steps
from parityscope.runs.subject import find_document, make_subject

#: A game, or what :func:`load` takes.
Source = Game | str | os.PathLike[str]
#: Some of player 0's moves by node id, as a dict or as ``"FROM-TO,…"``.
Moves = Mapping[int, int] | str | None
#: The roles and the family that came with a loaded game, so that it runs as its name or its file does.
_casts: WeakKeyDictionary[Game, tuple[Mapping[int, str], str]] = WeakKeyDictionary()


def load(source: Source, *, parity: Parity | None = None, limits: Mapping[str, int] | None = None) -> Game:
    """Read a game from a file, or make a built-in one. ``limits={"name": N}`` is ``--max-name N``.

    >>> load("friedmann:3").node_count
    53
    """
    document = load_document(source, parity, limits)
    _casts[document.game] = (document.roles, document.family)
    return document.game


def load_document(
    source: Source, parity: Parity | None = None, limits: Mapping[str, int] | None = None
) -> Document:
    if not (parity is None or (isinstance(parity, str) and parity in ("max", "min"))):
        raise InputError(f"parity is 'max' or 'min', not {brief(parity)}")
    if isinstance(source, Game):
        roles, family = _casts.get(source, ({}, ""))
        document = Document(source, roles=roles, family=family)
    else:
        document = _read(source, _limits(limits or {}))
    return replace(document, game=replace(document.game, parity=parity)) if parity else document


def _limits(given: object) -> Limits:
    known = asdict(Limits())
    if not isinstance(given, Mapping) or not given.keys() <= known.keys():
        raise InputError(f"limits is a dict with keys among {', '.join(known)}, not {brief(given)}")
    return Limits(**{name: whole(f"the limit on {name}", most) for name, most in given.items()})


def _read(source: object, limits: Limits) -> Document:
    if not isinstance(source, str | os.PathLike):
        raise InputError(f"a game is a Game, a path or a name such as 'friedmann:3', not {brief(source)}")
    name = os.fsdecode(source)
    if "\n" in name or "\0" in name:
        raise InputError(f"{brief(name)} is no path; to load a game's text, write it to a file")
    try:
        if names_a_builtin(source):
            return find_document(name)
        return read_game(Path(name).read_bytes(), limits)
    except OSError as error:
        raise InputError(f"{name}: {error.strerror}") from error


def whole(what: str, value: Any) -> int:
    if isinstance(value, float | np.floating | np.bool_) and float(value).is_integer():
        return int(value)
    try:
        return operator.index(value)
    except TypeError:
        raise InputError(f"{what} is a whole number, not {brief(value)}") from None


def run_spec(seed: int, strategy: Moves, **names: str | None) -> RunSpec:
    for what, value in names.items():
        if not (value is None or (isinstance(value, str) and value)):
            raise InputError(f"{what} is a name, not {brief(value)}")
    if not isinstance(strategy, str):
        moves = {} if strategy is None else _by_id("strategy", strategy)
        strategy = ",".join(f"{node}-{successor}" for node, successor in moves.items())
    given: dict[str, Any] = {what: value for what, value in names.items() if value}
    return RunSpec(seed=whole("seed", seed), strategy=strategy, **given)


def _by_id(what: str, given: Any) -> dict[int, int]:
    if not hasattr(given, "items"):
        raise InputError(f"{what} is a dict by node id, as in solve's result, not {brief(given)}")
    key, entry = f"a node id in {what}", f"each value in {what}"
    return {whole(key, node): whole(entry, value) for node, value in given.items() if value is not None}


def iterate(
    game: Source,
    *,
    algorithm: str | None = None,
    policy: str | None = None,
    initial: str | None = None,
    order: str | None = None,
    seed: int = 0,
    strategy: Moves = None,
    start: int = 1,
    valuations: bool = False,
) -> Iterator[Step]:
    """Yield each iteration of Algorithm 1, or each step of another ``algorithm``, from ``start`` on.

    >>> next(iterate(load("friedmann:3"), start=67)).counter
    '101'
    """
    spec = run_spec(seed, strategy, algorithm=algorithm, policy=policy, initial=initial, order=order)
    start = whole("start", start)
    if start < 1:
        raise InputError(f"start is {start}, but iterations count from 1")
    cursor = Cursor(finish(Runs().open(spec, make_subject(load_document(game), spec))))
    if valuations:
        cursor.run.require_valuations("valuations")
    finish(cursor.seek(start))
    return steps(cursor, valuations) if cursor.iteration >= start else iter(())


def solve(
    game: Source,
    *,
    algorithm: str | None = None,
    policy: str | None = None,
    initial: str | None = None,
    order: str | None = None,
    seed: int = 0,
    strategy: Moves = None,
) -> Result:
    """Run strategy improvement to its end (Theorem 4), or another ``algorithm``.

    The policy is ``local``, or the rule that a family traps, with that family's start and tie-break.
    ``strategy`` sets some moves of the initial strategy, and ``initial`` gives the rest.

    >>> solve("friedmann:3").iterations
    95
    """
    spec = run_spec(seed, strategy, algorithm=algorithm, policy=policy, initial=initial, order=order)
    subject = make_subject(load_document(game), spec)
    return result_of(subject.algorithm(spec), *run_to_end(subject, spec))


def verify(game: Source, winners: Mapping[int, int], strategy: Mapping[int, int]) -> str | None:
    """Check any solver's solution. Returns what is wrong with it, or None if it is right.

    >>> game = Game.from_nodes([(0, 1, 0, [0, 1]), (1, 2, 1, [1])])
    >>> verify(game, {0: 0, 1: 0}, {0: 1}) is None, verify(game, {0: 0, 1: 0}, {0: 0}) is None
    (True, False)
    """
    game = load(game)
    winners, strategy = _by_id("winners", winners), _by_id("strategy", strategy)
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
