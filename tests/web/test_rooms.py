import json
import socket

import pytest

from parityscope.web.rooms.rooms import WINDOW, room_of
from parityscope.web.socket import session
from tests.server import Server
from tests.web.client import Client, RefusedError
from tests.web.hosts import SMALL_GAME, Follower, Speaker, call, eventually, health, hosted


@pytest.fixture
def server(tmp_path):
    with hosted(tmp_path, public=True, public_url="https://scope.example") as running:
        yield running


@pytest.fixture
def speaker(server):
    with Speaker(server.port) as connected:
        yield connected


@pytest.fixture
def follower(server, speaker):
    with Follower(server.port, speaker.room) as connected:
        yield connected


def test_a_token_names_the_same_room_for_ever():
    assert room_of("0" * 32) == "nopmwgnxbgrc75af"


def test_the_link_has_the_room_and_not_the_token(speaker):
    (link,) = speaker.shared["links"]
    assert link["url"] == f"https://scope.example/?room={speaker.room}"
    assert link["qr"].startswith("data:image/svg+xml")
    assert speaker.token not in json.dumps(speaker.shared)


def test_a_follower_gets_what_the_speaker_would_ask_for(speaker, follower):
    run = {"game": "friedmann:2", "policy": "global"}
    speaker.frame(run, seek="last")
    *_, timeline = speaker.stream("timeline", run=run)
    look = {"selection": {"node": "5"}, "layers": {"idle": False}, "tour": "zadeh.carry"}
    look["slide"] = {"title": "A carry", "text": "At $a_3$", "spotlight": "a_*", "closeUp": True}
    view = {"view": "plays", "layout": "layered", "unfolded": ["7", "3"]}
    speaker.steer(12, run=run, look=look | view)
    picture = follower.until(12)
    assert picture["opened"] == speaker.ask("open", run=run)
    assert picture["frame"] == speaker.frame(run, 12)
    assert picture["inspection"] == speaker.ask("inspect", run=run, iteration="12", node="5")
    assert picture["timeline"]["waveform"] == timeline["waveform"]
    assert run.items() <= picture["run"].items()
    assert (picture["look"]["tour"], picture["look"]["layers"]["idle"]) == ("zadeh.carry", False)
    assert look["slide"].items() <= picture["look"]["slide"].items()
    assert view.items() <= picture["look"].items()
    assert speaker.token not in json.dumps(picture)


def test_a_follower_is_told_the_policy_and_the_start_that_the_speaker_left_out(speaker, follower):
    told = {"friedmann:2": ("local", "reward"), "zadeh:2": ("zadeh", ""), "two-counters:2": ("", "")}
    for step, (game, words) in enumerate(told.items(), 1):
        speaker.steer(step, run={"game": game})
        run = follower.until(step)["run"]
        assert (run["policy"], run["initial"]) == words


@pytest.mark.parametrize(
    "method", [{"algorithm": "zielonka"}, {"algorithm": "progress-measures", "order": "random", "seed": 3}]
)
def test_a_follower_changes_algorithm_with_the_speaker_and_follows_to_the_end(speaker, follower, method):
    speaker.steer(1, run={"game": "example:five"})
    follower.until(1)
    run = {"game": "example:five", **method}
    frames = list(speaker.stream("frames", run=run))
    for step in (5, 4, len(frames)):
        speaker.steer(step, run=run, look={"selection": {"node": "2"}})
        picture = follower.until(step)
        assert picture["frame"] == frames[step - 1]
        assert picture["inspection"] == speaker.ask("inspect", run=run, iteration=str(step), node="2")
    assert method.items() <= picture["run"].items()
    assert picture["opened"]["algorithm"] == method["algorithm"]
    assert picture["frame"]["outcome"]["flaw"] is None


def test_a_late_joiner_lands_on_the_frame_and_then_gets_only_changes(server, speaker):
    speaker.frame({}, seek="last")
    speaker.steer(50)
    with Follower(server.port, speaker.room) as late:
        assert late.take()["frame"]["counter"]["bits"] == "100"
        speaker.steer(51)
        assert set(late.take()) == {"room", "frame"}


@pytest.mark.parametrize("size", [4, 600])
def test_a_late_joiner_gets_a_dropped_solution_as_the_speaker_did(server, speaker, size):
    ring = "".join(f"{node} 1 0 {(node + 1) % size};" for node in range(size))
    wrong = f"paritysol {size};" + "".join(f"{node} 0 {(node + 1) % size};" for node in range(size))
    game = call(server.port, "POST", "/api/games", ring)[1]["game"]
    claim = call(server.port, "POST", f"/api/files?game={game}", wrong)[1]["claim"] | {"name": "wrong.sol"}
    scene = claim.pop("scene")
    places = {node["id"]: node["position"] for node in scene["nodes"] if scene["focus"]}
    assert (claim["flaw"]["kind"], len(places)) == ("cycle", 0 if size == 4 else 36)
    handed = claim | {"focus": scene["focus"], "places": places}
    speaker.steer(run={"game": game}, solution=handed)
    with Follower(server.port, speaker.room) as late:
        assert late.until(1)["solution"] == claim | {"scene": scene}
        speaker.steer(run={"game": game})
        assert late.take() == {"room": speaker.room, "solution": None}
    with pytest.raises(RefusedError, match="does not fit"):
        speaker.steer(run={"game": game}, solution=handed | {"winners": "0"})


