"""The engine's frames, laid out by the page's own code under Node and judged by geometry."""

import json
import subprocess
from functools import partial

import msgspec

from parityscope.formats import read_game
from parityscope.runs.cache import Runs
from parityscope.runs.cursor import Cursor, finish
from parityscope.runs.spec import RunSpec
from parityscope.runs.subject import make_subject
from parityscope.views.frames import Frame, make_frame, stream_frames
from parityscope.views.scene import MAX_WHOLE_NODES, drawn_subgraph
from tests.server import NODE, ROOT


def run_of(name, spec, subject=None):
    cursor = Cursor(finish(Runs().open(spec, subject)))
    subgraph = drawn_subgraph(cursor.run.subject)
    frames = [
        item
        for item in stream_frames(cursor, partial(make_frame, subgraph=subgraph), 1)
        if isinstance(item, Frame)
    ]
    return {"name": name, "scene": subgraph.scene(), "frames": frames}


def judge(runs):
    lines = b"\n".join(map(msgspec.json.encode, runs))
    script = ROOT / "tests" / "page" / "plays" / "runs.js"
    report = json.loads(
        subprocess.run([*NODE, script], input=lines, stdout=subprocess.PIPE, check=True).stdout
    )
    assert report["frames"] == sum(len(run["frames"]) for run in runs)
    return report


def test_real_games_are_drawn_legibly_and_without_a_crossing_at_every_iteration(shared, listed_winners):
    paths = [path for path, winners in listed_winners.items() if len(winners) <= MAX_WHOLE_NODES]
    paths += sorted((shared / "games" / "ehoa").glob("*.ehoa*"))
    documents = {path.name: read_game(path.read_bytes()) for path in paths}
    runs = [
        run_of(name, RunSpec(), make_subject(document, RunSpec()))
        for name, document in documents.items()
        if document.game.node_count <= MAX_WHOLE_NODES
    ]
    assert len(runs) > 180
    report = judge(runs)
    assert report["faults"] == []
    assert report["smallestFolded"] > 400
    assert report["stayed"] > 0.63 * report["unchanged"]


def test_so_are_other_policies_min_parity_and_transformations():
    specs = [
        RunSpec(game="friedmann:2"),
        RunSpec(game="friedmann:1", transform="binary"),
        RunSpec(game="random:200", policy="global"),
        RunSpec(game="random:100", parity="min"),
    ]
    assert judge([run_of(repr(spec), spec) for spec in specs])["faults"] == []
