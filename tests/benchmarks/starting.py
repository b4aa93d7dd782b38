"""How soon a short command ends, and how soon a new server's page plays."""

import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from tests.benchmarks.harness import CURRENT, Row, baseline, duration, timed
from tests.browser.chromium import launch_arguments
from tests.server import Server

COMMANDS = ("--help", "--version", "generate friedmann:3")
MOST_NUMPYS = 1.5
ROUNDS = 15
PLAYS = """() => document.querySelector("[data-state=strategy]")
    && Number(document.querySelector("[data-testid=iteration]").dataset.iteration) > 1"""


def python(checkout, *arguments):
    run = partial(subprocess.run, env=checkout.environment, check=True, capture_output=True)
    return timed(run, [sys.executable, *arguments])[0]


def commands(checkouts):
    for command in COMMANDS:
        rounds = [
            [python(CURRENT, "-c", "import numpy")]
            + [python(checkout, "-m", "parityscope", *command.split()) for checkout in checkouts]
            for _ in range(ROUNDS)
        ]
        numpy, *times = map(min, zip(*rounds, strict=True))
        measured = "; ".join(
            f"{checkout.name} {duration(seconds)}, {seconds / numpy:.2f} times"
            for checkout, seconds in zip(checkouts, times, strict=True)
        )
        yield Row(
            f"{command}, against importing NumPy ({duration(numpy)})",
            measured,
            f"at most {MOST_NUMPYS} times",
            times[0] <= MOST_NUMPYS * numpy,
        )


def until_it_plays(browser, checkout, folder, *, fill_cache=False):
    """From the command to the second iteration on screen. The browser's own start is not ours."""
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.wait_for_timeout(1000)
    started = time.perf_counter()
    with Server(folder, env=checkout.environment | {"NUMBA_CACHE_DIR": str(folder / "numba")}) as server:
        page.goto(server.url)
        page.wait_for_function(PLAYS, timeout=120_000)
        seconds = time.perf_counter() - started
        while fill_cache and page.request.get(f"{server.url}/health").json()["engine"] == "compiling":
            page.wait_for_timeout(500)
        page.close()
    return seconds


def starts(checkouts):
    cold, warm = [], []
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(**launch_arguments())
        for checkout in checkouts:
            start = partial(until_it_plays, browser, checkout, Path(folder) / checkout.name)
            cold.append(start(fill_cache=True))
            warm.append(median(start() for _ in range(3)))
        browser.close()

    def told(times):
        return "; ".join(f"{one.name} {duration(each)}" for one, each in zip(checkouts, times, strict=True))

    is_half = cold[0] <= cold[1] / 2 if len(cold) > 1 else None
    yield Row("the first start, until G_3 plays", told(cold), "half the baseline's", is_half)
    yield Row("a later start, until G_3 plays", told(warm), "", None)


def run():
    checkouts = [CURRENT, *filter(None, [baseline()])]
    yield from commands(checkouts)
    yield from starts(checkouts)
