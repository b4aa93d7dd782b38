"""Charges each request for a route to its visitor's account, and stops it when its client has gone."""

import socket
import time
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask, Response, g, request

from parityscope.formats.source.compression import size_in_words
from parityscope.jit import interpreting
from parityscope.pausing import Stopped, hosted
from parityscope.web.errors import Denied
from parityscope.web.limits.guard import LOCAL, VISITOR
from parityscope.web.limits.quotas import Account
from parityscope.web.services import Services, services, visitor

#: Reading a game takes a few times its size, and a compressed one may be far larger than it was sent.
_READING_FACTOR = 4
_PACKING_FACTOR = 200
#: The processor time between two looks at the account and the client.
TURN_SECONDS = 0.02
_LONGEST_REST_SECONDS = 0.1
#: As nginx calls it.
_CLIENT_GONE = "499 Client Closed Request"


def meter(app: Flask) -> None:
    shared: Services = app.extensions["parityscope"]
    answer = app.wsgi_app

    def metered(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if not environ.get("PATH_INFO", "").startswith("/api/"):
            return answer(environ, start_response)
        client = environ.get("gunicorn.socket") or environ.get("werkzeug.socket")
        work = _Work(shared.accounts.of(environ.get(VISITOR, LOCAL)), client)
        try:
            with hosted(work.pause), interpreting():
                return answer(environ, start_response)
        except Stopped:
            return Response(status=_CLIENT_GONE)(environ, start_response)
        finally:
            work.charge()

    app.wsgi_app = metered  # type: ignore[method-assign]
    if shared.settings.public:
        app.before_request(_admit)
        app.teardown_request(_release)


class _Work:
    """One request's use of the processor."""

    def __init__(self, account: Account, client: socket.socket | None) -> None:
        self._account = account
        self._client = client
        self._charged = time.thread_time()

    def charge(self) -> float:
        """Returns the seconds to rest."""
        before, self._charged = self._charged, time.thread_time()
        return self._account.work(self._charged - before)

    def pause(self) -> None:
        if time.thread_time() - self._charged < TURN_SECONDS:
            return
        while not (self._client and _has_hung_up(self._client)):
            if not (rest := self.charge()):
                return
            time.sleep(min(rest, _LONGEST_REST_SECONDS))
        raise Stopped


def _has_hung_up(client: socket.socket) -> bool:
    timeout = client.gettimeout()
    client.settimeout(0)
    try:
        return not client.recv(1, socket.MSG_PEEK)
    except (BlockingIOError, ValueError):  # it is silent, or speaks TLS, which cannot be peeked at
        return False
    except OSError:
        return True
    finally:
        client.settimeout(timeout)


def _admit() -> None:
    if not request.path.startswith("/api/"):
        return
    account, most = services().accounts.of(visitor()), services().settings.limits.bytes
    account.admit()
    if request.method not in ("GET", "HEAD", "OPTIONS"):
        size = most if "Transfer-Encoding" in request.headers else request.content_length or 0
        if size > most:
            raise Denied("too-large", f"the file is larger than {size_in_words(most)}, which is the limit")
        account.upload(size, request.remote_addr or "")
        g.lease = account.lease({object(): _READING_FACTOR * min(most, _PACKING_FACTOR * size)})


def _release(_error: BaseException | None) -> None:
    g.pop("lease", None)
