"""Rooms: what a speaker shows, kept once and passed on to each follower who is ready for it.

A room holds only its newest picture, in encoded parts. A follower is sent the parts that differ
from those they have, so one who falls behind skips frames and costs no memory.
"""

import base64
import hashlib
import logging
import math
import secrets
import threading
import time
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Literal, NamedTuple

import msgspec
from cachetools import TTLCache

from parityscope.web.errors import Denied
from parityscope.web.socket.connection import Connection, emit_to_all

#: "waiting" is a room that nobody has been heard to speak in; "away", one whose speaker is gone.
Status = Literal["waiting", "live", "away", "ended"]

#: How many messages a follower is sent beyond those that they have acknowledged.
WINDOW = 16
#: A message stays in memory until it is written. So of a room's large messages only so many bytes
#: are being written at a time, and a follower who keeps others waiting for too long is disconnected.
LARGE_BYTES, MAX_WRITING_BYTES, WRITING_SECONDS = 2**19, 2**23, 10.0
#: How often the processes tell each other of their rooms, and how long silence means that one is gone.
BEAT_SECONDS = 1.0
_SILENCE_SECONDS = 4.0
#: However fast speakers steer, followers get at most 25 pictures a second.
_ROUND_SECONDS = 0.04
_MAX_ENDED = 10_000
_ENDED_SECONDS = 24 * 3600
_log = logging.getLogger(__name__)


def room_of(token: str) -> str:
    """A room's id derives from its speaker's token, so any process can check that, also after a restart."""
    digest = hashlib.sha256(f"parityscope room {token}".encode()).digest()
    return base64.b32encode(digest[:10]).decode().lower()


class Part(msgspec.Struct, frozen=True):
    digest: str
    #: Between processes it is left out where they should have it already.
    json: str | None = None
    #: In bytes.
    size: int = 0


def encode_part(value: object) -> Part:
    json = msgspec.json.encode(value)
    return Part(hashlib.blake2b(json, digest_size=12).hexdigest(), json.decode(), len(json))


class Show(msgspec.Struct, tag=True):
    """From the speaker's process to the others."""

    room: str
    #: When the speaker last steered, which decides between two processes that both have them.
    stamp: float
    status: Status
    parts: dict[str, Part]


class Presence(msgspec.Struct, tag=True):
    """From a process with followers to the speaker's."""

    room: str
    process: str
    followers: int
    #: Whether it needs every part.
    lacking: bool


class _Writing(NamedTuple):
    """A large message on its way to a follower."""

    size: int
    #: What the connection will have written once it is through.
    until: int
    since: float


@dataclass(eq=False)
class _Follower:
    credit: int = WINDOW
    #: The digests of the parts that they have.
    has: dict[str, str] = field(default_factory=dict)


@dataclass(eq=False)
class _Room:
    id: str
    status: Status
    parts: dict[str, Part] = field(default_factory=dict)
    followers: dict[Connection, _Follower] = field(default_factory=dict)
    #: Set if the speaker's page is connected to this process.
    speaker: Connection | None = None
    #: What the speaker was last told of the audience.
    told: object = None
    stamp: float = 0.0
    #: When the speaker's process was last heard, if it is another.
    heard: float = 0.0
    #: The parts that the other processes have been sent.
    relayed: dict[str, Part] = field(default_factory=dict)
    #: Each other process's number of followers.
    elsewhere: TTLCache[str, int] = field(default_factory=lambda: TTLCache(math.inf, _SILENCE_SECONDS))
    lacking: bool = True
    writing: dict[Connection, _Writing] = field(default_factory=dict)

    @property
    def audience(self) -> int:
        return len(self.followers) + sum(self.elsewhere.values())


