import io
import json
from types import SimpleNamespace

import psutil
import pytest
import websocket

from parityscope.web import Settings, create_app
from parityscope.web.addresses import origins_for_others
from parityscope.web.limits.guard import COOKIE
from tests.web.client import Client
from tests.web.hosts import SMALL_GAME, hosted


def browser(tmp_path, **settings):
    return create_app(Settings(data_dir=tmp_path, **settings)).test_client()


@pytest.mark.parametrize(
    ("settings", "host", "allowed"),
    [
        ({}, "127.0.0.1:8765", True),
        ({}, "LOCALHOST", True),
        ({}, "[::1]:8765", True),
        ({}, "rebound.example:8765", False),
        ({}, "127.0.0.1.rebound.example", False),
        ({}, "rebound.example@localhost", False),
        ({}, "192.0.2.7", False),
        ({"public": True}, "192.0.2.7:8765", True),
        ({"public": True}, "rebound.example", False),
        ({"public": True, "allowed_hosts": ("scope.example",)}, "scope.example:8000", True),
        ({"public": True, "public_url": "https://scope.example"}, "scope.example", True),
        ({"public": True, "public_url": "https://scope.example"}, "evil.scope.example", False),
    ],
)
def test_hosts(tmp_path, settings, host, allowed):
    response = browser(tmp_path, **settings).get("/health", headers={"Host": host})
    assert response.status_code == (200 if allowed else 400)
    assert allowed or response.json["error"]["code"] == "foreign-host"


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://other.example"},
        {"Origin": "http://localhost:9999"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Mode": "no-cors"},
    ],
)
def test_another_site_cannot_upload(tmp_path, headers):
    client = browser(tmp_path)
    assert client.post("/api/games", data=SMALL_GAME, headers=headers).status_code == 403
    assert not list(tmp_path.iterdir())
    assert (
        client.post("/api/games", data=SMALL_GAME, headers={"Origin": "http://localhost"}).status_code == 200
    )


def test_a_proxy_may_rewrite_the_host(tmp_path):
    client = browser(tmp_path, public=True, public_url="https://scope.example")
    response = client.post("/api/games", data=SMALL_GAME, headers={"Origin": "https://scope.example"})
    assert response.status_code == 200
    assert "Secure" in response.headers["Set-Cookie"]


@pytest.mark.parametrize(
    ("headers", "secure"),
    [
        ({"Host": "scope.example"}, True),
        ({"Host": "127.0.0.1:8000"}, True),
        ({"Host": "lab.example", "X-Forwarded-Proto": "https"}, True),
        ({"Host": "lab.example", "Origin": "https://lab.example"}, True),
        ({"Host": "lab.example:8000"}, False),
        ({"Host": "192.0.2.7:8000"}, False),
        ({"Host": "scope.example", "X-Forwarded-Proto": "http"}, False),
        ({"Host": "localhost", "Origin": "http://localhost"}, False),
    ],
)
def test_the_cookie_is_marked_secure_only_where_the_browser_speaks_https(tmp_path, headers, secure):
    client = browser(
        tmp_path, public=True, public_url="https://scope.example", allowed_hosts=("lab.example",)
    )
    assert ("Secure" in client.get("/health", headers=headers).headers["Set-Cookie"]) == secure


@pytest.mark.parametrize("public", [False, True])
def test_the_socket_checks_host_and_origin(tmp_path, public):
    with hosted(tmp_path, public=public) as server:
        rebound = f"rebound.example:{server.port}"
        for options, status in (
            ({"origin": "http://other.example"}, 403),
            ({"host": rebound, "origin": f"http://{rebound}"}, 400),
        ):
            with pytest.raises(websocket.WebSocketBadStatusException) as refused:
                Client(server.port, **options)
            assert refused.value.status_code == status
        with Client(server.port) as client:
            assert client.ask("open", run={})["nodes"] == 53


def test_the_policy_is_strict_and_only_an_embedded_page_may_be_framed(tmp_path):
    client = browser(tmp_path)
    for path in ("/", "/missing", "/static/js/core/store.js"):
        policy = client.get(path).headers["Content-Security-Policy"]
        assert policy.startswith("default-src 'self';")
        assert "unsafe" not in policy
        assert "frame-ancestors 'self'" in policy
    assert "frame-ancestors" not in client.get("/?embed=1").headers["Content-Security-Policy"]


def test_only_a_public_server_sets_a_cookie_and_none_can_be_made_up(tmp_path):
    assert "Set-Cookie" not in browser(tmp_path).get("/").headers
    client = browser(tmp_path, public=True)
    client.set_cookie(COOKIE, "local")
    client.get("/")
    cookie = client.get_cookie(COOKIE)
    assert (len(cookie.value), cookie.http_only, cookie.same_site) == (32, True, "Lax")
    client.get("/")
    assert client.get_cookie(COOKIE).value == cookie.value


def test_a_visitor_cannot_list_rename_or_delete_anothers_games(tmp_path):
    app = create_app(Settings(data_dir=tmp_path, public=True))
    owner, other = app.test_client(), app.test_client()
    game = owner.post("/api/games?name=mine.pg", data=SMALL_GAME).json["game"]
    assert other.get("/api/games").json == {"games": []}
    assert other.patch(f"/api/games/{game}", data=json.dumps({"title": "taken"})).status_code == 404
    assert other.delete(f"/api/games/{game}").status_code == 404
    assert other.post("/api/games?name=copy.pg", data=SMALL_GAME).json["game"] == game
    assert other.delete(f"/api/games/{game}").status_code == 200
    assert [(each["game"], each["title"]) for each in owner.get("/api/games").json["games"]] == [
        (game, "mine")
    ]


def test_a_path_is_no_name(tmp_path):
    client = browser(tmp_path / "data", public=True)
    game = client.post("/api/games", query_string={"name": "../../up.pg"}, data=io.BytesIO(SMALL_GAME)).json
    refused = client.patch(f"/api/games/{game['game']}", data=json.dumps({"title": "../up"}))
    assert (refused.status_code, "cannot be a path" in refused.json["error"]["message"]) == (400, True)
    assert [each["title"] for each in client.get("/api/games").json["games"]] == ["up"]
    assert [path.name for path in tmp_path.iterdir()] == ["data"]


@pytest.mark.parametrize(
    ("settings", "origin", "expected"),
    [
        ({"host": "127.0.0.1"}, "http://127.0.0.1:8765", []),
        ({"host": "127.0.0.1", "public_url": "https://a.example"}, "http://localhost", ["https://a.example"]),
        ({"host": None}, "https://b.example", ["https://b.example"]),
        ({"host": "192.0.2.9"}, "http://localhost:81", ["http://192.0.2.9:81"]),
        ({"host": "0.0.0.0"}, "http://127.0.0.1:81", ["http://192.0.2.7:81", "http://172.17.0.1:81"]),
    ],
)
def test_where_others_find_the_server(monkeypatch, settings, origin, expected):
    adapters = {"lo": "127.0.0.1", "docker0": "172.17.0.1", "wlan0": "192.0.2.7", "eth0": "192.0.2.8"}
    addresses = {name: [SimpleNamespace(family=2, address=address)] for name, address in adapters.items()}
    states = {name: SimpleNamespace(isup=name != "eth0") for name in adapters}
    monkeypatch.setattr(psutil, "net_if_addrs", lambda: addresses)
    monkeypatch.setattr(psutil, "net_if_stats", lambda: states)
    assert origins_for_others(Settings(**settings), origin) == expected
