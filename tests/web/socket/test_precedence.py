"""Background work stands back for a page's step, but never for long."""

import time
from types import SimpleNamespace

import pytest

from parityscope.web.socket import precedence
from parityscope.web.socket.precedence import Precedence, Urgency
from tests.web.client import Client
from tests.web.hosts import hosted


def test_background_work_keeps_four_fifths_of_the_time(monkeypatch):
    clock = SimpleNamespace(now=0.0, monotonic=lambda: clock.now)
    monkeypatch.setattr(precedence, "time", clock)
    shared, resting = Precedence(), 0
    for urgency in (Urgency.BACKGROUND, Urgency.ORDINARY):
        shared.claim(urgency)
    assert not shared.rest(Urgency.BACKGROUND)
    for millisecond in range(2000):
        clock.now = millisecond / 1000
        shared.claim(Urgency.WATCHED)
        resting += shared.rest(Urgency.BACKGROUND) > 0
        assert not shared.rest(Urgency.WATCHED) + shared.rest(Urgency.ORDINARY)
    assert resting == pytest.approx(400, abs=15)


def test_a_flat_out_run_waits_for_another_pages_step(tmp_path, monkeypatch):
    monkeypatch.setattr(precedence, "REST_SECONDS", 0.5)
    run = {"game": "friedmann:3"}
    with hosted(tmp_path) as server, Client(server.port) as watcher, Client(server.port) as other:
        # Once for the code and the game to be loaded.
        list(other.stream("frames", run=run, stride=0, credit=3))
        asked = time.monotonic()
        watcher.frame(run, 2)
        last = list(other.stream("frames", run=run, stride=0, credit=3))[-1]
        assert time.monotonic() - asked >= 0.5
        assert last["outcome"]
