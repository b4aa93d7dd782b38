"""How long a big game's overview takes, from the engine having an iteration to the page having painted it."""

import tempfile
from pathlib import Path

import msgspec
from playwright.sync_api import sync_playwright

import parityscope
from parityscope.formats import Document
from parityscope.runs.cache import Runs
from parityscope.runs.cursor import Cursor, finish
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import make_subject
from parityscope.views.folded.frame import folded_frame
from tests.benchmarks.harness import Row, duration, shared_folder, timed
from tests.browser.chromium import launch_arguments
from tests.server import Server

DINING = Path("games", "model-checking", "dining_9.invariantly_inevitably_eat.gm.xz")
ITERATIONS = 5
TIMEOUT_MILLISECONDS = 300_000

# From the first folded frame's arrival. A message posted from an animation frame comes once that is painted.
WATCH = """
    window.WebSocket = class extends WebSocket {
        constructor(...given) {
            super(...given);
            this.addEventListener("message", ({ data, timeStamp }) => {
                if (!window.arrived && String(data).includes('"folded":true')) {
                    window.arrived = timeStamp;
                    requestAnimationFrame(look);
                }
            });
        }
    };
    function look() {
        if (document.querySelectorAll("[data-node]").length < 30) return requestAnimationFrame(look);
        const channel = new MessageChannel();
        channel.port1.onmessage = () => { window.painted = (performance.now() - arrived) / 1000; };
        channel.port2.postMessage(null);
    }
"""


def cursor_on(game):
    subject = make_subject(Document(parityscope.load(game)), RunSpec())
    return Cursor(finish(Runs().open(RunSpec(), subject)))


def folding(game):
    """The slowest of the first iterations, with the verifier's work if the run ends there, and their size."""
    cursor, measured = cursor_on(game), []
    for _ in range(ITERATIONS):
        seconds, sent = timed(lambda: msgspec.json.encode(folded_frame(cursor)))
        measured.append((seconds, len(sent)))
        cursor.advance(1)
    return map(max, zip(*measured, strict=True))


def painting(browser, server, game):
    page = browser.new_page(viewport={"width": 1920, "height": 1080})
    page.set_default_timeout(TIMEOUT_MILLISECONDS)
    page.add_init_script(WATCH)
    if isinstance(game, Path):
        page.goto(f"{server.url}/?game=example:five&iteration=1")
        page.set_input_files("input[type=file]", game)
    else:
        page.goto(f"{server.url}/?game={game}&iteration=1")
    page.wait_for_function("() => window.painted")
    seconds = page.evaluate("painted")
    page.close()
    return seconds


def run():
    shared = shared_folder()
    games = {"dining_9": shared and shared / DINING, "random:1000000": "random:1000000"}
    folded_frame(cursor_on("random:1000"))  # compiles, or loads the compiled code
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(**launch_arguments())
        for name, game in games.items():
            work = f"the overview of {name}, from its iteration to the painted page"
            if not game:
                yield Row(work, "the real games are absent: set PARITYSCOPE_SHARED", "under 1 s", None)
                continue
            folded, size = folding(game)
            with Server(Path(folder)) as server:
                painted = painting(browser, server, game)
            parts = f"{duration(folded)} to fold into {size // 1000} kB, {duration(painted)} to paint"
            yield Row(work, f"{duration(folded + painted)}: {parts}", "under 1 s", folded + painted < 1)
        browser.close()
