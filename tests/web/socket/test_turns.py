import threading

import pytest

from parityscope.runs.cursor import Progress
from parityscope.web.socket import turns
from parityscope.web.socket.turns import Turns


@pytest.fixture
def held(monkeypatch):
    """A brief stream is in the middle of its second item, until the returned event is set."""
    monkeypatch.setattr(turns, "BRIEF_SECONDS", 60)
    monkeypatch.setattr(turns, "PATIENCE_SECONDS", 60)
    entered, go_on = threading.Event(), threading.Event()

    def steps():
        yield "first"
        entered.set()
        go_on.wait()
        yield "second"

    stream = Turns(steps())
    stream.take()
    thread = threading.Thread(target=stream.take)
    thread.start()
    entered.wait()
    yield go_on
    go_on.set()
    thread.join()


def taking(*steps):
    stream, taken = Turns(step for step in steps), []
    thread = threading.Thread(target=lambda: taken.extend(stream.take() for _ in steps))
    thread.start()
    return thread, taken


def test_brief_streams_make_their_items_one_at_a_time(held):
    thread, taken = taking("a", "b")
    thread.join(0.2)
    assert "b" not in taken
    held.set()
    thread.join(30)
    assert taken == ["a", "b"]


def test_a_new_request_and_long_work_wait_for_no_stream(held):
    steps = [None, Progress("seeking"), "a"]
    thread, taken = taking(*steps)
    thread.join(30)
    assert taken == steps


def test_a_stream_waits_only_so_long(held, monkeypatch):
    monkeypatch.setattr(turns, "PATIENCE_SECONDS", 0.01)
    thread, taken = taking("a", "b")
    thread.join(30)
    assert taken == ["a", "b"]
