"""Two processes, one data folder, and a real Redis."""

import json
import shutil
import signal

import pytest

from tests.server import Server
from tests.web.client import Client, RefusedError
from tests.web.hosts import SMALL_GAME, Follower, Speaker, call, eventually, health, redis_server

pytestmark = pytest.mark.skipif(not shutil.which("redis-server"), reason="`./run test` installs Redis")


@pytest.fixture(scope="module")
def redis(tmp_path_factory):
    with redis_server(tmp_path_factory.mktemp("redis")) as running:
        yield running


@pytest.fixture(scope="module")
def processes(redis, tmp_path_factory):
    arguments = (tmp_path_factory.mktemp("data"), "--public", "--message-queue", redis.url)
    with Server(*arguments) as first, Server(*arguments) as second:
        yield first, second
        assert "Traceback" not in first.errors() + second.errors()


@pytest.fixture
def ports(processes):
    ports = [process.port for process in processes]
    queue_is("up", ports)
    return ports


def queue_is(state, ports):
    eventually(lambda: all(health(port)["queue"] == state for port in ports))


def test_a_room_spans_the_processes(ports):
    with Speaker(ports[0]) as speaker, Follower(ports[0], speaker.room) as near:
        speaker.steer(10)
        with Follower(ports[1], speaker.room) as far:
            assert far.until(10) == near.until(10)
            speaker.await_audience(followers=2, linked=True)
            speaker.steer(7, run={"game": "friedmann:2"}, look={"selection": {"node": "3"}})
            assert far.until(7) == near.until(7)
            with pytest.raises(RefusedError, match="only the speaker"):
                far.ask("steer", room=speaker.room)
            with Speaker(ports[1], speaker.token) as moved:
                moved.steer(20)
                assert far.until(20) == near.until(20)
                speaker.close()
                moved.await_audience(followers=2)
                moved.ask("end-talk", room=moved.room, token=moved.token)
                near.until(20, "ended")


@pytest.mark.parametrize(
    ("route", "body"),
    [("/api/games", SMALL_GAME), ("/api/drafts", json.dumps({"text": "0 4 0 0,1;\n1 1 1 0;"}))],
    ids=["upload", "draft"],
)
def test_a_speakers_own_game_reaches_the_other_process(ports, route, body):
    run = {"game": call(ports[0], "POST", route, body)[1]["game"]}
    with Speaker(ports[0]) as speaker, Follower(ports[1], speaker.room) as follower:
        speaker.steer(run=run)
        picture = follower.until(1)
        assert picture["opened"]["scene"] == follower.ask("open", run=run)["scene"]
        assert picture["frame"] == follower.frame(run)


def test_a_draft_keeps_its_family_in_the_other_process(ports):
    draft = json.dumps({"text": "0 4 0 0;", "roles": {"0": "x"}, "family": "snare"})
    run = {"game": call(ports[0], "POST", "/api/drafts", draft)[1]["game"]}
    written = call(ports[1], "POST", "/api/download", json.dumps({"run": run, "format": "json"}))[1]
    assert (written["family"], written["nodes"][0]["role"]) == ("snare", "x")


def test_a_game_that_nobody_has_is_unknown(ports):
    with Client(ports[0]) as client, pytest.raises(RefusedError) as refused:
        client.ask("open", run={"game": f"saved:{'0' * 32}"})
    assert refused.value.code == "unknown-game"


@pytest.mark.parametrize("how", ["killed", "frozen"])
def test_without_redis_pages_carry_on_and_rooms_recover(redis, ports, how):
    with (
        Speaker(ports[0]) as speaker,
        Follower(ports[0], speaker.room) as near,
        Follower(ports[1], speaker.room) as far,
    ):
        speaker.steer(11)
        far.until(11)
        redis.kill() if how == "killed" else redis.process.send_signal(signal.SIGSTOP)
        try:
            speaker.steer(24, run={"game": "friedmann:4"})
            near.until(24)
            queue_is("down", ports)
            speaker.await_audience(linked=False)
            far.until(11, "away")
            with Client(ports[1]) as outsider:
                assert len(list(outsider.stream("frames", run={}))) == 95
        finally:
            redis.start() if how == "killed" else redis.process.send_signal(signal.SIGCONT)
        assert far.until(24) == near.picture


def test_followers_learn_that_the_speakers_process_died_and_resume(processes, ports):
    with Speaker(ports[0]) as speaker, Follower(ports[1], speaker.room) as far:
        speaker.steer(11)
        far.until(11)
        processes[0].kill()
        far.until(11, "away")
        processes[0].start()
        with Speaker(ports[0], speaker.token) as back:
            back.steer(11)
            far.until(11)
