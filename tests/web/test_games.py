import gzip
import io

import pytest

from parityscope.formats import Limits, read_game
from parityscope.web import Settings, create_app

GAME = b'parity 40; 7 2 0 9,40 "idle"; 9 1 1 7; 40 3 1 40;'
RIGHT = b"paritysol 40; 7 0 9; 9 0; 40 1 40;"
LIMITS = Limits(nodes=100, edges=100, bytes=2000)


@pytest.fixture
def client(tmp_path):
    return create_app(Settings(tmp_path / "data", LIMITS)).test_client()


def upload(client, data=GAME, name="mine.pg"):
    return client.post("/api/games", data=data, query_string={"name": name}).json["game"]


def titles(client):
    return [entry["title"] for entry in client.get("/api/games").json["games"]]


def downloaded(client, run, **more):
    return read_game(client.post("/api/download", json={"run": run, "format": "json", **more}).data)


def test_games_are_listed_renamed_and_deleted(client):
    first, second = upload(client), upload(client, b"0 0 0 0;", "../other.gm.xz")
    assert titles(client) == ["other", "mine"]
    renamed = client.patch(f"/api/games/{first}", json={"title": "<b>x_1 & 50%"}).json
    assert (renamed["game"], renamed["nodes"], renamed["edges"]) == (first, 3, 4)
    assert client.delete(f"/api/games/{second}").status_code == 200
    assert titles(client) == ["<b>x_1 & 50%"]
    assert client.delete(f"/api/games/{second}").status_code == 404


@pytest.mark.parametrize(
    "body", [b'{"title": "../x"}', b'{"title": ""}', b'{"title": 3}', b"{", b'{"title": "\xff"}']
)
def test_a_bad_name_is_refused(client, body):
    response = client.patch(f"/api/games/{upload(client)}", data=body)
    assert (response.status_code, response.json["error"]["code"]) == (400, "bad-input")
    assert titles(client) == ["mine"]


def test_a_slash_in_a_files_own_title_does_not_stop_it(client):
    upload(client, b'digraph { title="on/off"; 0 [player=0, priority=0]; 0 -> 0 }')
    assert titles(client) == ["on-off"]


def test_on_an_open_server_each_visitor_has_a_shelf(tmp_path):
    app = create_app(Settings(tmp_path, public=True))
    owner, other = app.test_client(), app.test_client()
    game = upload(owner)
    assert titles(other) == []
    assert other.patch(f"/api/games/{game}", json={"title": "taken"}).status_code == 404
    assert other.delete(f"/api/games/{game}").status_code == 404
    assert titles(owner) == ["mine"]


@pytest.mark.parametrize("route", ["/api/games", "/api/files"])
def test_past_the_size_limit_the_answer_is_413_in_json(client, route):
    assert client.get("/api/limits").json["bytes"] == 2000
    assert client.post(route, data=GAME.ljust(2000)).status_code == 200
    unstated = {
        "input_stream": io.BytesIO(GAME.ljust(5000)),
        "environ_overrides": {"CONTENT_LENGTH": "", "wsgi.input_terminated": True},
    }
    for response in (client.post(route, data=GAME.ljust(2001)), client.post(route, **unstated)):
        assert response.status_code == 413
        assert response.json["error"] == {
            "code": "too-large",
            "message": "the file is larger than 2,000 bytes, which is the limit",
        }


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (gzip.compress(GAME.ljust(100_000), mtime=0), "unpacks to more than 2,000 bytes"),
        (b"".join(b"%d 0 0;" % node for node in range(101)), "more than 100 nodes"),
        (RIGHT, "a solution, not a game"),
    ],
    ids=["bomb", "nodes", "solution"],
)
def test_refusals_save_nothing(client, data, cause):
    assert cause in client.post("/api/games", data=data).json["error"]["message"]
    assert titles(client) == []


def test_a_game_that_cannot_be_saved_still_runs(tmp_path):
    (tmp_path / "file").touch()
    client = create_app(Settings(tmp_path / "file" / "data")).test_client()
    answer = client.post("/api/files", data=GAME).json
    assert "could not be saved" in answer["notices"][0]
    assert downloaded(client, {"game": answer["game"]}).game.node_count == 3


def test_a_solution_is_verified_under_the_parity_on_screen(client):
    game = upload(client)
    assert client.post(f"/api/files?game={game}", data=gzip.compress(RIGHT)).json["claim"]["flaw"] is None
    flaw = client.post(f"/api/files?game={game}&parity=min", data=RIGHT).json["claim"]["flaw"]
    assert (flaw["nodes"], flaw["fits_other_parity"]) == (["9", "7"], True)
    assert client.post(f"/api/files?game={game}&parity=mid", data=RIGHT).status_code == 400


def test_another_games_solution_is_refused_with_its_line(client):
    error = client.post(f"/api/files?game={upload(client)}", data=b"paritysol 1;\n7 0 9;\n8 1;").json["error"]
    assert (error["code"], error["line"], error["message"]) == ("bad-solution", 3, "the game has no node 8")


def test_a_download_is_the_game_as_run(client):
    run = {"game": upload(client), "parity": "min"}
    document = downloaded(client, run, title="Mine", positions={"7": [1.5, -2]})
    assert list(document.game.nodes()) == list(read_game(GAME).game.nodes())
    assert (document.game.parity, document.title, document.positions) == ("min", "Mine", {7: (1.5, -2)})
    portable = downloaded(client, run, renumber=True).game
    assert (portable.ids.tolist(), portable.parity) == ([0, 1, 2], "max")
    binary = downloaded(client, {"game": "friedmann:2", "transform": "binary"}).game
    assert max(len(node.successors) for node in binary.nodes()) == 2


@pytest.mark.parametrize(
    ("more", "cause"),
    [
        ({"format": "png"}, "no format 'png'"),
        ({"positions": {"99": [0, 0]}}, "no node 99"),
        ({"run": 1}, "malformed"),
    ],
)
def test_a_bad_download_is_refused(client, more, cause):
    response = client.post("/api/download", json={"run": {"game": "friedmann:1"}, "format": "dot", **more})
    assert response.status_code == 400
    assert cause in response.json["error"]["message"]
