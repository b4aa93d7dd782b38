"""Run as a program: read each file that is past a limit, under a cap on memory and processor time."""

import gzip
import json
import resource
import time
from pathlib import Path

from parityscope.formats import FORMATS, FormatError, Limits, read_game, read_solution
from parityscope.web.settings import PUBLIC_LIMITS
from tests.formats.limits.inputs import GAMES, LIMITS, past_the_limits

MORE_BYTES = 400 * 2**20
MORE_SECONDS = 30
FAULTS = {"long-ids.dot.gz": "digits", "long-name.pg.gz": "4,000 characters", "semicolons.dot.gz": "filler"}
SOLUTIONS = [
    "paritysol 0;" + "0 0;" * 10**6,
    "Player 0 wins from nodes: {" + "0," * 10**6,
    '{"winners": {' + '"0":0,' * 10**6,
]


def cap():
    """On top of what the interpreter and the compiled scanners have taken."""
    taken = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (taken + MORE_BYTES,) * 2)
    resource.setrlimit(resource.RLIMIT_CPU, (int(time.process_time()) + MORE_SECONDS,) * 2)


def report(subject, expected, read, *arguments):
    started, cause = time.process_time(), "it was read"
    try:
        read(*arguments)
    except FormatError as error:
        cause = error.cause
    print(json.dumps([subject, expected, cause, round(time.process_time() - started, 2)]), flush=True)


def main():
    game = read_game(GAMES["pgsolver"](10_000).encode()).game
    read_game(GAMES["dot"](30_000).encode())
    cap()
    for each in FORMATS:
        for text, expected in past_the_limits(each.name):
            report(each.name, expected, read_game, gzip.compress(text.encode(), 1), LIMITS)
    for text in SOLUTIONS:
        report("solution", "nodes", read_solution, text.encode(), game, LIMITS)
    for name, expected in FAULTS.items():
        for limits in (Limits(), PUBLIC_LIMITS):
            report(
                name, expected, read_game, (Path(__file__).parents[1] / "faults" / name).read_bytes(), limits
            )


if __name__ == "__main__":
    main()
