"""A lecture hall on loopback: one speaker and 300 followers, and 50 pages that each play their own run.

The server is open to others, with its usual quotas. The audience is one thread with bare sockets that
parses next to nothing, since it shares the processor with the server.
"""

import base64
import json
import re
import secrets
import selectors
import socket
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack
from statistics import quantiles

import psutil

from parityscope.web.rooms.rooms import WINDOW, room_of
from tests.benchmarks.harness import Row, duration
from tests.server import Server
from tests.web.client import Client
from tests.web.hosts import ENDLESS

FOLLOWERS = 300
PLAYERS = 50
FRAMES_A_SECOND = 10
TALK_SECONDS = 60
SHORT_SECONDS = 15
PROMPT_SECONDS = 0.25
PROMPT_SHARE = 0.95
FLAT_OUT_VISITORS = 30
RUN = {"game": "friedmann:6"}
PLAYER_CREDIT = 8
_SETTLING_SECONDS = 5
_ITERATION = re.compile(rb'"(?:frame|data)":\{"iteration":"(\d+)"')
_SHORT, _LONG = 126, 127


class Page:
    """One websocket, which notes when each iteration arrives."""

    def __init__(self, port: int) -> None:
        self.socket = socket.create_connection(("127.0.0.1", port))
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        key = base64.b64encode(secrets.token_bytes(16)).decode()
        self.socket.sendall(
            f"GET /socket.io/?EIO=4&transport=websocket HTTP/1.1\r\nHost: 127.0.0.1:{port}\r\n"
            f"Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\n"
            f"Sec-WebSocket-Key: {key}\r\n\r\n".encode()
        )
        self.arrivals: dict[int, float] = {}
        self._unread = b""
        self._await(b"maxPayload")
        self._send(b"40")
        self._await(b'40{"sid"')

    def _await(self, words: bytes) -> None:
        received = b""
        while words not in received:
            piece = self.socket.recv(2**16)
            assert piece, received
            received += piece

    def _send(self, data: bytes) -> None:
        size = bytes([0x80 | len(data)]) if len(data) < _SHORT else b"\xfe" + len(data).to_bytes(2)
        self.socket.sendall(b"\x81" + size + bytes(4) + data)  # a mask of zeros changes nothing

    def emit(self, event: str, message: object) -> None:
        self._send(b"42" + json.dumps([event, message]).encode())

    def read(self) -> None:
        piece, now = self.socket.recv(2**18), time.perf_counter()
        assert piece, "the server closed a socket"
        data = self._unread + piece
        while len(data) >= 2:
            start = {_SHORT: 4, _LONG: 10}.get(data[1], 2)
            end = start + (data[1] if start == 2 else int.from_bytes(data[2:start]))
            if len(data) < end:
                break
            message, data = data[start:end], data[end:]
            if message == b"2":
                self._send(b"3")
                continue
            if found := _ITERATION.search(message):
                self.arrivals.setdefault(int(found[1]), now)
            self.received()
        self._unread = data

    def received(self) -> None:
        pass


