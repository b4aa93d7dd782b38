"""How long the page makes anyone wait, in headless Chromium."""

import random
import threading
import time
from contextlib import contextmanager, nullcontext
from statistics import median

import psutil
from playwright.sync_api import expect

import parityscope
from parityscope.families.friedmann.appendix import run_length
from tests.benchmarks.browsing import beside_baseline, browsing, traced, watched
from tests.benchmarks.harness import Row
from tests.browser.scope import Scope
from tests.web.client import Client

ROUNDS = 3


def opening(browser, server):
    totals, longest = [], []
    for _ in range(ROUNDS):
        page = browser.new_page()
        with traced(browser, page) as tasks:
            Scope(page, server).open()
        page.close()
        totals.append(sum(processor for _, processor in tasks))
        longest.append(max(processor for _, processor in tasks))
    measured = f"{median(totals):.0f} ms of the main thread's CPU, {median(longest):.0f} in the longest task"
    yield Row("opening the page on G_3", measured, "", None)


@contextmanager
def flat_out_unseen(server):
    """What a tab in the background does: it takes the frames, and paints none. Headless tabs all paint."""
    stop = threading.Event()

    def take():
        with Client(server.port) as client:
            for _ in client.stream("frames", run={"game": "friedmann:30"}, stride=0, credit=3):
                if stop.is_set():
                    return

    thread = threading.Thread(target=take)
    thread.start()
    yield
    stop.set()
    thread.join()


@contextmanager
def flat_out_in_view(browser, server):
    other = watched(browser, server, "friedmann:30", speed="max")
    other.press("Space")
    yield
    other.page.close()


def key_presses(browser, server):
    for beside, load in [
        ("", nullcontext()),
        (", a background tab flat out", flat_out_unseen(server)),
        (", a second window flat out", flat_out_in_view(browser, server)),
    ]:
        with load:
            scope = watched(browser, server, "friedmann:5", 200)
            for key in ["ArrowRight"] * 10 + ["ArrowLeft"] * 10:
                # As a finger does. If it lets go at once, Chromium holds back the stopwatch for a refresh.
                scope.page.keyboard.press(key, delay=100)
                scope.page.wait_for_timeout(300)
            wait = median(scope.page.evaluate("waits"))
            scope.page.close()
        yield Row(f"key press to painted frame, G_5{beside}", f"{wait:.0f} ms", "under 30 ms", wait < 30)


def flat_out(browser, server):
    shares = []
    for _ in range(ROUNDS):
        bare = parityscope.solve(parityscope.load("friedmann:16")).seconds
        scope = watched(browser, server, "friedmann:16", speed="max")
        scope.press("Space")
        started = scope.page.evaluate("performance.now()")
        scope.page.wait_for_timeout(1000 * bare)
        scope.at(run_length(16))
        shares.append(1000 * bare / (scope.page.evaluate("shown.at(-1)[0]") - started))
        scope.page.close()
    share = median(shares)
    yield Row(
        "G_16 flat out in the page", f"{share:.0%} of the engine's bare speed", "at least 80%", share >= 0.8
    )


def memory(browser, server):
    scope = watched(browser, server, "friedmann:16", speed="max")
    tools = scope.page.context.new_cdp_session(scope.page)
    process = psutil.Process(server.process.pid)
    sizes = []
    for _ in range(8):
        scope.press("Space")
        expect(scope.page.get_by_test_id("verdict")).to_be_hidden()
        expect(scope.page.get_by_test_id("verdict")).to_be_visible()
        tools.send("HeapProfiler.collectGarbage")
        sizes.append(
            (process.memory_info().rss / 2**20, tools.send("Runtime.getHeapUsage")["usedSize"] / 2**20)
        )
    (server_before, page_before), (server_after, page_after) = sizes[1], sizes[-1]
    measured = (
        f"server {server_before:.0f} → {server_after:.0f} MB, page {page_before:.1f} → {page_after:.1f} MB"
    )
    flat = server_after < 1.05 * server_before and page_after < 1.25 * page_before
    yield Row("memory after the 2nd and the 8th run of G_16", measured, "flat", flat)
    scope.page.close()


def jumps(browser, server):
    scope = watched(browser, server, "friedmann:64")
    chance = random.Random(64)
    for _ in range(15):
        target = chance.randint(1, run_length(64))
        scope.press("g")
        scope.page.get_by_role("textbox").fill(str(target))
        scope.page.wait_for_timeout(200)
        scope.press("Enter")
        # Playwright looks for an element on the page's own thread, so not while the stopwatch runs.
        scope.page.wait_for_timeout(400)
        scope.at(target)
    painted = median(scope.page.evaluate("waits"))
    scope.page.close()
    answers = []
    with Client(server.port) as client:
        for _ in range(50):
            started = time.perf_counter()
            client.frame({"game": "friedmann:64"}, chance.randint(1, run_length(64)))
            answers.append(1000 * (time.perf_counter() - started))
    measured = f"{median(answers):.0f} ms, at worst {max(answers):.0f}"
    yield Row("a jump within G_64, until answered", measured, "under 100 ms", max(answers) < 100)
    yield Row("a jump within G_64, until painted", f"{painted:.0f} ms", "under 80 ms", painted < 80)


def run():
    with browsing() as (browser, server, earlier):
        for benchmark in (opening, key_presses, jumps, flat_out):
            yield from beside_baseline(benchmark, browser, server, earlier)
        yield from memory(browser, server)
