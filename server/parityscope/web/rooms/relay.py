"""What several processes tell each other, through Socket.IO's Redis message queue.

Each process sends to its own pages, so a room's picture crosses the queue once, whatever its audience.
"""

import logging
import queue
import threading
import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

import msgspec
from socketio import RedisManager

from parityscope.formats import Document, Limits, read_game, write_game
from parityscope.formats.document import NO_LIMITS
from parityscope.games.game import InputError
from parityscope.library import Library, UnknownGame
from parityscope.web.rooms.rooms import Presence, Rooms, Show

_CHANNEL = "parityscope"
#: Names the form of the messages, so that processes of different releases do not misread each other.
_METHOD = "parityscope-1"
_TIMEOUT_SECONDS = 3.0
_RETRY_SECONDS = 0.5
_MAX_UNSENT = 256
_SEARCH_SECONDS = 1.5
_log = logging.getLogger(__name__)


class Wanted(msgspec.Struct, tag=True):
    key: str


class Found(msgspec.Struct, tag=True):
    key: str
    json: str


Message = Show | Presence | Wanted | Found


class _Envelope(msgspec.Struct):
    method: str
    host_id: str
    message: Message


class Relay(RedisManager):  # type: ignore[misc]
    """Never blocks its callers. While Redis is gone it drops messages, and the rooms' beat makes up."""

    def __init__(self, url: str) -> None:
        try:
            import redis
        except ImportError:
            raise InputError("a message queue needs the redis extra: pip install redis") from None
        try:
            self._client = redis.Redis.from_url(
                url, socket_connect_timeout=_TIMEOUT_SECONDS, socket_timeout=_TIMEOUT_SECONDS
            )
        except ValueError:
            raise InputError("the message queue's URL must be like redis://HOST:6379/0") from None
        super().__init__(url, channel=_CHANNEL)
        self._failures = (redis.RedisError, OSError)
        self._unsent: queue.Queue[Message] = queue.Queue(_MAX_UNSENT)
        self._subscribed = False

    def start(self, rooms: Rooms, library: "SharedLibrary") -> None:
        """Listen from now on, and not only once a page has connected."""
        self._talks, self._library = rooms, library
        self.server.manager_initialized = True
        self.initialize()
        threading.Thread(target=self._send_all, name="relay", daemon=True).start()

    @property
    def up(self) -> bool:
        return self._subscribed

    def publish(self, message: Message) -> None:
        if self._subscribed:
            with suppress(queue.Full):
                self._unsent.put_nowait(message)

    def _send_all(self) -> None:
        while True:
            envelope = _Envelope(_METHOD, self.host_id, self._unsent.get())
            if self._subscribed:
                with suppress(*self._failures):
                    self._client.publish(self.channel, msgspec.json.encode(envelope))

    def _listen(self) -> Iterator[bytes]:
        """Unlike the inherited one, this notices a silent Redis, and is back as soon as Redis is."""
        while True:
            try:
                for data in self._subscription():
                    if not self._deliver(data):
                        yield data
            except self._failures as error:
                if self._talks.linked:
                    _log.warning("The message queue cannot be reached; trying again. (%s)", error)
                self._subscribed = self._talks.linked = False
                time.sleep(_RETRY_SECONDS)

    def _subscription(self) -> Iterator[bytes]:
        subscriber: Any = self._client.pubsub()
        with subscriber:
            subscriber.subscribe(self.channel)
            pinged = False
            while True:
                heard = subscriber.get_message(timeout=_TIMEOUT_SECONDS)
                if not heard and pinged:
                    raise TimeoutError("no answer")
                pinged = not heard
                if not heard:
                    subscriber.ping()
                elif heard["type"] == "message":
                    yield heard["data"]
                else:
                    self._subscribed = self._talks.linked = True

    def _deliver(self, data: bytes) -> bool:
        """Returns whether the message is ours rather than Socket.IO's own."""
        try:
            envelope = msgspec.json.decode(data, type=_Envelope)
        except msgspec.DecodeError:
            return False
        message = envelope.message
        if envelope.method != _METHOD or envelope.host_id == self.host_id:
            return True
        if isinstance(message, Show | Presence):
            self._talks.hear(message)
        else:
            # A large game takes a while, for which the rooms must not wait.
            threading.Thread(target=self._library.hear, args=(message,), name="games", daemon=True).start()
        return True


class SharedLibrary(Library):
    """Asks the other processes for a game that is not in the data folder, such as a speaker's draft."""

    def __init__(self, relay: Relay, limits: Limits, *arguments: Any, **quotas: Any) -> None:
        super().__init__(*arguments, **quotas)
        self._relay = relay
        # Another process may hold a game that was saved before names and digits had limits.
        self._limits = replace(NO_LIMITS, nodes=limits.nodes, edges=limits.edges, bytes=limits.bytes)
        self._searches: dict[str, threading.Event] = {}

    def load(self, key: str, owner: str = "") -> Document:
        try:
            return super().load(key, owner)
        except UnknownGame:
            if not self._relay.up:
                raise
        found = self._searches.setdefault(key, threading.Event())
        self._relay.publish(Wanted(key))
        found.wait(_SEARCH_SECONDS)
        self._searches.pop(key, None)
        return super().load(key, owner)

    def hear(self, message: Wanted | Found) -> None:
        with suppress(InputError):
            if isinstance(message, Wanted):
                self._relay.publish(Found(message.key, write_game(super().load(message.key), "json")))
            elif found := self._searches.get(message.key):
                self.hold(read_game(message.json.encode(), self._limits))
                found.set()