def test_a_frame_is_made_once_a_room(server, speaker, monkeypatch):
    made, make_frame = [], session.make_frame
    monkeypatch.setattr(
        session, "make_frame", lambda *given, **named: made.append(1) or make_frame(*given, **named)
    )
    followers = [Follower(server.port, speaker.room) for _ in range(5)]
    speaker.steer(34)
    speaker.await_audience(followers=5)
    assert {each.until(34)["frame"]["counter"]["bits"] for each in followers} == {"011"}
    assert made == [1]
    for each in followers[1:]:
        each.close()
    speaker.await_audience(followers=1)
    followers[0].emit("follow", {"room": None})
    speaker.await_audience(followers=0)
    followers[0].close()
    speaker.close()
    eventually(lambda: health(server.port)["rooms"] == 0)


def test_rooms_are_apart(server, speaker, follower):
    with Speaker(server.port) as rival, Follower(server.port, rival.room) as theirs:
        speaker.steer(11)
        rival.steer(24)
        theirs.until(24)
        follower.until(11)
        with pytest.raises(TimeoutError):
            follower.take(0.3)


@pytest.mark.parametrize("op", ["steer", "end-talk"])
def test_a_follower_cannot_steer(speaker, follower, op):
    speaker.steer(11)
    follower.until(11)
    for credentials in ({}, {"token": "f" * 32}, {"token": speaker.room}, {"token": "é"}):
        with pytest.raises(RefusedError) as refused:
            follower.ask(op, room=speaker.room, **credentials)
        assert refused.value.code == "not-speaker"
    follower.emit("room", {"room": speaker.room, "frame": {}})
    assert follower.receive()[0] == "refused"
    with pytest.raises(TimeoutError):
        follower.take(0.3)


@pytest.mark.parametrize(
    "cue",
    [
        {"frame": {"caption": "made up"}},
        {"look": {"tour": "<img src=x>"}},
        {"look": {"slide": {"notes": "for the speaker"}}},
        {"look": {"slide": {"text": "x" * 4001}}},
        {"look": {"view": "made up"}},
        {"look": {"note": "made up"}},
        {"look": {"selection": {"node": "999"}}},
        {"look": {"selection": {"node": "1", "successor": "999"}}},
        {"run": {"game": "made up"}},
        {"run": {"policy": "made up"}},
        {"run": {"initial": "made up"}},
        {"run": {"transform": "made up"}},
    ],
)
def test_a_speaker_cannot_feed_the_room_just_anything(speaker, follower, cue):
    with pytest.raises(RefusedError):
        speaker.steer(**cue)
    assert follower.take() == {"room": speaker.room, "status": "waiting"}


def test_a_follower_who_stops_reading_is_sent_no_more_and_then_skips_ahead(server, speaker, follower):
    tight = [(socket.SOL_SOCKET, socket.SO_RCVBUF, 1024)]
    with Follower(server.port, speaker.room, sockopt=tight) as stalled:
        for iteration in range(1, 2 * WINDOW):
            speaker.steer(iteration)
            follower.until(iteration)
        for _ in range(WINDOW):
            stalled.take()
        with pytest.raises(TimeoutError):
            stalled.take(0.3)
        stalled.emit("seen", {"count": WINDOW})
        assert stalled.take()["frame"]["iteration"] == str(2 * WINDOW - 1)


def test_a_room_waits_loses_its_speaker_gets_them_back_and_ends(server, speaker, follower):
    follower.until(status="waiting")
    speaker.steer(11)
    follower.until(11)
    speaker.close()
    follower.until(11, "away")
    with Speaker(server.port, speaker.token) as back:
        back.steer(12)
        follower.until(12)
        back.ask("end-talk", room=back.room, token=back.token)
        follower.until(12, "ended")
        follower.close()
        eventually(lambda: health(server.port)["rooms"] == 0)
        with pytest.raises(RefusedError, match="has ended"):
            back.steer(13)
    with Follower(server.port, speaker.room) as late:
        assert late.take() == {"room": speaker.room, "status": "ended"}


def test_a_speakers_old_connection_does_not_take_the_room_down_with_it(server, speaker, follower):
    speaker.steer(11)
    with Speaker(server.port, speaker.token) as new:
        new.steer(12)
        follower.until(12)
        speaker.close()
        eventually(lambda: health(server.port)["pages"] == 2)
        with pytest.raises(TimeoutError):
            follower.take(0.3)


def test_a_talk_on_an_uploaded_game_survives_a_kill(tmp_path):
    with Server(tmp_path, "--public") as server:
        run = {"game": call(server.port, "POST", "/api/games?name=talk.pg", SMALL_GAME)[1]["game"]}
        with Speaker(server.port) as speaker, Follower(server.port, speaker.room) as follower:
            speaker.steer(run=run)
            before = follower.until(1)
            server.kill()
        server.start()
        with Follower(server.port, speaker.room) as follower, Speaker(server.port, speaker.token) as speaker:
            follower.until(status="waiting")
            speaker.steer(run=run)
            assert follower.until(1) == before
        with Client(server.port) as alone:
            assert alone.ask("open", run=run)["title"] == "talk"
