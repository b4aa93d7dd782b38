"""That each reader's time grows in step with the file, and how soon it refuses what is past the limits."""

import gzip
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from parityscope.formats import FORMATS, FormatError, read_game, write_game
from tests.benchmarks.harness import CURRENT, Row, baseline, duration, shared_folder, timed
from tests.formats.limits.inputs import GAMES, LIMITS, past_the_limits

SMALL, FACTOR = 10_000, 8
#: Growth with the square of the size would give 8.
MOST_GROWTH = 2
MOST_REFUSAL_SECONDS = 2
DINING = "games/model-checking/dining_9.invariantly_inevitably_eat.gm.xz"
MOST_PGSOLVER_TIMES = 10


def seconds_a_byte(format, nodes):
    data = GAMES[format](nodes, name="idle").encode()
    return min(timed(read_game, data)[0] for _ in range(2)) / len(data)


def refuse(data):
    with suppress(FormatError):
        read_game(data, LIMITS)


#: Prints the least seconds that reading each file takes, in any version that can read it.
TIMER = """
import sys, time
from parityscope.formats import FormatError, read_game

def seconds(data):
    started = time.process_time()
    try:
        read_game(data)
    except FormatError:
        return float("nan")
    return time.process_time() - started

for name in sys.argv[1:]:
    data = open(name, "rb").read()
    print(min(seconds(data) for _ in range(4)))
"""


def drawn(game, prefix="", more=""):
    """As Oink draws a game, or with a prefix and more attributes, as PGSolver does."""
    lines = []
    for node in game.nodes():
        shape = ("diamond", "box")[node.owner]
        lines.append(f'{prefix}{node.id} [ shape="{shape}", label="{node.priority}"{more and ","}{more}];')
        lines += (f"{prefix}{node.id} -> {prefix}{to}{more and f' [{more}]'};" for to in node.successors)
    return "\n".join(["digraph G {", *lines, "}\n"])


def dot_against_pgsolver():
    if not (shared := shared_folder()):
        yield Row("dining_9 as DOT", "the real games are absent: set PARITYSCOPE_SHARED", "", None)
        return
    document = read_game((shared / DINING).read_bytes())
    texts = {
        "PGSolver text": write_game(document),
        "our DOT": write_game(document, "dot"),
        "Oink's DOT": drawn(document.game),
        "PGSolver's DOT": drawn(document.game, "N", ' color="black" '),
    }
    with tempfile.TemporaryDirectory() as folder:
        files = [Path(folder) / name for name in texts]
        for file in files:
            file.write_text(texts[file.name], "utf-8")
        for checkout in filter(None, [CURRENT, baseline()]):
            output = subprocess.check_output([sys.executable, "-c", TIMER, *files], env=checkout.environment)
            plain, *times = map(float, output.split())
            for file, seconds in zip(files[1:], times, strict=True):
                measured = (
                    f"{duration(seconds)}, {seconds / plain:.1f} times PGSolver text's {duration(plain)}"
                )
                yield Row(
                    f"dining_9 as {file.name} ({file.stat().st_size / 1e6:.1f} MB), {checkout.name}",
                    measured if seconds > 0 else "refused",
                    f"at most {MOST_PGSOLVER_TIMES} times",
                    seconds <= MOST_PGSOLVER_TIMES * plain if checkout is CURRENT else None,
                )


def run():
    yield from dot_against_pgsolver()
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
