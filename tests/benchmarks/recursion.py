"""Zielonka's algorithm against Oink's, timed as in `solving`, and its memory on wide and on deep games."""

import tempfile
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from parityscope.algorithms.verifier import verify
from parityscope.algorithms.zielonka import ZIELONKA, Zielonka
from parityscope.formats import read_game
from parityscope.games.game import Game
from parityscope.games.random_games import random_game
from parityscope.runs.steps import load_code
from tests.algorithms.games import staircase
from tests.benchmarks.harness import OINK, Row, duration, shared_folder, timed
from tests.benchmarks.solving import MEGABYTE, in_turn, reported, unpack_big_games, within

FACTOR = 10


def run() -> Iterator[Row]:
    load_code(ZIELONKA)
    if shared := shared_folder():
        with tempfile.TemporaryDirectory() as folder:
            yield from _on_big_games(unpack_big_games(shared / "games", Path(folder)))
    else:
        yield Row(
            "the big games", "they are absent: set PARITYSCOPE_SHARED", f"within {FACTOR}× of Oink", None
        )
    yield _memory("a random game", partial(random_game, seed=1), 100_000)
    yield _memory("a recursion as deep as the game is large", staircase, 3_000)


def _solved(game: Game) -> Zielonka:
    solver = Zielonka(game)
    solver.advance(10**18)
    return solver


def _solving(path: Path) -> float:
    return timed(lambda game: _solved(game).solution(), read_game(path.read_bytes()).game)[0]


def _oink(path: Path) -> float:
    return reported(r"total solving time: ([\d.]+) sec", OINK.output("--no", "--zlk", path))


def _on_big_games(paths: list[Path]) -> Iterator[Row]:
    our_sum = their_sum = 0.0
    for path in paths:
        solver = _solved(read_game(path.read_bytes()).game)
        verified = verify(solver.game, solver.solution()) is None
        ours, theirs = in_turn(path, _solving, OINK.binary and _oink)
        our_sum, their_sum = our_sum + ours, their_sum + (theirs or 0)
        peer = "" if theirs is None else f"; Oink {duration(theirs)}"
        measured = f"{duration(ours)} for {solver.work:,} calls{peer}"
        yield Row(f"{path.stem}, {solver.game.node_count:,} nodes", measured, "verified", verified)
    work = f"those {len(paths)} games in sum"
    if OINK.binary:
        yield within(work, our_sum, their_sum, FACTOR)
    else:
        yield Row(work, f"{duration(our_sum)}; {OINK.absence}", f"within {FACTOR}× of Oink", None)


def _memory(kind: str, make: Callable[[int], Game], size: int) -> Row:
    """The compiled code allocates nothing, so Python's own tracing sees all."""
    peaks, told = [], []
    for game in (make(size), make(10 * size)):
        tracemalloc.start()
        seconds, solver = timed(_solved, game)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
        told.append(f"{peaks[-1] / MEGABYTE:.3g} MB ({solver.work:,} calls in {duration(seconds)})")
    ratio = peaks[1] / peaks[0]
    work = f"{kind}, {size:,} → {10 * size:,} nodes, memory"
    return Row(work, f"{' → '.join(told)}: {ratio:.1f}×", "at most 11×", ratio <= 11)