class Follower(Page):
    def __init__(self, port: int, room: str) -> None:
        super().__init__(port)
        self._messages = 0
        self.emit("follow", {"room": room})

    def received(self) -> None:
        self._messages += 1
        if self._messages % (WINDOW // 2) == 0:
            self.emit("seen", {"count": WINDOW // 2})


class Hall(ExitStack):
    def __init__(self) -> None:
        super().__init__()
        self._selector = self.enter_context(selectors.DefaultSelector())

    def seat(self, page: Page, reading: bool = True) -> Page:
        self.enter_context(page.socket)
        if reading:
            self.wake(page)
        self.listen(0)
        return page

    def wake(self, page: Page) -> None:
        self._selector.register(page.socket, selectors.EVENT_READ, page)

    def listen(self, until: float) -> None:
        while True:
            for key, _ in self._selector.select(max(0, until - time.perf_counter())):
                key.data.read()
            if time.perf_counter() >= until:
                return


def _delays(pages: list[Page], sent: dict[int, float]) -> list[float]:
    """For each frame and page; a frame that was skipped never arrived."""
    return [page.arrivals.get(frame, float("inf")) - at for page in pages for frame, at in sent.items()]


def _promptness(work: str, pages: list[Page], sent: dict[int, float]) -> Row:
    delays = _delays(pages, sent)
    prompt = sum(delay <= PROMPT_SECONDS for delay in delays) / len(delays)
    percentiles = quantiles([delay for delay in delays if delay < float("inf")], n=100)
    ended = sum(max(sent) in page.arrivals for page in pages)
    measured = (
        f"{prompt:.1%} within 250 ms (median {duration(percentiles[49])}, 95th {duration(percentiles[94])}); "
        f"{ended} end on the last frame"
    )
    return Row(work, measured, "95% within 250 ms; all", prompt >= PROMPT_SHARE and ended == len(pages))


def _talk(server: Server, seconds: int, stalled: int = 0, flat_out: int = 0) -> Iterator[Row]:
    token = secrets.token_hex(16)
    room, process = room_of(token), psutil.Process(server.process.pid)
    with Hall() as hall:
        speaker = hall.seat(Page(server.port))

        def steer(iteration: int) -> None:
            cue = {"room": room, "token": token, "run": RUN, "iteration": str(iteration)}
            speaker.emit("ask", {"op": "steer", "id": 1, **cue})

        steer(1)
        followers = [hall.seat(Follower(server.port, room)) for _ in range(FOLLOWERS)]
        steer(1)
        for seed in range(flat_out):
            request = {"op": "frames", "id": 1, "run": {**ENDLESS, "seed": seed}, "seek": "last"}
            hall.seat(Page(server.port)).emit("ask", request)
        sleepers = [hall.seat(Follower(server.port, room), reading=False) for _ in range(stalled)]
        hall.listen(time.perf_counter() + _SETTLING_SECONDS)
        memory, busy, started = process.memory_info().rss, sum(process.cpu_times()[:2]), time.perf_counter()
        sent = {}
        for place in range(seconds * FRAMES_A_SECOND):
            sent[place + 2] = time.perf_counter()
            steer(place + 2)
            hall.listen(started + (place + 1) / FRAMES_A_SECOND)
        cores = (sum(process.cpu_times()[:2]) - busy) / (time.perf_counter() - started)
        grown = (process.memory_info().rss - memory) / 2**20
        hall.listen(time.perf_counter() + _SETTLING_SECONDS)
        for sleeper in sleepers:
            sleeper.received = lambda: None
            hall.wake(sleeper)
        hall.listen(time.perf_counter() + 1)
    work = f"{FOLLOWERS} followers at {FRAMES_A_SECOND} frames a second for {seconds} s"
    if stalled:
        work += f", beside {stalled} who do not read and {flat_out} flat-out runs"
    yield _promptness(work, followers, sent)
    measured = f"{cores:.2f} cores; {memory / 2**20:.0f} MB, grown by {grown:.1f} MB"
    yield Row("the server meanwhile", measured, "", None)
    if sleepers:
        most = max(len(sleeper.arrivals) for sleeper in sleepers)
        yield Row("frames queued for one who does not read", str(most), f"at most {WINDOW}", most <= WINDOW)


def _players(server: Server) -> Row:
    """Each takes a frame of its own run ten times a second, and grants credit for one more."""
    with Hall() as hall:
        players = [hall.seat(Page(server.port)) for _ in range(PLAYERS)]
        for seed, player in enumerate(players):
            run = {**RUN, "seed": seed}
            player.emit("ask", {"op": "frames", "id": 1, "run": run, "credit": PLAYER_CREDIT})
        hall.listen(time.perf_counter() + _SETTLING_SECONDS)
        sent, started = {}, time.perf_counter()
        for place in range(SHORT_SECONDS * FRAMES_A_SECOND):
            sent[PLAYER_CREDIT + place + 1] = time.perf_counter()
            for player in players:
                player.emit("grant", {"id": 1})
            hall.listen(started + (place + 1) / FRAMES_A_SECOND)
        hall.listen(time.perf_counter() + _SETTLING_SECONDS)
    return _promptness(f"{PLAYERS} independent players at {FRAMES_A_SECOND} frames a second", players, sent)


def run() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder, Server(folder, "--public") as server:
        with Client(server.port) as client:
            client.frame(ENDLESS, 2)
            list(client.stream("timeline", run=RUN))
        yield from _talk(server, TALK_SECONDS)
        yield from _talk(server, SHORT_SECONDS, stalled=20, flat_out=FLAT_OUT_VISITORS)
        yield _players(server)
