"""The engine against Oink's and PGSolver's strategy improvement, on the same files, and at scale.

A peer's time is the one that it reports for solving or for parsing. Ours is from a freshly read game
to its solution, with the kernels loaded. Each is the best of a few runs, taken in turn.
"""

import lzma
import multiprocessing
import os
import re
import statistics
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
import psutil

from parityscope.algorithms.improvement import warm_up
from parityscope.algorithms.verifier import verify
from parityscope.families.friedmann.game import friedmann
from parityscope.formats import Document, read_game, write_game
from parityscope.games.game import Game
from parityscope.games.random_games import random_game
from tests.algorithms.games import shuffled
from tests.algorithms.running import finished
from tests.benchmarks.harness import OINK, PGSOLVER, Row, baseline, duration, shared_folder, timed

ROUNDS = 3
#: The examples take a millisecond or so, and three tries leave that to chance.
EXAMPLE_ROUNDS = 15
BIG_GAME_NODES = 5_000
EXAMPLE_NODES = 1_000
SCALES = (100_000, 1_000_000)
SEED = 1
NEARBY_IDS = 1_000
MEGABYTE = 10**6
SAMPLING_SECONDS = 0.005

Timer = Callable[[Path], float]
Family = Callable[[int, int], Game]


class Scaled(NamedTuple):
    """A run on a random game. ``growth`` is the part of the peak memory that came with the game."""

    iterations: int
    seconds: float
    growth: int
    peak: int


def run() -> Iterator[Row]:
    warm_up()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        yield from _against_oink_on_the_counter(_write_friedmann(14, folder))
        yield from _on_oinks_examples()
        yield _against_pgsolver(_write_friedmann(7, folder))
        if shared := shared_folder():
            paths = unpack_big_games(shared / "games", folder)
            yield from _on_big_games(paths)
            yield _reading(max(paths, key=lambda path: path.stat().st_size))
        else:
            yield Row("the big games", "they are absent: set PARITYSCOPE_SHARED", "within 3× of Oink", None)
    yield from _scaling("a random game with edges to nearby ids", _nearby_game)
    yield from _scaling("a random game with edges to anywhere", random_game)
    yield from _scaling("that game, numbered breadth first", _renumbered_game)


def _against_oink_on_the_counter(path: Path) -> Iterator[Row]:
    work, target, iterations = "G_14, shuffled ids, no names", "at least 20× faster than Oink", 13 * 2**14 - 9
    if finished(_read(path)).iteration != iterations:
        raise AssertionError(f"the run on G_14 does not have {iterations} iterations")
    ours, theirs = in_turn(path, _solving, OINK.binary and _oink_improving, rounds=2)
    measured = f"{duration(ours)} ({duration(ours / iterations)} an iteration)"
    if earlier := _by_the_baseline([path] * 2):
        measured += f"; the baseline {duration(min(earlier))}"
    if theirs is None:
        yield Row(work, f"{measured}; {OINK.absence}", target, None)
        return
    yield Row(
        work, f"{measured}; Oink {duration(theirs)}: {theirs / ours:.1f}× faster", target, theirs >= 20 * ours
    )
    yield Row("G_14 by Oink's tangle learning", duration(_best(path, _oink_tangles)), "", None)


def _on_oinks_examples() -> Iterator[Row]:
    work = f"Oink's examples of over {EXAMPLE_NODES:,} nodes"
    folder = os.environ.get("OINK_EXAMPLES")
    games = {path: _read(path) for path in sorted(Path(folder).glob("*.pg"))} if folder else {}
    paths = [path for path, game in games.items() if game.node_count > EXAMPLE_NODES]
    if not paths or not OINK.binary:
        absence = OINK.absence if paths else "they are absent: set OINK_EXAMPLES to their folder"
        yield Row(work, absence, "at most 1× its time at the median, and 2× at worst", None)
        return
    ratios, earlier_ratios = [], []
    earlier = _by_the_baseline([path for path in paths for _ in range(EXAMPLE_ROUNDS)])
    for place, path in enumerate(paths):
        ours, theirs = in_turn(path, _solving, _oink_improving, EXAMPLE_ROUNDS)
        ratios.append(ours / theirs)
        if earlier:
            earlier_ratios.append(min(earlier[EXAMPLE_ROUNDS * place :][:EXAMPLE_ROUNDS]) / theirs)
        measured = f"{duration(ours)}; Oink {duration(theirs)}: {ours / theirs:.2f}× its time"
        yield Row(f"{path.name.partition('.')[0]}, {games[path].node_count:,} nodes", measured, "", None)
    for where, pick, factor in (("at the median", statistics.median, 1), ("at worst", max, 2)):
        measured = f"{pick(ratios):.2f}× its time"
        if earlier:
            measured += f"; the baseline {pick(earlier_ratios):.2f}×"
        yield Row(f"{len(paths)} of {work}, {where}", measured, f"at most {factor}×", pick(ratios) <= factor)


