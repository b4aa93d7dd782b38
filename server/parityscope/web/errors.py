"""Refusals, in the one shape that both the routes and the socket give them."""

import msgspec
from flask import Response

from parityscope.formats import FormatError
from parityscope.game import InputError
from parityscope.library import UnknownGame


class Refusal(msgspec.Struct, omit_defaults=True):
    code: str
    message: str
    line: int | None = None
    column: int | None = None
    excerpt: str | None = None
    excerpt_column: int | None = None


def refusal(error: InputError) -> Refusal:
    if isinstance(error, FormatError):
        return Refusal("bad-file", error.cause, error.line, error.column, error.excerpt, error.excerpt_column)
    return Refusal("unknown-game" if isinstance(error, UnknownGame) else "bad-input", str(error))


def as_json(value: object, status: int = 200) -> Response:
    return Response(msgspec.json.encode(value), status, mimetype="application/json")


def refuse(error: InputError) -> Response:
    refused = refusal(error)
    return as_json({"error": refused}, 404 if refused.code == "unknown-game" else 400)
