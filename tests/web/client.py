"""A small, blocking Socket.IO client. It reads only when asked, as a slow page would."""

import json
import time
from itertools import count

import websocket

#: Long enough for a first start, on which Numba compiles.
TIMEOUT = 120


class RefusedError(Exception):
    def __init__(self, refusal):
        super().__init__(refusal["message"])
        self.code = refusal["code"]


class Client:
    """``Client(server.port)``; further options, such as ``cookie`` and ``origin``, go to the handshake."""

    def __init__(self, port, **options):
        address = f"ws://127.0.0.1:{port}/socket.io/?EIO=4&transport=websocket"
        self.socket = websocket.create_connection(address, TIMEOUT, http_no_proxy=["127.0.0.1"], **options)
        self._ids = count(1)
        self._unread = []
        assert self.socket.recv().startswith("0")
        self.socket.send("40")
        assert self.socket.recv().startswith("40")

    def emit(self, event, *message):
        self.socket.send("42" + json.dumps([event, *message]))

    def start(self, op, **fields):
        """Send a request, and return its id."""
        asked = next(self._ids)
        self.emit("ask", {"op": op, "id": asked, **fields})
        return asked

    def receive(self, wanted=lambda event, message: True, seconds=TIMEOUT):
        """The next (event, message) that is wanted; others wait their turn. Raises TimeoutError."""
        deadline = time.monotonic() + seconds
        found = next((each for each in self._unread if wanted(*each)), None)
        while found is None:
            self._unread.append(self._read(deadline))
            found = self._unread[-1] if wanted(*self._unread[-1]) else None
        self._unread.remove(found)
        return found

    def reply(self, asked, seconds=TIMEOUT):
        """The next ("item", data) or ("end", data) for a request. Raises RefusedError."""
        event, message = self.receive(
            lambda event, message: event != "progress" and message.get("id", -1) == asked, seconds
        )
        if event == "refused":
            raise RefusedError(message["data"])
        return event, message["data"]

    def ask(self, op, **fields):
        """The answer to a request that has one."""
        event, data = self.reply(self.start(op, **fields))
        assert event == "end"
        return data

    def stream(self, op, **fields):
        """A request's items, with credit granted for each; the request is cancelled if left early."""
        asked = self.start(op, **fields)
        try:
            while (reply := self.reply(asked))[0] == "item":
                yield reply[1]
                self.emit("grant", {"id": asked})
        except GeneratorExit:
            if self.socket.connected:
                self.emit("cancel", {"id": asked})

    def frame(self, run, iteration=1, **fields):
        return next(self.stream("frames", run=run, start=str(iteration), **fields))

    def _read(self, deadline):
        while (left := deadline - time.monotonic()) > 0:
            self.socket.settimeout(left)
            try:
                text = self.socket.recv()
            except websocket.WebSocketTimeoutException:
                break
            except websocket.WebSocketConnectionClosedException:
                text = ""
            if text in ("", "1", "41"):
                raise ConnectionError("the server closed the socket")
            if text == "2":
                self.socket.send("3")
            elif text.startswith("42"):
                return tuple(json.loads(text[2:]))
        raise TimeoutError

    def close(self):
        self.socket.shutdown()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()