def _by_the_baseline(games: list[Path] | list[str], *, an_iteration: bool = False) -> list[float]:
    """The baseline's seconds for each run, or for an iteration of it. Empty if there is no baseline."""
    if not (checkout := baseline()):
        return []
    command = [sys.executable, Path(__file__).with_name("timing_a_run.py")]
    lines = "".join(f"{game}\n" for game in games)
    output = subprocess.check_output(command, input=lines, text=True, env=checkout.environment)
    runs = map(str.split, output.splitlines())
    return [float(seconds) / (int(iterations) if an_iteration else 1) for seconds, iterations in runs]


def _against_pgsolver(path: Path) -> Row:
    work, target = "G_7, shuffled ids, no names", "at least 500× faster than PGSolver"
    ours, theirs = in_turn(path, _solving, PGSOLVER.binary and _pgsolver_improving, rounds=2)
    if theirs is None:
        return Row(work, f"{duration(ours)}; {PGSOLVER.absence}", target, None)
    measured = f"{duration(ours)}; PGSolver {duration(theirs)}: {theirs / ours:.0f}× faster"
    return Row(work, measured, target, theirs >= 500 * ours)


def _on_big_games(paths: list[Path]) -> Iterator[Row]:
    our_sum = their_sum = 0.0
    for path in paths:
        game = _read(path)
        stepper = finished(game)
        verified = verify(game, stepper.solution()) is None
        ours, theirs = in_turn(path, _solving, OINK.binary and _oink_improving)
        our_sum, their_sum = our_sum + ours, their_sum + (theirs or 0)
        measured = f"{duration(ours)} to iteration {stepper.iteration}"
        peer = "" if theirs is None else f"; Oink {duration(theirs)}"
        yield Row(f"{path.stem}, {game.node_count:,} nodes", measured + peer, "verified", verified)
    work, target = f"those {len(paths)} games in sum", "within 3× of Oink"
    if not OINK.binary:
        yield Row(work, f"{duration(our_sum)}; {OINK.absence}", target, None)
        return
    yield within(work, our_sum, their_sum, 3)
    tangles = sum(_best(path, _oink_tangles) for path in paths)
    yield Row(f"those {len(paths)} games by Oink's tangle learning", duration(tangles), "", None)


def _reading(path: Path) -> Row:
    work = f"reading {path.stem}, {path.stat().st_size / MEGABYTE:.1f} MB"
    ours, theirs = in_turn(path, lambda path: timed(_read, path)[0], OINK.binary and _oink_parsing)
    if theirs is None:
        return Row(work, f"{duration(ours)}; {OINK.absence}", "within 2× of Oink", None)
    return within(work, ours, theirs, 2)


def within(work: str, ours: float, theirs: float, factor: int) -> Row:
    measured = f"{duration(ours)}; Oink {duration(theirs)}: {ours / theirs:.2f}× its time"
    return Row(work, measured, f"within {factor}× of Oink", ours <= factor * theirs)


def _scaling(family: str, make: Family) -> Iterator[Row]:
    runs = []
    for size in SCALES:  # each in a process of its own, whose memory is then that run's
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
            runs.append(pool.submit(_run_at_scale, make, size).result())
    small, large = runs
    work = f"{family}, {SCALES[0]:,} → {SCALES[1]:,} nodes"
    short, long = (scaled.seconds / scaled.iterations for scaled in runs)
    measured = f"{duration(short)} → {duration(long)}: {long / short:.1f}×"
    counts = " and ".join(f"{scaled.iterations} iterations in {duration(scaled.seconds)}" for scaled in runs)
    measured += f" ({counts})"
    names = [f"random:{size}:{SEED}" for size in SCALES]
    if make is random_game and (earlier := _by_the_baseline(names, an_iteration=True)):
        measured += f"; the baseline {' → '.join(map(duration, earlier))}: {earlier[1] / earlier[0]:.1f}×"
    yield Row(f"{work}, time an iteration", measured, "at most 15×", long <= 15 * short)
    ratio = large.growth / small.growth
    measured = f"{small.growth / MEGABYTE:.0f} MB → {large.growth / MEGABYTE:.0f} MB: {ratio:.1f}×"
    yield Row(
        f"{work}, memory",
        f"{measured}; the whole process {large.peak / MEGABYTE:.0f} MB",
        "at most 13×; under 1 GB",
        ratio <= 13 and large.peak < 1000 * MEGABYTE,
    )


