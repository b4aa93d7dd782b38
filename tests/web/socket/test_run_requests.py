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
