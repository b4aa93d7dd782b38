"""HOA games: the real problems' verdicts, the refusal of small files that explode, and linear growth."""

import tracemalloc
from collections.abc import Iterator

from parityscope.formats import FormatError, read_game
from tests.benchmarks.harness import Row, duration, shared_folder, timed
from tests.formats.hoa.automata import EXPLOSIVE, is_realizable, listed_verdicts, ring

MOST_SECONDS = 5
MOST_MEGABYTES = 200
STATES = 5_000


def _is_refused(text: str) -> bool:
    try:
        read_game(text.encode())
    except FormatError as error:
        return "limit" in error.cause
    return False


def _real_problems() -> Row:
    work, target = "read and solve each real eHOA problem", f"all right, each under {MOST_SECONDS} s"
    if (shared := shared_folder()) is None:
        return Row(work, "the real games are absent: set PARITYSCOPE_SHARED", target, None)
    is_realizable(ring(3))
    listed = listed_verdicts(shared)
    runs = {path: timed(is_realizable, path.read_bytes()) for path in listed}
    right = sum(runs[path][1] == verdict for path, verdict in listed.items())
    slowest = max(runs, key=runs.get)
    measured = f"{right} of {len(listed)} right; the slowest, {slowest.name}, {duration(runs[slowest][0])}"
    return Row(work, measured, target, right == len(listed) and runs[slowest][0] < MOST_SECONDS)


def run() -> Iterator[Row]:
    yield _real_problems()
    for name, text in EXPLOSIVE.items():
        seconds, is_refused = timed(_is_refused, text)
        tracemalloc.start()
        _is_refused(text)
        megabytes = tracemalloc.get_traced_memory()[1] / 10**6
        tracemalloc.stop()
        yield Row(
            f"refuse {len(text):,} bytes of HOA with {name}",
            f"{duration(seconds)}, {megabytes:.0f} MB",
            f"under {MOST_SECONDS} s and {MOST_MEGABYTES} MB",
            is_refused and seconds < MOST_SECONDS and megabytes < MOST_MEGABYTES,
        )
    small, large = (timed(read_game, ring(states).encode())[0] for states in (STATES, 4 * STATES))
    measured = f"{duration(small)} and {duration(large)}"
    yield Row(f"read {STATES:,} and {4 * STATES:,} states", measured, "at most 6 times", large < 6 * small)