def _run_at_scale(make: Family, size: int) -> Scaled:
    warm_up()
    process, over = psutil.Process(), threading.Event()
    samples = [process.memory_info().rss]

    def sample() -> None:
        while not over.wait(SAMPLING_SECONDS):
            samples.append(process.memory_info().rss)

    sampler = threading.Thread(target=sample)
    sampler.start()
    try:
        game = make(size, SEED)
        first, iterations = timed(lambda: finished(game).iteration)
    finally:
        over.set()
        sampler.join()
    seconds = min(first, timed(finished, replace(game))[0])
    return Scaled(iterations, seconds, max(samples) - samples[0], max(samples))


def _nearby_game(size: int, seed: int) -> Game:
    """A random game whose edges stay within a window of ids, so that the processor's caches help."""
    game = random_game(size, seed)
    targets = (game.sources + game.targets % NEARBY_IDS - NEARBY_IDS // 2) % size
    sources, targets = np.divmod(np.unique(game.sources.astype(np.int64) * size + targets), size)
    offsets = np.searchsorted(sources, np.arange(size + 1))
    return replace(game, offsets=offsets.astype(np.int32), targets=targets.astype(np.int32))


def _renumbered_game(size: int, seed: int) -> Game:
    """The random game with the same run, in which a node's successors have numbers close together."""
    game = random_game(size, seed)
    numbers, frontier, count = np.full(size, -1, np.int32), np.zeros(1, np.int64), 0
    while len(frontier):
        numbers[frontier] = np.arange(count, count + len(frontier))
        count += len(frontier)
        reached = np.concatenate([game.successors(node) for node in frontier])
        reached = reached[np.sort(np.unique(reached, return_index=True)[1])]
        frontier = reached[numbers[reached] < 0]
    numbers[numbers < 0] = np.arange(count, size)
    old = np.argsort(numbers)
    return replace(
        game,
        priorities=(2 * game.relevance.astype(np.int64) + game.odd)[old],
        owners=game.owners[old],
        offsets=np.r_[0, np.cumsum(np.diff(game.offsets)[old])].astype(np.int32),
        targets=numbers[game.targets[np.argsort(numbers[game.sources], kind="stable")]],
    )


def in_turn(
    path: Path, ours: Timer, theirs: Timer | None, rounds: int = ROUNDS
) -> tuple[float, float | None]:
    if theirs is None:
        return _best(path, ours), None
    our_times, their_times = zip(*((ours(path), theirs(path)) for _ in range(rounds)), strict=True)
    return min(our_times), min(their_times)


def _best(path: Path, timer: Timer) -> float:
    return min(timer(path) for _ in range(ROUNDS))


def _read(path: Path) -> Game:
    return read_game(path.read_bytes()).game


def _solving(path: Path) -> float:
    return timed(lambda game: finished(game).solution(), _read(path))[0]


def _oink_improving(path: Path) -> float:
    return reported(r"total solving time: ([\d.]+) sec", OINK.output("--no", "--psi", path))


def _oink_tangles(path: Path) -> float:
    return reported(r"total solving time: ([\d.]+) sec", OINK.output("--no", "--tl", path))


def _oink_parsing(path: Path) -> float:
    return reported(r"parsing took ([\d.]+) sec", OINK.output("--no", "--tl", path))


def _pgsolver_improving(path: Path) -> float:
    output = PGSOLVER.output("-global", "stratimprove", "-dsd", "-dgo", "-dlo", "-dsg", "-jh", path)
    return reported(r"`stratimprove' \.* ([\d.]+) sec", output)


def reported(pattern: str, output: str) -> float:
    if not (found := re.search(pattern, output)):
        raise ValueError(f"the peer reported no time:\n{output}")
    return float(found[1])


def _write_friedmann(n: int, folder: Path) -> Path:
    path = folder / f"friedmann-{n}.pg"
    path.write_text(write_game(Document(shuffled(friedmann(n), seed=n)), renumber=True), encoding="utf-8")
    return path


def unpack_big_games(games: Path, folder: Path) -> list[Path]:
    """The large games are the compressed ones. All solvers get them as plain text."""
    paths = []
    for packed in sorted(games.glob("*/*.xz")):
        path = folder / f"{packed.name.partition('.')[0]}.pg"
        path.write_bytes(lzma.decompress(packed.read_bytes()))
        if _read(path).node_count > BIG_GAME_NODES:
            paths.append(path)
    return paths
