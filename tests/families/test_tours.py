"""The tours and the example talk, read by the page's own code and held against the real games and runs."""

import json
import subprocess
from itertools import pairwise

import msgspec
import pytest

import parityscope
from parityscope.families.catalog import FAMILIES
from parityscope.runs.cache import Runs
from parityscope.runs.cursor import Cursor, finish
from parityscope.runs.spec import RunSpec
from parityscope.views.scene import drawn_subgraph
from tests.server import NODE, ROOT

#: The atlas links to the tour of each of its rows.
NAMES = [name for name, family in FAMILIES.items() if family.source]
#: Links to these are in other people's slides.
LINKED = "game valuation improvement lane simple-cycle stubborn-cycle bit carry count growth your-turn"


def page(job, given=None):
    command = [*NODE, "tests/page/talk/tours.js", job]
    given = msgspec.json.encode(given)
    return json.loads(
        subprocess.run(command, input=given, stdout=subprocess.PIPE, check=True, cwd=ROOT).stdout
    )


@pytest.fixture(scope="module")
def tours():
    """Each scene gains its run's `last` iteration, and the names that its game is `missing`."""
    tours, runs = page("read"), Runs()
    scenes = [scene for tour in tours.values() for scene in tour["scenes"]]
    for scene in scenes:
        run = finish(runs.open(msgspec.convert(scene["address"]["run"], RunSpec)))
        cursor = Cursor(run)
        finish(cursor.seek(10**21))
        scene["last"], scene["drawn"] = cursor.iteration, drawn_subgraph(run.subject).scene()
    for scene, missing in zip(scenes, page("names", scenes), strict=True):
        scene["missing"] = missing
    return tours


@pytest.mark.parametrize("name", [*NAMES, "example"])
def test_a_tour_shows_only_what_is_there(tours, name):
    tour = tours[name]
    assert tour["faults"] == []
    assert tour["title"]
    assert len(tour["scenes"]) >= 3
    for scene in tour["scenes"]:
        named = [scene["address"].get("iteration", "1"), scene["directions"]["until"]]
        assert max(int(each) for each in named if each.isdigit()) <= scene["last"], scene["id"]
        assert scene["missing"] == [], scene["id"]
        assert scene["slide"]["text"], scene["id"]


def test_no_tour_goes_unchecked(tours):
    files = (ROOT / "static" / "js" / "families").glob("*/tour.md")
    assert {file.parent.name for file in files} == set(tours) - {"example"} == set(NAMES)


def test_the_main_tour_keeps_its_links(tours):
    assert {scene["id"] for scene in tours["friedmann"]["scenes"]} >= set(LINKED.split())


def test_the_example_talk_has_ten_minutes_of_notes(tours):
    words = [len(scene["notes"].split()) for scene in tours["example"]["scenes"]]
    assert min(words) >= 60
    assert 1200 <= sum(words) <= 1400


def test_the_example_talk_says_what_its_runs_do(tours):
    scenes = {scene["id"]: scene for scene in tours["example"]["scenes"]}

    def says(name):
        return " ".join(f"{scenes[name]['slide']['text']} {scenes[name]['notes']}".split())

    def counters(game, **options):
        return [step.counter for step in parityscope.iterate(parityscope.load(game), **options)]

    readings = counters("friedmann:3")
    ticks = [readings.index(f"{value:03b}") + 1 for value in range(1, 8)]
    *rounds, last = (later - earlier for earlier, later in pairwise(ticks))
    assert f"Starting up takes {ticks[0]} iterations" in says("count")
    assert f"take {', '.join(map(str, rounds))} and {last}, which is {ticks[-1] - ticks[0]}" in says("count")
    assert f"takes {len(readings) - ticks[-1]}, and the sum is {scenes['count']['last']}" in says("count")
    assert f"at {ticks[3]} that resets the lane" in says("carry")
    remembering = len(counters("friedmann:10", policy="memo"))
    assert f"takes {scenes['memory']['last']} iterations on $G_3$, and {remembering} instead" in says(
        "memory"
    )
    large = scenes["large"]
    assert f"has {len(large['drawn'].nodes)} nodes, and takes about ${large['last'] / 1e20:.1f} " in says(
        "large"
    )
    assert int(large["directions"]["until"]) == 13 * 2**63 - 2  # where the counter first reads 2**63