class Rooms:
    """The rooms that have a speaker or a follower in this process. One thread does all the sending."""

    def __init__(self, publish: Callable[[Show | Presence], None] = lambda _message: None) -> None:
        self._publish = publish
        #: False while the other processes cannot be reached.
        self.linked = True
        self._process = secrets.token_hex(8)
        self._rooms: dict[str, _Room] = {}
        self._followed: dict[Connection, _Room] = {}
        self._steered: dict[Connection, _Room] = {}
        self._ended: TTLCache[str, bool] = TTLCache(_MAX_ENDED, _ENDED_SECONDS)
        self._due: set[_Room] = set()
        self._changed = threading.Condition()
        self._running = False

    def __len__(self) -> int:
        return len(self._rooms)

    def steer(self, connection: Connection, room_id: str, parts: dict[str, Part]) -> int:
        """Show a new picture, and return to how many. Of two pages with the token, the last one speaks."""
        with self._changed:
            if room_id in self._ended:
                raise Denied("ended", "this talk has ended")
            if connection.closed:
                return 0
            room = self._room(room_id)
            if room.speaker is not connection:
                self._step_down(connection)
                self._set_speaker(room, connection)
            room.parts, room.status = parts, "live"
            room.stamp = max(time.time(), math.nextafter(room.stamp, math.inf))
            self._touch(room)
            return room.audience

    def end(self, room_id: str) -> None:
        with self._changed:
            self._end(room_id)
            self._publish(Show(room_id, 0.0, "ended", {}))

    def follow(self, connection: Connection, room_id: str | None) -> None:
        with self._changed:
            if room := self._followed.pop(connection, None):
                del room.followers[connection]
                self._touch(room)
            if room_id and not connection.closed:
                room = self._followed[connection] = self._room(room_id)
                room.followers[connection] = _Follower()
                if len(room.followers) == 1:
                    self._report(room)
                self._touch(room)

    def acknowledge(self, connection: Connection, count: int) -> None:
        with self._changed:
            if room := self._followed.get(connection):
                follower = room.followers[connection]
                if not follower.credit:
                    self._touch(room)
                follower.credit = min(follower.credit + count, WINDOW)

    def leave(self, connection: Connection) -> None:
        with self._changed:
            self.follow(connection, None)
            self._step_down(connection)

    def hear(self, message: Show | Presence) -> None:
        """Take in what another process says."""
        with self._changed:
            room = self._rooms.get(message.room)
            if isinstance(message, Presence):
                self._hear_presence(room, message)
            elif message.status == "ended":
                self._end(message.room)
            elif room and room.status != "ended" and (message.stamp >= room.stamp or room.status != "live"):
                self._hear_show(room, message)

    def _hear_presence(self, room: _Room | None, presence: Presence) -> None:
        if presence.room in self._ended:
            self._publish(Show(presence.room, 0.0, "ended", {}))
        elif room and room.speaker:
            room.elsewhere[presence.process] = presence.followers
            if presence.lacking:
                room.relayed = {}
            self._touch(room)

    def _hear_show(self, room: _Room, show: Show) -> None:
        self._set_speaker(room, None)
        room.stamp, room.heard = show.stamp, time.monotonic()
        held = {part.digest: part for part in room.parts.values()}
        parts = {name: held.get(part.digest, part) for name, part in show.parts.items()}
        was_lacking, room.lacking = room.lacking, any(part.json is None for part in parts.values())
        if not room.lacking:
            room.parts, room.status = parts, show.status
        elif not was_lacking:
            self._report(room)
        self._touch(room)

    def _room(self, room_id: str) -> _Room:
        if room_id not in self._rooms:
            self._rooms[room_id] = _Room(room_id, "ended" if room_id in self._ended else "waiting")
        return self._rooms[room_id]

    def _end(self, room_id: str) -> None:
        self._ended[room_id] = True
        if room := self._rooms.get(room_id):
            self._set_speaker(room, None)
            room.status = "ended"
            self._touch(room)

    def _set_speaker(self, room: _Room, connection: Connection | None) -> None:
        if room.speaker:
            del self._steered[room.speaker]
        if connection:
            self._steered[connection] = room
        room.speaker, room.told = connection, None

    def _step_down(self, connection: Connection) -> None:
        if room := self._steered.get(connection):
            self._set_speaker(room, None)
            room.status = "away"
            self._relay(room)
            self._touch(room)

    def _relay(self, room: _Room) -> None:
        parts = {
            name: Part(part.digest) if room.relayed.get(name) == part else part
            for name, part in room.parts.items()
        }
        room.relayed = room.parts
        self._publish(Show(room.id, room.stamp, room.status, parts))

    def _report(self, room: _Room) -> None:
        if not room.speaker and room.status != "ended":
            self._publish(Presence(room.id, self._process, len(room.followers), room.lacking))

    def _touch(self, room: _Room) -> None:
        self._due.add(room)
        self._changed.notify()
        if not self._running:
            self._running = True
            threading.Thread(target=self._serve, name="rooms", daemon=True).start()

    def _serve(self) -> None:
        next_beat = time.monotonic() + BEAT_SECONDS
        while True:
            with self._changed:
                self._changed.wait_for(lambda: self._due, next_beat - time.monotonic())
                started = time.monotonic()
                if started >= next_beat:
                    next_beat = started + BEAT_SECONDS
                    self._beat(started)
                due, self._due = self._due, set()
                sendings = [sending for room in due for sending in self._sendings(room)]
                if not self._rooms:
                    self._running = False
                    return
            # Outside the lock, since sending may find a page gone and take it out of its room.
            for send in sendings:
                try:
                    send()
                except Exception:
                    _log.exception("a room could not be sent")
            time.sleep(max(0.0, started + _ROUND_SECONDS - time.monotonic()))

    def _beat(self, now: float) -> None:
        for room in self._rooms.values():
            if room.speaker:
                self._relay(room)
            elif room.status == "live" and now - room.heard > _SILENCE_SECONDS:
                room.status = "away"
            self._report(room)
            self._due.add(room)

    def _admit_large(self, room: _Room, connection: Connection, size: int) -> bool:
        """Whether the follower may be sent so large a message now. If not, the next round tries again."""
        now = time.monotonic()
        room.writing = {
            other: each
            for other, each in room.writing.items()
            if not other.closed and other.written < each.until
        }
        is_full = sum(each.size for each in room.writing.values()) > MAX_WRITING_BYTES
        if is_full:
            for other, each in room.writing.items():
                if other is not connection and now - each.since > WRITING_SECONDS:
                    other.hang_up()
        if is_full or connection in room.writing:
            self._due.add(room)
            return False
        room.writing[connection] = _Writing(size, connection.written + size, now)
        return True

    def _sendings(self, room: _Room) -> list[Callable[[], None]]:
        """Note what the room's pages lack as sent, and return the calls that send it."""
        if not room.speaker and not room.followers:
            if self._rooms.get(room.id) is room:
                del self._rooms[room.id]
                self._report(room)
            return []
        parts = {**room.parts, "status": encode_part(room.status)}
        digests = {name: part.digest for name, part in parts.items()}
        groups: dict[tuple[str, ...], list[Connection]] = defaultdict(list)
        for connection, follower in room.followers.items():
            if follower.credit and follower.has != digests and not connection.congested:
                lacked = tuple(name for name in parts if follower.has.get(name) != digests[name])
                size = sum(parts[name].size for name in lacked)
                if size > LARGE_BYTES and not self._admit_large(room, connection, size):
                    continue
                groups[lacked].append(connection)
                follower.credit -= 1
                follower.has = digests
        sendings: list[Callable[[], None]] = []
        for names, connections in groups.items():
            message = {name: msgspec.Raw(parts[name].json or "") for name in names}
            sendings.append(partial(emit_to_all, connections, "room", {"room": room.id, **message}))
        if room.speaker:
            if room.relayed != room.parts:
                self._relay(room)
            audience = {"followers": room.audience, "linked": self.linked}
            if audience != room.told and not room.speaker.congested:
                room.told = audience
                sendings.append(partial(room.speaker.emit, "audience", audience))
        return sendings
