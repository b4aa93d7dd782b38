"""What the page's benchmarks share: a browser, a server of each version, and what watches the page."""

import json
import tempfile
from contextlib import ExitStack, contextmanager
from pathlib import Path

from playwright.sync_api import expect, sync_playwright

from tests.benchmarks.harness import CURRENT, Row, baseline
from tests.browser.chromium import launch_arguments
from tests.browser.scope import Scope
from tests.server import Server
from tests.web.client import Client

NO_LONG_TASK = "no task over 50 ms"

# A message posted from an animation frame arrives once that frame has been painted.
WATCH = """() => {
    const number = document.querySelector("[data-testid=iteration]");
    window.shown = [];
    window.steps = [];
    window.waits = [];
    window.tasks = [];
    let asked = null;
    addEventListener("keydown", (event) => { asked = event.timeStamp; }, true);
    new PerformanceObserver((list) => tasks.push(...list.getEntries().map(({ duration }) => duration)))
        .observe({ type: "longtask" });
    // The hook of a run's last iteration waits until its picture is at rest, but the text does not.
    new MutationObserver(() => steps.push(performance.now())).observe(number, { childList: true });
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

# It stops early at the end of the run, once the picture is at rest.
REFRESHES = """(milliseconds) => new Promise((resolve) => {
    const times = [];
    const isOver = () => document.querySelector("#caption [data-testid=verdict]")
        && !document.querySelector(".travelling, .graph[aria-busy]");
    const tick = (now) => {
        times.push(now);
        if (now - times[0] < milliseconds && (times.length % 30 || !isOver())) requestAnimationFrame(tick);
        else resolve(1000 * (times.length - 1) / (now - times[0]));
    };
    requestAnimationFrame(tick);
})"""


@contextmanager
def browsing(*, compared=True):
    """Gives a browser, this version's server, and the baseline's if there is one whose page is built."""
    expect.set_options(timeout=120_000)
    earlier = baseline() if compared else None
    if earlier and not (earlier.root / "static" / "vendor").is_dir():
        print(f"The baseline is left out: build its page, with `node static/build.js` in {earlier.root}")
        earlier = None
    with ExitStack() as stack:
        browser = stack.enter_context(sync_playwright()).chromium.launch(**launch_arguments())
        stack.callback(browser.close)

        def serve(checkout):
            folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
            server = stack.enter_context(Server(folder, env=checkout.environment))
            # The compiler would otherwise take one of the cores.
            with Client(server.port) as client:
                client.frame({"game": "random:20000"}, 3)
            return server

        yield browser, serve(CURRENT), earlier and serve(earlier)


def beside_baseline(benchmark, browser, server, earlier):
    """A benchmark's rows, each with what it measures on the earlier version's server."""
    rows = list(benchmark(browser, server))
    if not earlier:
        return rows
    pairs = zip(rows, benchmark(browser, earlier), strict=True)
    return [row._replace(measured=f"{row.measured}; the baseline: {old.measured}") for row, old in pairs]


def watched(browser, server, game, iteration=1, size=(1280, 720), **words):
    page = browser.new_page(viewport={"width": size[0], "height": size[1]})
    scope = Scope(page, server).open(game, iteration, **words)
    expect(page.locator(".track .cursor")).to_be_attached()
    page.wait_for_timeout(1000)
    page.evaluate(WATCH)
    return scope


def played(name, scope, seconds):
    """Play a watched page, and close it. No trace is taken, since that costs frames."""
    scope.press("Space")
    rate = scope.page.evaluate(REFRESHES, 1000 * seconds)
    tasks, steps = scope.page.evaluate("[tasks, steps]")
    scope.page.close()
    pace = 1000 * (len(steps) - 1) / (steps[-1] - steps[0] or 1)
    longest = f"longest task {max(tasks):.0f} ms" if tasks else NO_LONG_TASK
    measured = f"{rate:.1f} frames and {pace:.1f} iterations a second, {longest}"
    return Row(name, measured, f"60 frames, {NO_LONG_TASK}", rate > 59 and not tasks)


@contextmanager
def traced(browser, page):
    """Gives a list, and fills it with the main thread's tasks, as milliseconds by the clock and of CPU."""
    tasks = []
    browser.start_tracing(page=page, categories=["disabled-by-default-devtools.timeline"])
    yield tasks
    events = json.loads(browser.stop_tracing())["traceEvents"]
    mains = {(each["pid"], each["tid"]) for each in events if each["args"].get("name") == "CrRendererMain"}
    tasks.extend(
        (each["dur"] / 1000, each["tdur"] / 1000)
        for each in events
        if each["name"] == "RunTask" and "tdur" in each and (each["pid"], each["tid"]) in mains
    )
