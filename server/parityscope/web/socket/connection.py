"""One page's websocket, with the bounds that the socket libraries lack.

Whoever has something to say writes it to the socket themselves, since waking a thread for that costs
several times more. Only what does not fit into the socket's buffer is left to a thread.
"""

import ctypes
import selectors
import socket
import ssl
import sys
import threading
import time
from collections import deque
from collections.abc import Iterable
from contextlib import suppress

import msgspec
from wsproto.frame_protocol import FrameProtocol

from parityscope.web.limits.quotas import Account

#: A longer message is refused, and one of twice the length ends the connection.
MAX_MESSAGE_BYTES = 2**20
#: While more packets than this wait to be written, the page is neither read nor worked for.
MAX_BACKLOG = 64
#: So that long messages, and frames that are no messages, count towards the message rate.
_BYTES_A_MESSAGE = 1024
_PAUSE_SECONDS = 0.02
#: Not every system wakes a writer whose socket is shut down.
_STALLED_SECONDS = 1.0
#: A whole record of TLS, or its rest would wait unseen.
_READ_BYTES = 2**14
_NOT_READY = (BlockingIOError, ssl.SSLWantReadError, ssl.SSLWantWriteError)
#: Unlike the default, these take no file descriptor.
_Selector = getattr(selectors, "PollSelector", selectors.SelectSelector)
#: The system's ``send``, called without giving up the GIL. Python's own gives it up, and beside busy
#: threads a room would wait for it anew after each follower.
_system_send = ctypes.PyDLL("ws2_32" if sys.platform == "win32" else None).send
_system_send.argtypes = (ctypes.c_size_t, ctypes.c_char_p, ctypes.c_size_t, ctypes.c_int)
#: Copying more than this takes long enough to let others run.
_BRIEF_BYTES = 2**16


class Connection:
    """Stands in for the network socket: the websocket library calls ``recv``, ``send`` and ``close``."""

    def __init__(self, raw: socket.socket, account: Account) -> None:
        self._socket = raw
        self._account = account
        self._unhandled = 0
        self._readable = _Selector()
        self._readable.register(raw, selectors.EVENT_READ)
        self._writing = threading.RLock()
        #: What the socket has not taken yet.
        self.backlog: deque[bytes | memoryview] = deque()
        #: Whether Socket.IO has greeted the page, so that events can go to it.
        self.greeted = False
        self.closed = False
        #: How many bytes have gone out.
        self.written = 0
        raw.setblocking(False)
        # Otherwise two small frames in a row stall for 44 ms. A Unix socket has no such option.
        with suppress(OSError):
            raw.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    @property
    def congested(self) -> bool:
        return len(self.backlog) > MAX_BACKLOG

    def emit(self, event: str, message: object) -> None:
        emit_to_all([self], event, message)

    def count_message(self) -> None:
        self._unhandled = 0
        self._account.hear(1)

    def hang_up(self) -> None:
        """End the connection, and so free its threads, even if the other end has vanished."""
        # No write is under way after this, so none can reach a file descriptor that has been reused.
        with self._writing:
            self.closed = True
        with suppress(OSError):
            self._socket.shutdown(socket.SHUT_RDWR)

    def recv(self, _most: int) -> bytes:
        # Not reading slows a page that is too fast, and loses none of its messages.
        while not self.closed and (self.congested or self._account.hear()):
            time.sleep(_PAUSE_SECONDS)
        data = self._read()
        self._account.hear(len(data) / _BYTES_A_MESSAGE)
        self._unhandled += len(data)
        if self._unhandled > 2 * MAX_MESSAGE_BYTES:
            self.hang_up()
        return data

    def send(self, data: bytes) -> None:
        """It never blocks. A failure ends the connection."""
        with self._writing:
            if self.backlog:
                self.backlog.append(data)
            elif rest := self._write(data):
                self.backlog.append(rest)
                threading.Thread(target=self._write_backlog, name="backlog", daemon=True).start()

    def close(self) -> None:
        """The HTTP server closes the socket, when its request ends."""
        self.hang_up()

    def _read(self) -> bytes:
        while not self.closed:
            self._readable.select()
            with suppress(*_NOT_READY):
                return self._socket.recv(_READ_BYTES)
        return b""

    def _write(self, data: bytes | memoryview) -> bytes | memoryview:
        """Returns what is left to write."""
        try:
            count = len(data) if self.closed else self._offer(data)
        except _NOT_READY:
            return data
        except OSError:
            self.hang_up()
            return b""
        self.written += count
        return memoryview(data)[count:] if count < len(data) else b""

    def _offer(self, data: bytes | memoryview) -> int:
        if isinstance(data, bytes) and len(data) <= _BRIEF_BYTES and type(self._socket) is socket.socket:
            count: int = _system_send(self._socket.fileno(), data, len(data), 0)
            if count >= 0:
                return count
        # This also names the cause of a failure.
        return self._socket.send(data)

    def _write_backlog(self) -> None:
        writable = _Selector()
        with suppress(ValueError):  # closed meanwhile
            writable.register(self._socket, selectors.EVENT_WRITE)
        while True:
            if not self.closed:
                writable.select(_STALLED_SECONDS)
            with self._writing:
                self.backlog[0] = self._write(self.backlog[0])
                if not self.backlog[0]:
                    self.backlog.popleft()
                if not self.backlog:
                    return


def framed(packet: str) -> bytes:
    """A packet of Socket.IO, as a message of Engine.IO, in a frame of the websocket."""
    return bytes(FrameProtocol(client=False, extensions=[]).send_data(f"4{packet}"))


def emit_to_all(connections: Iterable[Connection], event: str, message: object) -> None:
    """Encode and frame an event once, and send it to pages of this process. It never blocks."""
    data = framed(f"2{msgspec.json.encode((event, message)).decode()}")
    for connection in connections:
        if connection.greeted:
            connection.send(data)
