"""The routes that update entries, and that pack and unpack links."""

import pytest

from parityscope.web import Settings, create_app


@pytest.fixture
def client(tmp_path):
    return create_app(Settings(data_dir=tmp_path / "mine")).test_client()


def save(client, priority, query="", title="Loop"):
    return client.post(f"/api/drafts/save{query}", json={"text": f"0 {priority} 0 0;", "title": title}).json


def titles(client):
    return [entry["title"] for entry in client.get("/api/games").json["games"]]


def test_a_save_updates_or_copies_as_it_is_asked(client):
    first = save(client, 1, "?entry=")
    assert save(client, 2, f"?entry={first['game']}")["title"] == "Loop"
    assert save(client, 2, "?entry=")["title"] == "Loop (copy)"
    assert titles(client) == ["Loop (copy)", "Loop"]


@pytest.mark.parametrize(("text", "is_kept"), [('0 2 0 0 "renamed";', True), ("0 3 0 0;", False)])
def test_a_synthesis_problem_stays_one_while_its_rules_do(client, text, is_kept):
    node = {"id": 0, "priority": 2, "owner": 0, "successors": [0]}
    origin = client.post("/api/games", json={"version": 2, "synthesis": True, "nodes": [node]}).json["game"]
    game = client.post(f"/api/drafts/save?entry={origin}", json={"text": text, "origin": origin}).json["game"]
    file = client.post("/api/download", json={"run": {"game": game}, "format": "json"}).text
    assert ("synthesis" in file) == is_kept


def test_without_an_entry_a_save_adds_new_content_and_names_known_content(client):
    assert save(client, 1) == save(client, 1, title="Odd") != save(client, 2)
    assert titles(client) == ["Loop", "Odd"]


def test_an_upload_of_equal_content_keeps_the_older_name_and_says_so(client):
    first, second = (client.post(f"/api/games?name={name}.pg", data="0 1 0 0;").json for name in "ab")
    assert second == {"game": first["game"], "notices": ["you have saved this game before, as “a”"]}
    assert titles(client) == ["a"]


def test_a_link_gives_a_colleague_the_game_and_its_owner_no_second_entry(client, tmp_path):
    game = save(client, 1)["game"]
    data = client.get(f"/api/games/{game}/link").json["data"]
    save(client, 2, f"?entry={game}")
    for receiver in (client, create_app(Settings(data_dir=tmp_path / "theirs")).test_client()):
        assert receiver.post("/api/links", data=data).json == {"game": game, "notices": []}
        assert titles(receiver) == ["Loop"]


@pytest.mark.parametrize("title", ["arbiter.tlsf.ehoa", "The rest, etc."])
def test_a_title_travels_whole_in_a_link_and_in_a_file(client, tmp_path, title):
    game = save(client, 1, title=title)["game"]
    data = client.get(f"/api/games/{game}/link").json["data"]
    file = client.post("/api/download", json={"run": {"game": game}, "format": "json", "title": title}).text
    for route, body in (("links", data), ("games", file)):
        theirs = create_app(Settings(data_dir=tmp_path / route)).test_client()
        theirs.post(f"/api/{route}", data=body)
        assert titles(theirs) == [title]


def test_a_link_opens_from_memory_where_nothing_can_be_saved(client, tmp_path):
    data = client.get(f"/api/games/{save(client, 1)['game']}/link").json["data"]
    (tmp_path / "file").touch()
    theirs = create_app(Settings(data_dir=tmp_path / "file")).test_client()
    answer = theirs.post("/api/links", data=data).json
    assert "could not be saved" in answer["notices"][0]
    assert theirs.get(f"/api/games/{answer['game']}/link").json["data"] == data
