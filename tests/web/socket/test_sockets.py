import json
import socket
import threading
import time

import pytest

from parityscope.runs.spec import RunSpec
from parityscope.web.socket.connection import MAX_BACKLOG, MAX_MESSAGE_BYTES
from parityscope.web.socket.worker import MAX_JOBS
from tests.web.client import Client, RefusedError
from tests.web.hosts import ENDLESS, eventually, health, hosted

QUIET_SECONDS = 0.3


@pytest.fixture
def server(tmp_path, caplog):
    with hosted(tmp_path) as running:
        yield running
    assert [record.message for record in caplog.get_records("call") if record.levelname == "ERROR"] == []


def reached(server):
    """How far anyone has computed the endless run."""
    opening = server.services.runs.open(RunSpec(**ENDLESS))
    with pytest.raises(StopIteration) as stop:
        next(opening)
    return stop.value.value.legs[0].track.reached


def stands_still(server):
    before = reached(server)
    time.sleep(QUIET_SECONDS)
    return reached(server) == before


def test_frames_come_only_against_credit(client):
    asked = client.start("frames", run={}, credit=3)
    assert [client.reply(asked)[1]["iteration"] for _ in range(3)] == ["1", "2", "3"]
    with pytest.raises(TimeoutError):
        client.reply(asked, QUIET_SECONDS)
    client.emit("grant", {"id": asked, "count": 2})
    assert [client.reply(asked)[1]["iteration"] for _ in range(2)] == ["4", "5"]
    with pytest.raises(TimeoutError):
        client.reply(asked, QUIET_SECONDS)


@pytest.mark.parametrize("how", ["cancel", "goodbye", "vanish"])
def test_work_stops(server, client, how):
    asked = client.start("frames", run=ENDLESS, seek="last")
    client.receive(lambda event, _: event == "progress")
    eventually(lambda: not stands_still(server))
    if how == "cancel":
        client.emit("cancel", {"id": asked})
    elif how == "goodbye":
        client.socket.send("41")
    else:
        client.close()
    eventually(lambda: health(server.port)["requests"] == 0)
    eventually(lambda: stands_still(server))
    eventually(lambda: health(server.port)["pages"] == (how == "cancel"))


def test_a_long_seek_does_not_hold_up_the_pages_other_requests(client):
    client.start("frames", run=ENDLESS, seek="last")
    assert client.frame({}, 11)["counter"]["bits"] == "001"


def test_a_closed_page_leaves_no_worker(server):
    before = set(threading.enumerate())
    with Client(server.port) as client:
        client.frame({})
        (worker,) = [thread for thread in set(threading.enumerate()) - before if thread.name == "page"]
    worker.join(5)
    assert not worker.is_alive()


def ask(**fields):
    return "42" + json.dumps(["ask", {"id": 7, **fields}])


MALFORMED = [
    *(
        "42",
        "42[",
        "42[]",
        "42{}",
        '42"ask"',
        "42[null]",
        "42[[]]",
        "4",
        "49",
        "43[]",
        '451-["ask",1]',
        "4{}",
    ),
    "42" + "[" * 100_000,
    b"\x00\x01",
    '42["no-such-event",{}]',
    '42["connect",{}]',
    '42["disconnect"]',
    '42["ask"]',
    '42["ask",[1]]',
    '42["ask",{"op":"open","id":"seven","run":{}}]',
    '42["grant",{"id": 7,"count":-1}]',
    '42["cancel",{}]',
    '42["follow",{"room":"../etc"}]',
    '42["seen",{"count":0.5}]',
    ask(op="no-such-op"),
    ask(op="open", run={"game": 3}),
    ask(op="open", run={}, surplus=True),
    ask(op="frames", run={}, start="-1"),
    ask(op="frames", run={}, credit=0),
]


def test_every_malformed_message_is_answered_and_harms_nobody(server, client):
    with Client(server.port) as bystander:
        frames = bystander.stream("frames", run={})
        for place, text in enumerate(MALFORMED, 1):
            (client.socket.send_binary if isinstance(text, bytes) else client.socket.send)(text)
            event, message = client.receive(seconds=20)
            assert (event, message["data"]["code"]) == ("refused", "bad-message"), text[:50]
            assert message["id"] == (7 if '"id": 7' in str(text) else None)
            assert next(frames)["iteration"] == str(place)
    assert client.frame({}, 24)["counter"]["bits"] == "010"


@pytest.mark.parametrize(
    "run",
    [{"game": "saved:../../catalog"}, {"game": "/etc/hostname"}, {"policy": "best"}, {"branch": "1:0-0;1"}],
)
def test_a_run_that_makes_no_sense_is_refused(client, run):
    with pytest.raises(RefusedError) as refused:
        client.frame(run)
    assert refused.value.code in ("bad-input", "unknown-game")


def test_what_is_no_packet_at_all_is_answered_before_the_line_ends(server, client):
    client.socket.send("hello")
    assert client.receive()[1]["data"]["code"] == "bad-message"
    with pytest.raises(ConnectionError):
        client.receive()
    eventually(lambda: health(server.port)["pages"] == 0)


def test_a_long_message_is_refused_and_an_endless_one_cut_off(server, client):
    client.emit("ask", "x" * MAX_MESSAGE_BYTES)
    assert client.receive()[1]["data"]["code"] == "too-large"
    unfinished = b"\x81\xff" + (2**40).to_bytes(8) + bytes(4)
    with pytest.raises(ConnectionError):
        client.socket.sock.sendall(unfinished + b"x" * 64 * MAX_MESSAGE_BYTES)
    eventually(lambda: health(server.port)["pages"] == 0)


def test_a_page_has_only_so_many_requests_open(client):
    for _ in range(MAX_JOBS):
        client.start("frames", run={})
    with pytest.raises(RefusedError, match="at most"):
        client.ask("open", run={})


def test_a_page_that_grants_credit_without_reading_gets_no_more_work(server):
    with Client(server.port, sockopt=[(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)]) as client:
        streams = [client.start("frames", run={"game": "friedmann:40"}, credit=64) for _ in range(MAX_JOBS)]
        (environ,) = server.app.extensions["socketio"].server.environ.values()
        backlog = environ["werkzeug.socket"].backlog
        eventually(lambda: len(backlog) > MAX_BACKLOG)
        for asked in streams:
            client.emit("grant", {"id": asked, "count": 64})
        time.sleep(QUIET_SECONDS)
        assert len(backlog) <= MAX_BACKLOG + 2
        assert [client.reply(streams[0])[1]["iteration"] for _ in range(20)] == [str(k) for k in range(1, 21)]
