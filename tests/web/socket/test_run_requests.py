import base64
import gzip
import json
import re
import subprocess
import sys

import pytest

from tests.server import ROOT
from tests.web.client import RefusedError

G3 = {"game": "friedmann:3"}


def test_open_describes_the_scene_that_frames_refer_to(client):
    opened = client.ask("open", run=G3)
    assert (opened["title"], opened["nodes"], opened["scene"]["bits"]) == ("G₃", 53, 3)
    assert len(client.frame(G3)["edges"]) == len(opened["scene"]["edges"]) == opened["edges"]


def test_a_frame_is_the_same_however_it_is_reached(client):
    streamed = list(client.stream("frames", run=G3, credit=8))
    assert [frame["iteration"] for frame in streamed] == [str(iteration) for iteration in range(1, 96)]
    assert client.frame(G3, 67) == streamed[66]
    assert client.frame(G3, 67, seek="next-tick") == streamed[72]
    assert client.frame(G3, 67, seek="previous-tick") == streamed[59]
    assert client.frame(G3, seek="last") == client.frame(G3, 10**30) == streamed[-1]
    assert client.ask("log", run=G3, start="90", count=100) == [frame["caption"] for frame in streamed[89:]]


def test_the_timeline_grows_to_the_whole_run(client):
    *_, timeline = client.stream("timeline", run={"game": "friedmann:4", "policy": "memo"})
    assert (timeline["reached"], timeline["complete"]) == ("70", True)


def test_inspecting_a_node_that_is_not_there_is_refused(client):
    with pytest.raises(RefusedError, match="no node 53"):
        client.ask("inspect", run=G3, iteration="1", node="53")


def test_the_example_in_the_docs_runs(server):
    (example,) = re.findall(
        r"```python\n(.*?)```", (ROOT / "docs" / "reference" / "protocol.md").read_text("utf-8"), re.DOTALL
    )
    assert (
        subprocess.check_output([sys.executable, "-c", example.replace("8765", str(server.port))], text=True)
        == "101\n"
    )


def test_a_folded_frame_is_the_same_streamed_sought_and_recorded(client):
    run, asked = {"game": "random:2000"}, {"folded": True, "focus": "77"}
    streamed = list(client.stream("frames", run=run, **asked))
    assert client.frame(run, 3, **asked) == streamed[2]
    assert (streamed[2]["scene"]["focus"], streamed[2]["scene"]["folded"]) == ("77", True)
    batches = client.stream("record", run=run, start="2", count=2, inspected=True, **asked)
    takes = [take for batch in batches for take in batch]
    assert [take["frame"] for take in takes] == streamed[1:3]
    inspected = json.loads(gzip.decompress(base64.b64decode(takes[1]["inspections"])))["nodes"]
    assert [each["node"] for each in inspected] == [node["id"] for node in streamed[2]["scene"]["nodes"]]
    assert "scene" not in client.frame(run, 3, focus="77")
    with pytest.raises(RefusedError, match="no node 2000"):
        client.frame(run, folded=True, focus="2000")


def test_another_algorithm_answers_all_that_needs_no_valuations(client):
    run = {"game": "random:2000", "algorithm": "zielonka"}
    opened, frame = client.ask("open", run=run), client.frame(run, seek="into")
    assert (opened["algorithm"], opened["algorithms"]["zielonka"]["counts"]) == ("zielonka", "calls")
    assert (len(frame["nodes"]), frame["facts"]["depth"]) == (len(opened["scene"]["nodes"]), 2)
    at = frame["iteration"]
    assert client.ask("log", run=run, start=at, count=1) == [frame["caption"]]
    ((take,),) = client.stream("record", run=run, start=at, count=1, selection=["0"], inspected=True)
    assert (take["frame"], take["selected"]) == (
        frame,
        client.ask("inspect", run=run, iteration=at, node="0"),
    )
    assert client.ask("standings", run=run, iteration="1", nodes=["0"])["nodes"]["0"] == {
        "move": None,
        "winner": 2,
    }
    assert (
        client.ask("open", run=G3 | {"algorithm": "zielonka"})["scene"] == client.ask("open", run=G3)["scene"]
    )


@pytest.mark.parametrize(
    ("op", "fields", "reason"),
    [
        ("open", {"run": G3 | {"algorithm": "zielonka", "policy": "memo"}}, "policy does not apply"),
        ("frames", {"run": G3, "seek": "over"}, "strategy iteration makes no calls"),
        ("frames", {"folded": True}, "folded plays need a strategy"),
        ("play", {"iteration": "1", "node": "0"}, "plays need a strategy"),
        ("valuations", {}, "valuations need a strategy"),
    ],
)
def test_what_an_algorithm_cannot_give_is_refused(client, op, fields, reason):
    with pytest.raises(RefusedError, match=reason):
        client.ask(op, **{"run": G3 | {"algorithm": "zielonka"}} | fields)
