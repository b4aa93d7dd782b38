"""The package works with the lowest version that ``pyproject.toml`` states for each library."""

import json
import shutil
import subprocess
import sys
import tomllib
import venv
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from tests.server import ROOT, Server, environment
from tests.web.client import Client
from tests.web.hosts import SMALL_GAME, Follower, Speaker, call, eventually, health, redis_server

pytestmark = pytest.mark.skipif(sys.version_info >= (3, 13), reason="the oldest NumPy has no wheels for it")

#: Kept from run to run, with the code that its Numba compiles.
HOME = Path(sys.prefix) / "floors"
PYTHON = HOME / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
COMMAND = (str(PYTHON), "-m", "parityscope")


def floors():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    extras = project["optional-dependencies"]
    for needed in map(
        Requirement, [*project["dependencies"], *extras["redis"], *extras["host"], *extras["networkx"]]
    ):
        (floor,) = (each.version for each in needed.specifier if each.operator == ">=")
        if not needed.marker or needed.marker.evaluate():
            yield f"{needed.name}=={floor}"


def oldest():
    """Installs the floors unless they are there, and returns the variables to run them with."""
    pins, stamp = list(floors()), HOME / "installed.json"
    if not stamp.exists() or json.loads(stamp.read_text()) != pins:
        venv.create(HOME, clear=True, symlinks=sys.platform != "win32")
        pip = [sys.executable, "-m", "pip", "--python", PYTHON, "--quiet"]
        subprocess.run([*pip, "install", "--only-binary", ":all:", "--no-compile", *pins], check=True)
        stamp.write_text(json.dumps(pins))
    return environment(NUMBA_CACHE_DIR=str(HOME / "numba"))


def check_commands(env, folder):
    def run(*arguments):
        ended = subprocess.run([*COMMAND, *arguments], env=env, cwd=folder, capture_output=True, text=True)
        assert (ended.returncode, "Warning" in ended.stderr) == (0, False), ended.stderr
        return ended.stdout

    assert json.loads(run("solve", "friedmann:3", "--json"))["iterations"] == 95
    (folder / "game.pg").write_bytes(SMALL_GAME)
    (folder / "game.sol").write_text(run("solve", "game.pg"))
    assert "player 0 wins 0 of the nodes, player 1 wins 3" in run("verify", "game.pg", "game.sol")
    assert "A tie" in run("race", "game.pg", "--versus", "local")


def check_networkx(env):
    script = """if True:
        from parityscope import Game, load
        game = load("example:five")
        assert list(Game.from_networkx(game.to_networkx()).nodes()) == list(game.nodes())
    """
    subprocess.run([PYTHON, "-c", script], env=env, check=True)


def check_server(env, folder, *arguments):
    with Server(folder, "--public", *arguments, env=env, command=COMMAND) as server:
        run = {"game": call(server.port, "POST", "/api/games", SMALL_GAME)[1]["game"]}
        with Speaker(server.port) as speaker, Follower(server.port, speaker.room) as follower:
            assert speaker.frame(run)["iteration"] == "1"
            speaker.steer(run=run)
            assert follower.until(1)["opened"]["nodes"] == 3
        # Those two just vanished. A page may also take its leave of Socket.IO, Engine.IO or the websocket.
        for last_words in (["41"], ["1"], ["41", "1"], []):
            with Client(server.port) as client:
                for word in last_words:
                    client.socket.send(word)
                client.socket.close()
        eventually(lambda: health(server.port)["pages"] == 0)
        assert server.errors() == ""


def test_solving_uploading_and_the_socket_work_at_the_floors(tmp_path):
    env = oldest()
    check_commands(env, tmp_path)
    check_networkx(env)
    check_server(env, tmp_path / "alone")
    if shutil.which("redis-server"):
        with redis_server(tmp_path) as redis:
            check_server(env, tmp_path / "queued", "--message-queue", redis.url)
