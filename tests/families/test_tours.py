"""Every tour that ships, read by the page's own code and held against the real games and runs."""

import json
import subprocess

import msgspec
import pytest

from parityscope.families.catalog import FAMILIES
from parityscope.runs.cache import Runs
from parityscope.runs.cursor import Cursor, finish
from parityscope.runs.spec import RunSpec
from parityscope.views.scene import drawn_subgraph
from tests.server import ROOT

#: The atlas links to the tour of each of its rows.
NAMES = [name for name, family in FAMILIES.items() if family.source]
#: Links to these are in other people's slides.
LINKED = "game valuation improvement lane simple-cycle stubborn-cycle bit carry count growth your-turn"


def page(job, given=None):
    command = ["node", "tests/page/talk/tours.js", job]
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
        finish(cursor.seek(10**6))
        scene["last"], scene["drawn"] = cursor.iteration, drawn_subgraph(run.subject).scene()
    for scene, missing in zip(scenes, page("names", scenes), strict=True):
        scene["missing"] = missing
    return tours


@pytest.mark.parametrize("name", NAMES)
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
    assert {file.parent.name for file in files} == set(tours) == set(NAMES)


def test_the_main_tour_keeps_its_links(tours):
    assert {scene["id"] for scene in tours["friedmann"]["scenes"]} >= set(LINKED.split())
