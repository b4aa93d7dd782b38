import re
import signal
import socket
import subprocess
import sys
from contextlib import ExitStack, suppress

import pytest
from click.testing import CliRunner

from parityscope.cli import main
from parityscope.cli.serve import serve, settings_from
from parityscope.formats import Limits
from parityscope.web import Settings, create_app
from parityscope.web import server as http_server
from parityscope.web.settings import PUBLIC_LIMITS
from parityscope.wsgi import application
from tests.server import COMMAND, Server, environment
from tests.web.client import Client
from tests.web.hosts import ENDLESS, SMALL_GAME, Follower, Speaker, health

unix_only = pytest.mark.skipif(sys.platform == "win32", reason="it sends a signal")


def settings(*arguments):
    """What these arguments would set up. Nothing listens."""
    context = serve.make_context("serve", list(arguments))
    return settings_from(context, context.params["host"])


def test_a_taken_default_port_moves_to_a_free_one(tmp_path, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        monkeypatch.setattr(http_server, "DEFAULT_PORT", port)
        server = http_server.open_server(create_app(Settings(data_dir=tmp_path)), "127.0.0.1", None)
        assert server.socket.getsockname() == ("127.0.0.1", server.port)
        assert server.port != port
        server.server_close()


def test_with_no_port_given_it_says_where_it_serves(tmp_path):
    with ExitStack() as stack:
        with suppress(OSError):  # then somebody else has taken it
            stack.enter_context(socket.create_server(("127.0.0.1", http_server.DEFAULT_PORT)))
        command = [*COMMAND, "--no-browser", "--data-dir", str(tmp_path)]
        process = stack.enter_context(subprocess.Popen(command, env=environment(), stdout=subprocess.PIPE))
        stack.callback(process.kill)
        port = int(re.search(rb"http://127\.0\.0\.1:(\d+)/", process.stdout.readline())[1])
        assert port != http_server.DEFAULT_PORT
        assert health(port)["status"] == "ok"


def test_a_taken_port_that_was_asked_for_is_an_error(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        result = CliRunner().invoke(
            main, ["serve", "--no-browser", "--data-dir", str(tmp_path), "--port", port]
        )
    assert (result.exit_code, f"cannot listen on 127.0.0.1, port {port}" in result.stderr) == (2, True)


def stop(server, how):
    server.process.send_signal(how)
    server.process.communicate(timeout=30)
    assert (server.process.returncode, server.errors()) == (0, "")


@unix_only
@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM])
def test_it_stops_cleanly_with_pages_at_work(tmp_path, how):
    with (
        Server(tmp_path) as server,
        Speaker(server.port) as speaker,
        Follower(server.port, speaker.room) as follower,
    ):
        speaker.steer()
        follower.until(1)
        speaker.start("frames", run=ENDLESS, seek="last")
        speaker.receive(lambda event, message: event == "progress" and message["data"]["iteration"])
        stop(server, how)


@unix_only
def test_while_compiling_it_plays_small_games_lets_large_ones_wait_and_stops_cleanly(tmp_path):
    cold = environment(NUMBA_CACHE_DIR=str(tmp_path / "cache"))
    with Server(tmp_path, env=cold) as server, Client(server.port) as client:
        assert client.ask("open", run={})["nodes"] == 53
        assert client.frame({}, 47)["iteration"] == "47"
        assert client.ask("figure", number=8)["rows"][11]["iteration"] == 23
        asked = client.start("frames", run={"game": "random:10000"})
        told = iter(lambda: client.receive(lambda _, message: message.get("id") == asked)[1]["data"], None)
        assert next(each.get("stage") for each in told if each.get("stage") != "seeking") == "compiling"
        assert health(server.port)["engine"] == "compiling"
        stop(server, signal.SIGINT)


def test_a_file_is_saved_and_opened(tmp_path):
    (tmp_path / "mine.pg").write_bytes(SMALL_GAME)
    with Server(tmp_path / "data", str(tmp_path / "mine.pg"), "--policy", "memo") as server:
        game = re.search(r"\?game=(saved:\w+)&policy=memo", server.greeting)[1]
        with Client(server.port) as client:
            assert client.ask("open", run={"game": game})["title"] == "mine"


@pytest.mark.parametrize(
    ("arguments", "public"),
    [
        ([], False),
        (["--host", "localhost"], False),
        (["--host", "::1"], False),
        (["--host", "0.0.0.0"], True),
        (["--host", "0.0.0.0", "--private"], False),
        (["--public"], True),
        (["--public-url", "https://scope.example"], True),
        (["--allowed-host", "scope.example"], True),
    ],
)
def test_a_server_that_others_can_reach_is_public(arguments, public):
    made = settings(*arguments)
    assert (made.public, made.limits) == (public, PUBLIC_LIMITS if public else Limits())


def test_settings_by_environment_and_by_flag(monkeypatch, tmp_path):
    for name, value in {
        "DATA_DIR": str(tmp_path),
        "PUBLIC_URL": "https://Scope.example:443/",
        "ALLOWED_HOST": "a.example,b.example:8000",
        "MESSAGE_QUEUE": "redis://127.0.0.1:1/0",
        "MAX_NODES": "2000000",
        "VISITOR_CORES": "0.25",
        "TOTAL_PAGES": "50",
    }.items():
        monkeypatch.setenv(f"PARITYSCOPE_{name}", value)
    made = settings("--total-pages", "60")
    assert (made.data_dir, made.public_url) == (tmp_path, "https://scope.example")
    assert (made.allowed_hosts, made.message_queue) == (("a.example", "b.example"), "redis://127.0.0.1:1/0")
    assert (made.limits.nodes, made.limits.edges) == (2_000_000, PUBLIC_LIMITS.edges)
    assert (made.quotas.visitor_cores, made.quotas.total_pages) == (0.25, 60)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--public-url", "scope.example"], "must be like https://"),
        (["--public-url", "https://scope.example/path"], "with no path"),
        (["--message-queue", "localhost"], "must be like redis://"),
        (["--visitor-cores", "0"], "--visitor-cores"),
    ],
)
def test_a_bad_setting_is_named(tmp_path, arguments, words):
    result = CliRunner().invoke(main, ["serve", "--no-browser", "--data-dir", str(tmp_path), *arguments])
    assert (result.exit_code, words in result.stderr) == (2, True)


def test_under_a_wsgi_server_it_is_public_unless_told_otherwise(monkeypatch, tmp_path):
    monkeypatch.setenv("PARITYSCOPE_DATA_DIR", str(tmp_path))
    assert application().extensions["parityscope"].settings.public
    monkeypatch.setenv("PARITYSCOPE_PUBLIC", "0")
    assert not application().extensions["parityscope"].settings.public
    monkeypatch.setenv("PARITYSCOPE_TOTAL_PAGES", "many")
    with pytest.raises(SystemExit, match="total-pages"):
        application()
