"""A speaker's notes reach no follower, whatever the follower asks of the server."""

import base64
import re
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import quote

import pytest

from parityscope.web import Settings, create_app
from tests.server import Server
from tests.web.client import RefusedError
from tests.web.hosts import Follower, Speaker

NOTES = "Pause for the joke"
TALK = f"## First\n?game=lane\n\nFor all.\n\nNotes: {NOTES}\n"


def fetch(server, method, path):
    with closing(HTTPConnection("127.0.0.1", server.port)) as connection:
        connection.request(method, path)
        return connection.getresponse().read()


def has_notes(answer):
    return NOTES.encode() in answer or base64.b64encode(TALK.encode()) in answer


def test_no_route_or_request_gives_a_follower_a_served_talks_notes(tmp_path):
    talk = tmp_path / "talk.md"
    talk.write_bytes(TALK.encode())
    names = ("talk.md", "file", str(talk))
    calls = {
        (method, re.sub("<.*?>", quote(name), rule.rule) + f"?tour=file&key=&game={quote(name)}")
        for rule in create_app(Settings(data_dir=tmp_path / "routes")).url_map.iter_rules()
        for method in rule.methods - {"HEAD", "OPTIONS"}
        for name in names
    }
    # Followers can reach it, though it has one shelf for all and no quotas.
    with Server(tmp_path / "data", str(talk), "--private", "--public-url", "http://scope.example") as server:
        assert [call for call in sorted(calls) if has_notes(fetch(server, *call))] == []
        key = re.search(r"#key=(\S+)", server.greeting)[1]
        assert has_notes(fetch(server, "GET", f"/api/talk?key={key}"))

        with Speaker(server.port) as speaker, Follower(server.port, speaker.room) as follower:
            with pytest.raises(RefusedError, match="notes"):
                speaker.steer(look={"tour": "file.first", "slide": {"text": "For all.", "notes": NOTES}})
            speaker.steer(look={"tour": "file.first", "slide": {"text": "For all."}})
            picture = follower.until(1)
            assert picture["look"]["slide"]["text"] == "For all."
            told = f"{speaker.shared} {picture}"
            for name in names:
                with pytest.raises(RefusedError) as refusal:
                    follower.ask("open", run={"game": name})
                told += str(refusal.value)
            assert key not in told
            assert NOTES not in told
