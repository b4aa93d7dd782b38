import pytest

from tests.web.client import RefusedError

FIVE = {"game": "example:five"}


def names(nodes):
    return "".join(node["label"] for node in nodes)


def test_valuations_are_the_same_however_the_iteration_is_reached(client):
    last = client.ask("valuations", run=FIVE, iteration="99")
    pages = [client.ask("valuations", run=FIVE, iteration=str(at)) for at in (1, 2, 3, 4, 2)]
    assert [page["iteration"] for page in pages] == ["1", "2", "3", "3", "2"]
    assert (pages[2], pages[3], pages[4], pages[0]["changed"]) == (last, last, pages[1], None)
    assert [(row["node"]["label"], row["switched"]["label"]) for row in last["rows"] if row["switched"]] == [
        ("c", "d")
    ]


def test_a_match_tells_who_wins_only_at_its_end(client):
    turn = client.ask("match", run=FIVE, side=0, path=["2"])
    assert (names(turn["nodes"]), names(turn["choices"]), turn["ending"]) == ("c", "bd", None)
    turn = client.ask("match", run=FIVE, side=0, path=["2", "3", "1"])
    slip = turn["ending"].pop("slip")
    assert (names(turn["nodes"]), turn["ending"]) == ("baa", {"winner": 1, "cycle": 3, "decider": 3})
    assert (slip["move"], slip["kind"], slip["better"]["label"]) == (2, "left", "e")
    with pytest.raises(RefusedError, match="no edge 2 → 4"):
        client.ask("match", run=FIVE, side=0, path=["2", "4"])
    with pytest.raises(RefusedError, match="at most 10,000 nodes"):
        client.ask("match", run=FIVE, side=0, path=["2"] * 10_001)


def test_the_run_is_as_it_was_after_a_match(client):
    run = {"game": "friedmann:64"}
    before = client.frame(run, 501)["edges"]
    assert client.ask("match", run=run, side=0, path=["0"])["nodes"]
    assert client.frame(run, 501)["edges"] == before
