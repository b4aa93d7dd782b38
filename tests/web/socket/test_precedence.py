"""Background work stands back for a page's step, but never for long."""

import time
from types import SimpleNamespace

import pytest

from parityscope.web.socket import precedence
from parityscope.web.socket.precedence import Precedence, Urgency
from tests.web.client import Client
from tests.web.hosts import hosted


@pytest.mark.parametrize(("cramped", "share"), [(False, 0.8), (True, 0.28)])
def test_background_work_keeps_its_share_of_the_time(monkeypatch, cramped, share):
    clock = SimpleNamespace(now=0.0, monotonic=lambda: clock.now)
    monkeypatch.setattr(precedence, "time", clock)
    shared, resting = Precedence(cramped=cramped), 0
    for urgency in (Urgency.BACKGROUND, Urgency.ORDINARY):
        shared.claim(urgency)
    assert not shared.rest(Urgency.BACKGROUND)
    for millisecond in range(2000):
        clock.now = millisecond / 1000
        shared.claim(Urgency.WATCHED, step=True)
        resting += shared.rest(Urgency.BACKGROUND) > 0
        assert not shared.rest(Urgency.WATCHED) + shared.rest(Urgency.ORDINARY)
    assert 1 - resting / 2000 == pytest.approx(share, abs=0.02)
    for millisecond in range(3000, 3100):
        clock.now = millisecond / 1000
        assert not shared.rest(Urgency.BACKGROUND)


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
