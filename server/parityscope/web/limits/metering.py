"""Charges each request for a route to its visitor's account."""

import time

from flask import Flask, g, request

from parityscope.formats.compression import size_in_words
from parityscope.web.errors import Denied
from parityscope.web.services import services, visitor

#: Reading a game takes a few times its size, and a compressed one may be far larger than it was sent.
_READING_FACTOR = 4
_PACKING_FACTOR = 200


def meter(app: Flask) -> None:
    app.before_request(_admit)
    app.teardown_request(_charge)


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
    g.started = time.thread_time()


def _charge(_error: BaseException | None) -> None:
    g.pop("lease", None)
    if "started" in g:
        services().accounts.of(visitor()).work(time.thread_time() - g.pop("started"))
