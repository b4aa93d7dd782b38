"""Servers on loopback for the tests of hosting, and ways to speak to them."""

import json
import secrets
import socket
import subprocess
import threading
import time
from contextlib import closing, contextmanager
from http.client import HTTPConnection

from parityscope.web import Settings, create_app
from parityscope.web.limits.guard import COOKIE
from parityscope.web.server import open_server
from tests.web.client import TIMEOUT, Client

SMALL_GAME = b'parity 2;\n0 2 0 1,2 "a";\n1 1 1 0,2 "b";\n2 3 1 2 "c";\n'
#: Far too long to finish, and with no formula to jump by.
ENDLESS = {"game": "friedmann:40", "policy": "global"}


@contextmanager
def hosted(data_dir, **settings):
    """A server in this process. It has ``port`` and ``services``."""
    app = create_app(Settings(data_dir=data_dir, host="127.0.0.1", **settings))
    server = open_server(app, "127.0.0.1", 0)
    server.services = app.extensions["parityscope"]
    threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
    try:
        assert server.services.compiled.wait(TIMEOUT)
        yield server
    finally:
        server.shutdown()


def call(port, method, path, body=None, **headers):
    """The status and the JSON of an answer."""
    with closing(HTTPConnection("127.0.0.1", port, timeout=TIMEOUT)) as connection:
        connection.request(method, path, body, headers)
        response = connection.getresponse()
        return response.status, json.loads(response.read())


def health(port):
    return call(port, "GET", "/health")[1]


def new_cookie():
    return f"{COOKIE}={secrets.token_hex(16)}"


def eventually(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it never came true"
        time.sleep(0.02)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def listens(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


class Daemon:
    """A program that listens on a port, and that a test can kill and start again."""

    def __init__(self, port, command, **options):
        self.port, self._command, self._options = port, command, options

    def start(self):
        self.process = subprocess.Popen(self._command, stdout=subprocess.DEVNULL, **self._options)
        eventually(lambda: self.process.poll() is not None or listens(self.port))
        assert self.process.poll() is None
        return self

    def kill(self):
        self.process.kill()
        self.process.wait()

    def __enter__(self):
        return self.start()

    def __exit__(self, *_):
        self.process.terminate()
        self.process.wait()


def redis_server(folder):
    port = free_port()
    command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", ""]
    daemon = Daemon(port, command, cwd=folder)
    daemon.url = f"redis://127.0.0.1:{port}/0"
    return daemon


class Speaker(Client):
    def __init__(self, port, token=None, **options):
        super().__init__(port, **options)
        self.token = token or secrets.token_hex(16)
        self.shared = self.ask("share", token=self.token, origin=f"http://127.0.0.1:{port}")
        self.room = self.shared["room"]

    def steer(self, iteration=1, **cue):
        return self.ask("steer", room=self.room, token=self.token, iteration=str(iteration), **cue)

    def await_audience(self, **wanted):
        self.receive(lambda event, message: event == "audience" and wanted.items() <= message.items(), 60)


class Follower(Client):
    def __init__(self, port, room, **options):
        super().__init__(port, **options)
        self.picture = {}
        self.emit("follow", {"room": room})

    def take(self, seconds=60):
        message = self.receive(lambda event, _: event == "room", seconds)[1]
        self.picture |= message
        return message

    def until(self, iteration=None, status="live"):
        """Follow until the room has this status and, if given, this iteration."""
        while self.picture.get("status") != status or (
            iteration and self.picture.get("frame", {}).get("iteration") != str(iteration)
        ):
            self.take()
            self.emit("seen", {"count": 1})
        return self.picture
