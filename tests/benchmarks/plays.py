"""How long the plays of 500 nodes hold up the page: alone under Node, and in the page with their drawing."""

import json
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from playwright.sync_api import expect, sync_playwright

from tests.benchmarks.harness import Row
from tests.benchmarks.page import REFRESHES
from tests.browser.chromium import launch_arguments
from tests.browser.scope import Scope
from tests.server import ROOT, Server

TARGET = "no task over 50 ms"


def alone():
    script = ROOT / "tests" / "page" / "plays" / "timing.js"
    times = json.loads(subprocess.run(["node", script], stdout=subprocess.PIPE, check=True).stdout)
    totals, stretches = zip(*times, strict=True)
    measured = (
        f"{median(totals):.0f} ms, at worst {max(totals):.0f} ms, over {len(times)} forests; "
        f"at most {max(stretches):.0f} ms without a pause"
    )
    return Row("laying out the plays of 500 nodes", measured, TARGET, max(stretches) < 50)


@contextmanager
def traced(browser, page):
    """Gives a list, and fills it with the main thread's tasks, as milliseconds by the clock and of CPU.

    The task that runs the page's script is left out: it comes before any game, and is the same for all.
    """
    tasks = []
    browser.start_tracing(
        page=page, categories=["devtools.timeline", "disabled-by-default-devtools.timeline"]
    )
    yield tasks
    events = json.loads(browser.stop_tracing())["traceEvents"]
    mains = {(each["pid"], each["tid"]) for each in events if each["args"].get("name") == "CrRendererMain"}
    loaded = max((each["ts"] for each in events if each["name"] == "v8.evaluateModule"), default=0)
    tasks.extend(
        (each["dur"] / 1000, each["tdur"] / 1000)
        for each in events
        if each["name"] == "RunTask"
        and "tdur" in each
        and (each["pid"], each["tid"]) in mains
        and each["ts"] > loaded
    )


def judged(name, tasks, also="", target=TARGET, met=True):
    clock, processor = map(max, zip(*tasks, strict=True))
    return Row(
        name, f"{also}longest task {clock:.0f} ms ({processor:.0f} ms of CPU)", target, met and clock < 50
    )


def in_the_page(browser, server, game, iteration, title):
    page = browser.new_page(viewport={"width": 1920, "height": 1080})
    with traced(browser, page) as tasks:
        scope = Scope(page, server).open(game, iteration, view="plays", speed=2)
        page.wait_for_timeout(1000)
    yield judged(f"opening the plays of {title}", tasks)
    with traced(browser, page) as tasks:
        for key in ["ArrowRight"] * 7 + ["ArrowLeft"] * 7:
            scope.press(key)
            page.wait_for_timeout(1200)
    yield judged(f"a step in the plays of {title}", tasks)
    if game.startswith("friedmann"):
        with traced(browser, page) as tasks:
            scope.press("Space")
            rate = page.evaluate(REFRESHES, 8000)
        also = f"{rate:.0f} frames a second, "
        yield judged(f"playing the plays of {title}", tasks, also, f"60 frames, {TARGET}", rate > 59)
    page.close()


def run():
    yield alone()
    expect.set_options(timeout=120_000)
    with (
        tempfile.TemporaryDirectory() as folder,
        sync_playwright() as playwright,
        Server(Path(folder)) as server,
    ):
        browser = playwright.chromium.launch(**launch_arguments())
        yield from in_the_page(browser, server, "random:500", 1, "random:500")
        yield from in_the_page(browser, server, "friedmann:31", 100, "G_31, 445 nodes")
        browser.close()
