"""The socket's events: validate each message, and hand the work to the page's worker."""

import operator
from collections.abc import Callable
from functools import reduce
from typing import Annotated, Any, NamedTuple

import msgspec
from flask import Flask
from flask_socketio import SocketIO

from parityscope.game import InputError
from parityscope.web import features
from parityscope.web.errors import Refusal, refusal
from parityscope.web.services import Services
from parityscope.web.session import Request, Session
from parityscope.web.worker import Worker

_ANY_REQUEST = reduce(operator.or_, features.REQUESTS)


class Cancel(msgspec.Struct, forbid_unknown_fields=True):
    id: int


class Grant(Cancel):
    count: Annotated[int, msgspec.Meta(ge=1)] = 1


class _Json:
    """msgspec behind the interface that Socket.IO expects, so that structs go out as they are."""

    @staticmethod
    def dumps(value: object, **_options: object) -> str:
        return msgspec.json.encode(value).decode()

    @staticmethod
    def loads(text: str | bytes, **_options: object) -> object:
        return msgspec.json.decode(text)


class _Page(NamedTuple):
    session: Session
    worker: Worker


def attach(app: Flask, services: Services) -> None:
    # Under gevent a slow reader corrupts the stream, and threaded handlers reorder events.
    socket = SocketIO(app, async_mode="threading", async_handlers=False, transports=["websocket"], json=_Json)
    server = socket.server
    pages: dict[str, _Page] = {}

    def send(sid: str, event: str, message: dict[str, object]) -> None:
        server.emit(event, message, to=sid, ignore_queue=True)

    def connect(sid: str, *_details: object) -> None:
        pages[sid] = _Page(Session(services), Worker(lambda event, message: send(sid, event, message)))

    def disconnect(sid: str, *_reason: object) -> None:
        if page := pages.pop(sid, None):
            page.worker.close()

    def listen(event: str, shape: Any, handle: Callable[[_Page, Any], None]) -> None:
        def receive(sid: str, message: object = None, *_more: object) -> None:
            try:
                if page := pages.get(sid):
                    handle(page, msgspec.convert(message, shape))
                return
            except msgspec.ValidationError as error:
                refused = Refusal("bad-message", f"malformed {event}: {error}")
            except InputError as error:
                refused = refusal(error)
            asked = message.get("id") if isinstance(message, dict) else None
            send(sid, "refused", {"id": asked if isinstance(asked, int) else None, "data": refused})

        server.on(event, receive)

    def ask(page: _Page, request: Request) -> None:
        page.worker.start(request.id, request.answer(page.session), request.credit)

    server.on("connect", connect)
    server.on("disconnect", disconnect)
    listen("ask", _ANY_REQUEST, ask)
    listen("grant", Grant, lambda page, grant: page.worker.grant(grant.id, grant.count))
    listen("cancel", Cancel, lambda page, cancel: page.worker.cancel(cancel.id))
