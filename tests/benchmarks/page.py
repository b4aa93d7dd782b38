"""How long the page makes anyone wait, in headless Chromium."""

import random
import tempfile
import threading
import time
from contextlib import contextmanager, nullcontext
from pathlib import Path
from statistics import median

import psutil
from playwright.sync_api import expect, sync_playwright

import parityscope
from parityscope.families.friedmann.appendix import run_length
from tests.benchmarks.harness import Row
from tests.browser.chromium import launch_arguments
from tests.browser.scope import Scope
from tests.server import Server
from tests.web.client import Client

VIEWPORT = {"width": 1280, "height": 720}
ROUNDS = 3

# A message posted from an animation frame arrives once that frame has been painted.
WATCH = """() => {
    const number = document.querySelector("[data-testid=iteration]");
    window.shown = [];
    window.waits = [];
    window.tasks = [];
    let asked = null;
    addEventListener("keydown", (event) => { asked = event.timeStamp; }, true);
    new PerformanceObserver((list) => tasks.push(...list.getEntries().map(({ duration }) => duration)))
        .observe({ type: "longtask" });
    new MutationObserver(() => {
        shown.push([performance.now(), number.dataset.iteration]);
        if (shown.length > 2000) shown.splice(1, 1000);
        const since = asked;
        asked = null;
        if (since === null) return;
        requestAnimationFrame(() => {
            const channel = new MessageChannel();
            channel.port1.onmessage = () => waits.push(performance.now() - since);
            channel.port2.postMessage(null);
        });
    }).observe(number, { attributeFilter: ["data-iteration"] });
}"""

REFRESHES = """(milliseconds) => new Promise((resolve) => {
    const start = performance.now();
    let count = 0;
    const tick = () => (performance.now() - start < milliseconds
        ? (count++, requestAnimationFrame(tick)) : resolve(1000 * count / milliseconds));
    requestAnimationFrame(tick);
})"""


def watched(browser, server, game, iteration=1, **words):
    scope = Scope(browser.new_page(viewport=VIEWPORT), server).open(game, iteration, **words)
    expect(scope.page.locator(".track .cursor")).to_be_attached()
    scope.page.wait_for_timeout(1000)
    scope.page.evaluate(WATCH)
    return scope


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
            for key in ["ArrowRight"] * 20 + ["ArrowLeft"] * 20:
                scope.press(key)
                scope.page.wait_for_timeout(400)
            wait = median(scope.page.evaluate("waits"))
            scope.page.close()
        yield Row(f"key press to painted frame, G_5{beside}", f"{wait:.0f} ms", "under 30 ms", wait < 30)


def playing(browser, server):
    for speed in (2, 60):
        scope = watched(browser, server, "friedmann:8", 100, speed=speed)
        scope.press("Space")
        rate = scope.page.evaluate(REFRESHES, 8000)
        tasks, shown = scope.page.evaluate("[tasks, shown]")
        pace = 1000 * (len(shown) - 1) / (shown[-1][0] - shown[0][0])
        longest = f"longest task {max(tasks):.0f} ms" if tasks else "no task over 50 ms"
        measured = f"{rate:.0f} frames and {pace:.1f} iterations a second, {longest}"
        yield Row(
            f"playing G_8 at {speed} a second",
            measured,
            "60 frames, no task over 50 ms",
            rate > 59 and not tasks,
        )
        scope.page.close()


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
        scope.at(target)
        scope.page.wait_for_timeout(300)
    painted = median(scope.page.evaluate("waits"))
    scope.page.close()
    answers = []
    with Client(server.port) as client:
        for _ in range(50):
            started = time.perf_counter()
            client.frame({"game": "friedmann:64"}, chance.randint(1, run_length(64)))
            answers.append(1000 * (time.perf_counter() - started))
    measured = (
        f"answered in {median(answers):.0f} ms (at worst {max(answers):.0f}), painted in {painted:.0f} ms"
    )
    yield Row("a jump within G_64", measured, "answered in under 100 ms", max(answers) < 100)


def run():
    expect.set_options(timeout=120_000)
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(**launch_arguments())
        with Server(Path(folder)) as server:
            for benchmark in (key_presses, playing, flat_out, memory, jumps):
                yield from benchmark(browser, server)
        browser.close()
