"""How long the plays of 500 nodes take to lay out: alone under Node, and in the page with their drawing."""

import json
import subprocess
import tempfile
from pathlib import Path
from statistics import median

from playwright.sync_api import expect, sync_playwright

from tests.benchmarks.harness import Row
from tests.benchmarks.page import REFRESHES, watched
from tests.browser.chromium import launch_arguments
from tests.server import ROOT, Server

TARGET = "no task over 50 ms"


def alone():
    script = ROOT / "tests" / "page" / "plays" / "timing.js"
    times = json.loads(subprocess.run(["node", script], stdout=subprocess.PIPE, check=True).stdout)
    measured = f"{median(times):.1f} ms, at worst {max(times):.0f} ms, over {len(times)} forests"
    return Row("laying out the plays of 500 nodes", measured, "under 50 ms", max(times) < 50)


def on_full_screen(browser, server, game, iteration, **words):
    scope = watched(browser, server, game, iteration, view="plays", **words)
    scope.page.set_viewport_size({"width": 1920, "height": 1080})
    scope.page.wait_for_timeout(1000)
    scope.page.evaluate("tasks.length = 0")
    return scope


def longest(tasks):
    return f"longest task {max(tasks):.0f} ms" if tasks else TARGET


def stepping(browser, server):
    scope = on_full_screen(browser, server, "random:500", 1)
    for key in ["ArrowRight"] * 7 + ["ArrowLeft"] * 7:
        scope.press(key)
        scope.page.wait_for_timeout(1000)
    tasks, waits = scope.page.evaluate("[tasks, waits]")
    scope.page.close()
    measured = f"painted in {median(waits):.0f} ms, {longest(tasks)}"
    return Row("a step in the plays of random:500", measured, TARGET, not tasks)


def playing(browser, server):
    scope = on_full_screen(browser, server, "friedmann:31", 100, speed=2)
    scope.press("Space")
    rate = scope.page.evaluate(REFRESHES, 8000)
    tasks = scope.page.evaluate("tasks")
    scope.page.close()
    measured = f"{rate:.0f} frames a second, {longest(tasks)}"
    return Row(
        "playing the plays of G_31, 445 nodes", measured, f"60 frames, {TARGET}", rate > 59 and not tasks
    )


def run():
    yield alone()
    expect.set_options(timeout=120_000)
    with (
        tempfile.TemporaryDirectory() as folder,
        sync_playwright() as playwright,
        Server(Path(folder)) as server,
    ):
        browser = playwright.chromium.launch(**launch_arguments())
        yield stepping(browser, server)
        yield playing(browser, server)
        browser.close()
