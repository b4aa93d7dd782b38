"""One page's websocket, with the bounds that the socket libraries lack."""

import socket
import time
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from parityscope.web.limits.quotas import Account

#: A longer message is refused, and one of twice the length ends the connection.
MAX_MESSAGE_BYTES = 2**20
#: While more packets than this wait to be written, the page is neither read nor worked for.
MAX_BACKLOG = 64
#: So that long messages, and frames that are no messages, count towards the message rate.
_BYTES_A_MESSAGE = 1024
_PAUSE_SECONDS = 0.02


class Connection:
    """Stands in for the network socket: the websocket library calls ``recv``, ``send`` and ``close``."""

    def __init__(self, raw: socket.socket, server: Any, account: Account) -> None:
        self._socket = raw
        self._server = server
        self._account = account
        self._unhandled = 0
        self._outbox: Any = None
        self._sid: str | None = None
        self.closed = False
        #: How many bytes have gone out.
        self.written = 0
        # Otherwise two small frames in a row stall for 44 ms. A Unix socket has no such option.
        with suppress(OSError):
            raw.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def open(self, sid: str) -> None:
        """Socket.IO has named the page, so events can go to it."""
        self._outbox = self._server.eio.sockets[self._server.manager.eio_sid_from_sid(sid, "/")].queue
        self._sid = sid

    @property
    def congested(self) -> bool:
        return self._outbox is not None and self._outbox.qsize() > MAX_BACKLOG

    def emit(self, event: str, message: object) -> None:
        emit_to_all([self], event, message)

    def count_message(self) -> None:
        self._unhandled = 0
        self._account.hear(1)

    def hang_up(self) -> None:
        """End the connection, and so free its threads, even if the other end has vanished."""
        self.closed = True
        with suppress(OSError):
            self._socket.shutdown(socket.SHUT_RDWR)

    def recv(self, most: int) -> bytes:
        # Not reading slows a page that is too fast, and loses none of its messages.
        while not self.closed and (self.congested or self._account.hear()):
            time.sleep(_PAUSE_SECONDS)
        data = b"" if self.closed else self._socket.recv(most)
        self._account.hear(len(data) / _BYTES_A_MESSAGE)
        self._unhandled += len(data)
        if self._unhandled > 2 * MAX_MESSAGE_BYTES:
            self.hang_up()
        return data

    def send(self, data: bytes) -> None:
        try:
            self._socket.sendall(data)
            self.written += len(data)
        except OSError as error:
            self.hang_up()
            # The one failure that the websocket library expects wherever it writes.
            raise BrokenPipeError from error

    def close(self) -> None:
        """The HTTP server closes the socket, when its request ends."""
        self.hang_up()


def emit_to_all(connections: Sequence[Connection], event: str, message: object) -> None:
    """Encode an event once, and queue it for pages of this process. It never blocks."""
    if sids := [each._sid for each in connections if each._sid and not each.closed]:
        connections[0]._server.emit(event, message, to=sids, ignore_queue=True)
