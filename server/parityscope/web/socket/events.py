"""The socket: admit each page, validate each message, and hand the work to the page's worker."""

import errno
import operator
import time
from collections.abc import Callable, Iterable
from functools import reduce
from typing import Annotated, Any
from wsgiref.types import StartResponse, WSGIEnvironment

import msgspec
from flask import Flask
from flask_socketio import SocketIO
from socketio import packet

from parityscope.games.game import InputError
from parityscope.web.errors import Refusal, refusal
from parityscope.web.limits.guard import VISITOR
from parityscope.web.rooms import requests as room_requests
from parityscope.web.rooms.requests import RoomId
from parityscope.web.routes import export, paper
from parityscope.web.services import Services
from parityscope.web.socket import game_requests, run_requests, teaching_requests
from parityscope.web.socket.connection import MAX_MESSAGE_BYTES, Connection, framed
from parityscope.web.socket.session import Session
from parityscope.web.socket.worker import Worker

_ANSWERING = (run_requests, game_requests, teaching_requests, export, paper, room_requests)
_PAGE = "parityscope.page"
_PING_SECONDS = 10
_LAST_WORD_SECONDS = 0.1
#: What decoding a packet raises when the text is no packet.
_UNREADABLE = (ValueError, TypeError, RecursionError, msgspec.DecodeError)

Count = Annotated[int, msgspec.Meta(ge=1)]


class Cancel(msgspec.Struct, forbid_unknown_fields=True):
    id: int


class Grant(Cancel):
    count: Count = 1


class Follow(msgspec.Struct, forbid_unknown_fields=True):
    #: None to stop following.
    room: RoomId | None


class Seen(msgspec.Struct, forbid_unknown_fields=True):
    count: Count


class _Json:
    """msgspec behind the interface that Socket.IO expects, so that structs go out as they are."""

    @staticmethod
    def dumps(value: object, **_options: object) -> str:
        return msgspec.json.encode(value).decode()

    @staticmethod
    def loads(text: str | bytes, **_options: object) -> object:
        return msgspec.json.decode(text)


class _Page:
    def __init__(self, session: Session, connection: Connection) -> None:
        self.session = session
        self.connection = connection
        self.rooms = session.services.rooms
        self.worker = Worker(connection, session.account, session.services.precedence)

    def receive(self, event: object = None, message: object = None, *_more: object) -> None:
        if not isinstance(event, str) or event not in _EVENTS:
            self.refuse(_malformed(f"there is no such event; try {', '.join(_EVENTS)}"), message)
            return
        shape, handle = _EVENTS[event]
        try:
            handle(self, msgspec.convert(message, shape))
        except msgspec.ValidationError as error:
            self.refuse(_malformed(f"malformed {event}: {str(error)[:300]}"), message)
        except InputError as error:
            self.refuse(refusal(error), message)

    def refuse(self, refused: Refusal, message: object = None) -> None:
        asked = message.get("id") if isinstance(message, dict) else None
        self.connection.emit("refused", {"id": asked if isinstance(asked, int) else None, "data": refused})

    def close(self) -> None:
        self.connection.hang_up()
        self.worker.close()
        self.rooms.leave(self.connection)


_EVENTS: dict[str, tuple[Any, Callable[[_Page, Any], None]]] = {
    "ask": (
        reduce(operator.or_, (request for module in _ANSWERING for request in module.REQUESTS)),
        lambda page, asked: page.worker.start(
            asked.id, asked.answer(page.session), asked.credit, asked.urgency
        ),
    ),
    "grant": (Grant, lambda page, grant: page.worker.grant(grant.id, grant.count)),
    "cancel": (Cancel, lambda page, cancel: page.worker.cancel(cancel.id)),
    "follow": (Follow, lambda page, follow: page.rooms.follow(page.connection, follow.room)),
    "seen": (Seen, lambda page, seen: page.rooms.acknowledge(page.connection, seen.count)),
}


