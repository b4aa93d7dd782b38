"""The documented gunicorn command, and a data folder that fails."""

import re
import shlex
import socket
import sys
from contextlib import ExitStack

import psutil
import pytest

from parityscope.web.settings import Quotas
from tests.server import COMMAND, ROOT, Server, environment
from tests.web.client import Client
from tests.web.hosts import SMALL_GAME, Daemon, Follower, Speaker, call, eventually, free_port, health

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="gunicorn and these failures are Unix's")


def patched(prelude):
    """The command line, after some Python that makes the machine misbehave."""
    return (sys.executable, "-c", f"{prelude}\nfrom parityscope.cli import main\nmain()")


def test_the_documented_gunicorn_command(tmp_path):
    manual = next((ROOT / "docs").rglob("hosting.md")).read_text(encoding="utf-8")
    documented = re.search(r"^gunicorn .*", manual, re.MULTILINE)[0]
    port = free_port()
    assert "127.0.0.1:8000" in documented
    command = [sys.executable, "-m", *shlex.split(documented.replace(":8000", f":{port}"))]
    settings = environment(
        HOME=str(tmp_path),
        PARITYSCOPE_DATA_DIR=str(tmp_path / "data"),
        PARITYSCOPE_PUBLIC_URL="https://scope.example",
        PARITYSCOPE_MAX_BYTES="1000",
    )
    log = tmp_path / "log"
    with ExitStack() as stack:
        gunicorn = stack.enter_context(
            Daemon(port, command, env=settings, stderr=stack.enter_context(log.open("w")))
        )
        assert health(port)["status"] == "ok"
        assert call(port, "GET", "/health", Host="other.example")[0] == 400
        assert call(port, "POST", "/api/games", SMALL_GAME.ljust(1001))[0] == 413
        run = {"game": call(port, "POST", "/api/games", SMALL_GAME)[1]["game"]}
        assert list((tmp_path / "data" / "games").iterdir())
        speaker = stack.enter_context(Speaker(port))
        assert speaker.shared["links"][0]["url"].startswith("https://scope.example/")
        followers = [stack.enter_context(Follower(port, speaker.room)) for _ in range(120)]
        speaker.steer(run=run)
        assert {each.until(1)["opened"]["nodes"] for each in followers} == {3}
        for each in followers[1:]:
            each.socket.sock.shutdown(socket.SHUT_RDWR)
        eventually(lambda: health(port)["pages"] == 2)
        gunicorn.process.terminate()
        assert gunicorn.process.wait(20) == 0
    assert "Traceback" not in log.read_text()


def test_killed_in_the_middle_of_a_save(tmp_path):
    new = SMALL_GAME.replace(b'"c"', b'"d"')
    dying = patched(
        "import itertools, os, stat\nsaves = itertools.count()\n"
        "os.fsync = lambda file: stat.S_ISREG(os.fstat(file).st_mode) and next(saves) and "
        "(os.ftruncate(file, 20), os.kill(os.getpid(), 9))"
    )
    with Server(tmp_path, command=dying) as server:
        old = call(server.port, "POST", "/api/games", SMALL_GAME)[1]["game"]
        with pytest.raises(ConnectionError):
            call(server.port, "POST", "/api/games", new)
    with Server(tmp_path) as server, Client(server.port) as client:
        assert [each["game"] for each in call(server.port, "GET", "/api/games")[1]["games"]] == [old]
        assert client.ask("open", run={"game": old})["nodes"] == 3
        assert call(server.port, "POST", "/api/games", new)[1]["notices"] == []


FULL = "import resource\nresource.setrlimit(resource.RLIMIT_FSIZE, (0, 0))"
# Permissions do not stop root, so the refusal is the system's own for a read-only mount.
READ_ONLY = """
import errno, pathlib
def refuse(*_, **__): raise OSError(errno.EROFS, "Read-only file system")
pathlib.Path.mkdir = refuse
"""


@pytest.mark.parametrize(
    ("failure", "words"), [(FULL, "is full"), (READ_ONLY, "is read-only")], ids=["full", "read-only"]
)
def test_a_game_that_cannot_be_saved_still_runs_and_can_be_shared(tmp_path, failure, words):
    # The engine comes first, since Numba writes files too.
    command = patched(f"from parityscope.algorithms.improvement import warm_up\nwarm_up()\n{failure}")
    with Server(tmp_path / "data", command=command) as server, Speaker(server.port) as speaker:
        status, answer = call(server.port, "POST", "/api/games", SMALL_GAME)
        assert (status, words in answer["notices"][0]) == (200, True)
        run = {"game": answer["game"]}
        assert speaker.frame(run, seek="last")["outcome"]["flaw"] is None
        with Follower(server.port, speaker.room) as follower:
            speaker.steer(run=run)
            assert follower.until(1)["opened"]["nodes"] == 3


@pytest.mark.skipif(sys.platform != "linux", reason="only there can a test read another process's limits")
def test_a_server_has_an_open_file_for_each_page(tmp_path):
    limited = ("sh", "-c", 'ulimit -Sn 256 && exec "$@"', "sh", *COMMAND)
    with Server(tmp_path, command=limited) as server:
        assert psutil.Process(server.process.pid).rlimit(psutil.RLIMIT_NOFILE)[0] > Quotas().total_pages
