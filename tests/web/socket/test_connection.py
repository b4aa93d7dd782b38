import socket

import pytest
from wsproto.frame_protocol import FrameProtocol

from parityscope.web.limits.quotas import Account
from parityscope.web.socket.connection import MAX_BACKLOG, Connection, emit_to_all
from tests.web.hosts import eventually


@pytest.fixture
def connect():
    sockets = []

    def pair():
        near, far = socket.socketpair()
        sockets.extend((near, far))
        far.settimeout(30)
        connection = Connection(near, Account())
        connection.greeted = True
        return connection, far

    yield pair
    for each in sockets:
        each.close()


def read(far, count):
    decoder, messages, text = FrameProtocol(client=True, extensions=[]), [], ""
    while len(messages) < count:
        decoder.receive_bytes(far.recv(2**16))
        for frame in decoder.received_frames():
            text += frame.payload
            if frame.message_finished:
                messages, text = [*messages, text], ""
    return messages


def test_a_page_that_does_not_read_holds_up_nobody_and_loses_nothing(connect):
    (stalled, stalled_end), (prompt, prompt_end) = connect(), connect()
    texts = [f"{place}{'é' * size}" for place, size in enumerate([3, 70, 9_000, 40_000] * MAX_BACKLOG)]
    for text in texts:
        emit_to_all([stalled, prompt], "room", text)
        assert read(prompt_end, 1) == [f'42["room","{text}"]']
    assert (stalled.congested, prompt.congested) == (True, False)
    assert read(stalled_end, len(texts)) == [f'42["room","{text}"]' for text in texts]
    eventually(lambda: not stalled.backlog and not prompt.backlog)
    assert stalled.written == prompt.written


def test_the_backlog_of_a_page_that_goes_is_dropped(connect):
    connection, far = connect()
    for _ in range(3):
        connection.emit("item", "x" * 2**21)
    assert connection.backlog
    far.close()
    eventually(lambda: connection.closed and not connection.backlog)
