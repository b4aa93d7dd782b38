"""Every family's real scenes, laid out by the page's own code under Node and judged by geometry.

A layout does not depend on the iteration, and every edge is judged, so this covers every iteration.
"""

import json
import subprocess

import msgspec
import pytest

from parityscope.families.catalog import FAMILIES
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import find_document, make_subject
from parityscope.views.scene import drawn_subgraph
from tests.server import ROOT

LAID_OUT = [name for name, family in FAMILIES.items() if family.has_layout]


def drawings(name, sizes, transform=""):
    """By n, what ``tests/page/families/drawings.js`` finds."""
    specs = [RunSpec(game=f"{name}:{n}", transform=transform) for n in sizes]
    scenes = [drawn_subgraph(make_subject(find_document(spec.game), spec)).scene() for spec in specs]
    script = ROOT / "tests" / "page" / "families" / "drawings.js"
    run = subprocess.run(
        ["node", script], input=msgspec.json.encode(scenes), stdout=subprocess.PIPE, check=True
    )
    return dict(zip(sizes, json.loads(run.stdout), strict=True))


@pytest.mark.parametrize("name", LAID_OUT)
def test_the_layout_is_complete_clear_and_legible(name):
    found = drawings(name, range(1, 9))
    for n, drawing in found.items():
        assert drawing["unplaced"] == [], n
        assert drawing["digits"] == n
        assert drawing["outlines"] >= n
    for n in range(1, 6):
        assert found[n]["collisions"] == [], n
    assert found[3]["smallestName"] >= 14