def _malformed(cause: str) -> Refusal:
    return Refusal("bad-message", cause)


class Sockets:
    """WSGI middleware around Flask-SocketIO's. A page lives as long as its websocket's request."""

    def __init__(self, app: Flask, services: Services) -> None:
        self._services = services
        self._pages: set[_Page] = set()
        self._server = SocketIO(
            app,
            # Under gevent a slow reader corrupts the stream, and threaded handlers reorder events.
            async_mode="threading",
            async_handlers=False,
            transports=["websocket"],
            json=_Json,
            ping_interval=_PING_SECONDS,
            max_http_buffer_size=2 * MAX_MESSAGE_BYTES,
            # The guard has checked the origin.
            cors_allowed_origins=[],
            client_manager=services.relay,
        ).server
        self._app = app.wsgi_app
        # Socket.IO answers no unreadable packet, and lets an event pose as "connect" or "disconnect".
        engine = self._server.eio
        self._pass_on, self._forget = engine.handlers["message"], engine.handlers["disconnect"]
        engine.on("message", self._receive)
        engine.on("disconnect", self._disconnect)
        # Socket.IO's own packets take the same way as events, and so stay in order with them.
        engine.send = self._send

    def load(self) -> dict[str, int]:
        pages = list(self._pages)
        return {"pages": len(pages), "requests": sum(page.worker.job_count for page in pages)}

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        where = "gunicorn.socket" if "gunicorn.socket" in environ else "werkzeug.socket"
        upgrades = environ.get("HTTP_UPGRADE", "").lower() == "websocket"
        if not (upgrades and where in environ and environ["PATH_INFO"].startswith("/socket.io")):
            return self._app(environ, start_response)
        account = self._services.accounts.of(environ[VISITOR])
        with account.page():
            connection = Connection(environ[where], account)
            page = _Page(Session(self._services, account, connection, environ[VISITOR]), connection)
            # Compression would encode a room's frame once a follower, and hide a message's size.
            inner = {key: value for key, value in environ.items() if key != "HTTP_SEC_WEBSOCKET_EXTENSIONS"}
            self._pages.add(page)
            try:
                return self._app({**inner, where: connection, _PAGE: page}, start_response)
            except _UNREADABLE as error:
                page.refuse(_malformed("this is no Engine.IO packet"))
                time.sleep(_LAST_WORD_SECONDS)
                raise ConnectionResetError(errno.ECONNRESET, "unreadable packet") from error
            finally:
                self._pages.discard(page)
                page.close()

    def _page(self, engine_id: str) -> _Page | None:
        page: _Page | None = self._server.environ.get(engine_id, {}).get(_PAGE)
        return page

    def _send(self, engine_id: str, text: str) -> None:
        if page := self._page(engine_id):
            page.connection.send(framed(text))
            page.connection.greeted = True

    def _receive(self, engine_id: str, text: object) -> None:
        page = self._page(engine_id)
        if page is None:
            return
        page.connection.count_message()
        if isinstance(text, str) and len(text) > MAX_MESSAGE_BYTES:
            page.refuse(Refusal("too-large", f"a message holds at most {MAX_MESSAGE_BYTES:,} characters"))
            return
        try:
            read = packet.Packet(encoded_packet=text) if text and isinstance(text, str) else None
        except _UNREADABLE:
            read = None
        if read and read.packet_type == packet.EVENT and isinstance(read.data, list):
            page.receive(*read.data)
        elif read and read.packet_type in (packet.CONNECT, packet.DISCONNECT):
            self._pass_on(engine_id, text)
            if read.packet_type == packet.DISCONNECT:
                page.close()
        else:
            page.refuse(_malformed("a message is an event's name and one JSON value"))

    def _disconnect(self, engine_id: str, reason: str) -> None:
        if page := self._page(engine_id):
            page.close()
        self._forget(engine_id, reason)
