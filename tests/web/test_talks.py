import base64
import gzip

import pytest
from click.testing import CliRunner

from parityscope.cli import main
from parityscope.web import Settings, create_app
from parityscope.web.routes.talks import ServedTalk
from tests.web.hosts import SMALL_GAME


def client(folder, talk=None, **settings):
    app = create_app(Settings(data_dir=folder, **settings))
    app.config["TALK"] = talk
    return app.test_client()


def test_a_game_too_large_for_a_link_reaches_a_public_server_under_its_name_and_joins_no_shelf(tmp_path):
    ring = "".join(f'{node} {node} {node % 2} {(node + 1) % 2000} "n{node}";\n' for node in range(2000))
    home, away = client(tmp_path / "home"), client(tmp_path / "away", public=True)
    game = home.post("/api/games?name=ring.pg", data=ring).json["game"]
    data = home.get(f"/api/talk/games/{game}").json["data"]
    assert away.get(f"/api/talk/held/{game}").json == {"held": False}
    assert away.post("/api/talk/games", data=data).json == {"game": game}
    assert away.get(f"/api/talk/held/{game}").json == {"held": True}
    assert away.get("/api/games").json == {"games": []}
    for cut in (101, 100):
        assert "cut off" in away.post("/api/talk/games", data=data[:cut]).json["error"]["message"]


def test_a_served_talk_brings_the_files_that_it_names_in_its_folder_and_needs_its_key(tmp_path):
    (tmp_path / "talk" / "games").mkdir(parents=True)
    for name in ("talk/games/é 1.pg", "talk/b.pg", "talk/unnamed.pg", "outside.pg"):
        (tmp_path / name).write_bytes(SMALL_GAME)
    names = (
        "games/%C3%A9+1.pg&until=3",
        "b.pg iteration=2",
        "../outside.pg",
        tmp_path / "outside.pg",
        "lane",
    )
    path = tmp_path / "talk" / "talk.md"
    path.write_text("".join(f"## A\r\n?game={name}\r\n" for name in names), encoding="utf-16", newline="")
    visitor = client(tmp_path / "data", ServedTalk(path, "open-sesame"))
    assert visitor.get("/api/talk?key=é").json["error"]["code"] == "not-speaker"
    served = visitor.get("/api/talk?key=open-sesame").json
    assert base64.b64decode(served["file"]) == path.read_bytes()
    games = {name: gzip.decompress(base64.b64decode(data)) for name, data in served["games"].items()}
    assert games == {"games/é 1.pg": SMALL_GAME, "b.pg": SMALL_GAME}


@pytest.mark.parametrize("command", [[], ["serve"]])
def test_a_missing_talk_is_named(command, tmp_path):
    result = CliRunner().invoke(main, [*command, str(tmp_path / "gone.md")])
    assert (result.exit_code, "gone.md: No such file" in result.output) == (2, True)
