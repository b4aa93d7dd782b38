import base64
import gzip
import json
import re
from urllib.request import urlopen

import pytest

from parityscope.web.routes.export import MAX_RECORDED
from tests.web.client import RefusedError

G2 = {"game": "friedmann:2"}


def recorded(client, run, start, count, **fields):
    batches = client.stream("record", run=run, start=str(start), count=count, **fields)
    return [take for batch in batches for take in batch]


@pytest.mark.parametrize("run", [G2, {**G2, "policy": "random-edge", "seed": 3}, {"game": "random:2000"}])
def test_a_recording_is_the_stream_of_frames_up_to_the_end(client, run):
    frames = [take["frame"] for take in recorded(client, run, 1, MAX_RECORDED)]
    assert frames == list(client.stream("frames", run=run, credit=8))
    assert frames[-1]["outcome"]


def test_a_range_is_exact_across_batches_and_past_what_a_float_holds(client):
    start = 123456789012345678901
    takes = recorded(client, {"game": "friedmann:64"}, start, 45)
    assert [int(take["frame"]["iteration"]) for take in takes] == list(range(start, start + 45))


def test_plays_and_inspections_are_the_inspectors(client):
    nodes = [node["id"] for node in client.ask("open", run=G2)["scene"]["nodes"]]
    takes = recorded(client, G2, 20, 3, selection=[nodes[5]], inspected=True)
    assert len(takes) == 3
    for take in takes:
        packed = json.loads(gzip.decompress(base64.b64decode(take["inspections"])))
        assert {**take["selected"], "mentions": {}} == packed["nodes"][5]
        for node, inspection in zip(nodes, packed["nodes"], strict=True):
            live = client.ask("inspect", run=G2, iteration=take["frame"]["iteration"], node=node)
            assert inspection == {**live, "mentions": {}}
            assert live["mentions"].items() <= packed["mentions"].items()


@pytest.mark.parametrize(
    ("start", "count", "fields", "cause"),
    [
        (44, 1, {}, "ends at iteration 43"),
        (1, 0, {}, "count"),
        (1, MAX_RECORDED + 1, {}, "count"),
        (1, 1, {"selection": ["999"]}, "999"),
    ],
)
def test_a_bad_range_is_refused_with_its_cause(client, start, count, fields, cause):
    with pytest.raises(RefusedError, match=cause):
        recorded(client, G2, start, count, **fields)


def test_the_player_refers_to_no_other_file_and_no_script_in_it_ends_early(server):
    with urlopen(f"{server.url}/api/player") as response:
        player = response.read().decode()
    addresses = re.findall(r'<\w+ [^<>]*\b(?:src|href)="([^"]*)"', player)
    addresses += re.findall(r"url\(([^)]*)\)", re.search("<style>(.*)</style>", player, re.DOTALL)[1])
    assert addresses
    assert all(address.strip('"').startswith("data:") for address in addresses)
    assert player.count("<script") == player.count("</script") == 4
    assert "<!--" not in player
