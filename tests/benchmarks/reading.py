"""That each reader's time grows in step with the file, and how soon it refuses what is past the limits."""

import gzip
from contextlib import suppress

from parityscope.formats import FORMATS, FormatError, read_game
from tests.benchmarks.harness import Row, duration, timed
from tests.formats.limits.inputs import GAMES, LIMITS, past_the_limits

SMALL, FACTOR = 10_000, 8
#: Growth with the square of the size would give 8.
MOST_GROWTH = 2
MOST_REFUSAL_SECONDS = 2


def seconds_a_byte(format, nodes):
    data = GAMES[format](nodes, name="idle").encode()
    return min(timed(read_game, data)[0] for _ in range(2)) / len(data)


def refuse(data):
    with suppress(FormatError):
        read_game(data, LIMITS)


def run():
    for each in FORMATS:
        small, large = (seconds_a_byte(each.name, nodes) for nodes in (SMALL, FACTOR * SMALL))
        yield Row(
            f"{each.title}, time a byte at {FACTOR * SMALL:,} nodes against {SMALL:,}",
            f"{large / small:.2f} times, at {1e-6 / large:.3g} MB/s",
            f"at most {MOST_GROWTH} times",
            large <= MOST_GROWTH * small,
        )
        slowest = max(
            timed(refuse, gzip.compress(text.encode()))[0] for text, _ in past_the_limits(each.name)
        )
        yield Row(
            f"{each.title}, the slowest refusal of a file past a limit",
            duration(slowest),
            f"under {MOST_REFUSAL_SECONDS} s",
            slowest < MOST_REFUSAL_SECONDS,
        )
