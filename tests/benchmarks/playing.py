"""How smoothly each family plays, in headless Chromium."""

from parityscope.families.catalog import FAMILIES
from tests.benchmarks.browsing import beside_baseline, browsing, played, watched

GADGETS = ("lane", "simple-cycle", "stubborn-cycle")


def friedmann(browser, server):
    for speed in (2, 60):
        scope = watched(browser, server, "friedmann:8", 100, speed=speed)
        yield played(f"playing G_8 at {speed} a second", scope, 8)


def run():
    with browsing() as (browser, server, earlier):
        yield from beside_baseline(friedmann, browser, server, earlier)
        for name in FAMILIES:
            if name not in ("friedmann", *GADGETS):
                scope = watched(browser, server, f"{name}:6", 20, speed=2)
                yield played(f"playing {name}:6 at 2 a second", scope, 5)
