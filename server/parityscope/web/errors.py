"""Refusals, in the one shape that both the routes and the socket give them."""

import msgspec
from flask import Response

from parityscope.formats import FormatError
from parityscope.games.game import InputError
from parityscope.library import UnknownGame

_STATUSES = {
    "unknown-game": 404,
    "foreign-host": 400,
    "foreign-origin": 403,
    "too-large": 413,
    "too-fast": 429,
    "busy": 503,
}


class Denied(InputError):  # noqa: N818
    """A request that is well formed, but not allowed or past a quota."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


class Refusal(msgspec.Struct, omit_defaults=True):
    code: str
    message: str
    line: int | None = None
    column: int | None = None
    excerpt: str | None = None
    excerpt_column: int | None = None


def refusal(error: InputError) -> Refusal:
    if isinstance(error, Denied):
        return Refusal(error.code, str(error))
    if isinstance(error, FormatError):
        return Refusal("bad-file", error.cause, error.line, error.column, error.excerpt, error.excerpt_column)
    return Refusal("unknown-game" if isinstance(error, UnknownGame) else "bad-input", str(error))


def as_json(value: object, status: int = 200) -> Response:
    return Response(msgspec.json.encode(value), status, mimetype="application/json")


def refuse(error: InputError) -> Response:
    refused = refusal(error)
    return as_json({"error": refused}, _STATUSES.get(refused.code, 400))
