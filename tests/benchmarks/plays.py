"""How long the plays of 500 nodes hold up the page: alone under Node, and in the page with their drawing."""

import json
import subprocess
from statistics import median

from tests.benchmarks.browsing import NO_LONG_TASK, browsing, played, traced, watched
from tests.benchmarks.harness import Row, shared_folder
from tests.browser.scope import Scope
from tests.server import ROOT
from tests.web.hosts import call

SIZE = (1920, 1080)
REAL_GAME = "games/synthesis/lilydemo21.tlsf.ehoa.pg"


def alone():
    script = ROOT / "tests" / "page" / "plays" / "timing.js"
    times = json.loads(subprocess.run(["node", script], stdout=subprocess.PIPE, check=True).stdout)
    totals, stretches = zip(*times, strict=True)
    measured = (
        f"{median(totals):.0f} ms, at worst {max(totals):.0f} ms, over {len(times)} forests; "
        f"at most {max(stretches):.0f} ms without a pause"
    )
    return Row("laying out the plays of 500 nodes", measured, NO_LONG_TASK, max(stretches) < 50)


def judged(name, tasks):
    clock, processor = map(max, zip(*tasks, strict=True))
    return Row(name, f"longest task {clock:.0f} ms ({processor:.0f} ms of CPU)", NO_LONG_TASK, clock < 50)


def in_the_page(browser, server, game, iteration, title, **words):
    page = browser.new_page(viewport={"width": SIZE[0], "height": SIZE[1]})
    with traced(browser, page) as tasks:
        scope = Scope(page, server).open(game, iteration, view="plays", **words)
        page.wait_for_timeout(1000)
    yield judged(f"opening the page on the plays of {title}", tasks)
    with traced(browser, page) as tasks:
        for key in ["ArrowRight"] * 5 + ["ArrowLeft"] * 3:
            scope.press(key)
            page.wait_for_timeout(1200)
    page.close()
    yield judged(f"a step in the plays of {title}", tasks)
    scope = watched(browser, server, game, iteration, SIZE, view="plays", speed=2, **words)
    yield played(f"playing the plays of {title}", scope, 8)


def run():
    yield alone()
    with browsing(compared=False) as (browser, server, _):
        yield from in_the_page(browser, server, "random:500", 1, "random:500")
        yield from in_the_page(browser, server, "friedmann:31", 100, "G_31, 445 nodes")
        if shared := shared_folder():
            _, saved = call(server.port, "POST", "/api/games", (shared / REAL_GAME).read_bytes())[:2]
            # From the usual start, its run has one iteration.
            title = "lilydemo21, 445 nodes, from a random start"
            yield from in_the_page(browser, server, saved["game"], 1, title, initial="random")
        else:
            yield Row("the plays of a real game", "set PARITYSCOPE_SHARED to the folder of games", "", None)
