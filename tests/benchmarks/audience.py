"""A lecture hall on loopback: one speaker and their followers, and pages that each play their own run.

The server is open to others, with its usual quotas. The audience is one thread with bare sockets that
parses next to nothing, since it shares the processor with the server.
"""

import base64
import json
import random
import re
import secrets
import selectors
import shutil
import socket
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from statistics import quantiles

import psutil

from parityscope.web.rooms.rooms import WINDOW, room_of
from parityscope.web.server import allow_many_files
from tests.benchmarks.harness import CURRENT, Checkout, Row, baseline, duration
from tests.server import Server
from tests.web.client import TIMEOUT, Client
from tests.web.hosts import ENDLESS, eventually, health, redis_server

FOLLOWERS = 800
FOLLOWERS_OF_TWO = 1000
FOLLOWERS_BESIDE_RUNS = 300
PLAYERS = 50
FRAMES_A_SECOND = 10
#: Longer than the time between two pings.
SECONDS = 12
PROMPT_SECONDS = 0.25
PROMPT_SHARE = 0.95
FLAT_OUT_VISITORS = 30
RUN = {"game": "friedmann:6"}
PLAYER_CREDIT = 8
_SETTLING_SECONDS = 2
_IDLE_PERCENT = 5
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
        piece, now = self.socket.recv(2**16), time.perf_counter()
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
    """Acknowledges as the page does: every half window, and the first time earlier by chance."""

    def __init__(self, port: int, room: str) -> None:
        super().__init__(port)
        self._unacknowledged, self._due = 0, random.randint(1, WINDOW // 2)
        self.emit("follow", {"room": room})

    def received(self) -> None:
        self._unacknowledged += 1
        if self._unacknowledged >= self._due:
            self.emit("seen", {"count": self._unacknowledged})
            self._unacknowledged, self._due = 0, WINDOW // 2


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


class Usage:
    """What the servers take from now on."""

    def __init__(self, servers: list[Server]) -> None:
        self._processes = [psutil.Process(server.process.pid) for server in servers]
        self._seconds, self._memory = self._used()
        self.started = time.perf_counter()

    def _used(self) -> tuple[float, float]:
        seconds = sum(sum(process.cpu_times()[:2]) for process in self._processes)
        return seconds, sum(process.memory_info().rss for process in self._processes) / 2**20

    def row(self, frames: int) -> Row:
        seconds, memory = self._used()
        seconds -= self._seconds
        measured = (
            f"{seconds / (time.perf_counter() - self.started):.2f} cores, {duration(seconds / frames)} "
            f"for each page and frame; {memory:.0f} MB, grown by {memory - self._memory:.1f} MB"
        )
        return Row("the server meanwhile", measured, "", None)


def _talk(servers: list[Server], count: int, stalled: int = 0, flat_out: int = 0) -> Iterator[Row]:
    """The speaker is on the first server, and the followers are spread over all."""
    token = secrets.token_hex(16)
    room, port = room_of(token), servers[0].port
    with Hall() as hall:
        speaker = hall.seat(Page(port))

        def steer(iteration: int) -> None:
            cue = {"room": room, "token": token, "run": RUN, "iteration": str(iteration)}
            speaker.emit("ask", {"op": "steer", "id": 1, **cue})

        steer(1)
        followers = [hall.seat(Follower(servers[seat % len(servers)].port, room)) for seat in range(count)]
        steer(1)
        for seed in range(flat_out):
            request = {"op": "frames", "id": 1, "run": {**ENDLESS, "seed": seed}, "seek": "last"}
            hall.seat(Page(port)).emit("ask", request)
        sleepers = [hall.seat(Follower(port, room), reading=False) for _ in range(stalled)]
        hall.listen(time.perf_counter() + _SETTLING_SECONDS * (3 if flat_out else 1))
        sent, usage = {}, Usage(servers)
        for place in range(SECONDS * FRAMES_A_SECOND):
            sent[place + 2] = time.perf_counter()
            steer(place + 2)
            hall.listen(usage.started + (place + 1) / FRAMES_A_SECOND)
        used = usage.row(count * len(sent))
        hall.listen(time.perf_counter() + _SETTLING_SECONDS)
        for sleeper in sleepers:
            sleeper.received = lambda: None
            hall.wake(sleeper)
        hall.listen(time.perf_counter() + 1)
    work = f"{count:,} followers at {FRAMES_A_SECOND} frames a second"
    if len(servers) > 1:
        work += f", across {len(servers)} processes"
    if stalled:
        work += f", beside {stalled} who do not read and {flat_out} flat-out runs"
    yield _promptness(work, followers, sent)
    yield used
    if sleepers:
        most = max(len(sleeper.arrivals) for sleeper in sleepers)
        yield Row("frames queued for one who does not read", str(most), f"at most {WINDOW}", most <= WINDOW)


def _players(server: Server) -> Iterator[Row]:
    """Each takes a frame of its own run ten times a second, and grants credit for one more."""
    with Hall() as hall:
        players = [hall.seat(Page(server.port)) for _ in range(PLAYERS)]
        for seed, player in enumerate(players):
            run = {**RUN, "seed": seed}
            player.emit("ask", {"op": "frames", "id": 1, "run": run, "credit": PLAYER_CREDIT})
        hall.listen(time.perf_counter() + _SETTLING_SECONDS)
        sent, usage = {}, Usage([server])
        for place in range(SECONDS * FRAMES_A_SECOND):
            sent[PLAYER_CREDIT + place + 1] = time.perf_counter()
            for player in players:
                player.emit("grant", {"id": 1})
            hall.listen(usage.started + (place + 1) / FRAMES_A_SECOND)
        used = usage.row(sum(len(player.arrivals) - PLAYER_CREDIT for player in players))
        hall.listen(time.perf_counter() + _SETTLING_SECONDS)
    yield _promptness(f"{PLAYERS} independent players at {FRAMES_A_SECOND} frames a second", players, sent)
    yield used


@contextmanager
def _server(checkout: Checkout, *arguments: str) -> Iterator[Server]:
    """A public server that has nothing left to compile."""
    with (
        tempfile.TemporaryDirectory() as folder,
        Server(folder, "--public", *arguments, env=checkout.environment) as server,
    ):
        eventually(lambda: health(server.port)["engine"] == "ready", TIMEOUT)
        with Client(server.port) as client:
            client.frame(ENDLESS, 2)
            client.frame(RUN, 2)
            list(client.stream("timeline", run=RUN))
        process = psutil.Process(server.process.pid)
        eventually(lambda: process.cpu_percent(0.2) < _IDLE_PERCENT, TIMEOUT)
        yield server


def _one_process(checkout: Checkout) -> Iterator[Row]:
    with _server(checkout) as server:
        yield from _players(server)
        yield from _talk([server], FOLLOWERS_BESIDE_RUNS, stalled=20, flat_out=FLAT_OUT_VISITORS)
    with _server(checkout) as server:
        yield from _talk([server], FOLLOWERS)


def _two_processes(checkout: Checkout) -> Iterator[Row]:
    if not shutil.which("redis-server"):
        yield Row("followers across 2 processes", "redis-server is absent", "", None)
        return
    with (
        tempfile.TemporaryDirectory() as folder,
        redis_server(folder) as redis,
        _server(checkout, "--message-queue", redis.url) as first,
        _server(checkout, "--message-queue", redis.url) as second,
    ):
        yield from _talk([first, second], FOLLOWERS_OF_TWO)


def run() -> Iterator[Row]:
    allow_many_files()
    for part in (_one_process, _two_processes):
        yield from part(CURRENT)
        if earlier := baseline():
            yield from (Row(f"{earlier.name}: {row.work}", row.measured, "", None) for row in part(earlier))
