"""A server stays in charge of work that is deep in one call."""

import socket
import threading
import time
from itertools import count

import pytest

from parityscope.algorithms.improvement.kernels import state
from parityscope.algorithms.improvement.policies.globally import Global
from parityscope.pausing import Stopped, pause
from parityscope.views import timeline
from parityscope.web.limits import metering
from parityscope.web.rooms import rooms
from parityscope.web.routes import games
from parityscope.web.settings import Quotas
from parityscope.web.socket import turns, worker
from tests.algorithms.test_pausing import LONG_STEP
from tests.web.client import Client
from tests.web.hosts import SMALL_GAME, call, eventually, hosted, new_cookie

#: The share of a visitor who soon has to rest for good.
CRUMB = Quotas(visitor_cores=1e-9)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with hosted(tmp_path_factory.mktemp("data")) as running:
        yield running


@pytest.fixture(scope="module")
def run(server):
    return {
        "game": call(server.port, "POST", "/api/games", LONG_STEP.read_bytes())[1]["game"],
        "policy": "global",
    }


@pytest.fixture
def choosing(monkeypatch):
    """The policies that are in the middle of a choice."""
    under_way, choose = [], Global.choose

    def watched(self, *given):
        under_way.append(self)
        try:
            return choose(self, *given)
        finally:
            under_way.remove(self)

    monkeypatch.setattr(Global, "choose", watched)
    monkeypatch.setattr(worker, "LONG_STEP_SECONDS", 0)
    return under_way


def await_progress(client, asked):
    return client.receive(lambda event, message: (event, message.get("id")) == ("progress", asked))[1]["data"]


@pytest.mark.parametrize(
    ("op", "fields"),
    [
        ("frames", {}),
        ("frames", {"seek": "last"}),
        ("inspect", {"iteration": "1", "node": "0"}),
        ("log", {"start": "1", "count": 5}),
        ("solution", {}),
        ("record", {"start": "1", "count": 5}),
        ("standings", {"iteration": "2", "nodes": ["0"]}),
        ("steer", {"room": rooms.room_of("0" * 32), "token": "0" * 32}),
    ],
)
def test_a_long_step_gives_progress_lets_others_by_and_is_cancelled(server, run, choosing, op, fields):
    with Client(server.port) as client:
        asked = client.start(op, run=run, **fields)
        assert await_progress(client, asked)["stage"] == "computing"
        eventually(lambda: choosing)
        assert client.frame({}, 50)["counter"]["bits"] == "100"
        assert choosing
        client.emit("cancel", {"id": asked})
        eventually(lambda: not choosing)


def test_the_way_to_a_branch_stops_when_its_page_closes(server, run, choosing):
    with Client(server.port) as client:
        client.start("frames", run={**run, "branch": "2:0-430"})
        eventually(lambda: choosing)
    eventually(lambda: not choosing)


def test_looking_ahead_gives_up_in_a_long_step(server, run, choosing, monkeypatch):
    monkeypatch.setattr(timeline, "GRACE_SECONDS", 0.05)
    with Client(server.port) as client:
        (known,) = client.stream("timeline", run=run, ahead=False)
    assert (known["reached"], known["complete"], choosing) == ("1", False, [])


@pytest.mark.parametrize("policy", ["local", "memo", "zadeh"])
def test_a_run_is_the_same_after_requests_that_were_stopped_midway(server, policy, monkeypatch):
    run = {"game": "friedmann:2", "policy": policy}
    calls = count()
    monkeypatch.setattr(state, "ALLOWANCE", 0)

    def fickle(_turns):
        if next(calls) % 23 == 22:
            raise Stopped

    def take(self, take=turns.Turns.take):
        try:
            return take(self)
        except Stopped:
            raise StopIteration("stopped") from None

    with Client(server.port) as client:
        # No policy here draws by chance, but each seed is a track of its own.
        expected = client.ask("log", run={**run, "seed": 1}, start="1", count=200)
        with monkeypatch.context() as patch:
            patch.setattr(turns.Turns, "_pause", fickle)
            patch.setattr(turns.Turns, "take", take)
            for start in range(1, 8):
                assert client.ask("log", run=run, start=str(start), count=200) == "stopped"
                patch.setattr(turns.Turns, "_pause", lambda _turns: None)
                assert client.ask("log", run=run, start="1", count=200) == expected
                patch.setattr(turns.Turns, "_pause", fickle)


def test_a_long_step_is_held_to_the_quota(tmp_path, choosing, monkeypatch):
    turns_taken, take = [], turns.Turns.take
    monkeypatch.setattr(turns.Turns, "take", lambda self: turns_taken.append(1) or take(self))
    with hosted(tmp_path, public=True) as server:
        game = call(server.port, "POST", "/api/games", LONG_STEP.read_bytes())[1]["game"]
        cookie = new_cookie()
        with Client(server.port, cookie=cookie) as client:
            client.start("frames", run={"game": game, "policy": "global"})
            eventually(lambda: choosing)
            account = server.services.accounts.of(cookie.partition("=")[2])
            charged = []
            monkeypatch.setattr(
                account, "work", lambda seconds=0: charged.append(seconds) or 1000 * any(charged)
            )
            eventually(lambda: any(charged))
            before = len(turns_taken)
            time.sleep(0.2)
            assert (len(turns_taken), len(choosing)) == (before, 1)
        eventually(lambda: not choosing)


@pytest.mark.parametrize("settings", [{}, {"public": True, "quotas": CRUMB}])
def test_an_upload_rests_by_its_quota_and_stops_when_its_client_goes(tmp_path, settings, monkeypatch):
    passed, ended = [], threading.Event()

    def read_for_ever(*_given):
        try:
            while True:
                passed.append(1)
                pause()
        finally:
            ended.set()

    monkeypatch.setattr(games, "read_game", read_for_ever)
    monkeypatch.setattr(metering, "TURN_SECONDS", 0)
    head = f"POST /api/games HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: {len(SMALL_GAME)}\r\n\r\n"
    with hosted(tmp_path, **settings) as server:
        with socket.create_connection(("127.0.0.1", server.port)) as client:
            client.sendall(head.encode() + SMALL_GAME)
            eventually(lambda: passed if settings else len(passed) > 100)
            assert not ended.wait(0.1)
        assert ended.wait(60)
    assert (len(passed) == 1) == bool(settings)


class Listener:
    """A follower's connection, which writes nothing until the test says so."""

    closed = congested = False
    written = 0

    def hang_up(self):
        self.closed = True


def test_a_large_scene_is_written_to_few_followers_at_a_time(monkeypatch):
    sent, talks = [], rooms.Rooms()
    monkeypatch.setattr(rooms, "emit_to_all", lambda connections, *_message: sent.extend(connections))
    speaker, followers = Listener(), [Listener() for _ in range(30)]
    speaker.congested = True
    talks.steer(speaker, "room", {"opened": rooms.encode_part("é" * (rooms.MAX_WRITING_BYTES // 4))})
    for follower in followers:
        talks.follow(follower, "room")
    eventually(lambda: len(sent) >= 2)
    time.sleep(0.1)
    assert sent == followers[:2]
    followers[0].written = rooms.MAX_WRITING_BYTES
    eventually(lambda: len(sent) == 3)
    monkeypatch.setattr(rooms, "WRITING_SECONDS", 0)
    eventually(lambda: set(sent) == set(followers))
    assert [follower.closed for follower in sent[:3]] == [False, True, True]
    for connection in (speaker, *followers):
        talks.leave(connection)
