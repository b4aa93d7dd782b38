"""Every family's real scenes, laid out by the page's own code under Node and judged by geometry.

A layout does not depend on the iteration, and every edge is judged, so this covers every iteration.
"""

import json
import subprocess

import msgspec
import pytest

from parityscope.families.catalog import FAMILIES
from parityscope.games.transforms import TRANSFORMS
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import find_document, make_subject
from parityscope.views.scene import drawn_subgraph
from tests.server import NODE, ROOT

LAID_OUT = [name for name, family in FAMILIES.items() if family.has_layout]


def drawings(specs):
    """By run, what ``tests/page/families/drawings.js`` finds."""
    scenes = [drawn_subgraph(make_subject(find_document(spec.game), spec)).scene() for spec in specs]
    script = ROOT / "tests" / "page" / "families" / "drawings.js"
    run = subprocess.run(
        [*NODE, script], input=msgspec.json.encode(scenes), stdout=subprocess.PIPE, check=True
    )
    return dict(zip(specs, json.loads(run.stdout), strict=True))


@pytest.mark.parametrize("name", LAID_OUT)
def test_the_layout_is_complete_clear_and_legible(name):
    found = dict(enumerate(drawings([RunSpec(game=f"{name}:{n}") for n in range(1, 9)]).values(), 1))
    for n, drawing in found.items():
        assert drawing["unplaced"] == [], n
        assert drawing["digits"] == (2 * n if name == "two-counters" else n)
        assert drawing["outlines"] >= n
    for n in range(1, 6):
        assert found[n]["collisions"] == [], n
    assert found[3]["smallestName"] >= 14


def test_the_active_region_holds_the_node_at_which_a_step_acts():
    found = drawings([RunSpec(game=f"{name}:{min(12, FAMILIES[name].sizes[-1])}") for name in LAID_OUT])
    assert found[RunSpec(game="cunningham:12")]["follows"]
    assert {spec.game: drawing["missed"] for spec, drawing in found.items() if drawing["missed"]} == {}


def test_the_helper_nodes_of_every_transformation_have_room():
    games = [*(f"friedmann:{n}" for n in (1, 2, 4, 5)), *(f"{name}:3" for name in LAID_OUT)]
    found = drawings([RunSpec(game=game, transform=kind) for game in games for kind in TRANSFORMS])
    assert {
        spec: drawing["collisions"] for spec, drawing in found.items() if drawing["collisions"] != []
    } == {}
    assert found[RunSpec(game="friedmann:3", transform="binary")]["smallestName"] >= 14
